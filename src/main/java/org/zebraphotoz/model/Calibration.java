package org.zebraphotoz.model;

import java.util.ArrayList;
import java.util.List;
import org.zebraphotoz.spectra.Magnitudes;

/**
 * What is added to a band's catalogue magnitudes: a polynomial in (magnitude - pivot), held
 * constant outside the magnitudes that it was fitted on.
 *
 * @param coefficientsMag the constant first; empty for no correction
 * @param errorScale what the catalogue's errors are multiplied by, before the floor is added
 */
public record Calibration(
    List<Double> coefficientsMag,
    double pivotMag,
    double brightestMag,
    double faintestMag,
    double errorScale) {
  public static final Calibration NONE = new Calibration(List.of(), 0, 0, 0);

  public Calibration {
    coefficientsMag = List.copyOf(coefficientsMag);
  }

  public Calibration(
      List<Double> coefficientsMag, double pivotMag, double brightestMag, double faintestMag) {
    this(coefficientsMag, pivotMag, brightestMag, faintestMag, 1);
  }

  public static Calibration constant(double offsetMag) {
    return new Calibration(List.of(offsetMag), 0, 0, 0);
  }

  /** The correction at a catalogue magnitude; NaN, as for a negative flux, counts as faintest. */
  public double offsetMag(double mag) {

    double offset = 0;
    for (int power = coefficientsMag.size() - 1; power >= 0; power--) {
      offset = offset * magFromPivot(mag) + coefficientsMag.get(power);
    }
    return offset;
  }

  /** The polynomial's variable at a catalogue magnitude. */
  public double magFromPivot(double mag) {
    return (mag <= faintestMag ? Math.max(mag, brightestMag) : faintestMag) - pivotMag;
  }

  /** The calibration with something added to one coefficient, which may be a new constant. */
  public Calibration shifted(int power, double mag) {
    List<Double> coefficients =
        new ArrayList<>(coefficientsMag.isEmpty() ? List.of(0.0) : coefficientsMag);
    coefficients.set(power, coefficients.get(power) + mag);
    return new Calibration(coefficients, pivotMag, brightestMag, faintestMag, errorScale);
  }

  public Calibration withErrorScale(double replacement) {
    return new Calibration(coefficientsMag, pivotMag, brightestMag, faintestMag, replacement);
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
