package org.zebraphotoz.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.kernel.Kernel;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.fit.likelihood.Calibrator;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.PriorCosts;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.likelihood.Solver;
import org.zebraphotoz.fit.likelihood.WeightedSampler;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.fit.summary.CellPosterior;
import org.zebraphotoz.fit.summary.ConfidenceRegion;
import org.zebraphotoz.fit.summary.PosteriorStatistics;
import org.zebraphotoz.fit.summary.PosteriorSummary;
import org.zebraphotoz.fit.summary.ProfileLikelihood;
import org.zebraphotoz.fit.summary.RedshiftEstimate;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.TrainingRange;
import org.zebraphotoz.model.Widening;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Interval;

/**
 * Fits objects one at a time. A result depends on the arguments alone, and not on any call before.
 * Not thread-safe, as it reuses its working memory.
 */
public final class Fitter {
  private static final int MIN_BANDS = 2;
  private static final double ONE_SIGMA_STEP = 2.3;
  private static final double TWO_SIGMA_STEP = 6.17;
  private static final double MULTIMODAL_PROBABILITY = 0.1;

  /**
   * A cost that the prior at the best cell seldom exceeds. If it does, the upper limits are applied
   * again to more cells.
   */
  private static final float USUAL_PRIOR_COST = 18;

  private final Engine engine;
  private final FluxGrid grid;
  private final Calibrator calibrator;
  private final Solver solver;
  private final Kernel fast;
  private final PosteriorSummary summary;
  private final DetailCollector details;
  private @Nullable Kernel plain;

  Fitter(Engine engine) {
    this.engine = engine;
    this.grid = engine.grid;
    this.calibrator = new Calibrator(grid.model().bands());
    this.solver = engine.solvers.get();
    this.fast = engine.kernels.get();
    this.summary = new PosteriorSummary(grid.redshifts(), engine.types, fast.newRiskSums());
    this.details = new DetailCollector(engine, solver, summary);
  }

  /** As {@link #fit(Photometry, Set)}, with no details. */
  public Fit fit(Photometry observed) {
    return fit(observed, Set.of());
  }

  /** As {@link #fit(Photometry, Set, double)}, for an object whose redshift is not known. */
  public Fit fit(Photometry observed, Set<FitDetail> wanted) {
    return fit(observed, wanted, Double.NaN);
  }

  /**
   * Fits catalogue photometry, applying the model's calibration and floors.
   *
   * @param trueZ affects nothing but {@link PosteriorStatistics#pit}
   */
  public Fit fit(Photometry observed, Set<FitDetail> wanted, double trueZ) {
    Photometry calibrated = calibrator.apply(observed);
    WhitenedPhotometry galaxy = whiten(calibrated);
    Scan scan = scan(calibrated, galaxy, engine.isBayesian() || !wanted.isEmpty());
    if (scan == null) {
      return failure(observed, galaxy, wanted);
    }
    CostSurface surface = scan.surface();
    Solution best = scan.best();
    ProfileLikelihood profile =
        new ProfileLikelihood(
            grid.redshifts(),
            engine.types,
            surface,
            node -> solver.cost(galaxy, best.template(), node));
    int flags = qualityFlags(galaxy, best);
    RedshiftEstimate estimate;
    PosteriorStatistics posterior = null;
    int template = best.template();
    if (engine.prior == null) {
      if (scan.prior() != null) {
        summary.load(surface, node -> lnWeightBesidePeak(scan, node));
      }
      estimate = profile.estimate();
      flags |=
          Flag.GRID_EDGE.when(
              best.z() == grid.redshifts().z(0) || best.z() == grid.redshifts().max());
      flags |= Flag.MULTIMODAL.when(profile.isSplit(ONE_SIGMA_STEP, TWO_SIGMA_STEP));
    } else {
      PosteriorSummary.Result result =
          summary.summarise(surface, node -> lnWeightBesidePeak(scan, node), trueZ);
      estimate = result.estimate();
      posterior = result.posterior();
      template = surface.heaviestTemplateAt(grid.redshifts().nearest(estimate.z()));
      PosteriorStatistics.Peak second = posterior.second();
      flags |= Flag.GRID_EDGE.when(result.atEdge());
      flags |=
          Flag.MULTIMODAL.when(second != null && second.probability() > MULTIMODAL_PROBABILITY);

      flags |=
          Flag.PRIOR_BAND_MISSING.when(
              engine.priorBand >= 0 && !calibrated.kinds()[engine.priorBand].isGaussian());
    }
    Solution atEstimate =
        estimate.z() == best.z() && template == best.template()
            ? best
            : solver.solutionAt(galaxy, template, estimate.z());
    Solution reported = atEstimate == null ? best : atEstimate;
    Set<TrainingRange.Side> outside = outsideTraining(calibrated, best, estimate.z());
    return new Fit(
        galaxy.count(),
        flags | Flag.OUTSIDE_TRAINING.when(!outside.isEmpty()),
        new Fit.Result(
            estimate,
            reported,
            best,
            profile.region(ONE_SIGMA_STEP),
            profile.region(TWO_SIGMA_STEP),
            posterior,
            outside),
        details.ofScan(observed, scan, reported, wanted));
  }

