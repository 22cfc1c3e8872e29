package org.zebraphotoz.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.adapt.Adaptation;
import org.zebraphotoz.learn.paper.CheckResult;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.plot.Chart.Mark;
import org.zebraphotoz.plot.Chart.Pen;
import org.zebraphotoz.support.Quantiles;

/** The figures of corrections to a catalogue's photometry. */
public final class CalibrationSections {
  private static final int MAGNITUDE_BINS = 12;
  private static final int CURVE_POINTS = 60;

  /** The standard error of a median over that of a mean, for Gaussian errors. */
  private static final double MEDIAN_ERROR = Math.sqrt(Math.PI / 2);

  private CalibrationSections() {}

  /** The zero points that a fit adapted, if it did. */
  public static void adapted(Page page, Adaptation.Result result) {
    List<ModelFigures.Offset> offsets =
        result.bands().stream()
            .filter(band -> band.zeroPointErrorMag().isPresent())
            .map(
                band ->
                    new ModelFigures.Offset(
                        band.band(), band.changeMag(), band.zeroPointErrorMag().orElseThrow()))
            .toList();
    page.figure(
        FigureName.CORRECTIONS,
        "Adapted zero points",
        "With 1σ errors. They also hold whatever makes these galaxies differ from the templates.",
        ModelFigures.offsets(offsets));
  }

  /**
   * The corrections of a photometry check, and each band's residuals.
   *
   * @param galaxies those that were checked, in the same order
   */
  public static void checked(Page page, CheckResult result, List<TrainingGalaxy> galaxies) {
    page.figure(
        FigureName.CORRECTIONS,
        "Corrections",
        "With 1σ errors. One that depends on magnitude is shown at its pivot.",
        ModelFigures.offsets(
            result.corrections().stream()
                .map(
                    each ->
                        ModelFigures.Offset.of(
                            each.band(), each.errorsMag().stream().findFirst().orElse(0.0)))
                .toList()));
    page.heading("Residuals by band");
    page.paragraph(
        "Fitted minus catalogue magnitude of each detection above 3σ. The fits are those after the"
            + " correction, so its line should run through the medians. Its shading is 1σ, with"
            + " the coefficients' errors taken as independent. figure=photcheck draws all bands"
            + " together.");
    List<JFreeChart> charts = new ArrayList<>();
    for (int b = 0; b < result.corrections().size(); b++) {
      CheckResult.Correction correction = result.corrections().get(b);
      if (correction.measurements() > 0) {
        String band = correction.band().name();
        JFreeChart chart = residuals(result, galaxies, b);
        page.figure(FigureName.BAND_RESIDUALS, band, "Residuals in " + band, "", chart);
        JFreeChart bare = residuals(result, galaxies, b);
        bare.removeLegend();
        charts.add(bare);
      }
    }
    if (!charts.isEmpty()) {
      page.offer(FigureName.PHOTCHECK, "", Figure.grid(charts));
    }
  }

  /** Feldmann et al. 2006, section 3.1: the residuals that the correction is to remove. */
  static JFreeChart residuals(CheckResult result, List<TrainingGalaxy> galaxies, int band) {
    CheckResult.Correction correction = result.corrections().get(band);
    Calibration calibration = correction.band().calibration();
    int[] rows =
        IntStream.range(0, galaxies.size())
            .filter(row -> Double.isFinite(result.residualsMag().get(row)[band]))
            .toArray();
    double[] mags =
        Arrays.stream(rows)
            .mapToDouble(i -> galaxies.get(i).photometry().magnitude(band))
            .toArray();
    double[] residuals = new double[rows.length];
    Arrays.setAll(
        residuals, i -> result.residualsMag().get(rows[i])[band] + calibration.offsetMag(mags[i]));
    double brightest = Quantiles.quantile(mags, 0.002) - 0.3;
    double span = Quantiles.quantile(mags, 0.998) + 0.3 - brightest;
    double[] along = new double[CURVE_POINTS + 1];
    Arrays.setAll(along, i -> brightest + span * i / CURVE_POINTS);
    double[] curve = Arrays.stream(along).map(calibration::offsetMag).toArray();
    double[] errors = Arrays.stream(along).map(mag -> errorMag(correction, mag)).toArray();
    double margin = Math.max(0.05, 5 * correction.scatterMag());
    Chart chart =
        new Chart(
                Axes.linear("Catalogue magnitude (AB)", brightest, brightest + span),
                Axes.linear(
                    "Fitted − catalogue (mag)",
                    Math.min(0, Arrays.stream(curve).min().orElseThrow()) - margin,
                    Math.max(0, ResultFigures.max(curve)) + margin))
            .title(correction.band().name())
            .points(
                "",
                Palette.faded(Palette.GREY, rows.length > 2000 ? 0.25 : 0.5),
                Mark.DOT,
                1.2,
                mags,
                residuals)
            .guide("", Pen.DASHED, 0, 0)
            .band(
                "",
                Palette.VERMILION,
                along,
                Chart.sum(curve, -1, errors),
                Chart.sum(curve, 1, errors))
            .line("correction", Palette.VERMILION, Pen.BOLD, along, curve);
    Binned bins = Binned.of(mags, residuals, span / MAGNITUDE_BINS);
    double[] medianErrors = new double[bins.x().length];
    Arrays.setAll(medianErrors, i -> MEDIAN_ERROR * bins.sigma()[i] / Math.sqrt(bins.count()[i]));
    return chart
        .bars("median, with its error", Palette.BLUE, bins.x(), bins.median(), medianErrors)
        .build();
  }

  private static double errorMag(CheckResult.Correction correction, double mag) {
    double x = correction.band().calibration().magFromPivot(mag);
    double error = 0;
    for (int power = 0; power < correction.errorsMag().size(); power++) {
      error = Math.hypot(error, correction.errorsMag().get(power) * Math.pow(x, power));
    }
    return error;
  }
}
