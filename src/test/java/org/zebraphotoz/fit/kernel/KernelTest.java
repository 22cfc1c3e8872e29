package org.zebraphotoz.fit.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Physics;
import org.zebraphotoz.model.Widening;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.LearnedCorrection;
import org.zebraphotoz.model.template.SeedTemplates;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.spectra.Shapes;
import org.zebraphotoz.support.Workers;
import org.zebraphotoz.testing.Surfaces;

/** The fast kernels against their plain twin. */
class KernelTest {
  private static final double[] SIGNALS_TO_NOISE = {0.1, 1, 10, 100, 1000, 10_000};

  /** From 1e-29 of a microjansky, which is a mistaken cgs unit, to nanojansky read as such. */
  private static final double[] FLUX_SCALES = {1e-29, 1, 1e3};

  /** Of the drawn fluxes, those near a microjansky are widened by various factors. */
  private static final Widening WIDENING =
      new Widening(8000, 22, 0.05, new Widening.Edge(20, 0.1), new Widening.Edge(24, 0.5));

  private static FluxGrid grid(int bands, int nodes, int modes, boolean windowed) {
    double step = Math.log(20_000 / 3500.0) / bands;
    List<Band> filters =
        IntStream.range(0, bands)
            .mapToObj(
                b ->
                    new Band(
                        "b" + b,
                        Passband.of(
                            new Curve(
                                new double[] {
                                  3500 * Math.exp(b * step), 3500 * Math.exp((b + 1.2) * step)
                                },
                                new double[] {1, 1}),
                            Response.PHOTON)))
            .toList();
    double[] knotsA = Shapes.logSpaced(500, 30_000, 0.1);
    Curve zero = Curve.of(knotsA, a -> 0);
    LearnedCorrection correction =
        new LearnedCorrection(
            zero,
            zero,
            IntStream.rangeClosed(1, modes)
                .mapToObj(j -> Curve.of(knotsA, a -> 0.15 * Math.sin(j * Math.log(a))))
                .toList(),
            0,
            0,
            1);
    Model model =
        Model.of(
                filters,
                SeedTemplates.templates().stream()
                    .skip(3)
                    .map(t -> new Template(t.name(), t.spectrum(), modes == 0 ? null : correction))
                    .toList())
            .withLikelihood(
                modes == 0
                    ? LikelihoodShape.GAUSSIAN
                    : new LikelihoodShape(8, 1.2, 0, modes == 3 ? WIDENING : null))
            .withPhysics(
                Physics.DEFAULT
                    .withRedshifts(
                        new RedshiftRange(0, 4, 4.0 / (nodes - 1), RedshiftRange.Spacing.LINEAR))
                    .withWindow(windowed ? new LuminosityWindow(-24, -13) : LuminosityWindow.NONE));
    try (Workers workers = new Workers(1)) {
      return new FluxGrid(model, workers);
    }
  }

  /** A noisy cell of the grid, with uneven errors and now and then a missing band or a limit. */
  private static Photometry draw(
      FluxGrid grid, double signalToNoise, double scaleUjy, SplittableRandom random) {
    int template = random.nextInt(grid.gridTemplates().size());
    int node = random.nextInt(grid.redshifts().size());
    Photometry galaxy =
        Photometry.measured(new double[grid.bandCount()], new double[grid.bandCount()]);
    for (int b = 0; b < grid.bandCount(); b++) {
      galaxy.errorUjy()[b] = scaleUjy / signalToNoise * Math.exp(random.nextDouble(2));
      galaxy.fluxUjy()[b] =
          scaleUjy * grid.flux(template, node, b) / grid.peakFlux(template, node)
              + galaxy.errorUjy()[b] * random.nextGaussian();
    }
    if (grid.bandCount() > 3 && random.nextInt(3) == 0) {
      galaxy.kinds()[random.nextInt(grid.bandCount())] =
          random.nextBoolean() ? Measurement.MISSING : Measurement.UPPER_LIMIT;
    }
    return galaxy;
  }

  private static Fitter fitter(FluxGrid grid, KernelKind kind) {
    return Engine.maximumLikelihood(grid, kind).withPrior(new HdfnPrior()).fitter();
  }

