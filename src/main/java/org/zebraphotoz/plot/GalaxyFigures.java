package org.zebraphotoz.plot;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.summary.PosteriorStatistics;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.template.GridTemplate;
import org.zebraphotoz.plot.Chart.Mark;
import org.zebraphotoz.plot.Chart.Pen;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Quantiles;

/** The figures of one galaxy. */
public final class GalaxyFigures {
  private static final int MOST_BANDS_NAMED = 14;
  private static final int PLANE_COLUMNS = 400;
  private static final int PLANE_ROWS = 240;
  private static final double PLANE_DECADES = 4;

  private GalaxyFigures() {}

  /** The calibrated photometry, over the fitted spectrum if there is one. */
  public static JFreeChart spectrum(GalaxyDetail detail) {
    Photometry photometry = detail.calibrated();
    GalaxyDetail.Curves curves = detail.curves();
    double[] pivotsA =
        detail.bands().stream().mapToDouble(band -> band.passband().pivotA()).toArray();
    double[] fluxUjy = photometry.fluxUjy();
    double[] errorUjy = photometry.errorUjy();
    double[] modelUjy = detail.bestFluxUjy();
    IntPredicate usable = band -> photometry.kinds()[band] != Measurement.MISSING;
    double highest =
        Math.max(ResultFigures.max(modelUjy), ResultFigures.max(where(fluxUjy, usable)));
    // One shallow band's error bar may leave the frame; it must not flatten the rest.
    double top = 1.35 * Math.max(highest, Quantiles.median(where(errorUjy, usable)));
    double bottom =
        Math.min(0, 1.2 * Arrays.stream(where(fluxUjy, usable)).min().orElse(0)) - 0.04 * top;
    ValueAxis x = ModelFigures.wavelengths("Observed wavelength (Å)", detail.bands());
    Chart chart = new Chart(x, Axes.linear("Flux density (µJy)", bottom, top));
    GalaxyDetail.OtherClass other = detail.other();
    if (other != null && curves != null) {
      chart.line(
          "as a galaxy",
          Palette.ORANGE,
          Pen.THIN,
          curves.spectrum().wavelengthsA(),
          curves.spectrum().values());
    }
    detail
        .bestSpectrum()
        .ifPresent(
            best ->
                chart
                    .line(
                        other == null ? "best fit" : other.label(),
                        Palette.SKY,
                        Pen.THIN,
                        best.wavelengthsA(),
                        best.values())
                    .points("its band fluxes", Palette.BLUE, Mark.SQUARE, 4, pivotsA, modelUjy));
    IntPredicate gaussian = band -> photometry.kinds()[band].isGaussian();
    IntPredicate limit = band -> photometry.kinds()[band] == Measurement.UPPER_LIMIT;
    chart
        .bars(
            "observed",
            Palette.VERMILION,
            where(pivotsA, gaussian),
            where(fluxUjy, gaussian),
            where(errorUjy, gaussian))
        .points(
            "upper limit",
            Palette.VERMILION,
            Mark.DOWN,
            4,
            where(pivotsA, limit),
            where(fluxUjy, limit));
    if (pivotsA.length <= MOST_BANDS_NAMED) {
      for (int b = 0; b < pivotsA.length; b++) {
        if (usable.test(b)) {
          double above = Math.max(fluxUjy[b] + errorUjy[b], modelUjy.length == 0 ? 0 : modelUjy[b]);
          chart.label(
              TypeGroups.brief(detail.bands().get(b).name()),
              pivotsA[b],
              Math.min(0.9 * top, above + 0.04 * top));
        }
      }
    }
    return chart.build();
  }

  /** p(z), with the estimate, its 68% interval and the true redshift. */
  public static JFreeChart density(double[] z, float[] pz, RedshiftComparison comparison) {
    double[] density = IntStream.range(0, pz.length).mapToDouble(i -> pz[i]).toArray();
    double top = 1.1 * ResultFigures.max(density);
    Chart chart = new Chart(redshifts(z, pz, comparison), Axes.linear("p(z)", 0, top));
    Interval interval = comparison.within68();
    if (interval.high() > interval.low()) {
      chart.band(
          "68% interval",
          Palette.SKY,
          new double[] {interval.low(), interval.high()},
          new double[2],
          new double[] {top, top});
    }
    return chart
        .line("", Palette.BLUE, Pen.BOLD, z, density)
        .vertical("z_phot", Palette.INK, Pen.THIN, comparison.zPhot())
        .vertical("z_spec", Palette.VERMILION, Pen.DASHED, comparison.zSpec())
        .build();
  }

