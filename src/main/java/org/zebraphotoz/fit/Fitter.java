package org.zebraphotoz.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.spectra.Magnitudes;

/**
 * Fits objects one at a time. Not thread-safe. An object's result does not depend on those before
 * it; its surface and density last until the next call.
 */
public final class Fitter {
  private static final int MIN_BANDS = 2;
  private static final double ONE_SIGMA_STEP = 2.3;
  private static final double TWO_SIGMA_STEP = 6.17;
  private static final double MULTIMODAL_PROBABILITY = 0.1;

  /** What the prior seldom exceeds, and so seldom forces a second look at the upper limits. */
  private static final float USUAL_PRIOR_COST = 18;

  private final Engine engine;
  private final FluxGrid grid;
  private final Cells cells;
  private final Kernel fast;
  private final PosteriorSummary summary;
  private @Nullable Kernel plain;
  private Kernel kernel;
  private PriorCosts.@Nullable Slice prior;
  private double priorMag;
  private @Nullable PosteriorSampler sampler;
  private @Nullable Classifier classifier;

  /** The last object; and if its redshift was fixed, each member's cost there. */
  private @Nullable Whitened last;

  private double @Nullable [] fixedCosts;

  Fitter(Engine engine) {
    this.engine = engine;
    this.grid = engine.grid;
    this.cells = new Cells(grid);
    this.fast = engine.kernels.get();
    this.kernel = fast;
    this.summary = new PosteriorSummary(grid.redshifts(), engine.types);
  }

  /** Fits catalogue photometry, applying the model's calibration and floors. */
  public Fit fit(Photometry observed) {
    return fit(observed, false);
  }

  /**
   * As {@link #fit(Photometry)}.
   *
   * @param weighed whether a maximum-likelihood fit also leaves its normalised likelihood in the
   *     surface and the density, as a Bayesian one always leaves its posterior
   */
  public Fit fit(Photometry observed, boolean weighed) {
    Photometry calibrated = observed.calibrated(grid.model().bands());
    Whitened galaxy = Whitened.of(calibrated);
    Solution best = search(calibrated, galaxy, weighed || engine.isBayesian());
    if (best == null) {
      return failure(galaxy);
    }
    Profile profile =
        new Profile(
            grid.redshifts(),
            engine.types,
            surface(),
            node -> cells.cost(galaxy, best.member(), node));
    int flags = qualityFlags(galaxy, best);
    Fit.Estimate estimate;
    Fit.Posterior posterior = null;
    int member = best.member();
    if (engine.prior == null) {
      if (weighed) {
        summary.load(surface(), node -> lnWeightBesidePeak(galaxy, node));
      }
      estimate = profile.estimate();
      flags |=
          Flag.GRID_EDGE.when(
              best.z() == grid.redshifts().z(0) || best.z() == grid.redshifts().max());
      flags |= Flag.MULTIMODAL.when(profile.isSplit(ONE_SIGMA_STEP, TWO_SIGMA_STEP));
    } else {
      PosteriorSummary.Result result =
          summary.summarise(surface(), node -> lnWeightBesidePeak(galaxy, node));
      estimate = result.estimate();
      posterior = result.posterior();
      member = surface().heaviestMemberAt(grid.redshifts().nearest(estimate.z()));
      Fit.Peak second = posterior.second();
      flags |= Flag.GRID_EDGE.when(result.atEdge());
      flags |=
          Flag.MULTIMODAL.when(second != null && second.probability() > MULTIMODAL_PROBABILITY);
      flags |= Flag.OUTSIDE_TRAINING.when(engine.prior.isExtrapolated(priorMag, estimate.z()));
      flags |=
          Flag.PRIOR_BAND_MISSING.when(
              engine.priorBand >= 0 && !calibrated.kinds()[engine.priorBand].isGaussian());
    }
    Solution atEstimate =
        estimate.z() == best.z() && member == best.member()
            ? best
            : cells.solutionAt(galaxy, member, estimate.z());
    return new Fit(
        galaxy.count(),
        flags,
        new Fit.Found(
            estimate,
            atEstimate == null ? best : atEstimate,
            best,
            profile.region(ONE_SIGMA_STEP),
            profile.region(TWO_SIGMA_STEP),
            posterior));
  }