  /** As {@link #fitAt(Photometry, double, Set)}, with no details. */
  public Fit fitAt(Photometry observed, double z) {
    return fitAt(observed, z, Set.of());
  }

  /** Finds the best solution at a known redshift. Every template has the same prior. */
  public Fit fitAt(Photometry observed, double z, Set<FitDetail> wanted) {
    Photometry calibrated = calibrator.apply(observed);
    WhitenedPhotometry galaxy = whiten(calibrated);
    double[] costs = new double[engine.types.length];
    Solution best =
        galaxy.count() >= MIN_BANDS && grid.redshifts().contains(z)
            ? solver.bestAt(galaxy, z, costs)
            : null;
    if (best == null) {
      return failure(observed, galaxy, wanted);
    }
    Interval fixed = Interval.at(z);
    Set<TrainingRange.Side> outside = outsideTraining(calibrated, best, z);
    return new Fit(
        galaxy.count(),
        qualityFlags(galaxy, best) | Flag.OUTSIDE_TRAINING.when(!outside.isEmpty()),
        new Fit.Result(
            new RedshiftEstimate(z, fixed, fixed),
            best,
            best,
            new ConfidenceRegion(fixed, typesWithin(costs, best.template(), ONE_SIGMA_STEP)),
            new ConfidenceRegion(fixed, typesWithin(costs, best.template(), TWO_SIGMA_STEP)),
            null,
            outside),
        details.atRedshift(observed, galaxy, best, costs, wanted));
  }

  /**
   * Hands an object's posterior over the cells to a reader, with no summaries and no copying. The
   * reader must not keep it, nor use this fitter.
   *
   * @return false, without a call of the reader, if no cell fits
   */
  public boolean computePosterior(Photometry observed, Consumer<CellPosterior> reader) {
    Photometry calibrated = calibrator.apply(observed);
    Scan scan = scan(calibrated, whiten(calibrated), true);
    if (scan != null) {
      reader.accept(new CellPosterior(scan.surface(), scan.lnEvidence(solver)));
    }
    return scan != null;
  }

  /**
   * Equally probable best solutions of cells, as {@link CellPosterior#draw} picks them; none if no
   * cell fits. A cell that is drawn again gives the same object.
   */
  public List<Solution> drawSolutions(Photometry observed, int count, double start) {
    Photometry calibrated = calibrator.apply(observed);
    Scan scan = scan(calibrated, whiten(calibrated), true);
    return scan == null
        ? List.of()
        : solutions(
            new CellPosterior(scan.surface(), Double.NaN).draw(count, start),
            cell ->
                solver.solutionAt(scan.galaxy(), cell.template(), grid.redshifts().z(cell.node())));
  }

  /** As {@link #drawSolutions}, at a known redshift. Every template has the same prior. */
  public List<Solution> drawSolutionsAt(Photometry observed, double z, int count, double start) {
    Fit fit = fitAt(observed, z, Set.of(FitDetail.TEMPLATE_PROBABILITIES));
    if (fit.result() == null) {
      return List.of();
    }
    WhitenedPhotometry galaxy = whiten(calibrator.apply(observed));
    double[] probabilities = fit.details().templateProbabilities();
    WeightedSampler templates = new WeightedSampler(probabilities.length, t -> probabilities[t]);
    return solutions(
        IntStream.range(0, count).mapToObj(i -> templates.at((i + start) / count)).toList(),
        template -> solver.solutionAt(galaxy, template, z));
  }

  private static <T> List<Solution> solutions(
      List<T> draws, Function<T, @Nullable Solution> solve) {
    List<Solution> solutions = new ArrayList<>();
    Solution last = null;
    for (int i = 0; i < draws.size(); i++) {
      last = i > 0 && draws.get(i).equals(draws.get(i - 1)) ? last : solve.apply(draws.get(i));
      if (last != null) {
        solutions.add(last);
      }
    }
    return solutions;
  }

  /** An object without a flux in the band that the widening goes by is not widened. */
  private WhitenedPhotometry whiten(Photometry calibrated) {
    Widening widening = grid.model().likelihood().widening();
    int band = engine.wideningBand;
    return widening == null || !calibrated.kinds()[band].isGaussian()
        ? WhitenedPhotometry.of(calibrated)
        : WhitenedPhotometry.of(
            calibrated,
            widening.temperatureFactor(Magnitudes.fromUjy(calibrated.fluxOrErrorUjy(band))));
  }

