package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.testing.Accuracy;
import org.zebraphotoz.testing.SharedData;
import org.zebraphotoz.testing.Sheet;
import org.zebraphotoz.testing.Terminal;

/** The figures of docs/accuracy.md for dust and sums, on real galaxies. */
class PhysicsAccuracyTest extends PhysicsFixture {
  @Test
  void cosmosTemplatesWithDustAndLines() {
    calibrate(
        "cosmos31 lines=true ebv=0:0.5:0.1 dustlaw=smc,calzetti,cardelli"
            + " dusttemplates=13-23,23-31,23-31 floor=0.04 floor.u=0.08 floor.Ks=0.15");
    Result result =
        validate(
            "stars="
                + SharedData.path("templates/stars")
                + " agn="
                + SharedData.path("templates/agn"));
    assertThat(Accuracy.of(new Sheet(result.table())).sigmaNmad()).isLessThanOrEqualTo(0.022);
    assertFewStars(result);
  }

  @Test
  void fspsTemplatesInSums() {
    Terminal terminal = new Terminal(folder);
    String said =
        terminal
            .run(
                "photcheck in=$DATA/catalogs/cosmos_train.csv templates=$DATA/templates/fsps12"
                    + " combine=sum outmodel=./m.fits"
                    + Terminal.COSMOS)
            .out();
    assertThat(said).contains("Converged");
    Accuracy accuracy =
        Accuracy.of(terminal.table("fit in=$DATA/catalogs/cosmos_valid.csv model=./m.fits"));
    assertThat(accuracy.sigmaNmad()).isLessThanOrEqualTo(0.0165);
    assertThat(accuracy.bias()).isCloseTo(0, within(0.003));
    assertFewStars(validate("stars=builtin dz=0.01"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"builtin", "templates/stars"})
  void theUncalibratedDefaultModelCallsFewGalaxiesStars(String stars) {
    assertFewStars(
        fit(
            cosmos()
                + "prior=hdfn in="
                + SharedData.path("catalogs/cosmos_valid.csv")
                + " stars="
                + (stars.equals("builtin") ? stars : SharedData.path(stars))));
  }

  private void calibrate(String templates) {
    zebra(
        "photcheck dz=0.01 outmodel=./m.fits in="
            + SharedData.path("catalogs/cosmos_train.csv")
            + cosmos()
            + "templates="
            + SharedData.path("templates")
            + "/"
            + templates);
  }

  private Result validate(String words) {
    return fit(
        "model=./m.fits prior=hdfn in="
            + SharedData.path("catalogs/cosmos_valid.csv")
            + " "
            + words);
  }

  private static void assertFewStars(Result result) {
    assertThat(result.cells("class")).hasSize(3000);
    assertThat(Collections.frequency(result.cells("class"), "star")).isLessThanOrEqualTo(60);
  }
}
