package org.zebraphotoz.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jfree.chart.JFreeChart;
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
        FigureName.ZPHOT_ZSPEC,
        "z_phot against z_spec",
        "Outliers lie beyond the dashed lines." + (rings ? " Open circles are poor fits." : ""),
        figures.againstZSpec());
    page.figure(
        FigureName.DZ_REDSHIFT,
        "Residuals by redshift",
        "The lines are the median and ±σ_NMAD. Triangles mark galaxies beyond the frame.",
        figures.errorsByRedshift());
    page.figure(
        FigureName.PIT,
        "PIT",
        "Flat if p(z) is honest. A U means too narrow, a hump too wide, a slope a bias.",
        figures.pit());
    page.figure(
        FigureName.DZ_REDSHIFT_TEMPLATE,
        "Residuals by redshift and template",
        "Bins of at least five galaxies. Interpolants count as their nearest template.",
        figures.biasByType());
    page.figure(
        FigureName.DZ_TEMPLATE,
        "Residuals by template",
        "Templates that at least five galaxies chose.",
        figures.errorsByType());
    page.figure(
        FigureName.DZ_MAGNITUDE,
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
        FigureName.NZ,
        "n(z)",
        "The z_phot of every fitted row"
            + (sample.isTestable() ? ", and the z_spec of those that have one." : ".")
            + " The shading is the noise of counting, without cosmic variance."
            + (sample.isFixed()
                ? ""
                : " Any dashed line spreads each row over its intervals: a feature that it lacks is"
                    + " finer than the errors."),
        figures.redshiftCounts());
    page.figure(
        FigureName.ZPHOT_MAGNITUDE,
        "z_phot against magnitude",
        "Stripes that real structure cannot explain point to a fault in the templates or zero"
            + " points."
            + sampled,
        figures.againstMagnitude());
    page.figure(
        FigureName.CHI2,
        "Quality of the fits",
        "Mostly below 1 if the errors and templates are right." + sampled,
        figures.misfits());
  }

  /** How many are galaxies, stars and AGN, if the result says. */
  public static void classes(Page page, ResultSample<?> sample) {
    if (!sample.byClass().isEmpty()) {
      page.heading("Classes");
      page.paragraph(
          "The most probable class of each row. The other parts take every row for a galaxy.");
      page.table(
          List.of("Class", "Rows", "Share"),
          sample.byClass().entrySet().stream()
              .map(
                  each ->
                      List.of(
                          each.getKey(),
                          Text.format("%,d", each.getValue()),
                          share(each.getValue(), sample)))
              .toList());
    }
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
  public static void portrait(
      Page page, ResultRow galaxy, GalaxyDetail detail, GalaxyFigures.FluxAxis scale) {
    page.subheading(galaxy.name());
    page.paragraph(galaxy.summary());
    page.offer(FigureName.FIT, subject(galaxy), GalaxyFigures.portrait(galaxy, detail, scale));
    add(page, FigureName.SPECTRUM, "Spectrum", galaxy, GalaxyFigures.spectrum(detail, scale));
    GalaxyDetail.Curves curves = detail.curves();
    Fit.Result result = detail.fit().result();
    if (curves != null && result != null && curves.z().length > 1) {
      add(
          page,
          FigureName.PZ,
          "p(z)",
          galaxy,
          GalaxyFigures.density(curves.z(), curves.pz(), galaxy.comparison()));
      add(
          page,
          FigureName.PLANE,
          "Redshift and template",
          galaxy,
          GalaxyFigures.plane(curves, result, galaxy.comparison()));
    }
  }

  /** A galaxy of a stored result: its p(z) if that is on the grid {@code z}, or else a line. */
  public static void density(Page page, ResultRow galaxy, double[] z, float[] pz) {
    if (z.length > 1 && pz.length == z.length) {
      page.figure(
          FigureName.PZ,
          subject(galaxy),
          galaxy.name(),
          galaxy.summary(),
          Chart.titled(GalaxyFigures.density(z, pz, galaxy.comparison()), galaxy.name()));
    } else {
      page.paragraph(galaxy.name() + ": " + galaxy.summary());
    }
  }

  private static void add(
      Page page, FigureName name, String what, ResultRow galaxy, JFreeChart chart) {
    page.tallFigure(
        name, subject(galaxy), what + " of " + galaxy.name(), Chart.titled(chart, galaxy.name()));
  }

  private static String subject(ResultRow galaxy) {
    return galaxy.id().isEmpty() ? Long.toString(galaxy.row() + 1) : galaxy.id();
  }

  private static List<String> flagRow(
      String bit, String name, long count, ResultSample<?> sample, String meaning) {
    return List.of(bit, name, Text.format("%,d", count), share(count, sample), meaning);
  }

  private static String share(long count, ResultSample<?> sample) {
    return Text.format("%.1f%%", 100.0 * count / Math.max(1, sample.rows()));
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
