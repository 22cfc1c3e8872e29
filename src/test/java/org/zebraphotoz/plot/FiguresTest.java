package org.zebraphotoz.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.IntervalXYDataset;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.FitDetails;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.paper.CheckResult;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.template.LearnedCorrection;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.plot.GalaxyFigures.FluxAxis;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.result.ResultSample;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.support.Interval;

/** The figures hold the numbers that were put in. */
class FiguresTest {
  private static ResultRow row(
      long index, double zSpec, double zPhot, double type, double pit, int flags) {
    Interval interval = new Interval(zPhot - 0.1, zPhot + 0.1);
    return new ResultRow(
        index,
        "",
        new RedshiftComparison(zSpec, zPhot, 22, interval, interval, pit, Double.NaN),
        type,
        (index * 7919) % 1000,
        5,
        flags);
  }

  private static double[] ys(JFreeChart chart, int layer) {
    return ys(chart.getXYPlot(), layer);
  }

  private static double[] ys(XYPlot plot, int layer) {
    XYDataset data = plot.getDataset(layer < 0 ? plot.getDatasetCount() + layer : layer);
    return IntStream.range(0, data.getItemCount(0))
        .mapToDouble(i -> data.getYValue(0, i))
        .toArray();
  }

  @Property(tries = 20, seed = "1")
  void countsAndWorstRowsAreExactBeyondTheCapacity(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 600) int rows) {
    Random random = new Random(seed);
    List<ResultRow> all =
        IntStream.range(0, rows)
            .mapToObj(
                i ->
                    row(
                        i,
                        i % 3 == 2 ? Double.NaN : random.nextDouble(),
                        random.nextDouble(),
                        1,
                        0.5,
                        4 * random.nextInt(4)))
            .toList();
    ResultSample<Long> sample = new ResultSample<>(50);
    all.forEach(each -> sample.add(each, each.row()));

    assertThat(sample.fitted()).hasSize(Math.min(50, rows)).doesNotHaveDuplicates();
    assertThat(sample.zSpecCount()).isEqualTo(rows - rows / 3);
    assertThat(sample.count(Flag.GRID_EDGE))
        .isEqualTo(all.stream().filter(each -> each.flags() >= 8).count());
    assertThat(Arrays.stream(sample.byZPhot()).sum()).isEqualTo(rows);
    assertThat(sample.largestErrors().stream().map(ResultSample.Kept::detail))
        .containsExactlyElementsOf(
            all.stream()
                .filter(ResultRow::hasZSpec)
                .sorted(Comparator.comparingDouble(each -> -Math.abs(each.deviation())))
                .limit(6)
                .map(ResultRow::row)
                .toList());
  }

  @Test
  void aSampleOfASortedResultIsFairAndSaysSo() {
    ResultSample<String> sample = new ResultSample<>(1000);
    for (int i = 0; i < 50_000; i++) {
      sample.add(row(i, i / 50_000.0, i / 50_000.0, 1, 0.5, 0), "");
    }
    // The mean of 1000 uniform numbers scatters by 0.009.
    assertThat(sample.withZSpec().stream().mapToDouble(ResultRow::zSpec).average().orElseThrow())
        .isCloseTo(0.5, within(0.03));
    JFreeChart counts = new ResultFigures(sample).redshiftCounts().orElseThrow();
    // Each bin is drawn as two corners.
    assertThat(Arrays.stream(ys(counts, 1)).sum() / 2).isEqualTo(50_000);
    assertThat(Arrays.stream(ys(counts, 2)).sum() / 2).isCloseTo(50_000, within(1e-6));
    Page page = new Page("");
    ResultSections.accuracy(page, "", sample);
    assertThat(page.html()).contains("a random 1,000 of the 50,000 rows");
  }

  @Test
  void residualsAreSplitByTemplateAndThePitIsADensity() {
    ResultSample<String> sample = new ResultSample<>();
    for (int i = 0; i < 64; i++) {
      boolean first = i % 2 == 0;
      sample.add(row(i, 1, first ? 1.2 : 0.9, first ? 1.4 : 1.6, first ? 0.1 : 1, 0), "");
    }
    ResultFigures figures = new ResultFigures(sample);
    assertThat(ys(figures.errorsByType().orElseThrow(), -1))
        .containsExactly(new double[] {0.1, -0.05}, within(1e-12));
    assertThat(ys(figures.biasByType().orElseThrow(), -1))
        .containsExactly(new double[] {-0.05}, within(1e-12));
    assertThat(ys(figures.pit().orElseThrow(), -1)).containsExactly(2, 2, 0, 0, 0, 0, 2, 2);
  }

  @Test
  void aTrainedTemplateIsDrawnWithItsCorrectionAndScatter() {
    double[] wavelengthsA =
        IntStream.range(0, 400).mapToDouble(i -> 500 * Math.pow(1.012, i)).toArray();
    Function<Double, Curve> constant = value -> Curve.of(wavelengthsA, a -> value);
    Curve doubledInTheRed = Curve.of(wavelengthsA, a -> a > 8000 ? Math.log(2) : 0);
    LearnedCorrection correction =
        new LearnedCorrection(
            doubledInTheRed,
            constant.apply(0.0),
            List.of(constant.apply(0.3), constant.apply(0.4)),
            0.5,
            0,
            1);
    Model model =
        Model.of(
            List.of(),
            List.of(new Template("flat", Curve.of(wavelengthsA, a -> 1 / (a * a)), correction)));

    JFreeChart chart = new TemplateFigures(model).change(0);

    int red = ys(chart, 1).length - 1;
    assertThat(ys(chart, 1)[red]).isCloseTo(1, within(1e-3));
    assertThat(ys(chart, 2)[red]).isCloseTo(2, within(2e-3));
    IntervalXYDataset scatter = (IntervalXYDataset) chart.getXYPlot().getDataset(0);
    assertThat(scatter.getStartYValue(0, red)).isCloseTo(1, within(2e-3));
    assertThat(scatter.getEndYValue(0, red)).isCloseTo(3, within(3e-3));
  }

  @Test
  void aMissingBandIsNotDrawnAndALimitIsNoMeasurement() {
    List<Band> bands = Collections.nCopies(3, new Band("B", Passband.BESSELL_B));
    Photometry photometry =
        new Photometry(
            new Measurement[] {Measurement.MISSING, Measurement.MEASURED, Measurement.UPPER_LIMIT},
            new double[] {0, -2, 7},
            new double[] {0, 1, 1});

    GalaxyDetail detail =
        new GalaxyDetail(bands, photometry, new Fit(2, 1, null, FitDetails.NONE), null);
    JFreeChart chart = GalaxyFigures.spectrum(detail, FluxAxis.LINEAR);

    assertThat(ys(chart, 0)).containsExactly(-2);
    assertThat(ys(chart, 1)).containsExactly(7);
    assertThat(chart.getXYPlot().getRangeAxis().getLowerBound()).isLessThan(-2);
  }

  @Test
  void magnitudesHaveLimitsAndResidualsInSigma() {
    Passband box =
        Passband.of(
            new Curve(new double[] {4000, 4200, 5000, 5200}, new double[] {0, 1, 1, 0}),
            Response.PHOTON);
    Photometry photometry = Photometry.measured(new double[] {10, -3}, new double[] {1, 0.5});
    GalaxyDetail.Curves curves =
        new GalaxyDetail.Curves(
            new double[0],
            new float[0],
            List.of(),
            new float[0],
            box.photonResponse(),
            new double[] {6, 1});

    CombinedDomainXYPlot plot =
        (CombinedDomainXYPlot)
            GalaxyFigures.spectrum(
                    new GalaxyDetail(
                        Collections.nCopies(2, new Band("B", box)),
                        photometry,
                        new Fit(2, 0, null, FitDetails.NONE),
                        curves))
                .getXYPlot();

    // 10 microjansky is AB 21.4, and 1 is 23.9.
    XYPlot fluxes = plot.getSubplots().get(0);
    assertThat(ys(fluxes, 1)).containsExactly(new double[] {21.4}, within(1e-9));
    assertThat(ys(fluxes, 3)).containsExactly(new double[] {23.9}, within(1e-9));
    IntervalXYDataset observed = (IntervalXYDataset) fluxes.getDataset(1);
    assertThat(observed.getStartXValue(0, 0)).isCloseTo(4100, within(1e-6));
    assertThat(observed.getEndXValue(0, 0)).isCloseTo(5100, within(1e-6));
    assertThat(ys(plot.getSubplots().get(1), 2)).containsExactly(4, -8);
  }

  @Test
  void pointsBeyondTheFrameAreMarkedAndCountedAfterAZoomToo() {
    JFreeChart chart =
        new Chart(Axes.linear("x", 0, 1), Axes.linear("y", 0, 1))
            .points(
                "",
                Palette.VERMILION,
                Chart.Mark.DOT,
                2,
                new double[] {0.2, 0.8, 0.8},
                new double[] {9, -9, Double.NaN})
            .points("", Palette.BLUE, Chart.Mark.DOT, 2, new double[] {0.9}, new double[] {0.5})
            .build();
    FramedPlot plot = (FramedPlot) chart.getXYPlot();

    assertThat(plot.beyondCount()).isEqualTo(2);
    assertThat(chart.createBufferedImage(300, 300).getRGB(0, 0, 300, 300, null, 0, 300))
        .contains(Palette.VERMILION.getRGB());
    plot.getDomainAxis().setRange(0, 0.85);
    assertThat(plot.beyondCount()).isEqualTo(3);
  }

  @Test
  void crowdedNamesNeverOverlap() {
    FramedPlot plot = new FramedPlot(Axes.linear("x", 0, 1), Axes.linear("y", 0, 1));
    new Random(1).doubles(60).forEach(x -> plot.name("F435W", x));

    List<FramedPlot.Placed> placed =
        plot.placeNames(
            new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics(),
            new Rectangle2D.Double(0, 0, 400, 200));

    assertThat(placed).hasSizeBetween(20, 59);
    for (FramedPlot.Placed one : placed) {
      assertThat(placed)
          .filteredOn(
              other ->
                  other.row() == one.row()
                      && other.left() < one.right()
                      && one.left() < other.right())
          .containsExactly(one);
    }
  }

  @Test
  void redshiftCountsHaveTheirPoissonNoiseAndAreSpreadByTheErrors() {
    ResultSample<String> sample = new ResultSample<>();
    for (int i = 0; i < 400; i++) {
      sample.add(row(i, Double.NaN, 1.01, 1, 0.5, 0), "");
    }
    sample.add(row(400, Double.NaN, 9, 1, 0.5, 0), "");

    JFreeChart chart = new ResultFigures(sample).redshiftCounts().orElseThrow();

    assertThat(ResultFigures.max(ys(chart, 0))).isEqualTo(400 - 20);
    assertThat(Arrays.stream(ys(chart, -1)).sum()).isCloseTo(400, within(1e-3));
    assertThat(ResultFigures.max(ys(chart, -1))).isLessThan(200);
    assertThat(((FramedPlot) chart.getXYPlot()).beyondCount()).isEqualTo(1);
  }

  @Test
  void aBandsResidualsAreThoseBeforeItsCorrection() {
    Band band =
        new Band("B", Passband.BESSELL_B)
            .withCalibration(new Calibration(List.of(0.1, 0.02), 22.9, 20, 25));
    List<TrainingGalaxy> galaxies =
        IntStream.of(1, 10)
            .mapToObj(
                ujy ->
                    new TrainingGalaxy(
                        Photometry.measured(new double[] {ujy}, new double[] {0.1}), 1, 1))
            .toList();
    CheckResult result =
        CheckResult.of(
            List.of(band),
            List.of(List.of(0.01, 0.0)),
            List.of(new double[] {0.01}, new double[] {-0.01}),
            1,
            CheckResult.Convergence.REACHED);

    JFreeChart chart = CalibrationSections.residuals(result, galaxies, 0);

    // At magnitudes 23.9 and 21.4 the correction is 0.12 and 0.07.
    assertThat(ys(chart, 0)).containsExactly(new double[] {0.13, 0.06}, within(1e-9));
    assertThat(ys(chart, 3)[0] - ys(chart, 2)[0]).isCloseTo(0.01, within(1e-9));
  }
}
