package org.zebraphotoz.fit.sum;

import java.util.Arrays;

/**
 * Non-negative least squares, min |A x - b|^2 with no x below 0, by the active-set method of Lawson
 * and Hanson (1974, Solving Least Squares Problems, chapter 23). Each solve starts from the last
 * solution unless {@link #reset} is called. Not thread-safe.
 */
final class Nnls {
  /** A column that would lower the misfit by less than this share of the power is left out. */
  private static final double LEAST_GAIN = 1e-20;

  /** The caller fills these; column j starts at {@code j * stride}. */
  final double[] design;

  final double[] target;
  final int stride;

  /** The columns in use and their coefficients, all positive: the first {@link #count}. */
  final int[] used;

  final double[] coefficients;
  int count;
  int rows;

  private final int columns;
  private final boolean[] excluded;
  private final double[] residual;
  private final Cholesky system;

  Nnls(int columns, int mostRows) {
    this.columns = columns;
    this.stride = mostRows;
    this.design = new double[columns * mostRows];
    this.target = new double[mostRows];
    this.residual = new double[mostRows];
    this.used = new int[Math.min(columns, mostRows)];
    this.coefficients = new double[used.length];
    this.excluded = new boolean[columns];
    this.system = new Cholesky(used.length);
  }

  void reset() {
    count = 0;
  }

  /** Solves the first {@link #rows} equations, and returns the sum of squared residuals. */
  double solve() {
    Arrays.fill(excluded, false);
    for (int k = 0; k < count; k++) {
      excluded[used[k]] = true;
    }
    double power = dot(target, 0, target, 0);
    for (int round = 0; ; round++) {
      descend();
      System.arraycopy(target, 0, residual, 0, rows);
      for (int k = 0; k < count; k++) {
        for (int i = 0; i < rows; i++) {
          residual[i] -= coefficients[k] * design[used[k] * stride + i];
        }
      }
      // Rounding could make the method cycle; it needs about as many rounds as it uses columns.
      int next =
          count < Math.min(rows, used.length) && round < 30 + 3 * rows ? steepest(power) : -1;
      if (next < 0) {
        return dot(residual, 0, residual, 0);
      }
      excluded[next] = true;
      used[count] = next;
      coefficients[count++] = 0;
    }
  }

  /** The product of two columns. */
  double product(int one, int other) {
    return dot(design, one * stride, design, other * stride);
  }

  /** The product of a column and the target. */
  double projection(int column) {
    return dot(design, column * stride, target, 0);
  }

  /** The product of a column and the residual; never above zero. */
  double slope(int column) {
    return dot(design, column * stride, residual, 0);
  }

  double power() {
    return dot(target, 0, target, 0);
  }

  private int steepest(double power) {
    int best = -1;
    double bestGain = LEAST_GAIN * power;
    for (int j = 0; j < columns; j++) {
      double slope = excluded[j] ? 0 : slope(j);
      if (slope > 0) {
        double gain = slope * slope / product(j, j);
        if (gain > bestGain) {
          best = j;
          bestGain = gain;
        }
      }
    }
    return best;
  }

  /** Moves towards the free solution of the columns in use, dropping each that reaches zero. */
  private void descend() {
    while (count > 0) {
      int dependent = factor();
      if (dependent >= 0) {
        excluded[used[dependent]] = coefficients[dependent] == 0;
        drop(dependent);
        continue;
      }
      double[] free = system.solve(count);
      int blocking = -1;
      double step = 1;
      for (int k = 0; k < count; k++) {
        double reach = coefficients[k] == 0 ? 0 : coefficients[k] / (coefficients[k] - free[k]);
        if (!(free[k] > 0) && !(reach > step)) {
          blocking = k;
          step = reach;
        }
      }
      if (blocking < 0) {
        System.arraycopy(free, 0, coefficients, 0, count);
        return;
      }
      for (int k = 0; k < count; k++) {
        coefficients[k] = Math.max(0, coefficients[k] + step * (free[k] - coefficients[k]));
      }
      // A column that is dropped as soon as it enters would enter again, and the method would
      // cycle.
      excluded[used[blocking]] = step == 0;
      drop(blocking);
    }
  }

  /** The place of the first column that those before it already span; negative if none is. */
  private int factor() {
    for (int k = 0; k < count; k++) {
      for (int m = 0; m <= k; m++) {
        system.set(k, m, product(used[k], used[m]));
      }
      if (!system.extend(k, projection(used[k]))) {
        return k;
      }
    }
    return -1;
  }

  private void drop(int place) {
    count--;
    System.arraycopy(used, place + 1, used, place, count - place);
    System.arraycopy(coefficients, place + 1, coefficients, place, count - place);
  }

  private double dot(double[] one, int oneFrom, double[] other, int otherFrom) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum += one[oneFrom + i] * other[otherFrom + i];
    }
    return sum;
  }
}
