package org.zebraphotoz.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuantilesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 17, 192})
  void bothDefinitionsAgreeWithCommonsMath(int count) {
    double[] values = new SplittableRandom(count).doubles(count, -5, 5).toArray();
    double[] sorted = Arrays.stream(values).sorted().toArray();
    for (double percent : new double[] {0.1, 15.8655, 50, 84.1345, 100}) {
      assertThat(Quantiles.quantile(values, percent / 100))
          .isCloseTo(
              new Percentile()
                  .withEstimationType(Percentile.EstimationType.R_7)
                  .evaluate(values, percent),
              within(1e-12));
      assertThat(Quantiles.midpointQuantile(sorted, percent / 100))
          .isEqualTo(
              new Percentile()
                  .withEstimationType(Percentile.EstimationType.R_5)
                  .evaluate(values, percent));
    }
  }

  @Test
  void noValuesHaveNoQuantile() {
    assertThat(Quantiles.median(new double[0])).isNaN();
    assertThat(Quantiles.midpointQuantile(new double[0], 0.5)).isNaN();
  }
}
