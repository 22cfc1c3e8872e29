package org.zebraphotoz.model;

import java.util.List;
import org.zebraphotoz.spectra.Magnitudes;

/**
 * What is added to a band's catalogue magnitudes: a polynomial in (magnitude - pivot), held
 * constant outside the magnitudes that it was fitted on.
 *
 * @param coefficientsMag the constant first; empty for no correction
 */
public record Calibration(
    List<Double> coefficientsMag, double pivotMag, double brightestMag, double faintestMag) {
  public static final Calibration NONE = new Calibration(List.of(), 0, 0, 0);

  public Calibration {
    coefficientsMag = List.copyOf(coefficientsMag);
  }

  public static Calibration constant(double offsetMag) {
    return new Calibration(List.of(offsetMag), 0, 0, 0);
  }

  /** The correction at a catalogue magnitude; NaN, as for a negative flux, counts as faintest. */
  public double offsetMag(double mag) {
    double held = mag <= faintestMag ? Math.max(mag, brightestMag) : faintestMag;
    double offset = 0;
    for (int power = coefficientsMag.size() - 1; power >= 0; power--) {
      offset = offset * (held - pivotMag) + coefficientsMag.get(power);
    }
    return offset;
  }

  /** What a catalogue flux and its error are multiplied by. */
  public double factor(double fluxUjy) {
    return switch (coefficientsMag.size()) {
      case 0 -> 1;
      case 1 -> Magnitudes.fluxRatio(coefficientsMag.get(0));
      default -> Magnitudes.fluxRatio(offsetMag(Magnitudes.fromUjy(fluxUjy)));
    };
  }
}
