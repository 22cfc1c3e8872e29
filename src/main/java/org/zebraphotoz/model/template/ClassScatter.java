package org.zebraphotoz.model.template;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Shapes;

/** Gives stars and AGN the freedom to scatter that trained galaxies have, or takes it away. */
public final class ClassScatter {
  private static final double[] KNOTS_A = Shapes.logSpaced(900, 100_000, 0.03);
  private static final Curve NO_CHANGE = new Curve(new double[] {900, 100_000}, new double[2]);

  private ClassScatter() {}

  /**
   * A rigid star that scatters by a few per cent in reddening, in blanketing and in the infrared.
   */
  public static Template star(Template rigid) {
    return with(
        rigid,
        List.of(
            a -> 0.05 * (Math.min(2, 5500 / a) - 1),
            a -> 0.12 * (1 - Shapes.edge(a, 4000, 200, 0)),
            a -> 0.05 * Shapes.edge(a, 12_000, 2000, 0)));
  }

  /**
   * A rigid AGN that scatters in slope, in its small blue bump, and in the light of its host and
   * hot dust.
   */
  public static Template agn(Template rigid) {
    return with(
        rigid,
        List.of(
            a -> 0.2 * Math.log(4400 / Math.min(a, 10_000)),
            a -> 0.12 * (Shapes.bump(a, 2900, 0.25, 1) - 1),
            a -> 0.3 * Shapes.edge(Math.log(a), Math.log(8000), 0.3, 0)));
  }

  /** The template with what was learned of its shape, and no scatter. */
  public static Template without(Template template) {
    LearnedCorrection old = template.correction();
    return old == null
        ? template
        : new Template(
            template.name(),
            template.spectrum(),
            new LearnedCorrection(
                old.shape(), old.evolution(), List.of(), old.xPivot(), old.xMin(), old.xMax()));
  }

  /** The modes are fractional scatter against rest wavelength, and the same at every redshift. */
  static Template with(Template rigid, List<DoubleUnaryOperator> modes) {
    return new Template(
        rigid.name(),
        rigid.spectrum(),
        new LearnedCorrection(
            NO_CHANGE,
            NO_CHANGE,
            modes.stream().map(mode -> Curve.of(KNOTS_A, mode)).toList(),
            0,
            0,
            Double.MAX_VALUE));
  }
}