  /** Finds the best member at a known redshift. The surface and density are not touched. */
  public Fit fitAt(Photometry observed, double z) {
    Whitened galaxy = Whitened.of(observed.calibrated(grid.model().bands()));
    if (galaxy.count() < MIN_BANDS || !grid.redshifts().contains(z)) {
      return failure(galaxy);
    }
    double[] costs = new double[engine.types.length];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    last = galaxy;
    fixedCosts = costs;
    if (grid.isSummed()) {
      costs[0] = cells.costAt(galaxy, 0, z);
    } else {
      cells.costsAt(galaxy, z, costs);
    }
    int member = 0;
    for (int each = 0; each < costs.length; each++) {
      member = costs[each] < costs[member] ? each : member;
    }
    Solution best = Double.isFinite(costs[member]) ? cells.solutionAt(galaxy, member, z) : null;
    if (best == null) {
      return failure(galaxy);
    }
    if (grid.isSummed()) {
      member = best.member();
      costs[0] = Double.POSITIVE_INFINITY;
      for (Solution term : best.terms()) {
        costs[term.member()] = best.chi2() - 2 * Math.log(term.normUjy() / best.normUjy());
      }
    }
    Interval fixed = Interval.at(z);
    return new Fit(
        galaxy.count(),
        qualityFlags(galaxy, best),
        new Fit.Found(
            new Fit.Estimate(z, fixed, fixed),
            best,
            best,
            new Fit.Region(fixed, typesWithin(costs, member, ONE_SIGMA_STEP)),
            new Fit.Region(fixed, typesWithin(costs, member, TWO_SIGMA_STEP)),
            null));
  }

  /** Fills the surface's posterior without summarising it; false if no cell fits. */
  public boolean weigh(Photometry observed) {
    Photometry calibrated = observed.calibrated(grid.model().bands());
    return search(calibrated, Whitened.of(calibrated), true) != null;
  }

  /** The last fitted object's surface. */
  public Surface surface() {
    return kernel.surface();
  }

  /** The last fitted object's p(z), if it was weighed. */
  public RedshiftDensity density() {
    return summary.density();
  }

  /** ln of the last weighed object's likelihood, averaged over the prior. */
  public double lnEvidence() {
    if (fixedCosts != null) {
      double least = Arrays.stream(fixedCosts).min().orElseThrow();
      return Math.log(
              Arrays.stream(fixedCosts)
                  .map(cost -> Math.exp(0.5 * (least - cost)))
                  .average()
                  .orElseThrow())
          - 0.5 * least;
    }
    Surface surface = surface();
    return Math.log(surface.totalMass())
        - 0.5
            * (surface.mapCost
                + Objects.requireNonNull(prior).offset()
                + cells.lnDeterminant(
                    Objects.requireNonNull(last), surface.mapCell % surface.stride));
  }

