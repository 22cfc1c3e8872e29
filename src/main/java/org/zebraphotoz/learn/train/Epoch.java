package org.zebraphotoz.learn.train;

import java.util.List;
import org.zebraphotoz.learn.Robust;

/**
 * Where in x = ln(1 + z) some galaxies lie, and so where evolution can be learned from them.
 *
 * @param xPivot the middle, at which a template has no evolution
 */
record Epoch(double xPivot, double xMin, double xMax) {
  static Epoch of(List<Problem.Row> rows) {
    double[] x = rows.stream().mapToDouble(Problem.Row::x).toArray();
    return new Epoch(Robust.median(x), Robust.quantile(x, 0.005), Robust.quantile(x, 0.995));
  }

  /** As {@link Variation#lever}, without its fade beyond {@code xMax}. */
  double lever(double x) {
    return Math.max(xMin, Math.min(xMax, x)) - xPivot;
  }
}
