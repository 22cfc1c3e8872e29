package org.zebraphotoz.plot;

import java.awt.Color;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.plot.Chart.Mark;
import org.zebraphotoz.plot.Chart.Pen;
import org.zebraphotoz.plot.GalaxyFigures.FluxAxis;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.support.Text;

/** One object's calibrated photometry over its fitted spectra, above a strip of residuals. */
final class SpectrumFigure {
  /** Unless the axis is linear, a flux below so many sigma is drawn as a limit. */
  private static final double LIMIT_SIGMAS = 2;

  /** A limit this many times above every flux may leave the frame, and not flatten the rest. */
  private static final double SHALLOW = 10;

  /** Stands for no flux, which has no magnitude. */
  private static final double FAINTEST_UJY = 1e-12;

  private static final int LONGEST_TEMPLATE_NAME = 32;
  private static final String FLUX = "Flux density (µJy)";

  private final GalaxyDetail detail;
  private final FluxAxis scale;
  private final Photometry photometry;
  private final double[] modelUjy;
  private final ValueAxis wavelengths;

  SpectrumFigure(GalaxyDetail detail, FluxAxis scale) {
    this.detail = detail;
    this.scale = scale;
    photometry = detail.calibrated();
    modelUjy = detail.bestFluxUjy();
    wavelengths = ModelFigures.wavelengths("Observed wavelength (Å)", detail.bands());
  }

  JFreeChart chart() {
    Chart chart = new Chart(wavelengths, fluxAxis());
    addSpectra(chart);
    chart.crosses(
        "observed",
        Palette.INK,
        new Chart.Spans(
            of(this::isPoint, this::pivotA),
            of(this::isPoint, b -> halfPowerA(b).low()),
            of(this::isPoint, b -> halfPowerA(b).high())),
        new Chart.Spans(
            of(this::isPoint, b -> y(plusSigmas(b, 0))),
            of(this::isPoint, b -> y(plusSigmas(b, -1))),
            of(this::isPoint, b -> y(plusSigmas(b, 1)))));
    addLimits(chart, "upper limit", Palette.PURPLE, this::isGivenLimit);
    addLimits(chart, "2σ limit", Palette.INK, b -> isGaussian(b) && !isPoint(b));
    bands(this::isUsable)
        .forEach(b -> chart.label(TypeGroups.brief(detail.bands().get(b).name()), pivotA(b)));
    return modelUjy.length == 0 ? chart.build() : chart.above(residuals());
  }

  private void addSpectra(Chart chart) {
    GalaxyDetail.Curves curves = detail.curves();
    Fit.Result result = detail.fit().result();
    for (GalaxyDetail.Alternative each : detail.alternatives()) {
      boolean second = each.kind() == GalaxyDetail.Alternative.Kind.SECOND_PEAK;
      addSpectrum(
          chart,
          label(second ? "second peak" : "spectroscopic", each.z(), each.chi2(), each.template()),
          Palette.faded(second ? Palette.GREEN : Palette.VERMILION, 0.6),
          second ? Pen.THIN : Pen.DOTTED,
          each.spectrum());
    }
    GalaxyDetail.OtherClass other = detail.other();
    if (curves != null && result != null) {
      addSpectrum(
          chart,
          label(
              other == null ? "best fit" : "as a galaxy",
              result.atEstimate().z(),
              result.atEstimate().chi2(),
              GalaxyDetail.templateName(curves.gridTemplates(), result.atEstimate())),
          other == null ? Palette.SKY : Palette.ORANGE,
          other == null ? Pen.MEDIUM : Pen.THIN,
          curves.spectrum());
      chart.leadLegend();
    }
    if (other != null) {
      addSpectrum(chart, other.label(), Palette.SKY, Pen.MEDIUM, other.spectrum());
      chart.leadLegend();
    }
    if (modelUjy.length > 0) {
      chart.points(
          "fitted fluxes",
          Palette.BLUE,
          Mark.SQUARE,
          4,
          of(this::isUsable, this::pivotA),
          of(this::isUsable, b -> y(modelUjy[b])));
    }
  }

  private static String label(String what, double z, double chi2, String template) {
    return Text.format(
        "%s: z = %.3f, χ² = %.1f, %s",
        what, z, chi2, TypeGroups.brief(template, LONGEST_TEMPLATE_NAME));
  }

  private void addSpectrum(Chart chart, String name, Color colour, Pen pen, Curve spectrum) {
    chart.line(
        name,
        colour,
        pen,
        spectrum.wavelengthsA(),
        Arrays.stream(spectrum.values()).map(this::y).toArray());
  }

  private void addLimits(Chart chart, String name, Color colour, IntPredicate chosen) {
    chart.arrows(
        name,
        colour,
        new Chart.Spans(
            of(chosen, this::pivotA),
            of(chosen, b -> halfPowerA(b).low()),
            of(chosen, b -> halfPowerA(b).high())),
        of(chosen, b -> y(limitUjy(b))));
  }