  /** What {@link VectorWidthsTest} runs at each width. */
  public static void main(String[] args) {
    KernelTest test = new KernelTest();
    test.agreeWithTheTwinNearTheMinimumAndLoseNoPeak(6, 207, 0, true);
    test.agreeWithTheTwinNearTheMinimumAndLoseNoPeak(6, 207, 3, false);
  }

  @Test
  void theTestsRunOnTheVectorKernel() {
    assertThat(KernelKind.whyNotVectors()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2, 0, false",
    "3, 13, 0, true",
    "8, 207, 0, false",
    "8, 401, 0, true",
    "31, 17, 0, false",
    "60, 65, 0, false",
    "2, 13, 3, false",
    "6, 207, 3, false",
    "8, 129, 2, true",
    "60, 33, 1, false",
    "7, 47, 4, false",
    "8, 801, 3, false"
  })
  void agreeWithTheTwinNearTheMinimumAndLoseNoPeak(
      int bands, int nodes, int modes, boolean windowed) {
    FluxGrid grid = grid(bands, nodes, modes, windowed);
    Fitter twin = fitter(grid, KernelKind.PLAIN);
    List<Fitter> fast = List.of(fitter(grid, KernelKind.VECTOR), fitter(grid, KernelKind.LOOPS));
    SplittableRandom random = new SplittableRandom(31L * bands + nodes);
    int compared = 0;
    for (int i = 0; i < 90; i++) {
      Photometry galaxy =
          draw(grid, SIGNALS_TO_NOISE[i % 6], windowed ? 1 : FLUX_SCALES[i / 6 % 3], random);
      boolean fits = twin.fit(galaxy).result() != null;
      Optional<CostSurface> expected = Surfaces.of(twin, galaxy);
      for (Fitter each : fast) {
        assertThat(each.fit(galaxy).result() != null).isEqualTo(fits);
        if (fits) {
          assertSameSurface(Surfaces.of(each, galaxy).orElseThrow(), expected.orElseThrow());
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(100);
  }

  private static void assertSameSurface(CostSurface fast, CostSurface twin) {
    float[] fastDensity = fast.density();
    float[] twinDensity = twin.density();
    double misplaced = 0;
    for (int template = 0; template < twin.templateCount; template++) {
      for (int node = 0; node < twin.nodes; node++) {
        float cost = twin.cost(template, node);
        // A cell that may matter must be right; any other must at least not seem to matter.
        boolean matters =
            cost < twin.bestCost() + 8 || fast.cost(template, node) < twin.bestCost() + 8;
        if (matters) {
          assertThat(fast.cost(template, node))
              .isCloseTo(cost, within(Math.max(0.05f, 0.001f * cost)));
        }
        misplaced +=
            Math.abs(
                    fastDensity[template * twin.nodes + node]
                        - twinDensity[template * twin.nodes + node])
                * twin.widths[node];
      }
    }
    assertThat(misplaced).isLessThan(Math.max(0.02, 0.0005 * twin.bestCost()));
  }

  @ParameterizedTest
  @CsvSource({"0", "3"})
  void maximumLikelihoodGivesTheTwinsLimitsWhateverCameBefore(int modes) {
    FluxGrid grid = grid(8, 301, modes, false);
    Fitter twin = Engine.maximumLikelihood(grid, KernelKind.PLAIN).fitter();
    Engine engine = Engine.maximumLikelihood(grid, KernelKind.VECTOR);
    Fitter used = engine.fitter();
    SplittableRandom random = new SplittableRandom(3);
    for (int i = 0; i < 150; i++) {
      Photometry galaxy = draw(grid, 10 + i, 1, random);
      Fit.Result result = used.fit(galaxy).result();
      Fit.Result expected = twin.fit(galaxy).result();
      assertThat(result.best().chi2()).isCloseTo(expected.best().chi2(), within(0.05));
      assertThat(result.twoSigma().z().low())
          .isCloseTo(expected.twoSigma().z().low(), within(0.005));
      assertThat(result.twoSigma().z().high())
          .isCloseTo(expected.twoSigma().z().high(), within(0.005));
      assertThat(engine.fitter().fit(galaxy).result().estimate()).isEqualTo(result.estimate());
    }
  }
}
