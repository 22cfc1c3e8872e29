package org.zebraphotoz.spectra;

/** AB magnitudes and the one flux unit used inside zebra, the microjansky. */
public final class Magnitudes {
  /** The AB magnitude of one microjansky. */
  public static final double UJY_ZERO_POINT = 23.9;

  /** The fractional change of flux per magnitude. */
  public static final double LN_FLUX_PER_MAG = 0.4 * Math.log(10);

  private Magnitudes() {}

  public static double toUjy(double abMag) {
    return fluxRatio(abMag - UJY_ZERO_POINT);
  }

  /** NaN where the flux is not positive. */
  public static double fromUjy(double fluxUjy) {
    return fluxUjy > 0 ? UJY_ZERO_POINT - Math.log(fluxUjy) / LN_FLUX_PER_MAG : Double.NaN;
  }

  /** The factor by which a flux changes when {@code mag} is added to its magnitude. */
  public static double fluxRatio(double mag) {
    return Math.exp(-LN_FLUX_PER_MAG * mag);
  }
}
