package org.zebraphotoz.spectra;

import static java.lang.Math.pow;

/** Meiksin (2006, MNRAS 365, 807). Each line is evaluated at its absorber's redshift. */
final class MeiksinDepth {
  private static final double LIMIT_A = 912;
  private static final int LAST_LINE = 31;

  /** Strengths relative to Lyman alpha, for upper levels 3 to 9. */
  private static final double[] RATIOS = {0.348, 0.179, 0.109, 0.0722, 0.0508, 0.0373, 0.0283};

  private MeiksinDepth() {}

  /** The optical depth towards a source with 1 + z = {@code s}. */
  static double at(double observedA, double s) {
    double x = observedA / LIMIT_A;
    double depth = x < s ? 0.805 * x * x * x * (1 / x - 1 / s) + lymanLimitSystems(x, s) : 0;
    for (int n = 2; n <= LAST_LINE; n++) {
      double u = x * (1 - 1.0 / (n * n));
      if (u >= s) {
        break;
      }
      depth += ratio(n, u) * (u <= 5 ? 0.00211 * pow(u, 3.7) : 0.00058 * pow(u, 4.5));
    }
    return depth;
  }

  private static double ratio(int n, double u) {
    if (n == 2) {
      return 1;
    }
    double growth = n <= 5 && u > 4 ? pow(u / 4, 1.0 / 6) : Math.cbrt(u / 4);
    return growth * (n <= 9 ? RATIOS[n - 3] : RATIOS[6] * 720 / (n * (n * n - 1.0)));
  }

  private static double lymanLimitSystems(double x, double s) {
    double series = 0;
    double signedFactorial = 1;
    double sourceTerm = pow(s, 2.5);
    double absorberTerm = pow(x, 2.5);
    for (int m = 1; m <= 10; m++) {
      signedFactorial *= -m;
      sourceTerm *= x * x * x / (s * s * s);
      series += 2 / (signedFactorial * (6 * m - 5) * (2 * m - 1)) * (sourceTerm - absorberTerm);
    }
    return 0.25 * (Math.sqrt(Math.PI) * (s * pow(x, 1.5) - absorberTerm) - series);
  }
}
