package org.zebraphotoz.fit.likelihood;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.spectra.Magnitudes;

/**
 * One object's fluxes, in the order of the model's bands. Unless a band is missing, its flux is
 * finite and its error finite and positive. The arrays are shared: nobody changes them.
 *
 * @param catalogued goes with the photometry as it is read, and is not passed on by what corrects
 *     that
 */
public record Photometry(
    Measurement[] kinds, double[] fluxUjy, double[] errorUjy, CataloguedClass catalogued) {
  public Photometry(Measurement[] kinds, double[] fluxUjy, double[] errorUjy) {
    this(kinds, fluxUjy, errorUjy, CataloguedClass.UNKNOWN);
  }

  /** Photometry in which every band is measured. */
  public static Photometry measured(double[] fluxUjy, double[] errorUjy) {
    Measurement[] kinds = new Measurement[fluxUjy.length];
    Arrays.fill(kinds, Measurement.MEASURED);
    return new Photometry(kinds, fluxUjy, errorUjy);
  }

  /** Photometry in which every band is missing. */
  public static Photometry missing(int bands) {
    Measurement[] kinds = new Measurement[bands];
    Arrays.fill(kinds, Measurement.MISSING);
    return new Photometry(kinds, new double[bands], new double[bands]);
  }

  public int bandCount() {
    return kinds.length;
  }

  public int count(Measurement kind) {
    int count = 0;
    for (Measurement each : kinds) {
      count += each == kind ? 1 : 0;
    }
    return count;
  }

  /** The number of bands that are not missing. */
  public int usableCount() {
    return kinds.length - count(Measurement.MISSING);
  }

  /** The AB magnitude of a band measured with positive flux; otherwise NaN. */
  public double magnitude(int band) {
    return kinds[band] == Measurement.MEASURED ? Magnitudes.fromUjy(fluxUjy[band]) : Double.NaN;
  }

  /** A band's flux, or its error if that is larger: always positive, so it has a magnitude. */
  public double fluxOrErrorUjy(int band) {
    return Math.max(fluxUjy[band], errorUjy[band]);
  }

  /** The photometry with each band's calibration applied and its floor added to the error. */
  public Photometry calibrated(List<Band> bands) {
    return new Calibrator(bands).apply(this);
  }

  /** Fluxes and errors times 10^(0.4 k E(B-V)), where k is each band's A / E(B-V). */
  public Photometry dereddened(double[] coefficients, double ebv) {
    double[] flux = new double[kinds.length];
    double[] error = new double[kinds.length];
    for (int b = 0; b < kinds.length; b++) {
      double factor = Magnitudes.fluxRatio(-coefficients[b] * ebv);
      flux[b] = factor * fluxUjy[b];
      error[b] = factor * errorUjy[b];
    }
    return new Photometry(kinds, flux, error);
  }

  /** The photometry with one band missing. */
  public Photometry without(int band) {
    Measurement[] changed = kinds.clone();
    changed[band] = Measurement.MISSING;
    return new Photometry(changed, fluxUjy, errorUjy);
  }

  /** The photometry with two bands in each other's places. */
  public Photometry exchanged(int one, int other) {
    Photometry changed = new Photometry(kinds.clone(), fluxUjy.clone(), errorUjy.clone());
    ArrayUtils.swap(changed.kinds, one, other);
    ArrayUtils.swap(changed.fluxUjy, one, other);
    ArrayUtils.swap(changed.errorUjy, one, other);
    return changed;
  }
}
