package org.zebraphotoz.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Member;
import org.zebraphotoz.model.Prior;

/** A grid made ready for fitting. Thread-safe: each thread takes its own {@link Fitter}. */
public final class Engine {
  final FluxGrid grid;
  final Supplier<Kernel> kernels;
  final FitQuality quality;
  final double[] types;

  /** Null for maximum likelihood. */
  final @Nullable Prior prior;

  final PriorCosts priorCosts;

  /** The band whose magnitude the prior depends on; negative if there is none. */
  final int priorBand;

  private final KernelKind kind;
  private @Nullable List<Engine> libraries;

  private Engine(
      FluxGrid grid,
      KernelKind kind,
      Supplier<Kernel> kernels,
      FitQuality quality,
      @Nullable Prior prior) {
    this.kind = kind;
    this.grid = grid;
    this.kernels = kernels;
    this.quality = quality;
    this.types = grid.members().stream().mapToDouble(Member::type).toArray();
    this.prior = prior;
    this.priorCosts = new PriorCosts(grid, prior == null ? Prior.FLAT : prior);
    this.priorBand =
        prior == null || prior.referenceA().isEmpty()
            ? -1
            : grid.model().bandNearest(prior.referenceA().getAsDouble());
  }

  public static Engine maximumLikelihood(FluxGrid grid, KernelKind kind) {
    return new Engine(grid, kind, kind.factory(grid), new FitQuality(grid.model()), null);
  }

  /** The Bayesian engine on the same grid. */
  public Engine withPrior(Prior replacement) {
    return new Engine(grid, kind, kernels, quality, replacement);
  }

  public FluxGrid grid() {
    return grid;
  }

  public boolean isBayesian() {
    return prior != null;
  }

  /** The band whose magnitude the prior depends on. */
  public Optional<Band> priorBand() {
    return priorBand < 0 ? Optional.empty() : Optional.of(grid.model().bands().get(priorBand));
  }

  /** The engines of the model's stars and AGN, built when they are first wanted. */
  public synchronized List<Engine> libraries() {
    if (libraries == null) {
      libraries = Classifier.engines(grid.model(), kind);
    }
    return libraries;
  }

  public Fitter fitter() {
    return new Fitter(this);
  }
}