  /** (Observed - fitted) / error. A limit that the fit keeps stands at 0. */
  private Chart residuals() {
    IntToDoubleFunction sigmas = b -> (plusSigmas(b, 0) - modelUjy[b]) / photometry.errorUjy()[b];
    double[] measured = of(this::isGaussian, sigmas);
    double[] limits = of(this::isGivenLimit, b -> Math.min(0, sigmas.applyAsDouble(b)));
    double largest =
        DoubleStream.concat(Arrays.stream(measured), Arrays.stream(limits))
            .map(Math::abs)
            .max()
            .orElse(0);
    double reach = Math.max(3, 1.25 * largest);
    double[] ends = {wavelengths.getLowerBound(), wavelengths.getUpperBound()};
    return Chart.strip(wavelengths, Axes.linear("Δ / σ", -reach, reach))
        .band("", Palette.GREY, ends, new double[] {-1, -1}, new double[] {1, 1})
        .guide("", Pen.THIN, 0, 0)
        .points("", Palette.INK, Mark.DOT, 2.5, of(this::isGaussian, this::pivotA), measured)
        .points("", Palette.PURPLE, Mark.RING, 2.5, of(this::isGivenLimit, this::pivotA), limits);
  }

  private ValueAxis fluxAxis() {
    double[] fitted = modelUjy.length == 0 ? modelUjy : of(this::isUsable, b -> modelUjy[b]);
    double highest =
        Math.max(
            ResultFigures.max(fitted), ResultFigures.max(of(this::isPoint, b -> plusSigmas(b, 0))));
    double[] limits = of(b -> isUsable(b) && !isPoint(b), this::limitUjy);
    double ceiling = highest > 0 ? SHALLOW * highest : Double.POSITIVE_INFINITY;
    double top =
        Math.max(highest, Arrays.stream(limits).filter(each -> each < ceiling).max().orElse(0));
    if (scale == FluxAxis.LINEAR) {
      top = Math.max(top, Quantiles.median(of(this::isUsable, b -> photometry.errorUjy()[b])));
      double lowest = Arrays.stream(of(this::isPoint, b -> plusSigmas(b, 0))).min().orElse(0);
      return Axes.linear(FLUX, Math.min(0, 1.2 * lowest) - 0.05 * top, 1.35 * top);
    }
    top = top > 0 ? top : 1;
    double bottom =
        DoubleStream.concat(
                Arrays.stream(of(this::isPoint, b -> plusSigmas(b, -1))), Arrays.stream(limits))
            .filter(each -> each > 0)
            .min()
            .orElse(top);
    // Room above for emission lines, and below for a limit's arrow and a break.
    double high = 2 * top;
    double low = Math.min(bottom / (limits.length > 0 ? 5 : 2), high / 8);
    if (scale == FluxAxis.LOG) {
      return Axes.log(FLUX, low, high);
    }
    ValueAxis axis = Axes.linear("AB magnitude", y(high), y(low));
    axis.setInverted(true);
    return axis;
  }

  private double y(double fluxUjy) {
    return switch (scale) {
      case MAG -> Magnitudes.fromUjy(Math.max(FAINTEST_UJY, fluxUjy));
      case LOG -> Math.max(FAINTEST_UJY, fluxUjy);
      case LINEAR -> fluxUjy;
    };
  }

  private double plusSigmas(int band, double sigmas) {
    return photometry.fluxUjy()[band] + sigmas * photometry.errorUjy()[band];
  }

  private double limitUjy(int band) {
    return isGivenLimit(band)
        ? photometry.fluxUjy()[band]
        : Math.max(0, photometry.fluxUjy()[band]) + LIMIT_SIGMAS * photometry.errorUjy()[band];
  }

  private boolean isUsable(int band) {
    return photometry.kinds()[band] != Measurement.MISSING;
  }

  private boolean isGaussian(int band) {
    return photometry.kinds()[band].isGaussian();
  }

  private boolean isGivenLimit(int band) {
    return photometry.kinds()[band] == Measurement.UPPER_LIMIT;
  }

  private boolean isPoint(int band) {
    return isGaussian(band) && (scale == FluxAxis.LINEAR || plusSigmas(band, -LIMIT_SIGMAS) > 0);
  }

  private double pivotA(int band) {
    return detail.bands().get(band).passband().pivotA();
  }

  /** The first and last wavelengths at which a band has half of its peak response. */
  private Interval halfPowerA(int band) {
    Curve response = detail.bands().get(band).passband().photonResponse();
    double half = ResultFigures.max(response.values()) / 2;
    double[] wavelengthsA = response.wavelengthsA();
    double[] values = response.values();
    int[] above = IntStream.range(0, values.length).filter(i -> values[i] >= half).toArray();
    int first = above[0];
    int last = above[above.length - 1];
    return new Interval(
        first == 0 ? wavelengthsA[0] : crossingA(response, first - 1, half),
        last == values.length - 1 ? wavelengthsA[last] : crossingA(response, last, half));
  }

  private static double crossingA(Curve curve, int left, double level) {
    double[] x = curve.wavelengthsA();
    double[] y = curve.values();
    return x[left] + (x[left + 1] - x[left]) * (level - y[left]) / (y[left + 1] - y[left]);
  }

  private IntStream bands(IntPredicate chosen) {
    return IntStream.range(0, photometry.bandCount()).filter(chosen);
  }

  private double[] of(IntPredicate chosen, IntToDoubleFunction value) {
    return bands(chosen).mapToDouble(value).toArray();
  }
}
