package org.zebraphotoz.task;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

/** The parameters that give templates dust and lines, and have them summed. */
final class TreatmentInputs {
  /** How templates make a galaxy. */
  enum Combine {
    SINGLE,
    SUM
  }

  static final String NONE = "none";
  static final String BUILT_IN = "builtin";

  private static final double MOST_EBV = 5;
  private static final int MOST_VALUES = 200;

  /** Every real law lies well inside this at V; a table of A / A_V or of opacities does not. */
  private static final Interval LIKELY_RV = new Interval(1.3, 12);

  static final Parameter<List<Double>> EBV =
      Parameter.of(
          "ebv",
          "E,...|LOW:HIGH:STEP|none",
          "The E(B-V) of the galaxy's own dust that are tried, such as 0:0.5:0.05. Default: the"
              + " model's, or none.",
          text -> text.equalsIgnoreCase(NONE) ? List.of() : parseValues(text, MOST_EBV));
  static final Parameter<String> DUST_LAW =
      Parameter.input(
          "dustlaw",
          "LAW,...",
          "With ebv: calzetti, smc, cardelli, fitzpatrick, or a file of A/E(B-V) against"
              + " wavelength. Each of several is tried. Default: the model's, or calzetti.");
  static final Parameter<List<Interval>> DUST_TEMPLATES =
      Parameter.of(
          "dusttemplates",
          "FIRST-LAST,...",
          "With ebv: the templates that each law reddens, counted from 1, such as 13-23,23-31."
              + " Default: all.",
          text -> Parameter.split(text).stream().map(TreatmentInputs::parseTemplates).toList());
  static final Parameter<List<Double>> LINES =
      Parameter.of(
          "lines",
          "true|false|SCALE,...",
          "Add emission lines to star-forming templates that have none, as strong as their"
              + " ultraviolet implies; or try these multiples of that, such as 0.5,1,2. Default:"
              + " the model's, or false.",
          TreatmentInputs::parseLines);
  static final Parameter<Combine> COMBINE =
      Parameter.choice(
          "combine",
          Combine.class,
          "Fit one template at a time, or non-negative sums of them as EAZY does. Default: the"
              + " model's, or single.");
  static final Parameter<String> TEMPLATE_ERROR =
      Parameter.input(
          "templateerror",
          "FILE|builtin|none",
          "With combine=sum: the fraction of the flux by which a sum may miss, against rest"
              + " wavelength. Default: the model's, or builtin.");
  static final Parameter<Double> ERROR_SCALE =
      Parameter.number(
          "templateerrorscale",
          0,
          100,
          "What the template error is multiplied by; EAZY's TEMP_ERR_A2. Default: the model's, or"
              + " 1.");

  static final List<Parameter<?>> PARAMETERS =
      Common.join(
          List.of(EBV, DUST_LAW, DUST_TEMPLATES, LINES, COMBINE, TEMPLATE_ERROR, ERROR_SCALE),
          PropertyInputs.PARAMETERS);

  private TreatmentInputs() {}

  /** The templates with the run's settings on top of their own. */
  static TemplateSet apply(Run run, TemplateSet templates) {

    TemplateSet result =
        templates
            .withDust(dust(run, templates.dust(), templates.originals().size()))
            .withLineScales(run.settings().find(LINES).orElse(templates.lineScales()))
            .withSums(sums(run, templates.sums()))
            .withProperties(
                PropertyInputs.table(run, templates.originals(), templates.properties()));
    check(result, run);
    return result;
  }

