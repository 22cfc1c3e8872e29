package org.zebraphotoz.task.output;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ModelDigest;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.Physics;
import org.zebraphotoz.model.TrainingRange;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.model.template.TemplateSums;
import org.zebraphotoz.spectra.Cosmology;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.input.PropertyInputs;

/** A model in words. */
public final class ModelText {
  private ModelText() {}

  public static String describe(Model model) {
    StringJoiner text = new StringJoiner("\n");
    text.add("Model " + ModelDigest.of(model));
    model.provenance().steps().forEach(step -> text.add("  made by: " + step));
    if (!model.bands().isEmpty()) {
      text.add(
          Text.format(
              "Bands:%n  %-10s %9s %17s %6s %7s  %s",
              "name", "pivot/A", "98% within/A", "floor", "errors*", "added to magnitudes"));
      model.bands().forEach(band -> text.add(band(band)));
    }
    TemplateSet templates = model.templates();
    text.add(
        Text.format(
            "Templates: %d, tried as %,d with their interpolants and versions",
            templates.originals().size(), templates.gridTemplates().size()));
    for (int t = 0; t < templates.originals().size(); t++) {
      Template template = templates.originals().get(t);
      text.add(
          Text.format(
              "  %3d %-28s %.0f to %.0f A%s",
              t + 1,
              template.name(),
              template.spectrum().firstA(),
              template.spectrum().lastA(),
              template.correction() == null
                  ? byRedshift(template.byRedshift())
                  : ", trained, with " + Text.count(template.modeCount(), "scatter mode")));
    }
    if (templates.sequences().size() > 1) {
      text.add(
          "  corrected in: "
              + templates.sequences().stream()
                  .skip(1)
                  .map(TemplateSet.Sequence::label)
                  .collect(Collectors.joining(", ")));
    }
    text.add("Settings: " + settings(model));
    addTemplateOptions(templates, text);
    addClassesAndRestBands(model, text);
    LikelihoodShape noise = model.likelihood();
    text.add(
        noise.hasHeavyTails()
            ? Text.format(
                "Likelihood: Student-t with %s degrees of freedom, at temperature %.2f",
                Text.number(noise.tailDof()), noise.temperature())
            : "Likelihood: Gaussian");
    TrainingRange range = model.trainingRange();
    Optional<TrainingRange> ofPrior = model.trainingRangeOfPrior();
    if (range != null && ofPrior.isEmpty()) {
      text.add(
          Text.format("Trained %s, with magnitudes at %.0f A", span(range), range.referenceA()));
    }
    return text.add(
            "Prior: "
                + prior(model.prior())
                + ofPrior.map(own -> ", trained " + span(own)).orElse(""))
        .toString();
  }

  private static String span(TrainingRange range) {
    return Text.format(
        "from magnitude %.1f to %.1f and z = %.2f to %.2f",
        range.brightestMag(), range.faintestMag(), range.zMin(), range.zMax());
  }

  /** A calibration as a formula in the catalogue magnitude m. */
  public static String formula(Calibration calibration) {
    return formula(calibration, List.of());
  }

  /** The formula with each coefficient's error, where there is one. */
  public static String formula(Calibration calibration, List<Double> errorsMag) {
    List<Double> coefficients = calibration.coefficientsMag();
    StringJoiner terms = new StringJoiner(" ").setEmptyValue("nothing");
    for (int power = 0; power < coefficients.size(); power++) {
      terms.add(
          Text.format("%+.4f", coefficients.get(power))
              + (power < errorsMag.size() ? Text.format("+-%.4f", errorsMag.get(power)) : "")
              + (power == 0
                  ? ""
                  : Text.format(
                      " (m-%.2f)%s", calibration.pivotMag(), power == 1 ? "" : "^" + power)));
    }
    return terms.toString();
  }

