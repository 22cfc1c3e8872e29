package org.zebraphotoz.plot;

import java.awt.BasicStroke;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.learn.score.Score;
import org.zebraphotoz.plot.Chart.Mark;
import org.zebraphotoz.plot.Chart.Pen;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.result.ResultSample;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.support.Text;

/** The figures of a whole result. One that would have nothing to show is empty. */
public final class ResultFigures {
  private static final String ERROR = "Δz / (1 + z)";
  private static final String Z_SPEC = "Spectroscopic redshift";
  private static final String Z_PHOT = "Photometric redshift";
  private static final String MAGNITUDE = "Reference magnitude (AB)";

  private final ResultSample<?> sample;
  private final List<ResultRow> tested;
  private final double errorReach;

  public ResultFigures(ResultSample<?> sample) {
    this.sample = sample;
    tested =
        sample.isTestable()
            ? sample.withZSpec().stream().filter(ResultRow::isFitted).toList()
            : List.of();
    double[] sizes = Scatter.values(tested, galaxy -> Math.abs(galaxy.deviation()));
    errorReach = Math.max(0.02, Math.min(1, 3 * Quantiles.quantile(sizes, 0.8)));
  }

  /** A figure of all galaxies, and where each stands in it. */
  public record Overview(
      JFreeChart chart,
      List<ResultRow> galaxies,
      ToDoubleFunction<ResultRow> x,
      ToDoubleFunction<ResultRow> y) {
    /** Moves the cross-hairs to a galaxy. */
    public void mark(ResultRow galaxy) {
      XYPlot plot = chart.getXYPlot();
      plot.clearDomainMarkers();
      plot.clearRangeMarkers();
      if (Double.isFinite(x.applyAsDouble(galaxy) + y.applyAsDouble(galaxy))) {
        plot.addDomainMarker(
            new ValueMarker(x.applyAsDouble(galaxy), Palette.INK, new BasicStroke(0.6f)));
        plot.addRangeMarker(
            new ValueMarker(y.applyAsDouble(galaxy), Palette.INK, new BasicStroke(0.6f)));
      }
    }
  }

  /** z_phot against z_spec, or failing that against magnitude. */
  public Optional<Overview> overview() {
    return againstZSpec()
        .map(chart -> new Overview(chart, tested, ResultRow::zSpec, ResultRow::zPhot))
        .or(
            () ->
                againstMagnitude()
                    .map(
                        chart ->
                            new Overview(
                                chart, sample.fitted(), ResultRow::mag, ResultRow::zPhot)));
  }

  Optional<JFreeChart> againstZSpec() {
    if (tested.isEmpty()) {
      return Optional.empty();
    }
    double top = Math.max(top(tested, ResultRow::zSpec), top(tested, ResultRow::zPhot));
    double cut = Score.OUTLIER_DEVIATION;
    return Optional.of(
        Scatter.of(
                sample,
                tested,
                Axes.linear(Z_SPEC, 0, top),
                ResultRow::zSpec,
                Axes.linear(Z_PHOT, 0, top),
                ResultRow::zPhot)
            .guide("", Pen.THIN, 0, 1)
            .guide("", Pen.DASHED, cut, 1 + cut)
            .guide("", Pen.DASHED, -cut, 1 - cut)
            .build());
  }

  Optional<JFreeChart> errorsByRedshift() {
    return tested.isEmpty()
        ? Optional.empty()
        : Optional.of(
            errors(Axes.linear(Z_SPEC, 0, top(tested, ResultRow::zSpec)), ResultRow::zSpec));
  }

  Optional<JFreeChart> errorsByMagnitude() {
    return magnitudes(tested).map(axis -> errors(axis, ResultRow::mag));
  }

  /** The paper's figure: the median error of each template against redshift. */
  Optional<JFreeChart> biasByType() {
    double top = top(tested, ResultRow::zSpec);
    Map<TypeGroups.Group, Binned> trends = new LinkedHashMap<>();
    TypeGroups.of(sample)
        .forEach(
            group ->
                trends.put(
                    group,
                    Binned.of(
                        group.among(tested), ResultRow::zSpec, top / binCount(tested.size() / 6))));
    trends.values().removeIf(trend -> trend.x().length == 0);
    if (trends.size() < 2) {
      return Optional.empty();
    }
    double largest =
        trends.values().stream()
            .flatMapToDouble(trend -> Arrays.stream(trend.median()))
            .map(Math::abs)
            .max()
            .orElseThrow();
    double reach = Math.max(errorReach / 2, 1.1 * largest);
    Chart chart =
        new Chart(Axes.linear(Z_SPEC, 0, top), Axes.linear("Median " + ERROR, -reach, reach))
            .guide("", Pen.THIN, 0, 0);
    trends.forEach(
        (group, trend) ->
            chart
                .line("", group.colour(), Pen.BOLD, trend.x(), trend.median())
                .points(
                    group.label(group.equals(trends.keySet().iterator().next())),
                    group.colour(),
                    Mark.DOT,
                    3,
                    trend.x(),
                    trend.median()));
    return Optional.of(chart.build());
  }

