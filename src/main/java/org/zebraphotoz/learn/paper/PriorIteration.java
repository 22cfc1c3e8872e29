package org.zebraphotoz.learn.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.FitQuality;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.ParallelFits;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.support.Chunks;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.support.Workers;

/**
 * The self-consistent prior of Feldmann et al. (2006), section 3.4: each pass replaces the prior by
 * the smoothed mean posterior,
 *
 * <pre>p'(z, t) = K * mean over objects of p(z, t) L(z, t) / evidence,</pre>
 *
 * where K is a Gaussian in z. Without K this is expectation-maximisation. Objects are fitted again
 * on every pass, so no likelihood is stored.
 */
public final class PriorIteration {
  /** Fewer good fits than this give a prior that is mostly noise. */
  public static final int MIN_GALAXIES = 300;

  /** More objects than this no longer improve a smoothed prior. */
  public static final int SAMPLE_SIZE = 50_000;

  /** Converged when a pass moves less than this share of n(z). */
  public static final double TOLERANCE = 0.002;

  /** The share kept flat, so that a kind of galaxy that the sample lacks is still possible. */
  private static final double FLAT_SHARE = 1e-3;

  private static final int CHUNK = 1024;

  private final Engine engine;
  private final Options options;
  private final Workers workers;

  /** How the smoothing width depends on redshift. */
  public enum Smoothing {
    /** The width is multiplied by 1 + z. */
    STRETCHED,
    FIXED
  }

  /**
   * How to iterate.
   *
   * @param percentile keep this percentage of the fits, the best; empty for the 99% chi-square
   *     point
   * @param byTemplate whether each template has its own n(z); if empty, it has unless they are
   *     summed
   */
  public record Options(
      int maxPasses,
      double width,
      Smoothing smoothing,
      OptionalDouble percentile,
      int minBands,
      Optional<Boolean> byTemplate) {}

  /** The passes, of which the first is the start and the last the result. */
  public record Result(List<Provenance.PriorPass> passes) {
    public TabulatedPrior prior() {
      return passes.get(passes.size() - 1).prior();
    }

    public double lastChange() {
      return passes.get(passes.size() - 1).change();
    }

    public boolean converged() {
      return lastChange() < TOLERANCE;
    }
  }

  /**
   * The prior to fit with.
   *
   * @param model holds the iterated prior, or none after a fallback
   * @param goodFits how many objects were fit to learn from
   * @param iteration null if they were too few, and the prior is the fallback
   */
  public record Learned(Prior prior, Model model, int goodFits, @Nullable Result iteration) {}

  /** The engine must be a maximum-likelihood one. */
  public PriorIteration(Engine engine, Options options, Workers workers) {
    this.engine = engine;
    this.options = options;
    this.workers = workers;
  }

  /**
   * Iterates on the objects that fit well, or falls back on {@link HdfnPrior} if they are too few.
   */
  public Learned learn(List<Photometry> objects, Prior start, Progress progress) {
    Model model = engine.grid().model();
    List<Photometry> reliable = reliable(objects);
    if (reliable.size() < MIN_GALAXIES) {
      return new Learned(new HdfnPrior(), model.withPrior(null), reliable.size(), null);
    }
    Result result = iterate(reliable, start, progress);
    return new Learned(
        result.prior(),
        model
            .withPrior(result.prior())
            .withProvenance(model.provenance().withPriorHistory(result.passes())),
        reliable.size(),
        result);
  }

  /** The objects that have enough bands and are fitted well enough to learn from. */
  private List<Photometry> reliable(List<Photometry> objects) {
    FitQuality quality = new FitQuality(engine.grid().model());
    double[] relativeChi2 =
        ParallelFits.map(
                engine, objects, workers, (fitter, each) -> relativeChi2(fitter.fit(each), quality))
            .stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    double limit =
        options.percentile().isPresent()
            ? Quantiles.quantile(
                Arrays.stream(relativeChi2).filter(Double::isFinite).toArray(),
                options.percentile().getAsDouble() / 100)
            : 1;
    return IntStream.range(0, relativeChi2.length)
        .filter(i -> relativeChi2[i] <= limit)
        .mapToObj(objects::get)
        .toList();
  }

