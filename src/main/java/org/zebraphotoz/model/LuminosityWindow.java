package org.zebraphotoz.model;

/** The absolute B magnitudes (AB) that a fit may imply. */
public record LuminosityWindow(double brightestMag, double faintestMag) {
  public static final LuminosityWindow NONE =
      new LuminosityWindow(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public boolean contains(double mag) {
    return mag >= brightestMag && mag <= faintestMag;
  }

  public boolean isOpen() {
    return equals(NONE);
  }
}
