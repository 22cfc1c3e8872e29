package org.zebraphotoz.task.option;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.task.param.BandValues;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/** The settings of the paper's template optimisation. */
public record OptimizeOptions(
    PerTemplate sigma,
    PerTemplate rho,
    Optional<List<Interval>> bins,
    int passes,
    int minGalaxies,
    Optional<String> folder) {
  /** A number or a file for all templates, and others for some by their name or place. */
  public record PerTemplate(String name, String forAll, BandValues<String> forSome) {}

  private static final Pattern BIN = Pattern.compile("([\\d.]+)\\s*-\\s*([\\d.]+)");

  private static final Parameter<String> SIGMA =
      Parameter.input(
              "sigma",
              "NUMBER|FILE",
              "Pliantness: how far a template, at 1 in B, may move. A file gives it against rest"
                  + " wavelength.")
          .orElse("2");

  private static final Parameter<String> RHO =
      Parameter.input(
              "rho",
              "NUMBER|FILE|inf",
              "Regularisation: the smaller, the smoother the correction; inf for none. A file gives"
                  + " it against rest wavelength.")
          .orElse("0.05");

  private static final Parameter<String> TEMPLATE_SIGMA =
      Parameter.input(
          "sigma.X", "NUMBER|FILE", "sigma for template X, given by name or by its place from 1.");

  private static final Parameter<String> TEMPLATE_RHO =
      Parameter.input("rho.X", "NUMBER|FILE|inf", "rho for template X.");

  private static final Parameter<List<Interval>> BINS =
      Parameter.of(
          "zbins",
          "A-B,C-D,...",
          "The redshift bins to correct in, which may overlap. Default: up to 11 overlapping bins"
              + " of at least 100 galaxies.",
          OptimizeOptions::parseBins);

  private static final Parameter<Integer> PASSES =
      Parameter.integer(
              "iterations",
              1,
              100,
              "Passes of assigning galaxies to templates and correcting those.")
          .orElse("10");

  private static final Parameter<Integer> MIN_GALAXIES =
      Parameter.integer(
              "mingalaxies",
              1,
              1_000_000,
              "A template that best fits fewer of a bin's galaxies is left alone in that bin.")
          .orElse("5");

  static final Parameter<String> OUT_DIR =
      Parameter.output(
          "outdir",
          "FOLDER",
          "Write every template as a text table here, with a list file per bin that templates="
              + " reads.");

  public static final List<Parameter<?>> PARAMETERS =
      List.of(OUT_DIR, BINS, SIGMA, RHO, TEMPLATE_SIGMA, TEMPLATE_RHO, PASSES, MIN_GALAXIES);

  public static OptimizeOptions of(Settings settings) {
    return new OptimizeOptions(
        new PerTemplate(SIGMA.name(), settings.get(SIGMA), settings.perBand(TEMPLATE_SIGMA)),
        new PerTemplate(RHO.name(), settings.get(RHO), settings.perBand(TEMPLATE_RHO)),
        settings.find(BINS),
        settings.get(PASSES),
        settings.get(MIN_GALAXIES),
        settings.find(OUT_DIR));
  }

  private static List<Interval> parseBins(String text) {
    return Parameter.split(text).stream()
        .map(
            item -> {
              Matcher ends = BIN.matcher(item);
              if (!ends.matches()
                  || Parameter.parseNumber(ends.group(1), 0, 100)
                      >= Parameter.parseNumber(ends.group(2), 0, 100)) {
                throw new IllegalArgumentException("ascending ranges, such as 0-0.3,0.2-0.5");
              }
              return new Interval(
                  Double.parseDouble(ends.group(1)), Double.parseDouble(ends.group(2)));
            })
        .distinct()
        .toList();
  }
}
