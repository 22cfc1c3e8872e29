package org.zebraphotoz.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.kernel.Kernel;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.fit.likelihood.PriorCosts;
import org.zebraphotoz.fit.likelihood.SingleTemplateSolver;
import org.zebraphotoz.fit.likelihood.Solver;
import org.zebraphotoz.fit.sum.SumKernel;
import org.zebraphotoz.fit.sum.SumSolver;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.TrainingRange;
import org.zebraphotoz.model.Widening;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.template.GridTemplate;

/** A grid made ready for fitting. Thread-safe: each thread takes its own {@link Fitter}. */
public final class Engine {
  final FluxGrid grid;
  final Supplier<Kernel> kernels;
  final Supplier<Solver> solvers;
  final FitQuality quality;
  final double[] types;

  /** Null for maximum likelihood. */
  final @Nullable Prior prior;

  final PriorCosts priorCosts;

  /** The band whose magnitude the prior depends on; negative if there is none. */
  final int priorBand;

  /** The band in which the training range is measured; negative if the model has none. */
  final int trainingBand;

  /** The band whose magnitude the likelihood's widening goes by; negative if there is none. */
  final int wideningBand;

  private final KernelKind kind;
  private @Nullable List<Engine> classEngines;
  private @Nullable Engine libraryEngine;

  private Engine(
      FluxGrid grid,
      KernelKind kind,
      Supplier<Kernel> kernels,
      Supplier<Solver> solvers,
      FitQuality quality,
      @Nullable Prior prior) {
    this.kind = kind;
    this.grid = grid;
    this.kernels = kernels;
    this.solvers = solvers;
    this.quality = quality;
    this.types = grid.gridTemplates().stream().mapToDouble(GridTemplate::type).toArray();
    this.prior = prior;
    this.priorCosts = new PriorCosts(grid, prior == null ? Prior.FLAT : prior);
    this.priorBand =
        prior == null || prior.referenceA().isEmpty()
            ? -1
            : grid.model().bandNearest(prior.referenceA().getAsDouble());
    Widening widening = grid.model().likelihood().widening();
    this.wideningBand = widening == null ? -1 : grid.model().bandNearest(widening.referenceA());
    TrainingRange range = grid.model().trainingRange();
    this.trainingBand = range == null ? -1 : grid.model().bandNearest(range.referenceA());
  }

  public static Engine maximumLikelihood(FluxGrid grid, KernelKind kind) {
    FitQuality quality = new FitQuality(grid.model());
    return grid.isSummed()
        ? new Engine(
            grid,
            kind,
            () -> new SumKernel(grid, kind != KernelKind.PLAIN),
            () -> new SumSolver(grid),
            quality,
            null)
        : new Engine(
            grid, kind, kind.factory(grid), () -> new SingleTemplateSolver(grid), quality, null);
  }

  /** The Bayesian engine on the same grid. */
  public Engine withPrior(Prior replacement) {
    return new Engine(grid, kind, kernels, solvers, quality, replacement);
  }

  /** The engine on the same fluxes, for a model with another calibration or stored prior. */
  public Engine withModel(Model recalibrated) {
    return new Engine(grid.withModel(recalibrated), kind, kernels, solvers, quality, prior);
  }

  /** The engine for photometry that has been calibrated already. */
  public Engine withoutCalibration() {
    Model model = grid.model();
    return withModel(
        model.withBands(
            model.bands().stream().map(band -> new Band(band.name(), band.passband())).toList()));
  }

  public FluxGrid grid() {
    return grid;
  }

  /** Empty for maximum likelihood. */
  public Optional<Prior> prior() {
    return Optional.ofNullable(prior);
  }

  public KernelKind kernelKind() {
    return kind;
  }

  public boolean isBayesian() {
    return prior != null;
  }

  /** The band whose magnitude the prior depends on. */
  public Optional<Band> priorBand() {
    return priorBand < 0 ? Optional.empty() : Optional.of(grid.model().bands().get(priorBand));
  }

  /** The engines of the model's stars and AGN, built when they are first wanted. */
  public synchronized List<Engine> classEngines() {
    if (classEngines == null) {
      classEngines = Classifier.engines(grid.model(), kind);
    }
    return classEngines;
  }

  /** The engine of the model's library, if it has one, built when it is first wanted. */
  public synchronized Optional<Engine> libraryEngine() {
    if (libraryEngine == null && grid.model().library() != null) {
      libraryEngine = LibraryFitter.engine(grid);
    }
    return Optional.ofNullable(libraryEngine);
  }

  public Fitter fitter() {
    return new Fitter(this);
  }
}
