package org.zebraphotoz.plot;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.fit.summary.PosteriorStatistics;
import org.zebraphotoz.fit.summary.SmoothDensity;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.template.GridTemplate;
import org.zebraphotoz.plot.Chart.Mark;
import org.zebraphotoz.plot.Chart.Pen;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Text;

/** The figures of one galaxy. */
public final class GalaxyFigures {
  /** The vertical axis of a spectrum. */
  public enum FluxAxis {
    MAG,
    LOG,
    LINEAR
  }

  private static final int PLANE_COLUMNS = 400;
  private static final int PLANE_ROWS = 240;
  private static final double PLANE_DECADES = 4;

  private GalaxyFigures() {}

  /** The calibrated photometry in magnitudes, with the fits and residuals if there are any. */
  public static JFreeChart spectrum(GalaxyDetail detail) {
    return spectrum(detail, FluxAxis.MAG);
  }

  public static JFreeChart spectrum(GalaxyDetail detail, FluxAxis scale) {
    return new SpectrumFigure(detail, scale).chart();
  }

  /** The spectrum under the galaxy's name and flags, beside its p(z) if it has one. */
  public static Figure portrait(ResultRow galaxy, GalaxyDetail detail) {
    return portrait(galaxy, detail, FluxAxis.MAG);
  }

  static Figure portrait(ResultRow galaxy, GalaxyDetail detail, FluxAxis scale) {
    String flags = galaxy.flags() == 0 ? "" : " (" + galaxy.flagWords() + ")";
    JFreeChart spectrum = Chart.titled(spectrum(detail, scale), galaxy.name() + flags);
    GalaxyDetail.Curves curves = detail.curves();
    if (curves == null || curves.z().length < 2) {
      return Figure.of(spectrum).withSize(Figure.Size.TALL);
    }
    Interval interval = galaxy.comparison().within68();
    JFreeChart density =
        Chart.titled(
            density(curves.z(), curves.pz(), galaxy.comparison()),
            Text.format(
                "z = %.3f (%.3f to %.3f)", galaxy.zPhot(), interval.low(), interval.high()));
    return new Figure(
        List.of(new Figure.Panel(spectrum, 2), new Figure.Panel(density, 1)), 2, Figure.Size.WIDE);
  }

  /** p(z), with the estimate, its 68% interval and the true redshift. */
  public static JFreeChart density(double[] z, float[] pz, RedshiftComparison comparison) {
    SmoothDensity curve = SmoothDensity.of(z, pz);
    double top = 1.1 * ResultFigures.max(curve.density());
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
        .line("", Palette.BLUE, Pen.BOLD, curve.z(), curve.density())
        .vertical("photometric", Palette.INK, Pen.THIN, comparison.zPhot())
        .vertical("spectroscopic", Palette.VERMILION, Pen.DASHED, comparison.zSpec())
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
            .vertical("spectroscopic", Palette.VERMILION, Pen.DASHED, comparison.zSpec())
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
}
