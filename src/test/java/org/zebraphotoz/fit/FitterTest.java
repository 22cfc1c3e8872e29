package org.zebraphotoz.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.SingleTemplateSolver;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.likelihood.Solver;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.template.SeedTemplates;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.model.template.TemplateSums;
import org.zebraphotoz.testing.ToyModels;

class FitterTest {
  private static final Set<FitDetail> ALL = EnumSet.allOf(FitDetail.class);

  private static Engine engine(boolean summed, KernelKind kind) {
    TemplateSet templates =
        TemplateSet.of(SeedTemplates.templates())
            .withSums(summed ? new TemplateSums(TemplateSums.BUILT_IN_ERROR, 1) : null);
    Model model =
        ToyModels.model(templates)
            .withObjectClasses(
                Stream.of(ObjectClass.Kind.values())
                    .map(
                        each ->
                            new ObjectClass(
                                each, each.builtInTemplates(), 0.05, LuminosityWindow.NONE))
                    .toList());
    return Engine.maximumLikelihood(ToyModels.grid(model), kind).withPrior(new HdfnPrior());
  }

  /** In turn: noisy, precise, too precise for floats, with an upper limit, and without any band. */
  private static List<Photometry> objects(FluxGrid grid) {
    SplittableRandom random = new SplittableRandom(5);
    List<Photometry> objects = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      double fraction = new double[] {0.3, 0.02, 1e-6, 0.1, 1}[i % 5];
      double[] fluxUjy =
          new Solution(i, 2 * random.nextDouble(), 0, new double[] {1}).fluxesUjy(grid);
      double[] errorUjy = Arrays.stream(fluxUjy).map(flux -> fraction * flux).toArray();
      Arrays.setAll(fluxUjy, b -> fluxUjy[b] + errorUjy[b] * random.nextGaussian());
      Photometry object = Photometry.measured(fluxUjy, errorUjy);
      object.kinds()[0] = i % 5 == 3 ? Measurement.UPPER_LIMIT : Measurement.MEASURED;
      objects.add(i % 5 == 4 ? Photometry.missing(fluxUjy.length) : object);
    }
    return objects;
  }

  private static Fit fit(Fitter fitter, List<Photometry> objects, int call) {
    Photometry object = objects.get(call % objects.size());
    return call % 3 == 2 ? fitter.fitAt(object, 0.7, ALL) : fitter.fit(object, ALL);
  }

  /** The fits are compared only after the last call, so none may share memory with the fitter. */
  @ParameterizedTest
  @CsvSource({"false, VECTOR", "false, LOOPS", "false, PLAIN", "true, AUTO"})
  void aFitDependsOnNoCallBeforeOrAfter(boolean summed, KernelKind kind) {
    Engine engine = engine(summed, kind);
    List<Photometry> objects = objects(engine.grid());
    Fitter used = engine.fitter();
    List<Fit> fits = IntStream.range(0, 30).mapToObj(call -> fit(used, objects, call)).toList();
    assertThat(fits).filteredOn(fit -> fit.result() != null).hasSize(24);
    for (int call = 0; call < fits.size(); call++) {
      assertThat(fits.get(call))
          .usingRecursiveComparison()
          .withEqualsForType((one, other) -> one == other, FluxGrid.class)
          .withEqualsForType(Double::equals, Double.class)
          .withEqualsForType(Arrays::equals, float[].class)
          .withEqualsForType(Arrays::equals, double[].class)
          .isEqualTo(fit(engine.fitter(), objects, call));
    }
  }

  @Test
  void aDetailThatWasNotAskedForIsAnError() {
    Engine engine = engine(false, KernelKind.LOOPS);
    Fit fit = engine.fitter().fit(objects(engine.grid()).get(0), Set.of(FitDetail.EVIDENCE));
    assertThat(fit.details().lnEvidence()).isFinite();
    assertThatThrownBy(fit.details()::draws).hasMessageContaining("DRAWS");
  }

  /** The twin sums likelihood times a flat prior over the cells, one at a time. */
  @Test
  void theCellPosteriorHasTheEvidenceDensityAndDrawsOfADirectSum() {
    FluxGrid grid = engine(false, KernelKind.PLAIN).grid();
    Photometry object = objects(grid).get(0);
    int nodes = grid.redshifts().size();
    Solver solver = new SingleTemplateSolver(grid);
    double[] masses = new double[grid.gridTemplates().size() * nodes];
    Arrays.setAll(
        masses,
        cell ->
            Math.exp(-0.5 * solver.cost(WhitenedPhotometry.of(object), cell / nodes, cell % nodes))
                * grid.redshifts().width(cell % nodes)
                / (grid.gridTemplates().size() * grid.redshifts().max()));
    double evidence = Arrays.stream(masses).sum();
    double[] density = new double[masses.length];
    int[] counts = new int[masses.length];
    int draws = 10_000;
    boolean fits =
        Engine.maximumLikelihood(grid, KernelKind.VECTOR)
            .fitter()
            .computePosterior(
                object,
                posterior -> {
                  assertThat(posterior.lnEvidence()).isCloseTo(Math.log(evidence), within(1e-3));
                  posterior.addDensityTo(density);
                  posterior
                      .draw(draws, 0.5)
                      .forEach(cell -> counts[cell.template() * nodes + cell.node()]++);
                });
    assertThat(fits).isTrue();
    for (int cell = 0; cell < masses.length; cell++) {
      assertThat(density[cell] * grid.redshifts().width(cell % nodes))
          .isCloseTo(masses[cell] / evidence, within(1e-5));
      assertThat((double) counts[cell]).isCloseTo(draws * masses[cell] / evidence, within(1.1));
    }
  }
}
