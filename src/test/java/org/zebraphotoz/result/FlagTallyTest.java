package org.zebraphotoz.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.model.TrainingRange;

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

  @Test
  void saysWhichWayRowsLieOutsideTheTrainingRange() {
    TrainingRange range = new TrainingRange(7700, 17, 24, 0.1, 1.5);
    FlagTally one = new FlagTally(range);
    FlagTally other = new FlagTally(range);
    one.add(32, range.sidesOf(16, 0.5));
    other.add(32, range.sidesOf(16, 0.05));
    other.add(32, range.sidesOf(20, 2));
    assertThat(List.of(one.plus(other).describe(), one.plus(other).describeByLine()))
        .allSatisfy(
            note ->
                assertThat(note)
                    .contains(
                        "2 brighter than magnitude 17.0, 1 nearer than z = 0.10, 1 beyond z ="
                            + " 1.50.")
                    .doesNotContain("fainter"));
  }
}
