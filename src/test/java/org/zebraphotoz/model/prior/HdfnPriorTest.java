package org.zebraphotoz.model.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.redshift.RedshiftRange;

class HdfnPriorTest {
  private static final RedshiftGrid GRID =
      new RedshiftRange(0, 20, 0.002, RedshiftRange.Spacing.LINEAR).grid();

  private static double area(double[] density, int from) {
    return IntStream.range(0, GRID.size())
        .mapToDouble(i -> density[from + i] * GRID.width(i))
        .sum();
  }

  /** From table 1 of Benitez (2000) by hand. */
  @ParameterizedTest
  @CsvSource({"EARLY, 0.0579, 0.7962", "SPIRAL, 0.2777, 0.6444", "IRREGULAR, 0.6644, 0.5546"})
  void eachClassHasItsFractionModeAndUnitAreaAtMagnitude24(
      HdfnPrior.Kind kind, double fraction, double mode) {
    assertThat(kind.fraction(24)).isCloseTo(fraction, within(1e-4));
    double[] density = kind.density(GRID.values(), 24);
    int peak =
        IntStream.range(0, density.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> density[i]))
            .orElseThrow();
    assertThat(GRID.z(peak)).isCloseTo(mode, within(0.001));
    assertThat(area(density, 0)).isCloseTo(1, within(1e-4));
    assertThat(density[0]).isZero();
  }

  @Test
  void magnitudesAreHeldBetween20And32() {
    assertThat(HdfnPrior.Kind.EARLY.fraction(12)).isEqualTo(0.35);
    assertThat(HdfnPrior.Kind.SPIRAL.mode(40)).isCloseTo(0.390 + 12 * 0.0636, within(1e-12));
  }

  @Test
  void aClassSharesItsWeightAmongItsTemplatesInAnyOrder() {
    double[] density = HdfnPrior.density(new double[] {0.5, 1.3, 2.2, 1.2}, GRID, 24);
    assertThat(IntStream.range(0, 4).mapToDouble(t -> area(density, t * GRID.size())).toArray())
        .containsExactly(new double[] {0.6644, 0.2777 / 2, 0.0579, 0.2777 / 2}, within(2e-4));
  }
}
