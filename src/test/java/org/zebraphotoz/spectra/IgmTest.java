package org.zebraphotoz.spectra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class IgmTest {
  /** The published formulas, worked out apart from zebra; Inoue's column is his own program's. */
  @ParameterizedTest
  @CsvSource({
    "1, 2200, 0.97236, 0.98125, 0.96564",
    "2, 3300, 0.89226, 0.91867, 0.90854",
    "3, 4400, 0.73458, 0.78198, 0.75792",
    "3, 4000, 0.66342, 0.75227, 0.74195",
    "3, 3840, 0.61052, 0.73791, 0.73342",
    "3, 3680, 0.40514, 0.69551, 0.69187",
    "3, 3400, 0.10440, 0.22074, 0.33538",
    "4, 5500, 0.51295, 0.57034, 0.53151",
    "4, 5000, 0.41144, 0.51644, 0.50668",
    "4, 4400, 0.02411, 0.15325, 0.17033",
    "5, 6600, 0.28523, 0.30954, 0.28949",
    "5, 6000, 0.18846, 0.25084, 0.25822",
    "6, 8050, 0.08258, 0.05691, 0.03413"
  })
  void transmitsWhatThePapersSay(
      double z, double observedA, double madau, double meiksin, double inoue) {
    assertThat(Igm.MADAU.transmission(z).applyAsDouble(observedA)).isCloseTo(madau, within(1e-5));
    assertThat(Igm.MEIKSIN.transmission(z).applyAsDouble(observedA))
        .isCloseTo(meiksin, within(1e-5));
    assertThat(Igm.INOUE.transmission(z).applyAsDouble(observedA)).isCloseTo(inoue, within(2e-4));
  }

  @ParameterizedTest
  @EnumSource(Igm.class)
  void absorbsNothingRedwardOfLymanAlphaOrNearby(Igm igm) {
    assertThat(igm.transmission(3).applyAsDouble(4 * 1216)).isEqualTo(1);
    assertThat(igm.transmission(0).applyAsDouble(1100)).isEqualTo(1);
  }

  /** The formulas themselves turn over: Madau's climbs from 0.02 to 0.16 at z = 3. */
  @ParameterizedTest
  @EnumSource(names = {"MADAU", "MEIKSIN", "INOUE"})
  void doesNotClearAgainInTheFarUltraviolet(Igm igm) {
    for (double z : new double[] {0.5, 3, 7, 12}) {
      DoubleUnaryOperator transmission = igm.transmission(z);
      for (double restA = 200; restA < 900; restA += 10) {
        assertThat(transmission.applyAsDouble(restA * (1 + z)))
            .isBetween(0.0, transmission.applyAsDouble((restA + 10) * (1 + z)) + 1e-4);
      }
    }
  }

  /**
   * eazy-py's values. It takes c to be 3e18 Angstrom/s, so they are compared at its frequencies.
   */
  @ParameterizedTest
  @CsvSource({
    "7, 1230, 0.749",
    "7, 1250, 0.956",
    "7, 1300, 0.993",
    "10, 1230, 0.410",
    "10, 1250, 0.869",
    "10, 1300, 0.979"
  })
  void theDampingWingIsEazys(double z, double restA, double expected) {
    assertThat(Igm.ASADA.transmission(z).applyAsDouble(restA * 2.99792458 / 3 * (1 + z)))
        .isCloseTo(expected, within(6e-4));
  }

  @ParameterizedTest
  @CsvSource({"5.99, 1220", "5.99, 1100", "3, 800", "10, 2001"})
  void withoutTheWingItIsInoues(double z, double restA) {
    assertThat(Igm.ASADA.transmission(z).applyAsDouble(restA * (1 + z)))
        .isEqualTo(Igm.INOUE.transmission(z).applyAsDouble(restA * (1 + z)));
  }
}
