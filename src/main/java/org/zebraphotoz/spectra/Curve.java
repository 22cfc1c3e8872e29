package org.zebraphotoz.spectra;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable function of wavelength in Angstrom: linear between its points, zero outside them. As
 * a spectrum its values are f_lambda on any scale.
 */
public final class Curve {
  private final double[] wavelengthsA;
  private final double[] values;
  private final double[] areas;

  /** Needs two or more finite points, strictly ascending in wavelength. The arrays are copied. */
  public Curve(double[] wavelengthsA, double[] values) {
    if (wavelengthsA.length < 2 || wavelengthsA.length != values.length) {
      throw new IllegalArgumentException("A curve needs two or more points, each with a value");
    }
    this.wavelengthsA = wavelengthsA.clone();
    this.values = values.clone();
    this.areas = new double[values.length];
    for (int i = 1; i < values.length; i++) {
      double stepA = wavelengthsA[i] - wavelengthsA[i - 1];
      areas[i] = areas[i - 1] + 0.5 * stepA * (values[i] + values[i - 1]);
      if (!(stepA > 0) || !Double.isFinite(areas[i])) {
        throw new IllegalArgumentException("A curve must be finite and ascending; see point " + i);
      }
    }
  }

  /** Tabulates a function. */
  public static Curve of(double[] wavelengthsA, DoubleUnaryOperator function) {
    return new Curve(wavelengthsA, Arrays.stream(wavelengthsA).map(function).toArray());
  }

  public int size() {
    return values.length;
  }

  public double[] wavelengthsA() {
    return wavelengthsA.clone();
  }

  public double[] values() {
    return values.clone();
  }

  public double firstA() {
    return wavelengthsA[0];
  }

  public double lastA() {
    return wavelengthsA[values.length - 1];
  }

  public double at(double wavelengthA) {
    return wavelengthA < firstA() || wavelengthA > lastA()
        ? 0
        : within(segmentOf(wavelengthA), wavelengthA);
  }

  /** As {@link #at}, but holding the end values outside the points. */
  public double heldAt(double wavelengthA) {
    return at(Math.max(firstA(), Math.min(lastA(), wavelengthA)));
  }

  /** As {@link #heldAt(double)} at each of some ascending wavelengths. */
  public double[] heldAt(double[] ascendingA) {
    double[] result = new double[ascendingA.length];
    int i = 0;
    for (int k = 0; k < result.length; k++) {
      double heldA = Math.max(firstA(), Math.min(lastA(), ascendingA[k]));
      while (i < values.length - 2 && wavelengthsA[i + 1] <= heldA) {
        i++;
      }
      result[k] = within(i, heldA);
    }
    return result;
  }

  /** The area under the curve blueward of a wavelength. */
  public double areaBelow(double wavelengthA) {
    double endA = Math.max(firstA(), Math.min(lastA(), wavelengthA));
    int i = segmentOf(endA);
    return areas[i] + 0.5 * (endA - wavelengthsA[i]) * (values[i] + within(i, endA));
  }

  /** The exact area between each pair of neighbours among ascending edges. */
  public double[] areasBetween(double[] edgesA) {
    double[] result = new double[edgesA.length - 1];
    int i = segmentOf(edgesA[0]);
    for (int bin = 0; bin < result.length; bin++) {
      double fromA = Math.max(edgesA[bin], firstA());
      double toA = Math.min(edgesA[bin + 1], lastA());
      while (fromA < toA) {
        while (wavelengthsA[i + 1] <= fromA) {
          i++;
        }
        double endA = Math.min(toA, wavelengthsA[i + 1]);
        result[bin] += (endA - fromA) * within(i, 0.5 * (fromA + endA));
        fromA = endA;
      }
    }
    return result;
  }

  /** The curve with each value replaced by a function of (wavelength, value). */
  public Curve map(DoubleBinaryOperator function) {
    double[] mapped = new double[values.length];
    Arrays.setAll(mapped, i -> function.applyAsDouble(wavelengthsA[i], values[i]));
    return new Curve(wavelengthsA, mapped);
  }

  public Curve times(double factor) {
    return map((wavelengthA, value) -> value * factor);
  }

  /** The same function, with further points at those of the given wavelengths that it spans. */
  public Curve refined(double[] extraA) {
    double[] merged =
        DoubleStream.concat(Arrays.stream(wavelengthsA), Arrays.stream(extraA))
            .filter(wavelengthA -> wavelengthA >= firstA() && wavelengthA <= lastA())
            .sorted()
            .distinct()
            .toArray();
    return of(merged, this::at);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Curve curve
        && Arrays.equals(wavelengthsA, curve.wavelengthsA)
        && Arrays.equals(values, curve.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(wavelengthsA) + Arrays.hashCode(values);
  }

  private int segmentOf(double wavelengthA) {
    int found = Arrays.binarySearch(wavelengthsA, wavelengthA);
    return Math.max(0, Math.min(values.length - 2, found >= 0 ? found : -found - 2));
  }

  private double within(int i, double wavelengthA) {
    double share = (wavelengthA - wavelengthsA[i]) / (wavelengthsA[i + 1] - wavelengthsA[i]);
    return (1 - share) * values[i] + share * values[i + 1];
  }
}
