package org.zebraphotoz.spectra;

import java.util.function.DoubleUnaryOperator;

/**
 * The Lyman-alpha damping wing of a galaxy's own surroundings during reionisation (Asada et al.
 * 2025, arXiv:2410.21543).
 *
 * <p>The optical depth is N sigma, with log10 N = 18.001 + 3.5918 / (1 + exp(-1.8414 (z - 6))) in
 * cm^-2, and sigma = C x^4 / (4 pi^2 (nu - nu_a)^2 + Lambda^2 x^6 / 4), where x = nu / nu_a. It
 * applies from z = 6, at rest wavelengths below 2000 Angstrom.
 */
final class DampingWing {
  private static final double FIRST_Z = 6;
  private static final double LAST_REST_A = 2000;
  private static final double LYMAN_ALPHA_HZ = 2.46607e15;
  private static final double DAMPING_HZ = 6.255486e8;
  private static final double STRENGTH_CM2_HZ2 = 6.9029528e6;

  private DampingWing() {}

  /** Transmission against observed wavelength in Angstrom. */
  static DoubleUnaryOperator transmission(double z) {
    if (z < FIRST_Z) {
      return observedA -> 1;
    }
    double columnPerCm2 = Math.pow(10, 18.001 + 3.5918 / (1 + Math.exp(-1.8414 * (z - FIRST_Z))));
    return observedA -> {
      double restA = observedA / (1 + z);
      return restA < LAST_REST_A ? Math.exp(-columnPerCm2 * crossSectionCm2(restA)) : 1;
    };
  }

  private static double crossSectionCm2(double restA) {
    double x = Light.SPEED_A_PER_S / restA / LYMAN_ALPHA_HZ;
    double detuningHz = 2 * Math.PI * LYMAN_ALPHA_HZ * (x - 1);
    double widthHz = DAMPING_HZ * x * x * x / 2;
    return STRENGTH_CM2_HZ2 * x * x * x * x / (detuningHz * detuningHz + widthHz * widthHz);
  }
}
