package org.zebraphotoz.testing;

import java.util.List;
import java.util.stream.IntStream;
import org.zebraphotoz.io.model.BuiltInModel;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Physics;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.spectra.Shapes;
import org.zebraphotoz.support.Workers;

/** Small models whose answers can be worked out by hand. */
public final class ToyModels {
  private ToyModels() {}

  /** Seven top hats, from 3500 to 24,000 Angstrom. */
  public static List<Band> bands() {
    double[] edgesA = {3500, 4300, 5500, 7000, 8500, 11_000, 16_000, 24_000};
    return IntStream.range(0, 7)
        .mapToObj(
            b ->
                new Band(
                    "b" + b,
                    Passband.of(
                        new Curve(new double[] {edgesA[b], edgesA[b + 1]}, new double[] {1, 1}),
                        Response.PHOTON)))
        .toList();
  }

  /** f_lambda as a power of wavelength; -2 is flat in f_nu. */
  public static Template powerLaw(String name, double slope) {
    return new Template(
        name, Curve.of(Shapes.logSpaced(500, 40_000, 0.002), a -> Math.pow(a / 5500, slope)));
  }

  /** A model of those bands, from z = 0 to 2. */
  public static Model model(TemplateSet templates) {
    return Model.of(bands(), List.of())
        .withTemplates(templates)
        .withPhysics(
            Physics.DEFAULT.withRedshifts(
                new RedshiftRange(0, 2, 0.02, RedshiftRange.Spacing.LOG)));
  }

  /** Every fourth template of the built-in model: a start from which training is quick. */
  public static Model fewTrainedTemplates() {
    Model model = BuiltInModel.CURRENT.load();
    List<Template> all = model.templates().originals();
    return model.withTemplates(
        TemplateSet.of(
            IntStream.iterate(1, t -> t < all.size(), t -> t + 4).mapToObj(all::get).toList()));
  }

  public static FluxGrid grid(Model model) {
    try (Workers caller = new Workers(1)) {
      return new FluxGrid(model, caller);
    }
  }
}
