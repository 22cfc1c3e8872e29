package org.zebraphotoz.plot;

import java.awt.Color;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.plot.Chart.Pen;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;

/** The figures of a model's bands. */
final class ModelFigures {
  /** What is added to a band's magnitudes, with its 1-sigma error. */
  record Offset(Band band, double mag, double errorMag) {
    /** The band's own calibration, at its pivot. */
    static Offset of(Band band, double errorMag) {
      return new Offset(
          band, band.calibration().offsetMag(band.calibration().pivotMag()), errorMag);
    }
  }

  private ModelFigures() {}

  static ValueAxis wavelengths(String label, List<Band> bands) {
    return Axes.log(
        label,
        0.92
            * bands.stream()
                .mapToDouble(band -> band.passband().quantileA(0.002))
                .min()
                .orElseThrow(),
        1.08
            * bands.stream()
                .mapToDouble(band -> band.passband().quantileA(0.998))
                .max()
                .orElseThrow());
  }

  static JFreeChart filters(List<Band> unsorted) {
    List<Band> bands = blueToRed(unsorted);
    Chart chart =
        new Chart(
            wavelengths("Wavelength (Å)", bands), Axes.linear("Photon response / peak", 0, 1.05));
    for (int b = 0; b < bands.size(); b++) {
      Passband passband = bands.get(b).passband();
      Curve curve = passband.photonResponse();
      double[] response = curve.times(1 / ResultFigures.max(curve.values())).values();
      Color colour = Palette.ordered(b, bands.size());
      chart
          .band("", colour, curve.wavelengthsA(), new double[response.length], response)
          .line("", colour, Pen.THIN, curve.wavelengthsA(), response);
      chart.label(TypeGroups.brief(bands.get(b).name()), passband.pivotA());
    }
    return chart.build();
  }

  static Optional<JFreeChart> zeroPoints(List<Band> bands) {
    return offsets(bands.stream().map(band -> Offset.of(band, 0)).toList());
  }

  static Optional<JFreeChart> offsets(List<Offset> unsorted) {
    List<Offset> offsets =
        unsorted.stream()
            .sorted(Comparator.comparingDouble(each -> each.band().passband().pivotA()))
            .toList();
    if (offsets.stream().allMatch(each -> each.mag() == 0 && each.errorMag() == 0)) {
      return Optional.empty();
    }
    return Optional.of(
        new Chart(
                Axes.names(
                    "Band",
                    offsets.stream().map(each -> TypeGroups.brief(each.band().name())).toList()),
                offsetAxis(
                    offsets.stream().mapToDouble(each -> Math.abs(each.mag()) + each.errorMag())))
            .guide("", Pen.THIN, 0, 0)
            .bars(
                "",
                Palette.BLUE,
                IntStream.range(0, offsets.size()).asDoubleStream().toArray(),
                offsets.stream().mapToDouble(Offset::mag).toArray(),
                offsets.stream().mapToDouble(Offset::errorMag).toArray())
            .build());
  }

  /** The corrections that depend on magnitude. */
  static Optional<JFreeChart> zeroPointTrends(List<Band> unsorted) {
    List<Band> bands =
        blueToRed(unsorted).stream()
            .filter(band -> band.calibration().coefficientsMag().size() > 1)
            .toList();
    if (bands.isEmpty()) {
      return Optional.empty();
    }
    double brightest =
        bands.stream().mapToDouble(band -> band.calibration().brightestMag()).min().orElseThrow()
            - 0.5;
    double faintest =
        bands.stream().mapToDouble(band -> band.calibration().faintestMag()).max().orElseThrow()
            + 0.5;
    double[] mags =
        IntStream.rangeClosed(0, 100)
            .mapToDouble(i -> brightest + i * (faintest - brightest) / 100)
            .toArray();
    List<double[]> trends =
        bands.stream()
            .map(band -> Arrays.stream(mags).map(band.calibration()::offsetMag).toArray())
            .toList();
    Chart chart =
        new Chart(
                Axes.linear("Catalogue magnitude (AB)", brightest, faintest),
                offsetAxis(trends.stream().flatMapToDouble(Arrays::stream)))
            .guide("", Pen.THIN, 0, 0);
    for (int b = 0; b < bands.size(); b++) {
      chart.line(
          TypeGroups.brief(bands.get(b).name()),
          Palette.ordered(b, bands.size()),
          b % 2 == 0 ? Pen.BOLD : Pen.DASHED,
          mags,
          trends.get(b));
    }
    return Optional.of(chart.build());
  }

  private static ValueAxis offsetAxis(DoubleStream offsetsMag) {
    double reach = Math.max(0.02, 1.2 * offsetsMag.map(Math::abs).max().orElseThrow());
    return Axes.linear("Added to magnitudes (mag)", -reach, reach);
  }

  private static List<Band> blueToRed(List<Band> bands) {
    return bands.stream()
        .sorted(Comparator.comparingDouble(band -> band.passband().pivotA()))
        .toList();
  }
}
