package org.zebraphotoz.spectra;

/** The speed of light, which is exact in the SI. */
public final class Light {
  public static final double SPEED_A_PER_S = 2.99792458e18;
  public static final double SPEED_KMS = SPEED_A_PER_S / 1e13;

  private Light() {}
}
