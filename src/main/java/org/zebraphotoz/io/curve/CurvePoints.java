package org.zebraphotoz.io.curve;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;

/** Puts a curve's points in order, and says what that took. */
final class CurvePoints {
  /** How far apart, as a share of the wavelength, the two ends of a vertical step are put. */
  private static final double STEP_WIDTH = 1e-9;

  private CurvePoints() {}

  static Curve repair(double[] wavelengthsA, double[] values, String name, List<String> repairs) {
    int[] order =
        IntStream.range(0, values.length)
            .filter(
                i ->
                    wavelengthsA[i] > 0
                        && Double.isFinite(wavelengthsA[i])
                        && Double.isFinite(values[i]))
            .toArray();
    // Many spectra start with the point (0, 0), which holds nothing.
    int dropped =
        values.length
            - order.length
            - (values.length > 0 && wavelengthsA[0] == 0 && values[0] == 0 ? 1 : 0);
    if (dropped > 0) {
      repairs.add("dropped " + Text.count(dropped, "point") + " without a wavelength or a value");
    }
    boolean ordered = true;
    if (!isAscending(wavelengthsA, order)) {
      int[] forward = order;
      order =
          IntStream.range(0, forward.length).map(i -> forward[forward.length - 1 - i]).toArray();
      ordered = isAscending(wavelengthsA, order);
      repairs.add("sorted by wavelength");
    }
    if (!ordered) {
      order =
          IntStream.of(order)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> wavelengthsA[i]))
              .mapToInt(i -> i)
              .toArray();
    }
    if (order.length < 2 || wavelengthsA[order[0]] == wavelengthsA[order[order.length - 1]]) {
      throw new InputException(
          name
              + " is not a curve. It needs two or more rows, each with a positive wavelength and a"
              + " value"
              + (dropped > 0
                  ? Text.format(
                      "; %s had none. Write plain numbers, without units or thousands separators.",
                      Text.count(dropped, "row"))
                  : "."));
    }
    DoubleStream.Builder mergedA = DoubleStream.builder();
    DoubleStream.Builder merged = DoubleStream.builder();
    int repeats = 0;
    double previousA = 0;
    int from = 0;
    while (from < order.length) {
      double wavelengthA = wavelengthsA[order[from]];
      int to = from;
      double sum = 0;
      while (to < order.length && wavelengthsA[order[to]] == wavelengthA) {
        sum += values[order[to++]];
      }
      repeats += to - from > 1 ? 1 : 0;
      // In an ordered file a repeated wavelength is a step, which a mean would turn into a ramp.
      double footA = wavelengthA * (1 - STEP_WIDTH);
      boolean step = ordered && values[order[from]] != values[order[to - 1]] && footA > previousA;
      if (step) {
        mergedA.add(footA);
        merged.add(values[order[from]]);
      }
      mergedA.add(wavelengthA);
      merged.add(step ? values[order[to - 1]] : sum / (to - from));
      previousA = wavelengthA;
      from = to;
    }
    if (repeats > 0) {
      repairs.add("merged " + Text.count(repeats, "repeated wavelength"));
    }
    try {
      return new Curve(mergedA.build().toArray(), merged.build().toArray());
    } catch (IllegalArgumentException e) {
      throw new InputException(name + " has numbers too large to integrate. Rescale it.", e);
    }
  }

  /** The curve with negative values set to zero. */
  static Curve clipped(Curve curve, String name, List<String> repairs) {
    double[] values = curve.values();
    if (DoubleStream.of(values).noneMatch(value -> value > 0)) {
      throw new InputException(
          name
              + " is nowhere positive. Its second column must be a transmission or a flux, not a"
              + " logarithm.");
    }
    long negatives = DoubleStream.of(values).filter(value -> value < 0).count();
    if (negatives == 0) {
      return curve;
    }
    repairs.add("set " + Text.count(negatives, "negative value") + " to zero");
    return curve.map((wavelengthA, value) -> Math.max(0, value));
  }

  static void report(String name, List<String> repairs, Progress progress) {
    if (!repairs.isEmpty()) {
      progress.note(name + ": " + String.join("; ", repairs) + ".");
    }
  }

  private static boolean isAscending(double[] wavelengthsA, int[] order) {
    return IntStream.range(1, order.length)
        .allMatch(i -> wavelengthsA[order[i]] >= wavelengthsA[order[i - 1]]);
  }
}
