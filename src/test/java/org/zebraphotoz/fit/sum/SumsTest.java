package org.zebraphotoz.fit.sum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.template.SeedTemplates;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.model.template.TemplateSums;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.testing.Surfaces;
import org.zebraphotoz.testing.ToyModels;

class SumsTest {
  private static final TemplateSums EXACT = new TemplateSums(TemplateSums.NO_ERROR, 1);
  private static final FluxGrid SEED =
      ToyModels.grid(ToyModels.model(TemplateSet.of(SeedTemplates.templates()).withSums(EXACT)));

  /** The twin tries every set of columns. Two columns are equal and one is zero. */
  @ParameterizedTest
  @CsvSource({"2, 6", "4, 7", "8, 5", "13, 7"})
  void activeSetFindsTheBestOfAllSubsets(int rows, int columns) {
    Random random = new Random(rows);
    Nnls nnls = new Nnls(columns, rows);
    nnls.rows = rows;
    for (int trial = 0; trial < 25; trial++) {
      double lowest = trial % 2 == 0 ? 0 : -0.5;
      Arrays.setAll(nnls.design, i -> i < rows ? 0 : lowest + random.nextDouble());
      System.arraycopy(nnls.design, rows, nnls.design, 2 * rows, rows);
      Arrays.setAll(nnls.target, i -> 5 + 10 * random.nextGaussian());
      assertThat(nnls.solve()).isCloseTo(leastOfAllSubsets(nnls, columns), within(1e-7));
      assertThat(Arrays.stream(nnls.coefficients, 0, nnls.count).allMatch(a -> a > 0)).isTrue();
    }
  }

  @Test
  void recoversAMixture() {
    double z = SEED.redshifts().z(23);
    Solution truth = Solution.sum(z, 0, new int[] {0, 8}, new double[] {3, 1});
    Fit.Result result =
        fitter(SEED, KernelKind.AUTO).fit(observed(truth.fluxesUjy(SEED), 0.001)).result();

    assertThat(result.best().z()).isEqualTo(z);
    assertThat(result.best().chi2()).isLessThan(1e-6);
    assertThat(result.best().template()).isZero();
    assertThat(result.best().normUjy()).isCloseTo(4, within(1e-4));
    assertThat(result.best().mean(template -> template)).isCloseTo(2, within(1e-3));
    Curve flambda = result.best().spectrum(SEED).map((a, fnu) -> fnu / (a * a));
    assertThat(
            SEED.model().passbands().stream().mapToDouble(band -> band.meanFnu(flambda)).toArray())
        .containsExactly(truth.fluxesUjy(SEED), within(0.02));
  }

  @Test
  void warmStartsAgreeWithSolvingEachRedshiftAfresh() {
    Fitter warm = fitter(SEED, KernelKind.AUTO);
    Fitter cold = fitter(SEED, KernelKind.PLAIN);
    Random random = new Random(3);
    for (int trial = 0; trial < 40; trial++) {
      double[] fluxUjy =
          new Solution(trial % 10, 2 * random.nextDouble(), 0, new double[] {1}).fluxesUjy(SEED);
      Photometry photometry =
          observed(
              Arrays.stream(fluxUjy).map(f -> f * (1 + 0.1 * random.nextGaussian())).toArray(),
              0.05);
      photometry.kinds()[trial % 7] = Measurement.values()[trial % 4];
      CostSurface warmCosts = Surfaces.of(warm, photometry).orElseThrow();
      CostSurface coldCosts = Surfaces.of(cold, photometry).orElseThrow();
      for (int node = 0; node < SEED.redshifts().size(); node++) {
        assertThat(warmCosts.leastByNode[node])
            .isCloseTo(coldCosts.leastByNode[node], within(1e-3f));
      }
      assertThat(warmCosts.redshiftDensity())
          .containsExactly(coldCosts.redshiftDensity(), within(0.01f));
    }
  }

  /** Fluxes 10 and 12 with errors 1, and 10% of template error at the second band's 4863 A / 2. */
  @Test
  void templateErrorWidensTheBandAtItsRestWavelength() {
    Curve error = new Curve(new double[] {2000, 2200}, new double[] {0, 0.05});

    Model model =
        ToyModels.model(
            TemplateSet.of(List.of(ToyModels.powerLaw("flat", -2)))
                .withSums(new TemplateSums(error, 2)));
    Fitter fitter =
        fitter(ToyModels.grid(model.withBands(model.bands().subList(0, 2))), KernelKind.AUTO);
    Photometry photometry = Photometry.measured(new double[] {10, 12}, new double[] {1, 1});

    assertThat(fitter.fitAt(photometry, 1).result().best().chi2())
        .isCloseTo(4 / (1 + 1 + 1.2 * 1.2), within(1e-3));
    assertThat(fitter.fitAt(photometry, 1.6).result().best().chi2()).isCloseTo(2, within(1e-3));
  }

  @Test
  void anUpperLimitCostsItsGaussianTail() {
    FluxGrid grid =
        ToyModels.grid(
            ToyModels.model(
                TemplateSet.of(List.of(ToyModels.powerLaw("flat", -2))).withSums(EXACT)));
    Photometry photometry = observed(new double[] {10, 10, 10, 10, 10, 10, 10}, 0.1);
    photometry.kinds()[3] = Measurement.UPPER_LIMIT;
    photometry.fluxUjy()[3] = 6;
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double least =
        DoubleStream.iterate(8, a -> a < 10, a -> a + 0.001)
            .map(a -> 6 * (10 - a) * (10 - a) - 2 * Math.log(normal.cumulativeProbability(6 - a)))
            .min()
            .orElseThrow();
    assertThat(fitter(grid, KernelKind.AUTO).fitAt(photometry, 0.5).result().best().chi2())
        .isCloseTo(least, within(0.01));
  }

  @Test
  void negativeFluxesAreNoFit() {
    double[] fluxUjy = new double[7];
    Arrays.fill(fluxUjy, -1);
    assertThat(fitter(SEED, KernelKind.AUTO).fit(observed(fluxUjy, -0.1)).result()).isNull();
  }

  private static Fitter fitter(FluxGrid grid, KernelKind kind) {
    return Engine.maximumLikelihood(grid, kind).fitter();
  }

  private static Photometry observed(double[] fluxUjy, double fractionalError) {
    return Photometry.measured(
        fluxUjy, Arrays.stream(fluxUjy).map(f -> fractionalError * f).toArray());
  }

  private static double leastOfAllSubsets(Nnls nnls, int columns) {
    RealVector target = new ArrayRealVector(nnls.target);
    double least = target.dotProduct(target);
    for (int mask = 1; mask < 1 << columns; mask++) {
      RealMatrix design =
          new Array2DRowRealMatrix(
                  BitSet.valueOf(new long[] {mask}).stream()
                      .mapToObj(
                          j -> Arrays.copyOfRange(nnls.design, j * nnls.rows, (j + 1) * nnls.rows))
                      .toArray(double[][]::new))
              .transpose();
      RealVector solution = new SingularValueDecomposition(design).getSolver().solve(target);
      if (solution.getMinValue() >= 0) {
        least = Math.min(least, Math.pow(design.operate(solution).getDistance(target), 2));
      }
    }
    return least;
  }
}
