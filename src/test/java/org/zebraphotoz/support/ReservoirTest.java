package org.zebraphotoz.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReservoirTest {
  /** Each count is binomial, with mean 1000 and sigma 27. */
  @Test
  void everyItemIsKeptEquallyOften() {
    int[] counts = new int[20];
    for (int seed = 0; seed < 4000; seed++) {
      Reservoir<Integer> sample = new Reservoir<>(5, seed);
      IntStream.range(0, counts.length).forEach(sample::add);
      assertThat(sample.seen()).isEqualTo(20);
      sample.kept().forEach(item -> counts[item]++);
    }
    assertThat(Arrays.stream(counts)).allSatisfy(count -> assertThat(count).isBetween(890, 1110));
  }
}
