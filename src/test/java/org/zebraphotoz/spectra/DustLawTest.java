package org.zebraphotoz.spectra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DustLawTest {
  /** From the extinction and dust_extinction packages, rounded to four decimals. */
  @ParameterizedTest
  @CsvSource({
    "1500, 10.3339, 8.2580, 8.0678",
    "2175, 8.4786, 9.8738, 9.5352",
    "3000, 6.9255, 5.6363, 5.5699",
    "4000, 5.5148, 4.5401, 4.4121",
    "5500, 4.0479, 3.0964, 3.0312",
    "8000, 2.5689, 1.8522, 1.7153",
    "12500, 1.3245, 0.8744, 0.7961",
    "22000, 0.3692, 0.3519, 0.3383"
  })
  void matchesOtherImplementations(
      double wavelengthA, double calzetti, double cardelli, double fitzpatrick) {
    assertThat(DustLaw.CALZETTI.k(wavelengthA)).isCloseTo(calzetti, within(1e-4));
    assertThat(DustLaw.CARDELLI.k(wavelengthA)).isCloseTo(cardelli, within(1e-4));
    assertThat(DustLaw.FITZPATRICK.k(wavelengthA)).isCloseTo(fitzpatrick, within(1e-4));
  }

  /** Prevot's excesses plus R_V = 2.72; the first point is LePHARE's extension. */
  @ParameterizedTest
  @CsvSource({
    "1000, 21.36",
    "1275, 16.26",
    "2000, 9.10",
    "3704, 4.53",
    "5291, 2.72",
    "22000, 0.25"
  })
  void smcFollowsItsTable(double wavelengthA, double k) {
    assertThat(DustLaw.SMC.k(wavelengthA)).isCloseTo(k, within(0.002));
  }

  @ParameterizedTest
  @EnumSource(DustLaw.class)
  void neverBrightensNorRunsAway(DustLaw law) {
    for (double wavelengthA : Shapes.logSpaced(10, 1e7, 0.01)) {
      assertThat(law.k(wavelengthA)).isBetween(0.0, wavelengthA > 50_000 ? 0.2 : 40);
    }
  }
}
