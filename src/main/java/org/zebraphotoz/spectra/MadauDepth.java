package org.zebraphotoz.spectra;

import static java.lang.Math.pow;

import java.util.stream.IntStream;

/** Madau (1995, ApJ 441, 18): 17 Lyman lines, and the continuum of his footnote 3. */
final class MadauDepth {
  private static final double[] LINES_A = {
    1215.67, 1025.72, 972.537, 949.743, 937.803, 930.748, 926.226, 923.150, 920.963, 919.352,
    918.129, 917.181, 916.429, 915.824, 915.329, 914.919, 914.576
  };
  private static final double[] STRENGTHS = {
    3.6e-3, 1.7e-3, 1.1846e-3, 9.410e-4, 7.960e-4, 6.967e-4, 6.236e-4, 5.665e-4, 5.200e-4, 4.817e-4,
    4.487e-4, 4.200e-4, 3.947e-4, 3.720e-4, 3.520e-4, 3.334e-4, 3.1644e-4
  };
  private static final double SLOPE = 3.46;
  private static final double[] DEPTHS_AT_1A =
      IntStream.range(0, LINES_A.length)
          .mapToDouble(j -> STRENGTHS[j] * pow(LINES_A[j], -SLOPE))
          .toArray();

  private MadauDepth() {}

  /** The optical depth towards a source with 1 + z = {@code s}. */
  static double at(double observedA, double s) {
    double lines = 0;
    for (int j = 0; j < LINES_A.length && observedA < LINES_A[j] * s; j++) {
      lines += DEPTHS_AT_1A[j];
    }
    double x = observedA / 912;
    return lines * pow(observedA, SLOPE) + (x < s ? continuum(x, s) : 0);
  }

  private static double continuum(double x, double s) {
    return 0.25 * x * x * x * (pow(s, 0.46) - pow(x, 0.46))
        + 9.4 * x * Math.sqrt(x) * (pow(s, 0.18) - pow(x, 0.18))
        - 0.7 * x * x * x * (pow(x, -1.32) - pow(s, -1.32))
        - 0.023 * (pow(s, 1.68) - pow(x, 1.68));
  }
}
