package org.zebraphotoz.model;

import org.zebraphotoz.spectra.Passband;

/**
 * A filter, with the calibration and error floor of its photometry.
 *
 * @param floor the fraction of the flux that is added to each error in quadrature
 */
public record Band(String name, Passband passband, Calibration calibration, double floor) {
  public Band(String name, Passband passband) {
    this(name, passband, Calibration.NONE, 0);
  }

  public Band withCalibration(Calibration replacement) {
    return new Band(name, passband, replacement, floor);
  }

  public Band withFloor(double replacement) {
    return new Band(name, passband, calibration, replacement);
  }

  /** Whether the two have the same name and curve. */
  public boolean isSameFilter(Band other) {
    return name.equals(other.name)
        && passband.photonResponse().equals(other.passband.photonResponse());
  }
}
