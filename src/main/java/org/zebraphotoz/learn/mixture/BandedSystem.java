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
      for (int j = first; j <= i; j++) {
        int other = origin(j);
        double sum = lower[row + j];
        for (int k = Math.max(first, firsts[j]); k < j; k++) {
          sum -= lower[row + k] * lower[other + k];
        }
        lower[row + j] = i == j ? Math.sqrt(sum) : sum / lower[other + j];
      }
    }
  }

  /** Forward substitution: replaces x by L^-1 x. */
  void forward(double[] x) {
    for (int i = 0; i < size; i++) {
      double sum = x[i];
      for (int k = firsts[i]; k < i; k++) {
        sum -= lower[origin(i) + k] * x[k];
      }
      x[i] = sum / lower[origin(i) + i];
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
