package org.zebraphotoz.fit.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.template.LearnedCorrection;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Shapes;
import org.zebraphotoz.testing.ToyModels;

class PositiveSpectrumTest {
  /** Scatter three times the usual takes most of these spectra below zero somewhere. */
  @Test
  void aSpectrumIsPositiveAndPassesThroughTheModelFluxes() {
    double[] wavelengthsA = Shapes.logSpaced(500, 40_000, 0.01);
    Curve none = Curve.of(wavelengthsA, a -> 0);
    List<Curve> modes =
        List.of(
            Curve.of(wavelengthsA, a -> 0.1 * Math.log(a / 5500)),
            Curve.of(wavelengthsA, a -> 0.15 * Math.sin(20 * Math.log(a))),
            Curve.of(wavelengthsA, a -> a < 2000 ? 0.5 : 0));
    Template scattered =
        new Template(
            "t",
            ToyModels.powerLaw("t", -1).spectrum(),
            new LearnedCorrection(none, none, modes, 0, 0, 2));
    FluxGrid grid = ToyModels.grid(ToyModels.model(TemplateSet.of(List.of(scattered))));
    SplittableRandom random = new SplittableRandom(1);
    int mended = 0;
    for (int trial = 0; trial < 60; trial++) {
      double[] coefficients = new double[1 + grid.modeCount()];
      Arrays.setAll(coefficients, j -> j == 0 ? 1 : 3 * random.nextGaussian());

      Solution solution =
          new Solution(
              0, grid.redshifts().z(random.nextInt(grid.redshifts().size())), 0, coefficients);
      Curve spectrum = solution.spectrum(grid);
      assertThat(Arrays.stream(spectrum.values()).min().orElseThrow()).isNotNegative();

      double[] fluxesUjy = solution.fluxesUjy(grid);
      if (goesNegative(grid, solution) && Arrays.stream(fluxesUjy).allMatch(flux -> flux > 0)) {
        mended++;
        for (int b = 0; b < fluxesUjy.length; b++) {
          assertThat(
                  grid.model().passbands().get(b).meanFnu(spectrum.map((a, fnu) -> fnu / (a * a))))
              .isCloseTo(fluxesUjy[b], withinPercentage(0.5));
        }
      }
    }
    assertThat(mended).isGreaterThan(5);
  }

  private static boolean goesNegative(FluxGrid grid, Solution solution) {
    double[][] modes = grid.templates().modes(solution.template());
    return IntStream.range(0, modes[0].length)
        .anyMatch(
            k ->
                IntStream.range(0, modes.length)
                        .mapToDouble(j -> solution.coefficientsUjy()[j + 1] * modes[j][k])
                        .sum()
                    < -1);
  }
}
