package org.zebraphotoz.fit.kernel;

import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.model.LikelihoodShape;

/**
 * {@link LikelihoodShape#cost} for one object, in the steps that a vector kernel takes. The misfit
 * is chi-square * scale + shift, or with heavy tails its logarithm, and the cost is (misfit *
 * factor + ln det) * inverseTemperature.
 */
record CostFormula(
    boolean hasHeavyTails, float scale, float shift, float factor, float inverseTemperature) {
  static CostFormula of(LikelihoodShape shape, WhitenedPhotometry galaxy) {
    boolean heavy = shape.hasHeavyTails();
    return new CostFormula(
        heavy,
        heavy ? (float) (1 / shape.tailDof()) : 1,
        heavy ? 1 : 0,
        heavy ? (float) (shape.tailDof() + galaxy.count() - 1) : 1,
        (float) (1 / (shape.temperature() * galaxy.temperatureFactor())));
  }

  float misfit(float chi2) {
    return hasHeavyTails ? (float) Math.log(chi2 * scale + shift) : chi2;
  }

  /** The least cost of any cell with this chi-square, since ln det is never negative. */
  float leastCost(float chi2) {
    return misfit(chi2) * factor * inverseTemperature;
  }
}
