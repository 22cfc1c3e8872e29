package org.zebraphotoz.fit.sum;

import java.util.SplittableRandom;

/**
 * Small normal equations, factored as L D L^T a row at a time, so that systems which share their
 * first rows share the work. It allocates nothing, as it runs millions of times. Not thread-safe.
 */
final class Cholesky {
  /** A row with less than this share of its diagonal left depends on those before it. */
  private static final double LEAST_PIVOT = 1e-13;

  private final int stride;
  private final double[] lower;
  private final double[] inversePivots;
  private final double[] reduced;
  private final double[] solution;

  Cholesky(int mostRows) {
    this.stride = mostRows;
    this.lower = new double[mostRows * mostRows];
    this.inversePivots = new double[mostRows];
    this.reduced = new double[mostRows];
    this.solution = new double[mostRows];
  }

  /** Sets an element of the next row, up to its diagonal. */
  void set(int row, int column, double value) {
    lower[row * stride + column] = value;
  }

  /** Factors a row that has been set; false if the matrix is then not positive definite. */
  boolean extend(int row, double rightSide) {
    int at = row * stride;
    for (int k = 1; k < row; k++) {
      for (int m = 0; m < k; m++) {
        lower[at + k] -= lower[at + m] * lower[k * stride + m];
      }
    }
    double pivot = lower[at + row];
    reduced[row] = rightSide;
    for (int k = 0; k < row; k++) {
      double multiplier = lower[at + k] * inversePivots[k];
      pivot -= multiplier * lower[at + k];
      reduced[row] -= multiplier * reduced[k];
      lower[at + k] = multiplier;
    }
    inversePivots[row] = 1 / pivot;
    return pivot > LEAST_PIVOT * lower[at + row];
  }

  /** Solves the first rows. The array is overwritten by the next call. */
  double[] solve(int rows) {
    for (int k = 0; k < rows; k++) {
      solution[k] = reduced[k] * inversePivots[k];
    }
    return substitute(rows);
  }

  /** As {@link #solve}, plus Gaussian noise whose covariance is the matrix's inverse. */
  double[] draw(int rows, SplittableRandom random) {
    for (int k = 0; k < rows; k++) {
      solution[k] =
          reduced[k] * inversePivots[k] + random.nextGaussian() * Math.sqrt(inversePivots[k]);
    }
    return substitute(rows);
  }

  /** By how much the solution lowers the sum of squares. */
  double explained(int rows) {
    double sum = 0;
    for (int k = 0; k < rows; k++) {
      sum += reduced[k] * reduced[k] * inversePivots[k];
    }
    return sum;
  }

  double inverseDeterminant(int rows) {
    double product = 1;
    for (int k = 0; k < rows; k++) {
      product *= inversePivots[k];
    }
    return product;
  }

  private double[] substitute(int rows) {
    for (int k = rows - 2; k >= 0; k--) {
      for (int m = k + 1; m < rows; m++) {
        solution[k] -= lower[m * stride + k] * solution[m];
      }
    }
    return solution;
  }
}
