package org.zebraphotoz.task.option;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/** Dust, emission lines, sums and properties of the templates. What is empty is the model's. */
public record TemplateSetOptions(
    Optional<List<Double>> ebvs,
    Optional<String> dustLaws,
    Optional<List<Interval>> dustTemplates,
    Optional<List<Double>> lineScales,
    Optional<Combine> combine,
    Optional<String> templateError,
    Optional<Double> errorScale,
    PropertyOptions properties) {
  /** How templates make a galaxy. */
  public enum Combine {
    SINGLE,
    SUM
  }

  private static final double MOST_EBV = 5;

  private static final int MOST_VALUES = 200;

  static final Parameter<List<Double>> EBV =
      Parameter.of(
          "ebv",
          "E,...|LOW:HIGH:STEP|none",
          "The E(B-V) of the galaxy's own dust that are tried, such as 0:0.5:0.05. Default: the"
              + " model's, or none.",
          text -> text.equalsIgnoreCase(Parameter.NONE) ? List.of() : parseValues(text, MOST_EBV));

  public static final Parameter<String> DUST_LAW =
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
          text -> Parameter.split(text).stream().map(TemplateSetOptions::parseTemplates).toList());

  static final Parameter<List<Double>> LINES =
      Parameter.of(
          "lines",
          "true|false|SCALE,...",
          "Add emission lines to star-forming templates that have none, as strong as their"
              + " ultraviolet implies; or try these multiples of that, such as 0.5,1,2. Default:"
              + " the model's, or false.",
          TemplateSetOptions::parseLines);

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
      Parameter.join(
          List.of(EBV, DUST_LAW, DUST_TEMPLATES, LINES, COMBINE, TEMPLATE_ERROR, ERROR_SCALE),
          PropertyOptions.PARAMETERS);

  static TemplateSetOptions of(Settings settings) {
    return new TemplateSetOptions(
        settings.find(EBV),
        settings.find(DUST_LAW),
        settings.find(DUST_TEMPLATES),
        settings.find(LINES),
        settings.find(COMBINE),
        settings.find(TEMPLATE_ERROR),
        settings.find(ERROR_SCALE),
        PropertyOptions.of(settings));
  }

  private static List<Double> parseLines(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> List.of(1.0);
      case "false", "no", Parameter.NONE, "0" -> List.of();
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
