package org.zebraphotoz.spectra;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A universe of matter, curvature and a cosmological constant, without radiation. */
public record Cosmology(double hubbleKmsMpc, double omegaMatter, double omegaLambda) {
  public static final Cosmology DEFAULT = new Cosmology(70, 0.3, 0.7);

  private static final double GYR_PER_MPC_S_PER_KM = 977.7922216807891;
  private static final GaussIntegrator UNIT_RULE = new GaussIntegratorFactory().legendre(24, 0, 1);

  /** Hogg (1999, astro-ph/9905116), equations 15, 16 and 21. NaN where no such redshift exists. */
  public double luminosityDistanceMpc(double z) {
    double span = Math.log1p(z);
    double radial =
        span * UNIT_RULE.integrate(u -> Math.exp(u * span) / expansionRate(Math.exp(u * span)));
    double root = Math.sqrt(Math.abs(omegaCurvature()));
    double transverse = radial;
    if (root > 1e-6) {
      transverse =
          (omegaCurvature() > 0 ? Math.sinh(root * radial) : Math.sin(root * radial)) / root;
    }
    return (1 + z) * transverse * Light.SPEED_KMS / hubbleKmsMpc;
  }

  /** The time since the big bang. */
  public double ageGyr(double z) {
    // With scale factor a = u^2 / (1 + z) the integrand is smooth at the big bang.
    return GYR_PER_MPC_S_PER_KM
        / hubbleKmsMpc
        * UNIT_RULE.integrate(u -> 2 / (u * expansionRate((1 + z) / (u * u))));
  }

  /** The magnitudes by which a source dims between 10 pc and a luminosity distance. */
  public static double distanceModulus(double distanceMpc) {
    return 5 * Math.log10(distanceMpc) + 25;
  }

  private double omegaCurvature() {
    return 1 - omegaMatter - omegaLambda;
  }

  private double expansionRate(double stretch) {
    return Math.sqrt((omegaMatter * stretch + omegaCurvature()) * stretch * stretch + omegaLambda);
  }
}
