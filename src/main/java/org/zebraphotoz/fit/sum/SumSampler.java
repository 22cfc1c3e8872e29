package org.zebraphotoz.fit.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.likelihood.AmplitudeLimits;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.likelihood.WeightedSampler;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.model.FluxGrid;

/**
 * Draws sums from their posterior at one redshift, by sampling-importance-resampling. Not
 * thread-safe.
 *
 * <p>Many sums fit a few bands equally well and differ in mass, so the best one says little of the
 * errors. The prior is that a galaxy is one, two or three templates, with equal odds and in any
 * proportions of B light. Every such set is tried, as is the best sum's own, by one draw of its
 * coefficients from their Gaussian likelihood, whose weight is the prior density there times the
 * Gaussian's volume and exp(-chi^2 / 2).
 */
public final class SumSampler {
  /** The most templates that the prior puts in one galaxy. */
  public static final int MOST_TERMS = 3;

  /**
   * Of a larger set, only this many templates are tried: those nearest to being in the best sum.
   */
  private static final int MOST_CANDIDATES = 16;

  /** A set that costs this much more than the best one so far is not drawn from. */
  private static final double DEPTH = 40;

  private final FluxGrid grid;
  private final SumEquations equations;
  private final AmplitudeLimits window;
  private final Cholesky system;
  private final int[] chosen;
  private final List<Solution> drawn = new ArrayList<>();
  private double[] lnWeights = new double[1024];
  private double leastChi2;

  /** The current object and redshift. */
  private record Target(
      double z, double unitUjy, double power, IntToDoubleFunction prior, SplittableRandom random) {}

  SumSampler(FluxGrid grid, SumEquations equations) {
    this.grid = grid;
    this.equations = equations;
    this.window = new AmplitudeLimits(grid);
    this.chosen = new int[Math.max(MOST_TERMS, equations.nnls.used.length)];
    this.system = new Cholesky(chosen.length);
  }

  /** Equally probable sums; none if nothing fits. The prior gives each template's weight. */
  List<Solution> draw(
      WhitenedPhotometry galaxy,
      double z,
      IntToDoubleFunction prior,
      int count,
      SplittableRandom random) {
    if (Double.isInfinite(equations.solveAt(galaxy, z))) {
      return List.of();
    }
    Nnls nnls = equations.nnls;
    Target target = new Target(z, galaxy.unitUjy(), nnls.power(), prior, random);
    drawn.clear();
    leastChi2 = Double.POSITIVE_INFINITY;
    int terms = 0;
    while (nnls.count > MOST_TERMS && terms < nnls.count && choose(terms, nnls.used[terms])) {
      terms++;
    }
    if (terms > MOST_TERMS) {
      drawFromSet(target, terms);
    }
    enumerate(target, candidates(z), 0, 0);
    if (drawn.isEmpty()) {
      return Collections.nCopies(count, equations.solution(galaxy, z));
    }
    double greatest = Arrays.stream(lnWeights, 0, drawn.size()).max().orElseThrow();
    WeightedSampler sampler =
        new WeightedSampler(drawn.size(), i -> Math.exp(lnWeights[i] - greatest));
    double start = random.nextDouble();
    return IntStream.range(0, count)
        .mapToObj(i -> drawn.get(sampler.at((i + start) / count)))
        .toList();
  }

  private int[] candidates(double z) {
    Nnls nnls = equations.nnls;
    int[] existing =
        IntStream.range(0, grid.gridTemplates().size()).filter(m -> grid.exists(m, z)).toArray();
    return existing.length <= MOST_CANDIDATES
        ? existing
        : Arrays.stream(existing)
            .boxed()
            .sorted(Comparator.comparingDouble(m -> -nnls.slope(m) / Math.sqrt(nnls.product(m, m))))
            .limit(MOST_CANDIDATES)
            .mapToInt(m -> m)
            .toArray();
  }

  private void enumerate(Target target, int[] candidates, int from, int terms) {
    for (int c = from; c < candidates.length; c++) {
      if (choose(terms, candidates[c])) {
        drawFromSet(target, terms + 1);
        if (terms + 1 < Math.min(MOST_TERMS, equations.nnls.rows)) {
          enumerate(target, candidates, c + 1, terms + 1);
        }
      }
    }
  }

  /** Makes a template the set's next; false if those before it already span it. */
  private boolean choose(int place, int template) {
    chosen[place] = template;
    for (int k = 0; k <= place; k++) {
      system.set(place, k, equations.nnls.product(template, chosen[k]));
    }
    return system.extend(place, equations.nnls.projection(template));
  }

  private void drawFromSet(Target target, int terms) {
    double chi2 = target.power() - system.explained(terms);
    if (chi2 > leastChi2 + DEPTH) {
      return;
    }
    double[] coefficients = system.draw(terms, target.random());
    double total = 0;
    double prior = 0;
    // The Gaussian's volume, times the density of this set and of its shares among all others.
    double volume = Math.sqrt(system.inverseDeterminant(terms));
    for (int k = 0; k < terms; k++) {
      if (!(coefficients[k] > 0)) {
        return;
      }
      total += coefficients[k];
      prior += coefficients[k] * target.prior().applyAsDouble(chosen[k]);
      volume *=
          Math.sqrt(2 * Math.PI) * Math.max(1, k) * (k + 1) / (grid.gridTemplates().size() - k);
    }
    if (window.allows(total * target.unitUjy(), target.z())) {
      leastChi2 = Math.min(leastChi2, chi2);
      if (drawn.size() == lnWeights.length) {
        lnWeights = Arrays.copyOf(lnWeights, 2 * lnWeights.length);
      }
      lnWeights[drawn.size()] = Math.log(volume * prior) - (terms + 1) * Math.log(total) - chi2 / 2;
      double[] coefficientsUjy = new double[terms];
      Arrays.setAll(coefficientsUjy, k -> coefficients[k] * target.unitUjy());
      drawn.add(Solution.sum(target.z(), chi2, Arrays.copyOf(chosen, terms), coefficientsUjy));
    }
  }
}
