package org.zebraphotoz.fit.likelihood;

import java.util.List;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;

/** Applies each band's calibration to photometry, and adds its floor to the error. Immutable. */
public final class Calibrator {
  private final Band[] bands;

  /** NaN for a band whose factor depends on the flux. */
  private final double[] factors;

  public Calibrator(List<Band> bands) {
    this.bands = bands.toArray(Band[]::new);
    this.factors = new double[bands.size()];
    for (int b = 0; b < factors.length; b++) {
      Calibration calibration = this.bands[b].calibration();
      factors[b] = calibration.coefficientsMag().size() > 1 ? Double.NaN : calibration.factor(1);
    }
  }

  public Photometry apply(Photometry observed) {
    double[] flux = new double[observed.bandCount()];
    double[] error = new double[flux.length];
    for (int b = 0; b < flux.length; b++) {
      if (observed.kinds()[b] != Measurement.MISSING) {
        Calibration calibration = bands[b].calibration();
        double fluxUjy = observed.fluxUjy()[b];
        double factor = Double.isNaN(factors[b]) ? calibration.factor(fluxUjy) : factors[b];
        double floorUjy = bands[b].floor() * fluxUjy;
        double scaledUjy = calibration.errorScale() * observed.errorUjy()[b];
        flux[b] = factor * fluxUjy;
        error[b] = factor * Math.sqrt(scaledUjy * scaledUjy + floorUjy * floorUjy);
      }
    }
    return new Photometry(observed.kinds(), flux, error);
  }
}