  /** The objects must be those that {@link #reliable} returned. */
  private Result iterate(List<Photometry> objects, Prior start, Progress progress) {
    FluxGrid grid = engine.grid();
    // A start that depends on magnitude is recorded as it is at that of a typical survey galaxy.
    TabulatedPrior last =
        TabulatedPrior.of(grid.templates(), grid.redshifts(), grid.priorDensity(start, 23));
    List<Provenance.PriorPass> passes = new ArrayList<>(List.of(new Provenance.PriorPass(last, 1)));
    for (int pass = 0; pass < options.maxPasses() && !new Result(passes).converged(); pass++) {
      TabulatedPrior next =
          TabulatedPrior.of(
              grid.templates(),
              grid.redshifts(),
              smoothed(meanPosterior(objects, pass == 0 ? start : last)));
      passes.add(new Provenance.PriorPass(next, distance(last.byRedshift(0), next.byRedshift(0))));
      last = next;
      progress.advance("Iterating the prior", pass + 1L, options.maxPasses());
    }
    return new Result(passes);
  }

  private double relativeChi2(Fit fit, FitQuality quality) {
    Fit.Result found = fit.result();
    return found == null || fit.usableBands() < options.minBands()
        ? Double.POSITIVE_INFINITY
        : found.best().chi2() / quality.threshold(fit.usableBands());
  }

  private double[] meanPosterior(List<Photometry> objects, Prior prior) {
    Engine bayesian = engine.withPrior(prior);
    double[] total =
        new double[engine.grid().gridTemplates().size() * engine.grid().redshifts().size()];
    Function<List<Photometry>, double[]> sum =
        chunk -> {
          Fitter fitter = bayesian.fitter();
          double[] sums = new double[total.length];
          for (Photometry object : chunk) {
            fitter.computePosterior(object, posterior -> posterior.addDensityTo(sums));
          }
          return sums;
        };
    workers.stream(Chunks.of(objects, CHUNK).iterator(), sum)
        .forEachRemaining(sums -> Arrays.setAll(total, i -> total[i] + sums[i]));
    boolean byTemplate =
        options.byTemplate().orElse(engine.grid().model().templates().sums() == null);
    return Prior.normalised(byTemplate ? total : pooled(total), engine.grid().redshifts());
  }

  /**
   * Gives every template the n(z) of all. A sum counts for its brightest template but takes the
   * prior of every one, so each template's own n(z) would feed on itself and bias the redshifts.
   */
  private double[] pooled(double[] density) {
    int nodes = engine.grid().redshifts().size();
    double[] byNode = new double[nodes];
    for (int cell = 0; cell < density.length; cell++) {
      byNode[cell % nodes] += density[cell];
    }
    double[] result = engine.grid().priorDensity(Prior.FLAT, 0).clone();
    Arrays.setAll(result, cell -> result[cell] * byNode[cell % nodes]);
    return result;
  }

  /** Each node's probability is spread over the grid, none of it past the ends. */
  private double[] smoothed(double[] density) {
    RedshiftGrid redshifts = engine.grid().redshifts();
    int nodes = redshifts.size();
    double[] result =
        Arrays.stream(engine.grid().priorDensity(Prior.FLAT, 0))
            .map(flat -> FLAT_SHARE * flat)
            .toArray();
    double[] kernel = new double[nodes];
    for (int source = 0; source < nodes; source++) {
      double z = redshifts.z(source);
      double sigma =
          Math.max(
              1e-9, options.width() * (options.smoothing() == Smoothing.STRETCHED ? 1 + z : 1));
      int from = redshifts.stepOf(z - 5 * sigma);
      int to = redshifts.stepOf(z + 5 * sigma) + 2;
      double area = 0;
      for (int node = from; node < to; node++) {
        kernel[node] = Math.exp(-0.5 * Math.pow((redshifts.z(node) - z) / sigma, 2));
        area += kernel[node] * redshifts.width(node);
      }
      for (int row = 0; row < density.length; row += nodes) {
        double mass = (1 - FLAT_SHARE) * density[row + source] * redshifts.width(source) / area;
        for (int node = from; node < to; node++) {
          result[row + node] += mass * kernel[node];
        }
      }
    }
    return result;
  }

  /**
   * The total variation distance: the share of probability that must move to turn one n(z) into the
   * other.
   */
  private double distance(double[] before, double[] after) {
    return IntStream.range(0, before.length)
        .mapToDouble(i -> Math.abs(after[i] - before[i]) * engine.grid().redshifts().width(i) / 2)
        .sum();
  }
}
