package org.zebraphotoz.spectra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.model.template.SeedTemplates;
import org.zebraphotoz.model.template.Template;

class PhotometryTest {
  private static Curve box(double fromA, double toA) {
    return new Curve(new double[] {fromA, toA}, new double[] {1, 1});
  }

  /**
   * For f_lambda = 1, mean f_nu is the integral of wavelength^(p + 2) over that of wavelength^p.
   */
  @Test
  void countsPhotonsOrEnergy() {
    Curve flat = box(1000, 20_000);
    assertThat(Passband.of(box(4000, 8000), Response.PHOTON).meanFnu(flat))
        .isCloseTo((64e6 - 16e6) / 2 / Math.log(2), withinPercentage(0.01));
    assertThat(Passband.of(box(4000, 8000), Response.ENERGY).meanFnu(flat))
        .isCloseTo(4000.0 * 8000, withinPercentage(0.01));
  }

  @Test
  void aNarrowBandBetweenTemplateSamplesSeesTheTemplateThere() {
    Curve ramp = new Curve(new double[] {4900, 5000, 5100, 5200}, new double[] {9, 1, 3, 9});
    Passband narrow = Passband.of(box(5040, 5060), Response.PHOTON);
    double expected = 2 * 5050.0 * 5050;
    assertThat(narrow.meanFnu(ramp)).isCloseTo(expected, withinPercentage(0.05));
    Lattice lattice = Lattice.covering(4900, 5200);
    assertThat(
            new BandWeights.Maker(lattice)
                .at(List.of(narrow), 0, Igm.NONE)
                .get(0)
                .flux(lattice.average(ramp)))
        .isCloseTo(expected, withinPercentage(0.3));
  }

  @Test
  void smoothingWidensAFilterAndKeepsItsArea() {
    Curve smoothed = Passband.of(box(5000, 6000), Response.PHOTON).smoothed(200).photonResponse();
    double top = smoothed.at(5500);
    assertThat(
            new double[] {
              smoothed.at(4890) / top, smoothed.at(4950) / top, smoothed.at(6000) / top
            })
        .containsExactly(new double[] {0, 0.25, 0.5}, within(0.01));
    assertThat(smoothed.areaBelow(7000) / top).isCloseTo(1000, within(1.0));
  }

  /** The twin integrates each spectrum through each filter on their merged samples. */
  @Test
  void theLatticeAgreesWithDirectIntegration() {
    List<Passband> bands =
        List.of(
            Passband.BESSELL_B, Passband.BESSELL_V, Passband.of(box(8000, 9500), Response.PHOTON));
    Lattice lattice = Lattice.covering(500, 10_000);
    SplittableRandom random = new SplittableRandom(5);
    for (Template template : SeedTemplates.templates()) {
      double z = random.nextDouble(3.3);
      List<BandWeights> weights = new BandWeights.Maker(lattice).at(bands, z, Igm.INOUE);
      for (int b = 0; b < bands.size(); b++) {
        assertThat(weights.get(b).flux(lattice.average(template.spectrum())) * (1 + z) * (1 + z))
            .isCloseTo(
                bands.get(b).meanFnu(template.spectrum(), z, Igm.INOUE), withinPercentage(0.45));
      }
    }
  }

  /** From astropy's LambdaCDM. */
  @ParameterizedTest
  @CsvSource({
    "70, 0.3, 0.7, 0.1, 460.300, 12.16569",
    "70, 0.3, 0.7, 12, 127631.809, 0.36266",
    "67, 0.3, 0, 2, 14880.364, 2.84464",
    "73, 0.5, 0.8, 3, 20566.552, 1.64800",
    "50, 1, 0, 1, 7024.574, 4.60936"
  })
  void distancesAndAgesAreAstropys(
      double hubble, double matter, double lambda, double z, double distanceMpc, double ageGyr) {
    Cosmology cosmology = new Cosmology(hubble, matter, lambda);
    assertThat(cosmology.luminosityDistanceMpc(z)).isCloseTo(distanceMpc, withinPercentage(0.001));
    assertThat(cosmology.ageGyr(z)).isCloseTo(ageGyr, withinPercentage(0.05));
  }
}
