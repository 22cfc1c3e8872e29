package org.zebraphotoz.learn.mixture;

import java.util.List;
import org.zebraphotoz.model.template.LearnedCorrection;
import org.zebraphotoz.support.Quantiles;

/**
 * Where in x = ln(1 + z) some galaxies lie, and so where evolution can be learned from them.
 *
 * @param xPivot the middle, at which a template has no evolution
 */
public record EvolutionRange(double xPivot, double xMin, double xMax) {
  public static EvolutionRange of(List<TrainingSet.Row> rows) {
    double[] x = rows.stream().mapToDouble(TrainingSet.Row::x).toArray();
    return new EvolutionRange(
        Quantiles.median(x), Quantiles.quantile(x, 0.005), Quantiles.quantile(x, 0.995));
  }

  /** As {@link LearnedCorrection#evolutionFactor}, without its fade beyond {@code xMax}. */
  double evolutionFactor(double x) {
    return Math.max(xMin, Math.min(xMax, x)) - xPivot;
  }
}