  FluxGrid grid() {
    return grid;
  }

  /** Null if no cell fits. */
  private @Nullable Scan scan(
      Photometry calibrated, WhitenedPhotometry galaxy, boolean withPosterior) {
    if (galaxy.count() < MIN_BANDS || !(galaxy.power() > 0 && galaxy.power() < Float.MAX_VALUE)) {
      return null;
    }
    Kernel kernel = fast.isPreciseFor(galaxy) ? fast : plainKernel();
    float depth =
        withPosterior ? Kernel.POSTERIOR_DEPTH + USUAL_PRIOR_COST : Kernel.LIKELIHOOD_DEPTH;
    computeCosts(kernel, galaxy, depth);
    CostSurface surface = kernel.surface();
    if (Float.isInfinite(surface.bestCost())) {
      return null;
    }
    Solution best =
        solver.solutionAt(
            galaxy,
            surface.bestCell / surface.stride,
            grid.redshifts().z(surface.bestCell % surface.stride));
    if (best == null) {
      return null;
    }
    if (!withPosterior) {
      return new Scan(galaxy, surface, best, null);
    }
    PriorCosts.Slice prior = engine.priorCosts.at(magnitude(engine.priorBand, calibrated, best));
    kernel.computePosterior(prior);
    float neededDepth = surface.mapCost - surface.bestCost() + Kernel.POSTERIOR_DEPTH;
    if (needsLimitsApplied(kernel, galaxy) && neededDepth > depth) {
      computeCosts(kernel, galaxy, neededDepth);
      kernel.computePosterior(prior);
    }
    return new Scan(galaxy, surface, best, prior);
  }

  private void computeCosts(Kernel kernel, WhitenedPhotometry galaxy, float limitsDepth) {
    kernel.scan(galaxy);
    kernel.profile();
    if (needsLimitsApplied(kernel, galaxy)) {
      applyLimits(kernel.surface(), galaxy, limitsDepth);
      kernel.profile();
    }
  }

  private static boolean needsLimitsApplied(Kernel kernel, WhitenedPhotometry galaxy) {
    return galaxy.hasLimits() && !kernel.appliesUpperLimits();
  }

  /**
   * Limits only raise a cost, so only cells within {@code depth} of the best are solved with them.
   */
  private void applyLimits(CostSurface surface, WhitenedPhotometry galaxy, float depth) {
    double least =
        solver.cost(galaxy, surface.bestCell / surface.stride, surface.bestCell % surface.stride);
    for (int cell = 0; cell < surface.cost.length; cell++) {
      double cost =
          surface.cost[cell] < least + depth
              ? solver.cost(galaxy, cell / surface.stride, cell % surface.stride)
              : Double.POSITIVE_INFINITY;
      surface.cost[cell] = (float) Math.abs(cost);
      least = Math.min(least, cost);
    }
  }

  private Set<TrainingRange.Side> outsideTraining(Photometry calibrated, Solution best, double z) {
    TrainingRange range = grid.model().trainingRange();
    return range == null
        ? Set.of()
        : range.sidesOf(magnitude(engine.trainingBand, calibrated, best), z);
  }

  /** NaN if the model names no such band. */
  private double magnitude(int band, Photometry calibrated, Solution best) {
    return band < 0 ? Double.NaN : best.magnitude(grid, calibrated, band);
  }

  private double lnWeightBesidePeak(Scan scan, int node) {
    CostSurface surface = scan.surface();
    int template = surface.mapCell / surface.stride;
    double cost =
        solver.cost(scan.galaxy(), template, node)
            + Objects.requireNonNull(scan.prior()).cost(template * surface.stride + node);
    return -0.5 * (cost - surface.mapCost);
  }

  private Interval typesWithin(double[] costs, int best, double step) {
    Interval types = Interval.at(engine.types[best]);
    for (int template = 0; template < costs.length; template++) {
      types =
          costs[template] <= costs[best] + step ? types.including(engine.types[template]) : types;
    }
    return types;
  }

  private int qualityFlags(WhitenedPhotometry galaxy, Solution best) {
    return Flag.FEW_BANDS.when(galaxy.count() < FitQuality.ENOUGH_BANDS)
        | Flag.POOR_FIT.when(best.chi2() > engine.quality.threshold(galaxy.count()));
  }

  private Fit failure(Photometry observed, WhitenedPhotometry galaxy, Set<FitDetail> wanted) {
    return new Fit(
        galaxy.count(),
        Flag.NO_FIT.bit() | Flag.FEW_BANDS.when(galaxy.count() < FitQuality.ENOUGH_BANDS),
        null,
        details.ofFailure(observed, wanted));
  }

  private Kernel plainKernel() {
    if (plain == null) {
      plain = KernelKind.PLAIN.factory(grid).get();
    }
    return plain;
  }
}
