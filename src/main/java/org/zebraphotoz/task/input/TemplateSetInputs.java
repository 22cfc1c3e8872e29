package org.zebraphotoz.task.input;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.template.Dust;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.model.template.TemplateSums;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.DustLaw;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.TemplateSetOptions;
import org.zebraphotoz.task.param.Parameter;

/** Gives templates their dust, lines, sums and properties, reading any files for those. */
final class TemplateSetInputs {

  /** Every real law lies well inside this at V; a table of A / A_V or of opacities does not. */
  private static final Interval LIKELY_RV = new Interval(1.3, 12);

  private TemplateSetInputs() {}

  /** The templates with the options on top of their own. */
  static TemplateSet apply(TemplateSetOptions options, Inputs inputs, TemplateSet templates) {
    TemplateSet result =
        templates
            .withDust(dust(options, inputs, templates.dust(), templates.originals().size()))
            .withLineScales(options.lineScales().orElse(templates.lineScales()))
            .withSums(sums(options, inputs, templates.sums()))
            .withProperties(
                PropertyInputs.table(
                    options.properties(), inputs, templates.originals(), templates.properties()));
    int count = result.originals().size();
    long withLines = IntStream.range(0, count).filter(result::takesLines).count();
    if (withLines > 0) {
      inputs
          .progress()
          .note(
              Text.format(
                  "Emission lines are added to %d of %s; any other has its own, or forms no stars.",
                  withLines, Text.count(count, "template")));
    }
    return result;
  }

  private static Dust dust(TemplateSetOptions options, Inputs inputs, Dust stored, int templates) {
    List<Double> ebvs = options.ebvs().orElse(stored.ebvs());
    if (ebvs.stream().allMatch(ebv -> ebv == 0)) {

      return Dust.NONE;
    }
    List<Dust.Screen> screens =
        options.dustLaws().isPresent() || !stored.isOn()
            ? Locations.items(TemplateSetOptions.DUST_LAW, options.dustLaws().orElse("calzetti"))
                .stream()
                .map(law -> screen(law, templates, inputs))
                .toList()
            : stored.screens();
    screens =
        options.dustTemplates().isPresent()
            ? placed(screens, options.dustTemplates().get(), templates)
            : screens;
    for (int s = 0; s < screens.size(); s++) {
      Dust.Screen screen = screens.get(s);
      for (Dust.Screen other : screens.subList(0, s)) {
        if (other.name().equals(screen.name())
            && other.first() <= screen.last()
            && screen.first() <= other.last()) {
          throw new InputException(
              "Two laws called "
                  + screen.name()
                  + " redden the same templates. Leave one out, or part them with dusttemplates=.");
        }
      }
    }
    return new Dust(ebvs, screens);
  }

  private static List<Dust.Screen> placed(
      List<Dust.Screen> screens, List<Interval> ranges, int templates) {
    if (ranges.size() != screens.size() && screens.size() > 1) {
      throw new InputException(
          Text.format(
              "dusttemplates has %s for %s. Give one for each law, in the order of dustlaw.",
              Text.count(ranges.size(), "range"), Text.count(screens.size(), "dust law")));
    }
    List<Dust.Screen> placed = new ArrayList<>();
    for (Interval range : ranges) {
      if (range.high() > templates) {
        throw new InputException(
            Text.format(
                "dusttemplates reaches template %.0f, and there are only %d. zebra inspect numbers"
                    + " them.",
                range.high(), templates));
      }
      Dust.Screen law = screens.get(screens.size() == 1 ? 0 : placed.size());
      placed.add(new Dust.Screen(law.name(), law.k(), (int) range.low(), (int) range.high()));
    }
    return placed;
  }

  private static Dust.Screen screen(String law, int templates, Inputs inputs) {
    for (DustLaw known : DustLaw.values()) {
      if (known.name().equalsIgnoreCase(law)) {
        return Dust.Screen.of(known, 1, templates);
      }
    }
    if (!Locations.isLocation(law)) {
      List<String> names = Stream.of(DustLaw.values()).map(Text::word).toList();
      throw new InputException(
          Text.format(
              "dustlaw=%s is neither a file nor one of %s.%s",
              law, String.join(", ", names), Text.suggestion(law, names)));
    }
    Curve k = inputs.curve(law);
    if (!LIKELY_RV.contains(k.at(5500))
        || DoubleStream.of(k.values()).anyMatch(value -> value < 0)) {
      throw new InputException(
          Text.format(
              "The dust law %s must give A/E(B-V), which is never negative and about 3 at 5500"
                  + " Angstrom; it gives %s there. Check its wavelengths, and multiply a table of"
                  + " A/A_V by R_V.",
              law, Text.number(k.at(5500))));
    }
    return new Dust.Screen(Locations.fileName(law).replaceFirst("\\.[^.]*$", ""), k, 1, templates);
  }

  private static @Nullable TemplateSums sums(
      TemplateSetOptions options, Inputs inputs, @Nullable TemplateSums stored) {
    if (!options.combine().map(TemplateSetOptions.Combine.SUM::equals).orElse(stored != null)) {
      return null;
    }
    TemplateSums base = stored == null ? new TemplateSums(TemplateSums.BUILT_IN_ERROR, 1) : stored;
    return new TemplateSums(
        options
            .templateError()
            .map(given -> templateError(given, inputs))
            .orElse(base.templateError()),
        options.errorScale().orElse(base.errorScale()));
  }

  private static Curve templateError(String given, Inputs inputs) {
    if (given.equalsIgnoreCase(Parameter.NONE) || given.equalsIgnoreCase(Parameter.BUILT_IN)) {
      return given.equalsIgnoreCase(Parameter.NONE)
          ? TemplateSums.NO_ERROR
          : TemplateSums.BUILT_IN_ERROR;
    }
    Curve error = inputs.curve(given);
    if (DoubleStream.of(error.values()).anyMatch(value -> value < 0) || error.heldAt(5500) > 1) {
      throw new InputException(
          "The template error "
              + given
              + " must be a fraction of the flux, such as 0.05, and nowhere negative. Divide a"
              + " percentage by 100.");
    }
    return error;
  }
}
