package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.testing.SharedData;
import org.zebraphotoz.testing.Sheet;

/** The paper's modes with the paper's settings, on real COSMOS galaxies. */
class PaperAccuracyTest extends LearningFixture {
  private static final List<String> PAPER_BANDS = List.of("u", "B", "g", "V", "r", "i", "z", "Ks");
  private static final String BINS =
      "0-0.2,0.2-0.4,0.4-0.6,0.6-0.8,0.8-1.0,1.0-1.3,0-0.3,0.3-0.5,0.5-0.7,0.7-0.9,0.9-1.3";

  private List<Calibration> photcheck(String words) {
    zebra(
        "photcheck filters=$DATA/filters/cosmos bands="
            + String.join(",", PAPER_BANDS)
            + " templates=$DATA/templates/cww_kinney/cww_kinney.list interp=5 floor=0.03"
            + " absmag=-24,-13 outmodel=./checked.fits "
            + words);
    return model("checked.fits").bands().stream().map(Band::calibration).toList();
  }

  @Test
  void photcheckAndOptimizeReachThePapersAccuracyOnOtherGalaxies() {
    photcheck("method=paper in=$DATA/catalogs/cosmos_train.csv");
    zebra(
        "optimize in=$DATA/catalogs/cosmos_train.csv model=./checked.fits outmodel=./m.fits zbins="
            + BINS);
    Map.of("ml", 0.032, "bayes", 0.030)
        .forEach(
            (mode, most) -> {
              zebra(
                  "fit in=$DATA/catalogs/cosmos_valid.csv model=./m.fits out=./fit.fits mode="
                      + mode);
              Sheet score = score("fit.fits");
              assertThat(score.number(0, "n")).isEqualTo(3000);
              assertThat(score.number(0, "sigma_clipped")).as(mode).isLessThanOrEqualTo(most);
              assertThat(score.number(0, "clipped")).as(mode).isLessThanOrEqualTo(0.02);
            });
  }

  /** The regularised method gives up a little of what a tilt of all bands could also explain. */
  @ParameterizedTest
  @CsvSource({"method=paper, 0.01", "method=regularised, 0.03"})
  void addedOffsetsAndASlopeComeBack(String method, double toleranceMag) throws IOException {
    String original = "original.csv";
    Files.copy(SharedData.path("catalogs/cosmos_train.csv"), folder.resolve(original));
    double[] shifts = {0.2, 0, 0, -0.15, 0, 0, 0.1, 0};

    for (int b = 0; b < shifts.length; b++) {
      double shift = shifts[b];
      rewrite(
          b == 0 ? original : "shifted.csv",
          "shifted.csv",
          "mag_" + PAPER_BANDS.get(b),
          (row, mag) -> mag > 0 ? mag + shift : mag);
    }
    List<Calibration> plain = photcheck(method + " in=./" + original);
    List<Calibration> shifted = photcheck(method + " in=./shifted.csv");
    assertThat(
            IntStream.range(0, shifts.length)
                .mapToDouble(b -> plain.get(b).offsetMag(22) - shifted.get(b).offsetMag(22))
                .toArray())
        .containsExactly(shifts, within(toleranceMag));

    rewrite(original, "tilted.csv", "mag_r", (row, mag) -> mag > 0 ? mag + 0.05 * (mag - 22) : mag);
    int r = PAPER_BANDS.indexOf("r");
    Calibration line = photcheck(method + " order.r=1 in=./" + original).get(r);
    Calibration tilted = photcheck(method + " order.r=1 in=./tilted.csv").get(r);
    for (double mag = 20; mag <= 23; mag++) {
      double added = 0.05 * (mag - 22);
      assertThat(line.offsetMag(mag) - tilted.offsetMag(mag + added))
          .isCloseTo(added, within(0.01));
    }
  }
}
