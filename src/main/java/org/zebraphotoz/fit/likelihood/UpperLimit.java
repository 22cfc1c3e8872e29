package org.zebraphotoz.fit.likelihood;

import org.apache.commons.math3.special.Erf;

/**
 * The parabola that touches an upper limit's cost, -2 ln Phi(limit - model), at one model flux.
 * Fluxes are in units of the error.
 *
 * @param weightedSignal the curvature times the flux at which the parabola is least
 */
public record UpperLimit(double curvature, double weightedSignal) {
  /** A limit this many errors above the model costs nothing. */
  private static final double SLACK = 6;

  public static UpperLimit around(double limit, double predicted) {
    double slack = limit - predicted;
    if (!(slack < SLACK)) {
      return new UpperLimit(0, 0);
    }
    double hazard =
        slack < -30
            ? -slack - 1 / slack
            : Math.exp(0.5 * (cost(limit, predicted) - slack * slack)) / Math.sqrt(2 * Math.PI);
    double curvature = slack < -30 ? 1 : hazard * (slack + hazard);
    return new UpperLimit(curvature, curvature * predicted - hazard);
  }

  public static double cost(double limit, double predicted) {
    double t = limit - predicted;
    if (t > SLACK) {
      return 0;
    }
    return t < -30
        ? t * t + 2 * Math.log(-t * Math.sqrt(2 * Math.PI)) + 2 / (t * t)
        : -2 * Math.log(0.5 * Erf.erfc(-t / Math.sqrt(2)));
  }
}
