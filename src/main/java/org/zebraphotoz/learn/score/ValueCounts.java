package org.zebraphotoz.learn.score;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Numbers, of which none is NaN, as their distinct values in order and how often each came. */
final class ValueCounts {
  private double[] values = {};
  private int[] counts = {};
  private double[] pending = new double[8];
  private int pendingCount;
  private long total;

  void add(double value) {
    if (pendingCount == pending.length) {
      pending = Arrays.copyOf(pending, pendingCount + pendingCount / 2);
    }
    pending[pendingCount++] = value;
    total++;
  }

  /**
   * Sorts in what was added, which must be done before any statistic is asked for.
   *
   * @param step all values are rounded to multiples of this; 0 leaves them exact
   * @return the number of distinct values
   */
  int merge(double step) {
    Arrays.sort(pending, 0, pendingCount);
    double[] merged = new double[values.length + pendingCount];
    int[] mergedCounts = new int[merged.length];
    int size = 0;
    int older = 0;
    int newer = 0;
    while (older < values.length || newer < pendingCount) {
      boolean isOlder =
          newer == pendingCount || (older < values.length && values[older] <= pending[newer]);
      int count = isOlder ? counts[older] : 1;
      double exact = isOlder ? values[older++] : pending[newer++];
      double value = step == 0 ? exact : step * Math.rint(exact / step);
      if (size == 0 || merged[size - 1] != value) {
        merged[size++] = value;
      }
      mergedCounts[size - 1] += count;
    }
    pending = new double[8];
    pendingCount = 0;
    values = Arrays.copyOf(merged, size);
    counts = Arrays.copyOf(mergedCounts, size);
    return size;
  }

  double median() {
    return middle(0, 0);
  }

  /** The median of the distances from the median. */
  double medianDeviation() {
    double median = median();
    int above = 0;
    while (above < values.length && values[above] < median) {
      above++;
    }
    return Double.isFinite(median) ? middle(median, above) : Double.NaN;
  }

  /** The mean and standard deviation of the finite values, cut again and again at some sigmas. */
  Score.Clipped clipped(double sigmas) {
    int from = 0;
    int to = values.length;
    while (to > 0 && Double.isInfinite(values[to - 1])) {
      to--;
    }
    while (true) {
      double count = IntStream.range(from, to).mapToDouble(i -> counts[i]).sum();
      double mean = IntStream.range(from, to).mapToDouble(i -> counts[i] * values[i]).sum() / count;
      double sigma =
          Math.sqrt(
              IntStream.range(from, to)
                      .mapToDouble(i -> counts[i] * (values[i] - mean) * (values[i] - mean))
                      .sum()
                  / count);
      int width = to - from;
      while (from < to && mean - values[from] > sigmas * sigma) {
        from++;
      }
      while (from < to && values[to - 1] - mean > sigmas * sigma) {
        to--;
      }
      if (to - from == width) {
        return new Score.Clipped(sigma, mean, 1 - count / total);
      }
    }
  }

  /** The Kolmogorov-Smirnov distance from the uniform distribution on 0 to 1. */
  double distanceFromUniform() {
    double distance = total == 0 ? Double.NaN : 0;
    double below = 0;
    for (int i = 0; i < values.length; i++) {
      distance = Math.max(distance, values[i] - below / total);
      below += counts[i];
      distance = Math.max(distance, below / total - values[i]);
    }
    return distance;
  }

  /**
   * The median of value - origin from an index on, together with origin - value before it. Walking
   * outwards from there meets them in ascending order.
   */
  private double middle(double origin, int start) {
    int right = start;
    int left = start - 1;
    double lower = Double.NaN;
    for (long passed = 0; passed < total; ) {
      boolean goesLeft =
          left >= 0 && (right == values.length || origin - values[left] < values[right] - origin);
      int i = goesLeft ? left-- : right++;
      double distance = goesLeft ? origin - values[i] : values[i] - origin;
      passed += counts[i];
      if (Double.isNaN(lower) && passed > (total - 1) / 2) {
        lower = distance;
      }
      if (passed > total / 2) {
        return lower == distance ? lower : lower + 0.5 * (distance - lower);
      }
    }
    return Double.NaN;
  }
}
