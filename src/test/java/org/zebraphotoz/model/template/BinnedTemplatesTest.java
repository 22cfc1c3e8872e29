package org.zebraphotoz.model.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.spectra.BandWeights;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Igm;
import org.zebraphotoz.spectra.Passband;

class BinnedTemplatesTest {
  private static final double[] ENDS_A = {1000, 20_000};

  /** Trained between x = 0.1 and 0.9, about 0.5. */
  private static final LearnedCorrection VARIATION =
      new LearnedCorrection(
          new Curve(ENDS_A, new double[] {0.3, -0.2}),
          new Curve(ENDS_A, new double[] {3, -2}),
          List.of(new Curve(ENDS_A, new double[] {-0.2, 0.4})),
          0.5,
          0.1,
          0.9);

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.65, 1.4, 3})
  void evolvedFluxesAreThoseOfTheEvolvedSpectrum(double z) {
    List<Passband> passbands = List.of(Passband.BESSELL_B, Passband.BESSELL_V);
    BinnedTemplates templates =
        new BinnedTemplates(
            TemplateSet.of(
                List.of(
                    new Template("disc", SeedTemplates.templates().get(5).spectrum(), VARIATION))),
            BinnedTemplates.latticeFor(passbands, z));
    List<BandWeights> bands = templates.weights(passbands, z, Igm.INOUE);
    double[] fluxes = new double[4];
    templates.fluxes(0, z, bands, fluxes, 0);
    double[] spectrum = templates.spectrum(0, z);
    for (int b = 0; b < 2; b++) {
      assertThat(fluxes[b]).isCloseTo(bands.get(b).flux(spectrum), withinPercentage(0.002));
      assertThat(fluxes[2 + b])
          .isCloseTo(
              VARIATION.scatterGain(z) * bands.get(b).flux(spectrum, templates.modes(0)[0]),
              withinPercentage(0.002));
    }
  }

  @Test
  void beyondItsTrainingATemplateLosesItsEvolutionAndScattersMore() {
    double edgeZ = Math.expm1(0.9);
    assertThat(VARIATION.evolutionFactor(edgeZ + 0.01)).isCloseTo(0.4, within(1e-4));
    assertThat(VARIATION.evolutionFactor(10)).isCloseTo(0, within(1e-3));
    assertThat(VARIATION.scatterGain(edgeZ - 0.01)).isEqualTo(1);
    assertThat(VARIATION.scatterGain(10)).isEqualTo(1.5);
  }
}
