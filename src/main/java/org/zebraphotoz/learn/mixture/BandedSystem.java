package org.zebraphotoz.learn.mixture;

/**
 * Solves a symmetric positive-definite banded system by Cholesky factorisation, A = L L^T. EJML has
 * no banded Cholesky, and its dense one would cost a hundred times more here. Not thread-safe.
 */
final class BandedSystem {
  private final int size;
  private final int halfBandwidth;

  /** Row i holds columns i - halfBandwidth to i. */
  private final double[] lower;

  /** The first column of each row of the factor that is not zero. */
  private final int[] firsts;

  /** Entries more than {@code halfBandwidth} from the diagonal are zero. */
  BandedSystem(int size, int halfBandwidth) {
    this.size = size;
    this.halfBandwidth = halfBandwidth;
    this.lower = new double[size * (halfBandwidth + 1)];
    this.firsts = new int[size];
  }

  /** Adds to an entry on or below the diagonal. */
  void add(int row, int column, double value) {
    lower[origin(row) + column] += value;
  }

  /** Adds a multiple of some values to a row, from a column up to the diagonal. */
  void addToDiagonal(int row, int column, double factor, double[] values) {
    int at = origin(row) + column;
    for (int i = 0; i <= row - column; i++) {
      lower[at + i] += factor * values[i];
    }
  }

  /** Replaces the matrix by its Cholesky factor L. */
  void factor() {
    for (int i = 0; i < size; i++) {
      int row = origin(i);
      int first = Math.max(0, i - halfBandwidth);
      while (first < i && lower[row + first] == 0) {
        first++;
      }
      firsts[i] = first;
      int j = first;
      for (; j + 4 <= i; j += 4) {
        factorFour(row, first, j);
      }
      for (; j <= i; j++) {
        int other = origin(j);
        double sum = lower[row + j];
        for (int k = Math.max(first, firsts[j]); k < j; k++) {
          sum -= lower[row + k] * lower[other + k];
        }
        lower[row + j] = i == j ? Math.sqrt(sum) : sum / lower[other + j];
      }
    }
  }

  /**
   * Finds the entries j to j + 3 of a row of L, all left of the diagonal. Each sum keeps its order,
   * and the processor can work on the four at once.
   */
  private void factorFour(int row, int first, int j) {
    int row0 = origin(j);
    int row1 = origin(j + 1);
    int row2 = origin(j + 2);
    int row3 = origin(j + 3);
    double sum0 = lower[row + j];
    double sum1 = lower[row + j + 1];
    double sum2 = lower[row + j + 2];
    double sum3 = lower[row + j + 3];
    for (int k = first; k < j; k++) {
      double known = lower[row + k];
      sum0 -= known * lower[row0 + k];
      sum1 -= known * lower[row1 + k];
      sum2 -= known * lower[row2 + k];
      sum3 -= known * lower[row3 + k];
    }
    double l0 = sum0 / lower[row0 + j];
    double l1 = (sum1 - l0 * lower[row1 + j]) / lower[row1 + j + 1];
    double l2 = (sum2 - l0 * lower[row2 + j] - l1 * lower[row2 + j + 1]) / lower[row2 + j + 2];
    lower[row + j] = l0;
    lower[row + j + 1] = l1;
    lower[row + j + 2] = l2;
    lower[row + j + 3] =
        (sum3 - l0 * lower[row3 + j] - l1 * lower[row3 + j + 1] - l2 * lower[row3 + j + 2])
            / lower[row3 + j + 3];
  }

  /** Forward substitution: replaces each x by L^-1 x. */
  void forward(double[]... vectors) {
    for (int i = 0; i < size; i++) {
      int row = origin(i);
      for (double[] x : vectors) {
        double sum = x[i];
        for (int k = firsts[i]; k < i; k++) {
          sum -= lower[row + k] * x[k];
        }
        x[i] = sum / lower[row + i];
      }
    }
  }

  /** Back substitution: replaces x by L^-T x. */
  void backward(double[] x) {
    for (int i = size - 1; i >= 0; i--) {
      x[i] /= lower[origin(i) + i];
      for (int k = firsts[i]; k < i; k++) {
        x[k] -= lower[origin(i) + k] * x[i];
      }
    }
  }

  private int origin(int row) {
    return (row + 1) * halfBandwidth;
  }
}
