package org.zebraphotoz.learn.train;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.zebraphotoz.learn.mixture.EmTrainer;
import org.zebraphotoz.learn.mixture.TemplateProbabilities;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.template.BinnedTemplates;

/**
 * The prior of the built-in model, p(z | m) p(template | z, luminosity). Spectroscopic samples are
 * selected, so only the second factor is learned from them. The first is analytic, for galaxies
 * chosen by their magnitude m at 8000 Angstrom:
 *
 * <pre>p(z | m) ~ u^k exp(-u) / z, with u = (k - 0.321) (z / median)^beta,</pre>
 *
 * where u has a gamma distribution whose median is about k - 0.321. With d = m - 14, ln(median) =
 * -3.324 + 0.45 d - 0.0125 d^2, which starts at the slope of Euclidean space. Past m = 21, k and
 * beta fall, which widens it towards both dwarfs and distant galaxies.
 */
final class FieldPrior implements Prior {
  private static final TemplateProbabilities.Kernel TYPES =
      new TemplateProbabilities.Kernel(0.2, 0.6, true);

  /** The shares that are spread over a wide range of redshift, and evenly over the templates. */
  private static final double BROAD_SHARE = 0.01;

  private static final double EVEN_SHARE = 0.02;

  /**
   * The table's steps in ln(1 + z) grow from the first, which resolves magnitude 13, to the last.
   */
  private static final double FIRST_STEP = 0.004;

  private static final double LAST_STEP = 0.04;

  private final TemplateProbabilities types;

  private FieldPrior(EmTrainer.Mixture mixture) {
    this.types = new TemplateProbabilities(mixture.rows(), mixture.responsibilities(), TYPES);
  }

  static TabulatedPrior of(EmTrainer.Mixture mixture) {
    Model model = mixture.model();
    double lastX = Math.log1p(model.physics().redshifts().max()) + LAST_STEP;
    return TabulatedPrior.byMagnitude(
        new BinnedTemplates(model.templates(), BinnedTemplates.latticeFor(List.of(), 0)),
        new RedshiftGrid(
            DoubleStream.iterate(
                    0, x -> x < lastX, x -> x + Math.min(LAST_STEP, FIRST_STEP + x / 20))
                .map(Math::expm1)
                .toArray()),
        new FieldPrior(mixture));
  }

  /** p(z | m) at each node. */
  static double[] byRedshift(RedshiftGrid redshifts, double mag) {
    double d = Math.min(18, mag - 14);
    double median = Math.exp(-3.324 + 0.45 * d - 0.0125 * d * d);
    double faint = Math.max(0, mag - 21);
    double k = 1.8 - 0.12 * Math.min(4, faint);
    double beta = 1.75 - 0.05 * faint;
    // The broad part reaches further at fainter magnitudes, where galaxies at z = 10 are found.
    double reachX = Math.max(0.15, 0.4 + 0.15 * (mag - 19));
    double[] main = new double[redshifts.size()];
    double[] broad = new double[main.length];
    for (int node = 0; node < main.length; node++) {
      double z = Math.max(FIRST_STEP / 2, redshifts.z(node));
      double u = (k - 0.321) * Math.pow(z / median, beta);
      main[node] = Math.pow(u, k) * Math.exp(-u) / z;
      broad[node] = Math.exp(-Math.pow(redshifts.x(node) / reachX, 2)) / (1 + z);
    }
    Prior.normalised(main, redshifts);
    Prior.normalised(broad, redshifts);
    Arrays.setAll(main, node -> (1 - BROAD_SHARE) * main[node] + BROAD_SHARE * broad[node]);
    return main;
  }

  @Override
  public OptionalDouble referenceA() {
    return OptionalDouble.of(HdfnPrior.REFERENCE_A);
  }

  @Override
  public double[] density(BinnedTemplates templates, RedshiftGrid redshifts, double mag) {
    int count = templates.gridTemplates().size();
    double[] byRedshift = byRedshift(redshifts, mag);
    double[] density = new double[count * redshifts.size()];
    for (int node = 0; node < redshifts.size(); node++) {
      double[] byType = types.at(redshifts.x(node), mag);
      for (int t = 0; t < count; t++) {
        density[t * redshifts.size() + node] =
            byRedshift[node] * ((1 - EVEN_SHARE) * byType[t] + EVEN_SHARE / count);
      }
    }
    return density;
  }
}
