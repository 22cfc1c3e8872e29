package org.zebraphotoz.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.learn.score.Score;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.result.ResultSample;
import org.zebraphotoz.support.Text;

/** The parts of a page that describe a result. */
public final class ResultSections {
  private ResultSections() {}

  /** The headline numbers, and the figures that need true redshifts. */
  public static void accuracy(Page page, String heading, ResultSample<?> sample) {
    page.heading(heading);
    Map<String, String> numbers = new LinkedHashMap<>();
    numbers.put("Rows", Text.format("%,d", sample.rows()));
    numbers.put("Fitted", Text.format("%,d", sample.fittedCount()));
    numbers.put("With z_spec", Text.format("%,d", sample.zSpecCount()));
    if (!sample.isTestable()) {
      page.numbers(numbers);
      page.paragraph(
          sample.isFixed()
              ? "The redshifts were fixed at z_spec, so there is no accuracy to measure."
              : "No fitted row has a true redshift, so the accuracy cannot be measured.");
      return;
    }
    Score score = Score.of(sample.withZSpec().stream().map(ResultRow::comparison).toList());
    put(numbers, "σ_NMAD", "%.4f", score.sigmaNmad());
    put(numbers, "Outliers", "%.1f%%", 100 * score.outliers());
    put(numbers, "Bias", "%+.4f", score.bias());
    put(numbers, "σ, 5σ-clipped", "%.4f", score.clipped().sigma());
    put(numbers, "In 68% interval", "%.1f%%", 100 * score.coverage68());
    put(numbers, "In 95% interval", "%.1f%%", 100 * score.coverage95());
    page.numbers(numbers);
    page.paragraph(
        "Δz is z_phot − z_spec. Bias is the median of Δz / (1 + z_spec); an outlier is beyond 0.15"
            + " in it, or was not fitted."
            + sampled("The measures and figures", sample.withZSpec().size(), sample.zSpecCount()));
    ResultFigures figures = new ResultFigures(sample);
    boolean rings =
        sample.withZSpec().size() <= Scatter.MOST_POINTS && sample.count(Flag.POOR_FIT) > 0;
    page.figure(
        "z_phot against z_spec",
        "Outliers lie beyond the dashed lines." + (rings ? " Open circles are poor fits." : ""),
        figures.againstZSpec());
    page.figure(
        "Residuals by redshift",
        "The lines are the median and ±σ_NMAD. Most outliers lie beyond the frame.",
        figures.errorsByRedshift());
    page.figure(
        "PIT",
        "Flat if p(z) is honest. A U means too narrow, a hump too wide, a slope a bias.",
        figures.pit());
    page.figure(
        "Residuals by redshift and template",
        "Bins of at least five galaxies. Interpolants count as their nearest template.",
        figures.biasByType());
    page.figure(
        "Residuals by template",
        "Templates that at least five galaxies chose.",
        figures.errorsByType());
    page.figure(
        "Residuals by magnitude",
        "The lines are the median and ± σ_NMAD.",
        figures.errorsByMagnitude());
  }

  /** The figures that need no true redshift. */
  public static void distributions(Page page, ResultSample<?> sample) {
    if (sample.fittedCount() == 0) {
      return;
    }
    page.heading("Distributions");
    ResultFigures figures = new ResultFigures(sample);
    String sampled = sampled("The figure's data", sample.fitted().size(), sample.fittedCount());
    page.figure(
        "n(z)",
        "The z_phot of every fitted row"
            + (sample.isTestable() ? ", and the z_spec of those that have one." : "."),
        figures.redshiftCounts());
    page.figure(
        "z_phot against magnitude",
        "Stripes that real structure cannot explain point to a fault in the templates or zero"
            + " points."
            + sampled,
        figures.againstMagnitude());
    page.figure(
        "Quality of the fits",
        "Mostly below 1 if the errors and templates are right. The last bin holds all beyond it."
            + sampled,
        figures.misfits());
  }

  public static void flags(Page page, ResultSample<?> sample) {
    page.heading("Flags");
    List<List<String>> rows = new ArrayList<>();
    rows.add(flagRow("0", "none", sample.unflaggedCount(), sample, ""));
    for (Flag flag : Flag.values()) {
      rows.add(
          flagRow(
              Integer.toString(flag.bit()),
              ResultRow.words(flag),
              sample.count(flag),
              sample,
              flag.meaning()));
    }
    page.table(List.of("Value", "Flag", "Rows", "Share", "Meaning"), rows);
  }

  /**
   * The worst galaxies.
   *
   * @param portrait adds a galaxy's figures, with {@link #portrait} or {@link #density}
   */
  public static <T> void worst(
      Page page, ResultSample<T> sample, Consumer<ResultSample.Kept<T>> portrait) {
    Map<String, List<ResultSample.Kept<T>>> lists = new LinkedHashMap<>();
    lists.put("Largest redshift errors", sample.largestErrors());
    lists.put("Highest χ² per band", sample.poorestFits());
    lists.values().removeIf(List::isEmpty);
    lists.forEach(
        (heading, galaxies) -> {
          page.heading(heading);
          galaxies.forEach(portrait);
        });
  }

  /** A galaxy's spectrum, and its p(z) and plane unless its redshift was fixed. */
  public static void portrait(Page page, ResultRow galaxy, GalaxyDetail detail) {
    page.subheading(galaxy.name());
    page.paragraph(galaxy.summary());
    page.figure("Spectrum of " + galaxy.name(), "", GalaxyFigures.spectrum(detail));
    GalaxyDetail.Curves curves = detail.curves();
    Fit.Result result = detail.fit().result();
    if (curves != null && result != null && curves.z().length > 1) {
      page.figure(
          "p(z) of " + galaxy.name(),
          "",
          GalaxyFigures.density(curves.z(), curves.pz(), galaxy.comparison()));
      page.figure(
          "Redshift and template of " + galaxy.name(),
          "",
          GalaxyFigures.plane(curves, result, galaxy.comparison()));
    }
  }

  /** A galaxy of a stored result: its p(z) if that is on the grid {@code z}, or else a line. */
  public static void density(Page page, ResultRow galaxy, double[] z, float[] pz) {
    if (z.length > 1 && pz.length == z.length) {
      page.figure(
          galaxy.name(), galaxy.summary(), GalaxyFigures.density(z, pz, galaxy.comparison()));
    } else {
      page.paragraph(galaxy.name() + ": " + galaxy.summary());
    }
  }

  private static List<String> flagRow(
      String bit, String name, long count, ResultSample<?> sample, String meaning) {
    return List.of(
        bit,
        name,
        Text.format("%,d", count),
        Text.format("%.1f%%", 100.0 * count / Math.max(1, sample.rows())),
        meaning);
  }

  private static void put(Map<String, String> numbers, String name, String format, double value) {
    if (Double.isFinite(value)) {
      numbers.put(name, Text.format(format, value));
    }
  }

  private static String sampled(String what, int kept, long all) {
    return kept == all
        ? ""
        : Text.format(" %s are from a random %,d of the %,d rows.", what, kept, all);
  }
}
