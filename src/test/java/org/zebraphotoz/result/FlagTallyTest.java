package org.zebraphotoz.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlagTallyTest {
  @Test
  void talliesOfPartsAddUp() {
    FlagTally one = new FlagTally();
    FlagTally other = new FlagTally();
    IntStream.of(0, 0, 3).forEach(one::add);
    IntStream.of(0, 2, 16).forEach(other::add);
    FlagTally both = one.plus(other);
    assertThat(both.unflagged()).isEqualTo(3);
    assertThat(one.rows()).isEqualTo(3);
    assertThat(both.describe())
        .isEqualTo("Fitted 5 of 6 rows. Flagged: 1 no fit, 2 few bands, 1 multimodal.");
  }
}
