package org.zebraphotoz.learn.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandedSystemTest {
  @ParameterizedTest
  @CsvSource({"1, 0", "7, 1", "40, 9", "40, 39"})
  void solvesAsEjmlDoes(int size, int halfBandwidth) {
    SplittableRandom random = new SplittableRandom(size + halfBandwidth);
    BandedSystem banded = new BandedSystem(size, halfBandwidth);
    DMatrixRMaj dense = new DMatrixRMaj(size, size);
    for (int row = 0; row < size; row++) {
      int first = Math.max(0, row - random.nextInt(halfBandwidth + 1));
      double[] values = random.doubles(row - first + 1, -1, 1).toArray();
      banded.addToDiagonal(row, first, 0.5, values);
      banded.add(row, row, halfBandwidth + 1);
      for (int column = first; column <= row; column++) {
        dense.set(row, column, 0.5 * values[column - first]);
        dense.set(column, row, 0.5 * values[column - first]);
      }
      dense.add(row, row, halfBandwidth + 1);
    }
    double[] x = random.doubles(size).toArray();
    DMatrixRMaj expected = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solve(dense, new DMatrixRMaj(x), expected);
    banded.factor();
    banded.forward(x);
    banded.backward(x);
    assertThat(x).containsExactly(expected.data, within(1e-12));
  }
}
