package org.zebraphotoz.fit.summary;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.kernel.RiskSums;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.support.Interval;

/** Reduces the posterior on a surface to the Bayesian result columns. Not thread-safe. */
public final class PosteriorSummary {
  private static final double ONE_SIGMA = 0.682689;
  private static final double NINETY_FIVE = 0.95;

  /** The odds count what lies within this many times (1 + z) of the estimate. */
  private static final double ODDS_WINDOW = 0.06;

  /** Two peaks are one unless p(z) between them dips below this share of the lower. */
  private static final float DIP = 0.5f;

  private static final double SMALLEST_PEAK = 1e-3;

  private final RedshiftGrid redshifts;
  private final RedshiftDensity density;
  private final RiskSums risk;
  private final double[] distinctTypes;
  private final int[] typeOfTemplate;
  private final double[] massByType;

  /** The summaries, and whether the peak of p(z) is at an end of the grid. */
  public record Result(RedshiftEstimate estimate, PosteriorStatistics posterior, boolean atEdge) {}

  public PosteriorSummary(RedshiftGrid redshifts, double[] types, RiskSums risk) {
    this.risk = risk;
    this.redshifts = redshifts;
    this.density = new RedshiftDensity(redshifts);
    this.distinctTypes = Arrays.stream(types).sorted().distinct().toArray();
    this.typeOfTemplate =
        Arrays.stream(types).mapToInt(type -> Arrays.binarySearch(distinctTypes, type)).toArray();
    this.massByType = new double[distinctTypes.length];
  }

  public RedshiftDensity density() {
    return density;
  }

  /** Loads the density alone, and returns the node of its peak. */
  public int load(CostSurface surface, IntToDoubleFunction lnUnderflowed) {
    int peak = highest(surface.weightByNode, surface.fromNode, surface.toNode, surface.fromNode);
    density.load(surface, peak, lnUnderflowed);
    return peak;
  }

  /** The true redshift, which may be NaN, is used for the PIT alone. */
  public Result summarise(CostSurface surface, IntToDoubleFunction lnUnderflowed, double trueZ) {
    int peak = load(surface, lnUnderflowed);
    float[] weights = surface.weightByNode;
    int left = valley(weights, peak, -1, surface.fromNode);
    int right = valley(weights, peak, 1, surface.toNode - 1);
    PosteriorStatistics.Peak second = secondPeak(surface, peak, left, right);
    double mode = density.mode();
    double median = density.quantile(0.5);
    Interval within68 = density.central(ONE_SIGMA);
    boolean simple = within68.high() - within68.low() < 2 * ODDS_WINDOW * (1 + median);
    double z;
    if (simple) {
      z = density.leastRisk(risk, median);
    } else {
      z =
          second == null
              ? density.leastRisk(risk, mode, median)
              : density.leastRisk(risk, mode, median, second.z());
    }
    if ((left > surface.fromNode && z < redshifts.z(left))
        || (right < surface.toNode - 1 && z > redshifts.z(right))) {
      // The estimate is on a lower but heavier peak, so the other one is the highest.
      second = peakBetween(surface, peak, left, right);
    }
    double odds =
        density.below(z + ODDS_WINDOW * (1 + z)) - density.below(z - ODDS_WINDOW * (1 + z));
    return new Result(
        new RedshiftEstimate(z, within68, density.central(NINETY_FIVE)),
        new PosteriorStatistics(
            redshifts.z(surface.mapCell % surface.stride),
            surface.mapCell / surface.stride,
            mode,
            peakType(surface),
            density.mean(),
            median,
            second,
            odds,
            Double.isNaN(trueZ) ? Double.NaN : density.below(trueZ)),
        peak == 0 || peak == surface.nodes - 1);
  }

  /** The highest peak beyond the valleys on either side of the highest of all. */
  private PosteriorStatistics.@Nullable Peak secondPeak(
      CostSurface surface, int peak, int left, int right) {
    float[] weights = surface.weightByNode;
    if (left == surface.fromNode && right == surface.toNode - 1) {
      return null;
    }
    int second =
        highest(
            weights,
            surface.fromNode,
            left,
            left == surface.fromNode ? right + 1 : surface.fromNode);
    second = highest(weights, right + 1, surface.toNode, second);
    int from = valley(weights, second, -1, second < peak ? surface.fromNode : right);
    int to = valley(weights, second, 1, second < peak ? left : surface.toNode - 1);
    return peakBetween(surface, second, from, to);
  }

  /** Null if it holds too little to count. */
  private PosteriorStatistics.@Nullable Peak peakBetween(
      CostSurface surface, int peak, int from, int to) {
    double probability = density.below(redshifts.z(to)) - density.below(redshifts.z(from));
    return probability < SMALLEST_PEAK
        ? null
        : new PosteriorStatistics.Peak(
            redshifts.z(peak), probability, surface.heaviestTemplateAt(peak));
  }

  /** The lowest node before p(z) rises to another peak; {@code end} if it never does. */
  private static int valley(float[] weights, int peak, int direction, int end) {
    int lowest = peak;
    float least = weights[peak];
    for (int node = peak; node != end + direction; node += direction) {
      if (weights[node] < least) {
        lowest = node;
        least = weights[node];
      } else if (DIP * weights[node] > least) {
        return lowest;
      }
    }
    return end;
  }

  private static int highest(float[] weights, int from, int to, int unlessHigher) {
    int highest = unlessHigher;
    float greatest = weights[highest];
    for (int node = from; node < to; node++) {
      if (weights[node] > greatest) {
        highest = node;
        greatest = weights[node];
      }
    }
    return highest;
  }

  /** Versions of one type, such as its corrections in redshift bins, count together. */
  private double peakType(CostSurface surface) {
    Arrays.fill(massByType, 0);
    int best = 0;
    for (int template = 0; template < typeOfTemplate.length; template++) {
      int type = typeOfTemplate[template];
      massByType[type] += surface.massByTemplate[template];
      best = massByType[type] > massByType[best] ? type : best;
    }
    return distinctTypes[best];
  }
}
