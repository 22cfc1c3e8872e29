package org.zebraphotoz.fit.likelihood;

import org.apache.commons.math3.special.Erf;

/**
 * The second-order expansion, about one model flux, of an upper limit's cost -2 ln Phi(t), where t
 * = limit - model in units of the error (Sawicki 2012, PASP 124, 1208). With the inverse Mills
 * ratio h = phi(t) / Phi(t), half the cost has slope h and curvature h (t + h).
 *
 * @param weightedSignal the curvature times the flux at which the parabola is least
 */
public record UpperLimit(double curvature, double weightedSignal) {
  /** A limit this many errors above the model costs nothing. */
  private static final double FREE_MARGIN = 6;

  public static UpperLimit around(double limit, double predicted) {
    double margin = limit - predicted;
    if (!(margin < FREE_MARGIN)) {
      return new UpperLimit(0, 0);
    }
    double inverseMillsRatio =
        margin < -30
            ? -margin - 1 / margin
            : Math.exp(0.5 * (cost(limit, predicted) - margin * margin)) / Math.sqrt(2 * Math.PI);
    double curvature = margin < -30 ? 1 : inverseMillsRatio * (margin + inverseMillsRatio);
    return new UpperLimit(curvature, curvature * predicted - inverseMillsRatio);
  }

  public static double cost(double limit, double predicted) {
    double t = limit - predicted;
    if (t > FREE_MARGIN) {
      return 0;
    }
    return t < -30
        ? t * t + 2 * Math.log(-t * Math.sqrt(2 * Math.PI)) + 2 / (t * t)
        : -2 * Math.log(0.5 * Erf.erfc(-t / Math.sqrt(2)));
  }
}