  /** The probability over redshift and template. Versions of one template are summed. */
  public static JFreeChart plane(
      GalaxyDetail.Curves curves, Fit.Result result, RedshiftComparison comparison) {
    List<GridTemplate> templates = curves.gridTemplates();
    double[] z = curves.z();
    TreeMap<Double, double[]> byType = new TreeMap<>();
    for (int m = 0; m < templates.size(); m++) {
      double[] sum = byType.computeIfAbsent(templates.get(m).type(), type -> new double[z.length]);
      for (int node = 0; node < z.length; node++) {
        sum[node] += curves.plane()[m * z.length + node];
      }
    }
    double peak = byType.values().stream().mapToDouble(ResultFigures::max).max().orElseThrow();
    double margin = byType.size() == 1 ? 0.5 : 0.5 * (byType.lastKey() - 1) / (byType.size() - 1);
    ValueAxis x = redshifts(z, curves.pz(), comparison);
    ValueAxis y = Axes.whole("Template", 1 - margin, byType.lastKey() + margin);
    RedshiftGrid grid = new RedshiftGrid(z);
    double[][] map = new double[PLANE_ROWS][PLANE_COLUMNS];
    for (int row = 0; row < PLANE_ROWS; row++) {
      double type = centre(y, row, PLANE_ROWS);
      double[] density =
          Collections.min(
                  byType.entrySet(),
                  Comparator.comparingDouble(entry -> Math.abs(entry.getKey() - type)))
              .getValue();
      for (int column = 0; column < PLANE_COLUMNS; column++) {
        // The highest node under the pixel, so that no narrow peak is lost.
        int from = grid.nearest(centre(x, column - 0.5, PLANE_COLUMNS));
        int to = grid.nearest(centre(x, column + 0.5, PLANE_COLUMNS));
        map[row][column] =
            Math.log10(Arrays.stream(density, from, to + 1).max().orElseThrow() / peak);
      }
    }
    Chart chart =
        new Chart(x, y)
            .map(Axes.whole("log₁₀ p / peak", -PLANE_DECADES, 0), 0, map)
            .vertical("z_spec", Palette.VERMILION, Pen.DASHED, comparison.zSpec())
            .points(
                "ML",
                Palette.ORANGE,
                Mark.CROSS,
                3,
                new double[] {result.best().z()},
                new double[] {templates.get(result.best().template()).type()});
    PosteriorStatistics posterior = result.posterior();
    if (posterior != null) {
      chart.points(
          "posterior peak",
          Palette.PURPLE,
          Mark.RING,
          6,
          new double[] {posterior.mapZ()},
          new double[] {templates.get(posterior.mapTemplate()).type()});
    }
    return chart.build();
  }

  /** The redshifts that matter: wherever p(z) shows, and the true one. */
  private static ValueAxis redshifts(double[] z, float[] pz, RedshiftComparison comparison) {
    double peak = IntStream.range(0, pz.length).mapToDouble(i -> pz[i]).max().orElseThrow();
    DoubleSummaryStatistics shown =
        DoubleStream.concat(
                IntStream.range(0, z.length)
                    .filter(i -> pz[i] >= 0.002 * peak)
                    .mapToDouble(i -> z[i]),
                DoubleStream.of(comparison.zPhot(), comparison.zSpec()).filter(Double::isFinite))
            .summaryStatistics();
    double margin = 0.06 * (1 + shown.getMax());
    return Axes.linear("Redshift", Math.max(0, shown.getMin() - margin), shown.getMax() + margin);
  }

  private static double centre(ValueAxis axis, double cell, int cells) {
    return axis.getLowerBound() + (cell + 0.5) / cells * axis.getRange().getLength();
  }

  private static double[] where(double[] values, IntPredicate chosen) {
    return IntStream.range(0, values.length).filter(chosen).mapToDouble(i -> values[i]).toArray();
  }
}