  Optional<JFreeChart> errorsByType() {
    Binned trend = Binned.of(tested, galaxy -> Math.floor(galaxy.type() + 0.5), 1);
    if (trend.x().length == 0) {
      return Optional.empty();
    }
    double reach =
        1.1
            * DoubleStream.concat(Arrays.stream(trend.offset(1)), Arrays.stream(trend.offset(-1)))
                .map(Math::abs)
                .max()
                .orElseThrow();
    return Optional.of(
        new Chart(
                Axes.whole("Template", 0.5, trend.x()[trend.x().length - 1] + 0.5),
                Axes.linear(ERROR, -reach, reach))
            .guide("", Pen.THIN, 0, 0)
            .bars("median ± NMAD scatter", Palette.BLUE, trend.x(), trend.median(), trend.sigma())
            .build());
  }

  Optional<JFreeChart> pit() {
    double[] pits =
        tested.stream()
            .mapToDouble(galaxy -> galaxy.comparison().pit())
            .filter(Double::isFinite)
            .toArray();
    if (pits.length < Binned.FEWEST_PER_BIN) {
      return Optional.empty();
    }
    int bins = binCount(pits.length);
    double[] density = new double[bins];
    for (double pit : pits) {
      density[Math.max(0, Math.min(bins - 1, (int) (pit * bins)))] += (double) bins / pits.length;
    }
    double noise = Math.sqrt((bins - 1.0) / pits.length);
    return Optional.of(
        new Chart(
                Axes.linear("PIT: probability below the true redshift", 0, 1),
                Axes.linear("Density", 0, Math.max(2, 1.1 * max(density))))
            .band(
                "ideal, with its 1σ noise",
                Palette.INK,
                new double[] {0, 1},
                new double[] {1 - noise, 1 - noise},
                new double[] {1 + noise, 1 + noise})
            .steps("this result", Palette.BLUE, false, 1.0 / bins, density)
            .build());
  }

  Optional<JFreeChart> redshiftCounts() {
    if (sample.fitted().isEmpty()) {
      return Optional.empty();
    }
    double top = Math.max(top(sample.fitted(), ResultRow::zPhot), top(tested, ResultRow::zSpec));
    double wanted = top / Math.min(60, 3 * binCount(sample.fitted().size()));
    double width =
        DoubleStream.of(0.01, 0.02, 0.05, 0.1, 0.2, 0.5)
            .filter(each -> each >= wanted)
            .findFirst()
            .orElse(1);
    long[] fine = sample.byZPhot();
    int merged = (int) Math.round(width / ResultSample.Z_BIN);
    double[] counts = new double[Math.min(fine.length / merged, (int) Math.ceil(top / width))];
    Arrays.setAll(
        counts, bin -> (double) Arrays.stream(fine, bin * merged, (bin + 1) * merged).sum());
    double[] truth = new double[counts.length];
    for (ResultRow galaxy : tested) {
      double bin = galaxy.zSpec() / width;
      if (bin < truth.length) {
        truth[(int) bin] += (double) sample.zSpecCount() / sample.withZSpec().size();
      }
    }
    double[] noise = Arrays.stream(counts).map(Math::sqrt).toArray();
    double[] high = Chart.sum(counts, 1, noise);
    double[] spread = spreadCounts(width, counts.length);
    Chart chart =
        new Chart(
                Axes.linear("Redshift", 0, counts.length * width),
                Axes.whole(
                    "Galaxies per " + Text.number(width) + " in z",
                    0,
                    1.05 * Math.max(max(spread), Math.max(max(high), max(truth)))))
            .stepBand("Poisson 1σ", Palette.BLUE, width, Chart.sum(counts, -1, noise), high)
            .steps("photometric", Palette.BLUE, false, width, counts)
            .beyond(sample.fittedCount() - Math.round(Arrays.stream(counts).sum()));
    if (!tested.isEmpty()) {
      chart.steps("spectroscopic", Palette.VERMILION, false, width, truth);
    }
    if (max(spread) > 0) {
      double[] centres = new double[spread.length];
      Arrays.setAll(centres, bin -> (bin + 0.5) * width);
      chart.line("spread by the errors", Palette.INK, Pen.DASHED, centres, spread);
    }
    return Optional.of(chart.build());
  }

