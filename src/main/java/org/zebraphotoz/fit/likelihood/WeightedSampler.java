package org.zebraphotoz.fit.likelihood;

import java.util.function.IntToDoubleFunction;

/**
 * Picks among items in proportion to their weights, by bisection of the cumulative weight.
 * Immutable.
 */
public final class WeightedSampler {
  private final double[] cumulative;

  public WeightedSampler(int items, IntToDoubleFunction weight) {
    cumulative = new double[items];
    double sum = 0;
    for (int item = 0; item < items; item++) {
      sum += weight.applyAsDouble(item);
      cumulative[item] = sum;
    }
  }

  double total() {
    return cumulative[cumulative.length - 1];
  }

  /** The item at a share of the total weight, from 0 up to but without 1. */
  public int at(double share) {
    double wanted = share * total();
    int low = 0;
    int high = cumulative.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] > wanted) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