  private static void addTemplateOptions(TemplateSet templates, StringJoiner text) {

    if (templates.dust().isOn()) {
      text.add("Dust: E(B-V) of " + numbers(templates.dust().ebvs()));
      templates
          .dust()
          .screens()
          .forEach(
              screen ->
                  text.add(
                      Text.format(
                          "  %s on templates %d to %d",
                          screen.name(), screen.first(), screen.last())));
    }
    if (!templates.lineScales().isEmpty()) {
      text.add(
          "Emission lines: "
              + numbers(templates.lineScales())
              + " times the usual, on templates "
              + IntStream.range(0, templates.originals().size())
                  .filter(templates::takesLines)
                  .mapToObj(t -> String.valueOf(t + 1))
                  .collect(Collectors.joining(", ")));
    }
    TemplateSums sums = templates.sums();
    if (sums != null) {
      text.add(
          Text.format(
              "Fitted as non-negative sums, with a template error of %.3f at rest 5500 A",
              sums.errorScale() * sums.templateError().heldAt(5500)));
    }
    if (templates.properties() != null) {
      text.add(PropertyInputs.describe(templates.properties()));
    }
  }

  private static void addClassesAndRestBands(Model model, StringJoiner text) {
    for (ObjectClass objectClass : model.objectClasses()) {
      text.add(
          Text.format(
                  objectClass.kind() == ObjectClass.Kind.STAR
                      ? "Stars: %s, starprior=%s starmag=%s"
                      : "AGN: %s, agnprior=%s agnabsmag=%s",
                  Text.count(objectClass.templates().size(), "template")
                      + (objectClass.templates().get(0).modeCount() > 0 ? " with scatter" : ""),
                  Text.number(objectClass.prior()),
                  window(objectClass.limits()))
              + (objectClass.sharesByMag().isEmpty() ? "" : "; the share depends on magnitude"));
      Model own = objectClass.model();
      if (own != null) {
        own.provenance().steps().forEach(step -> text.add("  made by: " + step));
      }
    }
    Model library = model.library();
    if (library != null) {
      text.add(
          "Library, for physical properties: "
              + Text.count(library.templates().originals().size(), "template"));
      library.bands().forEach(band -> text.add(band(band)));
      addTemplateOptions(library.templates(), text);
    }
    if (!model.restBands().isEmpty()) {
      text.add(
          model.restBands().stream()
              .map(band -> Text.format("%s (%.0f A)", band.name(), band.passband().pivotA()))
              .collect(Collectors.joining(", ", "Rest-frame filters: ", "")));
    }
  }

  private static String numbers(List<Double> values) {
    return values.stream().map(Text::number).collect(Collectors.joining(", "));
  }

  private static String window(LuminosityWindow window) {
    return window.isOpen()
        ? "none"
        : Text.number(window.brightestMag()) + "," + Text.number(window.faintestMag());
  }

  private static String band(Band band) {
    Passband passband = band.passband();
    return Text.format(
        "  %-10s %9.1f %8.0f %8.0f %6.3f %7.2f  %s",
        band.name(),
        passband.pivotA(),
        passband.quantileA(0.01),
        passband.quantileA(0.99),
        band.floor(),
        band.calibration().errorScale(),
        formula(band.calibration()));
  }

  private static String settings(Model model) {
    Physics physics = model.physics();
    RedshiftRange range = physics.redshifts();
    Cosmology cosmology = physics.cosmology();

    return Text.format(
        "zmin=%s zmax=%s dz=%s zgrid=%s interp=%d lininterp=%d igm=%s absmag=%s h0=%s omegam=%s"
            + " omegal=%s",
        Text.number(range.min()),
        Text.number(range.max()),
        Text.number(range.step()),
        Text.word(range.spacing()),
        model.templates().logInterpolants(),
        model.templates().linearInterpolants(),
        Text.word(physics.igm()),
        window(physics.window()),
        Text.number(cosmology.hubbleKmsMpc()),
        Text.number(cosmology.omegaMatter()),
        Text.number(cosmology.omegaLambda()));
  }

  private static String prior(@Nullable TabulatedPrior prior) {
    if (prior == null) {
      return "none of its own";
    }
    TabulatedPrior.Dependence dependence = prior.dependence();
    return dependence == null
        ? "p(z, template), iterated from a catalogue"
        : Text.format("p(z, template | magnitude at %.0f A)", dependence.referenceA());
  }

  private static String byRedshift(List<Template.AtRedshift> spectra) {
    return spectra.isEmpty()
        ? ""
        : Text.format(
            ", with %d spectra from z = %s to %s",
            spectra.size(),
            Text.number(spectra.get(0).z()),
            Text.number(spectra.get(spectra.size() - 1).z()));
  }
}
