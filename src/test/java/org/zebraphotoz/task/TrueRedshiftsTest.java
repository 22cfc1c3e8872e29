package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.testing.Sheet;
import org.zebraphotoz.testing.Terminal;

/** Which redshifts of a result the score task takes for true. */
class TrueRedshiftsTest {
  @TempDir Path folder;

  @Test
  void aStoredPitIsNotScoredAgainstOtherRedshifts() {
    Terminal zebra = new Terminal(folder);
    zebra.write("r.csv", "z_spec,z_phot,pit,z_other\n0.5,0.5,0.25,2\n0.6,0.6,0.75,3\n");
    assertThat(zebra.table("score in=./r.csv").number(0, "pit_ks")).isEqualTo(0.25);
    assertThat(zebra.table("score in=./r.csv zspec=z_other").number(0, "pit_ks")).isNaN();
  }

  @Test
  void aStandInIsNoTrueRedshift() {
    Terminal zebra = new Terminal(folder);
    zebra.write("r.csv", "z_spec,z_phot\n0.5,0.5\n0.6,0.6\n99,1\n-1,1\n");
    Sheet score = zebra.table("score in=./r.csv");
    assertThat(score.number(0, "n")).isEqualTo(2);
    assertThat(score.number(0, "outliers")).isZero();
  }
}