  /**
   * The probability of each member for the last object, if it was weighed or at a fixed redshift.
   */
  public double[] memberProbabilities() {
    double[] costs = fixedCosts;
    double[] weights = new double[engine.types.length];
    if (costs == null) {
      Arrays.setAll(weights, surface()::mass);
    } else {
      double least = Arrays.stream(costs).min().orElseThrow();
      Arrays.setAll(weights, member -> Math.exp(0.5 * (least - costs[member])));
    }
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  /** Equally probable solutions for the last object, if it was weighed or at a fixed redshift. */
  public List<Solution> draws(Fit.Found found) {
    if (sampler == null) {
      sampler = new PosteriorSampler(grid);
    }
    Whitened galaxy = Objects.requireNonNull(last);
    List<Solution> draws;
    if (fixedCosts == null) {
      Surface surface = surface();
      PriorCosts.Slice slice = Objects.requireNonNull(prior);
      draws =
          sampler.draw(
              galaxy,
              density()::quantile,
              (member, node) ->
                  node >= surface.fromNode && node < surface.toNode
                      ? surface.weight[member * surface.stride + node]
                      : 0,
              (member, node) -> Math.exp(-0.5 * slice.cost(member * surface.stride + node)));
    } else {
      double[] probabilities = memberProbabilities();
      draws =
          sampler.draw(
              galaxy,
              share -> found.best().z(),
              (member, node) -> probabilities[member],
              (member, node) -> 1);
    }
    return draws.isEmpty() ? List.of(found.atEstimate()) : draws;
  }

  /** Fits the last object, which must have been weighed, as each of the model's other classes. */
  public Classes classify(Photometry observed, Fit asGalaxy) {
    if (classifier == null) {
      classifier = new Classifier(engine);
    }
    return classifier.classify(
        observed, asGalaxy.found() == null ? Double.NEGATIVE_INFINITY : lnEvidence());
  }

  FluxGrid grid() {
    return grid;
  }

  /** Fills the surface and returns the best cell's solution, or null if there is none. */
  private @Nullable Solution search(Photometry calibrated, Whitened galaxy, boolean weighed) {
    if (galaxy.count() < MIN_BANDS || !(galaxy.power() > 0 && galaxy.power() < Float.MAX_VALUE)) {
      return null;
    }
    last = galaxy;
    fixedCosts = null;
    kernel = grid.isSummed() || galaxy.suitsFloat(grid.modeCount() > 0) ? fast : plainKernel();
    float depth = weighed ? Kernel.POSTERIOR_DEPTH + USUAL_PRIOR_COST : Kernel.LIKELIHOOD_DEPTH;
    scan(galaxy, depth);
    Surface surface = surface();
    if (Float.isInfinite(surface.bestCost())) {
      return null;
    }
    Solution best =
        cells.solutionAt(
            galaxy,
            surface.bestCell / surface.stride,
            grid.redshifts().z(surface.bestCell % surface.stride));
    if (best != null && weighed) {
      priorMag = priorMagnitude(calibrated, best);
      PriorCosts.Slice slice = engine.priorCosts.at(priorMag);
      prior = slice;
      kernel.weigh(slice);
      float neededDepth = surface.mapCost - surface.bestCost() + Kernel.POSTERIOR_DEPTH;
      if (needsLimitsApplied(galaxy) && neededDepth > depth) {
        scan(galaxy, neededDepth);
        kernel.weigh(slice);
      }
    }
    return best;
  }

  private void scan(Whitened galaxy, float limitsDepth) {
    kernel.scan(galaxy);
    kernel.profile();
    if (needsLimitsApplied(galaxy)) {
      applyLimits(galaxy, limitsDepth);
      kernel.profile();
    }
  }

  private boolean needsLimitsApplied(Whitened galaxy) {
    return galaxy.hasLimits() && !grid.isSummed();
  }

  /** Limits only raise a cost, so cells that are already too costly need no second look. */
  private void applyLimits(Whitened galaxy, float depth) {
    Surface surface = surface();
    double least =
        cells.cost(galaxy, surface.bestCell / surface.stride, surface.bestCell % surface.stride);
    for (int cell = 0; cell < surface.cost.length; cell++) {
      double cost =
          surface.cost[cell] < least + depth
              ? cells.cost(galaxy, cell / surface.stride, cell % surface.stride)
              : Double.POSITIVE_INFINITY;
      surface.cost[cell] = (float) Math.abs(cost);
      least = Math.min(least, cost);
    }
  }

  /** A band below its own noise counts as being at the noise. */
  private double priorMagnitude(Photometry calibrated, Solution best) {
    int band = engine.priorBand;
    if (band < 0) {
      return Double.NaN;
    }
    double fluxUjy =
        calibrated.kinds()[band].isGaussian()
            ? Math.max(calibrated.fluxUjy()[band], calibrated.errorUjy()[band])
            : best.fluxesUjy(grid)[band];
    return Magnitudes.fromUjy(Math.max(fluxUjy, Double.MIN_NORMAL));
  }

  private double lnWeightBesidePeak(Whitened galaxy, int node) {
    Surface surface = surface();
    int member = surface.mapCell / surface.stride;
    double cost =
        cells.cost(galaxy, member, node)
            + Objects.requireNonNull(prior).cost(member * surface.stride + node);
    return -0.5 * (cost - surface.mapCost);
  }

  private Interval typesWithin(double[] costs, int best, double step) {
    Interval types = Interval.at(engine.types[best]);
    for (int member = 0; member < costs.length; member++) {
      types = costs[member] <= costs[best] + step ? types.including(engine.types[member]) : types;
    }
    return types;
  }

  private int qualityFlags(Whitened galaxy, Solution best) {
    return Flag.FEW_BANDS.when(galaxy.count() < FitQuality.ENOUGH_BANDS)
        | Flag.POOR_FIT.when(best.chi2() > engine.quality.threshold(galaxy.count()));
  }

  private static Fit failure(Whitened galaxy) {
    return new Fit(
        galaxy.count(),
        Flag.NO_FIT.bit() | Flag.FEW_BANDS.when(galaxy.count() < FitQuality.ENOUGH_BANDS),
        null);
  }

  private Kernel plainKernel() {
    if (plain == null) {
      plain = new PlainKernel(grid);
    }
    return plain;
  }
}