  /** What turns off each of dust, lines, sums and properties that is on. */
  static List<String> switchesOff(TemplateSet set) {
    return Stream.of(
            set.dust().isOn() ? "ebv=none" : "",
            set.lineScales().isEmpty() ? "" : "lines=false",
            set.sums() == null ? "" : "combine=single",
            set.properties() == null ? "" : "properties=none")
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static void check(TemplateSet set, Run run) {

    boolean lines = !set.lineScales().isEmpty();
    if (set.isTrained() && (set.dust().isOn() || lines || set.sums() != null)) {
      throw new InputException(
          "ebv, lines and combine=sum need rigid templates, and this model's are trained: their"
              + " scatter already stands for dust, lines and mixtures. Leave them out, or give"
              + " templates= (templates=seed for zebra's own).");
    }
    boolean interpolated = set.logInterpolants() + set.linearInterpolants() > 0;
    if (interpolated && set.sums() != null) {
      throw new InputException(
          "combine=sum already mixes the templates, so it takes no interpolants. Give interp=0 and"
              + " lininterp=0, or combine=single.");
    }
    if (interpolated && set.properties() != null) {
      throw new InputException(
          "The table of properties has no row for an interpolant. Give interp=0 and lininterp=0;"
              + " combine=sum mixes templates and their properties.");
    }
    if (lines) {
      int count = set.originals().size();
      long given = IntStream.range(0, count).filter(set::takesLines).count();
      if (given == 0) {
        throw new InputException(
            "lines has no effect on these templates: each has emission lines already, or is too red"
                + " to form stars. Give lines=false.");
      }
      run.progress()
          .note(
              Text.format(
                  "Emission lines are added to %d of %s; any other has its own, or forms no stars.",
                  given, Text.count(count, "template")));
    }
  }

  private static Dust dust(Run run, Dust stored, int templates) {
    Settings settings = run.settings();
    List<Double> ebvs = settings.find(EBV).orElse(stored.ebvs());
    if (ebvs.stream().allMatch(ebv -> ebv == 0)) {
      settings.refuse(
          "without dust. Add ebv=0:0.5:0.1 or the like, or leave it out.",
          DUST_LAW,
          DUST_TEMPLATES);
      return Dust.NONE;
    }
    List<Dust.Screen> screens =
        settings.has(DUST_LAW) || !stored.isOn()
            ? items(DUST_LAW, settings.find(DUST_LAW).orElse("calzetti")).stream()
                .map(law -> screen(law, templates, run))
                .toList()
            : stored.screens();
    screens =
        settings.has(DUST_TEMPLATES)
            ? placed(screens, settings.get(DUST_TEMPLATES), templates)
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

  private static Dust.Screen screen(String law, int templates, Run run) {
    for (DustLaw known : DustLaw.values()) {
      if (known.name().equalsIgnoreCase(law)) {
        return Dust.Screen.of(known, 1, templates);
      }
    }
    if (!isLocation(law)) {
      List<String> names = Stream.of(DustLaw.values()).map(Text::word).toList();
      throw new InputException(
          Text.format(
              "dustlaw=%s is neither a file nor one of %s.%s",
              law, String.join(", ", names), Text.suggestion(law, names)));
    }
    Curve k = Inputs.curve(law, run);
    if (!LIKELY_RV.contains(k.at(5500))
        || DoubleStream.of(k.values()).anyMatch(value -> value < 0)) {
      throw new InputException(
          Text.format(
              "The dust law %s must give A/E(B-V), which is never negative and about 3 at 5500"
                  + " Angstrom; it gives %s there. Check its wavelengths, and multiply a table of"
                  + " A/A_V by R_V.",
              law, Text.number(k.at(5500))));
    }
    return new Dust.Screen(Reports.fileName(law).replaceFirst("\\.[^.]*$", ""), k, 1, templates);
  }

  private static @Nullable TemplateSums sums(Run run, @Nullable TemplateSums stored) {
    Settings settings = run.settings();
    if (settings.find(COMBINE).orElse(stored == null ? Combine.SINGLE : Combine.SUM)
        == Combine.SINGLE) {
      settings.refuse(
          "on single templates. Add combine=sum, or use floor= instead.",
          TEMPLATE_ERROR,
          ERROR_SCALE);
      return null;
    }
    TemplateSums base = stored == null ? new TemplateSums(TemplateSums.BUILT_IN_ERROR, 1) : stored;
    Curve error =
        settings
            .find(TEMPLATE_ERROR)
            .map(given -> templateError(given, run))
            .orElse(base.templateError());
    if (error.equals(TemplateSums.NO_ERROR)) {
      settings.refuse(
          "without a template error. Leave it out, or give templateerror=.", ERROR_SCALE);
    }
    return new TemplateSums(error, settings.find(ERROR_SCALE).orElse(base.errorScale()));
  }

  private static Curve templateError(String given, Run run) {
    if (given.equalsIgnoreCase(NONE) || given.equalsIgnoreCase(BUILT_IN)) {
      return given.equalsIgnoreCase(NONE) ? TemplateSums.NO_ERROR : TemplateSums.BUILT_IN_ERROR;
    }
    Curve error = Inputs.curve(given, run);
    if (DoubleStream.of(error.values()).anyMatch(value -> value < 0) || error.heldAt(5500) > 1) {
      throw new InputException(
          "The template error "
              + given
              + " must be a fraction of the flux, such as 0.05, and nowhere negative. Divide a"
              + " percentage by 100.");
    }
    return error;
  }

  /** The items of a value that lists names or files; a file may have a comma in its name. */
  static List<String> items(Parameter<String> parameter, String text) {
    try {
      return exists(text)
          ? List.of(text)
          : Parameter.split(text).stream().map(parameter.parser()).toList();
    } catch (IllegalArgumentException e) {
      throw new InputException(
          Text.format("%s=%s is not valid: give %s.", parameter.name(), text, e.getMessage()), e);
    }
  }

  /** Whether an item is meant as a file, folder or URL rather than as a name. */
  static boolean isLocation(String item) {
    return item.matches(".*[/\\\\:].*") || exists(item);
  }

  private static boolean exists(String text) {
    return new File(text).exists();
  }

  private static List<Double> parseLines(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> List.of(1.0);
      case "false", "no", NONE, "0" -> List.of();
      default -> {
        try {
          yield parseValues(text, 100);
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException("true, false, or multiples such as 0.5,1,2", e);
        }
      }
    };
  }

  private static List<Double> parseValues(String text, double most) {
    double[] values =
        Stream.of(text.split(text.contains(":") ? ":" : ",", -1))
            .mapToDouble(item -> Parameter.parseNumber(item.strip(), 0, most))
            .toArray();
    if (!text.contains(":")) {
      return DoubleStream.of(values).map(Math::abs).sorted().distinct().boxed().toList();
    }
    double steps = values.length == 3 ? (values[1] - values[0]) / values[2] : Double.NaN;
    if (!(steps > 0 && steps <= MOST_VALUES)) {
      throw new IllegalArgumentException(
          "LOW:HIGH:STEP, ascending and with at most " + MOST_VALUES + " steps");
    }
    return IntStream.rangeClosed(0, (int) (steps + 1e-6))
        .mapToObj(i -> Math.rint(1e9 * (values[0] + i * values[2])) / 1e9)
        .toList();
  }

  private static Interval parseTemplates(String text) {
    Matcher ends = Pattern.compile("(\\d{1,6})(?:-(\\d{1,6}))?").matcher(text);
    if (ends.matches()) {
      int first = Integer.parseInt(ends.group(1));
      int last = ends.group(2) == null ? first : Integer.parseInt(ends.group(2));
      if (first >= 1 && last >= first) {
        return new Interval(first, last);
      }
    }
    throw new IllegalArgumentException(
        "ascending ranges of templates counted from 1, such as 13-23,23-31");
  }
}
