package org.zebraphotoz.fit.summary;

import java.util.function.IntToDoubleFunction;

/** The mean and standard deviation of a quantity that has one value for each grid template. */
public record PosteriorMoments(double mean, double sigma) {
  /** The probabilities must sum to 1. */
  public static PosteriorMoments of(double[] probabilities, IntToDoubleFunction ofTemplate) {
    double mean = 0;
    double square = 0;
    for (int template = 0; template < probabilities.length; template++) {
      double value = ofTemplate.applyAsDouble(template);
      mean += probabilities[template] * value;
      square += probabilities[template] * value * value;
    }
    return new PosteriorMoments(mean, Math.sqrt(Math.max(0, square - mean * mean)));
  }
}
