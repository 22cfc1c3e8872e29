package org.zebraphotoz.spectra;

import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/** Extinction curves, as k = A / E(B-V). */
public enum DustLaw {
  /** Calzetti et al. (2000, ApJ 533, 682), for starbursts. */
  CALZETTI,
  /** Prevot et al. (1984, A&amp;A 132, 389), with R_V = 2.72. */
  SMC,
  /** Cardelli, Clayton and Mathis (1989, ApJ 345, 245), with R_V = 3.1. */
  CARDELLI,
  /** Fitzpatrick (1999, PASP 111, 63), with R_V = 3.1. */
  FITZPATRICK;

  private static final double MILKY_WAY_RV = 3.1;

  /** Shortward of this the fits run away, so each law is held. */
  private static final double SHORTEST_A = 800;

  private static final Curve SMC_EXCESS =
      new Curve(
          new double[] {
            SHORTEST_A,
            1275,
            1330,
            1385,
            1435,
            1490,
            1545,
            1595,
            1647,
            1700,
            1755,
            1810,
            1860,
            1910,
            2000,
            2115,
            2220,
            2335,
            2445,
            2550,
            2665,
            2778,
            2890,
            2995,
            3105,
            3704,
            4255,
            5291,
            12500,
            16500,
            22000,
            34500
          },
          new double[] {
            22.349, 13.54, 12.52, 11.51, 10.80, 9.84, 9.28, 9.06, 8.49, 8.01, 7.71, 7.17, 6.90,
            6.76, 6.38, 5.85, 5.30, 4.53, 4.24, 3.91, 3.49, 3.15, 3.00, 2.65, 2.29, 1.81, 1.00,
            0.00, -2.02, -2.36, -2.47, -2.72
          });

  private static final PolynomialSplineFunction FITZPATRICK_SPLINE =
      new SplineInterpolator()
          .interpolate(
              new double[] {
                0,
                1e4 / 26500,
                1e4 / 12200,
                1e4 / 6000,
                1e4 / 5470,
                1e4 / 4670,
                1e4 / 4110,
                1e4 / 2700,
                1e4 / 2600
              },
              new double[] {
                0, 0.26469, 0.82925, 2.68761, 3.05463, 3.80551, 4.31457, 6.26484, 6.59097
              });

  /** Magnitudes of extinction per magnitude of E(B-V); never negative. */
  public double k(double wavelengthA) {
    double perMicron = 1e4 / Math.max(SHORTEST_A, wavelengthA);
    double k =
        switch (this) {
          case CALZETTI -> calzetti(perMicron);
          case SMC -> SMC_EXCESS.heldAt(wavelengthA) + 2.72;
          case CARDELLI -> cardelli(Math.min(10, perMicron));
          case FITZPATRICK -> fitzpatrick(perMicron);
        };
    return Math.max(0, k);
  }

  private static double calzetti(double x) {
    return 4.05
        + 2.659 * (x > 1 / 0.63 ? polynomial(x, -2.156, 1.509, -0.198, 0.011) : -1.857 + 1.040 * x);
  }

  private static double cardelli(double x) {
    if (x < 1.1) {
      return (MILKY_WAY_RV * 0.574 - 0.527) * Math.pow(x, 1.61);
    }
    if (x < 3.3) {
      double y = x - 1.82;
      return MILKY_WAY_RV
              * polynomial(y, 1, 0.17699, -0.50447, -0.02427, 0.72085, 0.01979, -0.77530, 0.32999)
          + polynomial(y, 0, 1.41338, 2.28305, 1.07233, -5.38434, -0.62251, 5.30260, -2.09002);
    }
    if (x <= 8) {
      double y = Math.max(x - 5.9, 0);
      double a =
          1.752
              - 0.316 * x
              - 0.104 / ((x - 4.67) * (x - 4.67) + 0.341)
              + polynomial(y, 0, 0, -0.04473, -0.009779);
      double b =
          -3.090
              + 1.825 * x
              + 1.206 / ((x - 4.62) * (x - 4.62) + 0.263)
              + polynomial(y, 0, 0, 0.2130, 0.1207);
      return MILKY_WAY_RV * a + b;
    }
    return MILKY_WAY_RV * polynomial(x - 8, -1.073, -0.628, 0.137, -0.070)
        + polynomial(x - 8, 13.670, 4.257, -0.420, 0.374);
  }

  private static double fitzpatrick(double x) {
    if (x < 1e4 / 2700) {
      return FITZPATRICK_SPLINE.value(x);
    }
    double slope = -0.824 + 4.717 / MILKY_WAY_RV;
    double bump = 3.23 * x * x / (Math.pow(x * x - 4.596 * 4.596, 2) + 0.99 * 0.99 * x * x);
    return MILKY_WAY_RV
        + 2.030
        - 3.007 * slope
        + slope * x
        + bump
        + 0.41 * polynomial(Math.max(x - 5.9, 0), 0, 0, 0.5392, 0.05644);
  }

  private static double polynomial(double x, double... coefficients) {
    return new PolynomialFunction(coefficients).value(x);
  }
}