  /**
   * n(z) with 68% of each galaxy spread evenly over its 68% interval, and 16% over the rest of its
   * 95% interval on each side. All zero unless every galaxy has intervals, and some have a width.
   */
  private double[] spreadCounts(double width, int bins) {
    double[] counts = new double[bins];
    double[] shares = {0.16, 0.68, 0.16};
    double weight = (double) sample.fittedCount() / sample.fitted().size();
    for (ResultRow galaxy : sample.fitted()) {
      RedshiftComparison each = galaxy.comparison();
      double[] ends = {
        each.within95().low(), each.within68().low(), each.within68().high(), each.within95().high()
      };
      if (sample.isFixed() || !Double.isFinite(Arrays.stream(ends).sum())) {
        return new double[bins];
      }
      for (int part = 0; part < shares.length; part++) {
        double from = Math.max(0, ends[part] / width);
        double to = Math.max(from + 1e-6, ends[part + 1] / width);
        for (int bin = (int) from; bin < Math.min(bins, to); bin++) {
          counts[bin] +=
              weight * shares[part] * (Math.min(to, bin + 1) - Math.max(from, bin)) / (to - from);
        }
      }
    }
    return counts;
  }

  Optional<JFreeChart> againstMagnitude() {
    List<ResultRow> fitted = sample.fitted();
    return magnitudes(fitted)
        .map(
            axis ->
                Scatter.of(
                        sample,
                        fitted,
                        axis,
                        ResultRow::mag,
                        Axes.linear(Z_PHOT, 0, top(fitted, ResultRow::zPhot)),
                        ResultRow::zPhot)
                    .build());
  }

  Optional<JFreeChart> misfits() {
    double[] misfits =
        sample.fitted().stream()
            .mapToDouble(ResultRow::chi2PerBand)
            .filter(Double::isFinite)
            .toArray();
    if (misfits.length < Binned.FEWEST_PER_BIN) {
      return Optional.empty();
    }
    double top = Math.max(3, 1.5 * Quantiles.quantile(misfits, 0.95));
    double[] shares = new double[2 * binCount(misfits.length)];
    Arrays.stream(misfits)
        .filter(misfit -> misfit < top)
        .forEach(
            misfit ->
                shares[Math.max(0, (int) (misfit / top * shares.length))] +=
                    100.0 / misfits.length);
    return Optional.of(
        new Chart(
                Axes.linear("χ² per band", 0, top),
                Axes.linear("Share of galaxies (%)", 0, 1.08 * max(shares)))
            .steps("", Palette.BLUE, true, top / shares.length, shares)
            .beyond(Arrays.stream(misfits).filter(misfit -> misfit >= top).count())
            .build());
  }

  private JFreeChart errors(ValueAxis axis, ToDoubleFunction<ResultRow> x) {
    Binned trend = Binned.of(tested, x, axis.getRange().getLength() / binCount(tested.size()));
    return Scatter.of(
            sample,
            tested,
            axis,
            x,
            Axes.linear(ERROR, -errorReach, errorReach),
            ResultRow::deviation)
        .guide("", Pen.THIN, 0, 0)
        .line("", Palette.INK, Pen.BOLD, trend.x(), trend.median())
        .line("", Palette.INK, Pen.DASHED, trend.x(), trend.offset(1))
        .line("", Palette.INK, Pen.DASHED, trend.x(), trend.offset(-1))
        .build();
  }

  private static Optional<ValueAxis> magnitudes(List<ResultRow> galaxies) {
    double[] mags =
        galaxies.stream().mapToDouble(ResultRow::mag).filter(Double::isFinite).toArray();
    return mags.length == 0
        ? Optional.empty()
        : Optional.of(
            Axes.linear(
                MAGNITUDE,
                Quantiles.quantile(mags, 0.001) - 0.3,
                Quantiles.quantile(mags, 0.999) + 0.3));
  }

  /** The end of a redshift axis. A few wild values do not squeeze all others into a corner. */
  private static double top(List<ResultRow> galaxies, ToDoubleFunction<ResultRow> redshift) {
    double[] z = Scatter.values(galaxies, redshift);
    return z.length == 0
        ? 0.1
        : Math.max(0.1, Math.min(1.05 * max(z), 1.5 * Quantiles.quantile(z, 0.995)));
  }

  private static int binCount(int galaxies) {
    return (int) Math.max(4, Math.min(20, Math.sqrt(galaxies) / 2));
  }

  static double max(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
  }
}
