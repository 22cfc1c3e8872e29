package org.zebraphotoz.fit.summary;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.Solution;

/**
 * An object's fit by a model's library.
 *
 * @param best at the object's estimated redshift; null if no template fits there
 * @param draws equally probable solutions over its p(z); none if no template fits anywhere
 */
public record LibraryFit(@Nullable Solution best, List<Solution> draws) {
  /**
   * The probability of each of the library's grid templates. Those of a sum count by their B light.
   */
  public double[] templateProbabilities(int templates) {
    double[] probabilities = new double[templates];
    for (Solution draw : draws) {
      draw.terms()
          .forEach(
              term ->
                  probabilities[term.template()] += term.normUjy() / draw.normUjy() / draws.size());
    }
    return probabilities;
  }
}
