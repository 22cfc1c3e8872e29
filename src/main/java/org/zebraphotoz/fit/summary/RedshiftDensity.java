package org.zebraphotoz.fit.summary;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.zebraphotoz.fit.kernel.RiskSums;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Steps;

/**
 * p(z) as a function: linear between its points, so one rule gives its norm, mean and quantiles.
 * Not thread-safe; each {@link #load} overwrites the last.
 *
 * <p>Where a peak is too sharp for the grid, points are added along a parabola in ln p. That is
 * exact for a Gaussian, so summaries do not collapse onto the nodes.
 */
public final class RedshiftDensity {
  /** The ends of the grid that stay below this share of the peak are dropped. */
  private static final float NEGLIGIBLE = 1e-6f;

  /** Steps below this share of the peak hold too little to be worth dividing. */
  private static final double LEAST_SUBDIVIDED = 0.01;

  private static final int MAX_PIECES = 32;

  /**
   * A step needs no more points if ln p bends by under 0.16 at an end: this is just under e^0.16.
   */
  private static final double SMOOTH_RATIO = 1.17;

  /** The sharpest peak that those pieces can draw: its sigma is 1/20 of a step. */
  private static final double MAX_CURVATURE = 400;

  /** The scale, in ln(1 + z), of the loss that the estimate minimises. */
  private static final double LOSS_SCALE = 0.05;

  private final RedshiftGrid grid;
  private final double[] lnNodes;
  private double[] z;
  private double[] x;
  private double[] p;
  private double[] cumulative;

  /** For {@link #leastRisk}: twice the probability that each point stands for. */
  private double[] masses;

  private int size;
  private int highest;

  RedshiftDensity(RedshiftGrid grid) {
    this.grid = grid;
    this.lnNodes = new double[grid.size()];
    this.z = new double[2 * grid.size() + MAX_PIECES];
    this.x = new double[z.length];
    this.p = new double[z.length];
    this.cumulative = new double[z.length];
    this.masses = new double[z.length];
  }

  private RedshiftDensity(RedshiftDensity other) {
    this.grid = other.grid;
    this.lnNodes = new double[0];
    this.size = other.size;
    this.highest = other.highest;
    this.z = Arrays.copyOf(other.z, size);
    this.x = lnNodes;
    this.masses = lnNodes;
    this.p = Arrays.copyOf(other.p, size);
    this.cumulative = Arrays.copyOf(other.cumulative, size);
  }

  /** The density as it is now, which no later load changes. Only its public methods work. */
  public RedshiftDensity copy() {
    return new RedshiftDensity(this);
  }

  /**
   * Loads a surface's weights by node.
   *
   * @param lnUnderflowed ln of the weight at a node next to the peak where the array has zero
   */
  void load(CostSurface surface, int peak, IntToDoubleFunction lnUnderflowed) {
    float[] weights = surface.weightByNode;
    int first = surface.fromNode;
    int last = surface.toNode - 1;
    while (weights[first] < NEGLIGIBLE * weights[peak]) {
      first++;
    }
    while (weights[last] < NEGLIGIBLE * weights[peak]) {
      last--;
    }
    first = Math.max(0, first - 1);
    last = Math.min(grid.size() - 1, last + 1);
    Arrays.fill(lnNodes, Math.max(0, first - 1), Math.min(grid.size(), last + 2), Double.NaN);
    for (int node = Math.max(0, peak - 2); node <= Math.min(grid.size() - 1, peak + 2); node++) {
      lnNodes[node] =
          weights[node] > 0
              ? Math.log(weights[node])
              : Math.min(0, lnUnderflowed.applyAsDouble(node));
    }
    size = 0;
    double worthDividing = LEAST_SUBDIVIDED * weights[peak];

    int added = first;
    for (int node = first; node < last; node++) {
      if (weights[node] > worthDividing || weights[node + 1] > worthDividing) {
        if (!isSmoothAt(weights, node) && !isSmoothAt(weights, node + 1)) {
          addNodes(weights, added, node + 1);
          added = node + 1;
          subdivide(weights, node);
        }
      } else if (weights[node] == 0) {
        addNodes(weights, added, node + 1);
        added = endOfStretch(weights, node + 1, last);
        node = added - 1;
      }
    }
    addNodes(weights, added, last + 1);
    integrate();
  }

  /** The probability below a redshift. */
  public double below(double redshift) {
    if (redshift <= z[0] || redshift >= z[size - 1]) {
      return redshift <= z[0] ? 0 : 1;
    }
    int i = indexIn(z, redshift);
    double run = redshift - z[i];
    return cumulative[i] + run * (p[i] + 0.5 * run * (p[i + 1] - p[i]) / (z[i + 1] - z[i]));
  }

  /** The mean density around each point of an even grid; the end points get half a step. */
  public float[] averagedOn(double[] evenZ) {
    double half = (evenZ[1] - evenZ[0]) / 2;
    float[] density = new float[evenZ.length];
    double lower = 0;
    for (int i = (int) Math.max(0, (z[0] - evenZ[0]) / (2 * half));
        i < evenZ.length && lower < 1;
        i++) {
      double upper = below(evenZ[i] + half);
      density[i] =
          (float)
              (Math.max(0, upper - lower) / (i == 0 || i == evenZ.length - 1 ? half : 2 * half));
      lower = upper;
    }
    return density;
  }

  public double quantile(double probability) {
    int i = indexIn(cumulative, probability);
    double wanted = probability - cumulative[i];
    double slope = (p[i + 1] - p[i]) / (z[i + 1] - z[i]);
    double sum = p[i] + Math.sqrt(Math.max(0, p[i] * p[i] + 2 * slope * wanted));
    return sum > 0 ? Math.min(z[i + 1], z[i] + 2 * wanted / sum) : z[i];
  }

  /** The interval with equal tails that holds a probability. */
  Interval central(double probability) {
    return new Interval(quantile(0.5 - probability / 2), quantile(0.5 + probability / 2));
  }

  double mean() {
    double sum = 0;
    for (int i = 1; i < size; i++) {
      sum += (z[i] - z[i - 1]) * (p[i - 1] * (2 * z[i - 1] + z[i]) + p[i] * (z[i - 1] + 2 * z[i]));
    }
    return sum / 6;
  }

  /** The redshift of the highest point, refined by a parabola. */
  double mode() {
    int i = highest;
    if (i == 0 || i == size - 1) {
      return z[i];
    }
    double before = z[i] - z[i - 1];
    double slopeBefore = (p[i] - p[i - 1]) / before;
    double curvature =
        ((p[i + 1] - p[i]) / (z[i + 1] - z[i]) - slopeBefore) / (z[i + 1] - z[i - 1]);
    return curvature < 0 ? z[i] - (slopeBefore + curvature * before) / (2 * curvature) : z[i];
  }

  /**
   * The redshift that minimises the expected loss 1 - 1 / (1 + (dx / 0.05)^2) (Tanaka et al. 2018,
   * PASJ 70, S9): the best of the minima reached from some starts.
   */
  double leastRisk(RiskSums risk, double... starts) {
    risk.load(x, masses, size);
    double bestX = 0;
    double bestGain = -1;
    for (double start : starts) {
      double centre = Math.log1p(start);
      double gain = 0;
      for (int iteration = 0; iteration < 30; iteration++) {
        RiskSums.Sums sums = risk.at(centre, LOSS_SCALE);
        gain = sums.gain();
        // Newton's step, but never more than four times the mean-shift step, which always lowers
        // the risk.
        double step =
            LOSS_SCALE
                * sums.gradient()
                / Math.max(4 * sums.bend() - 3 * sums.weight(), sums.weight() / 4);
        centre += step;
        if (Math.abs(step) < 5e-4) {
          break;
        }
      }
      if (gain > bestGain) {
        bestGain = gain;
        bestX = centre;
      }
    }
    return Math.max(z[0], Math.min(z[size - 1], Math.expm1(bestX)));
  }

  /**
   * Between far peaks most nodes have no weight, and only the ends of such a stretch need a point.
   */
  private static int endOfStretch(float[] weights, int from, int last) {
    int node = from;
    while (node < last && weights[node] == 0 && weights[node + 1] == 0) {
      node++;
    }
    return node;
  }

  /** A quick test without logarithms; {@link #subdivide} would add nothing beside such a node. */
  private boolean isSmoothAt(float[] weights, int node) {
    return node > 0
        && node < grid.size() - 1
        && (double) weights[node] * weights[node]
            < SMOOTH_RATIO * weights[node - 1] * weights[node + 1]
        && weights[node] > 0;
  }

  /** Adds points inside a step, as many as the curvature of ln p there calls for. */
  private void subdivide(float[] weights, int node) {
    double before = curvatureAt(weights, node);
    double after = curvatureAt(weights, node + 1);
    // The lesser of the two ends, since a step in p(z) gives curvature at only one of them.
    double curvature =
        Double.isNaN(before) ? after : Double.isNaN(after) ? before : Math.min(before, after);
    int pieces =
        curvature > 0 && curvature < Double.POSITIVE_INFINITY
            ? (int) Math.min(MAX_PIECES, Math.ceil(2.5 * Math.sqrt(curvature)))
            : 1;
    if (pieces == 1) {
      return;
    }
    makeRoom(pieces);
    double lnLeft = ln(weights, node);
    double rise = ln(weights, node + 1) - lnLeft;
    double softening = Math.min(1, MAX_CURVATURE / curvature);
    double lnBase = rise > 0 ? lnLeft + rise * (1 - softening) : lnLeft;
    for (int piece = 1; piece < pieces; piece++) {
      double u = piece / (double) pieces;
      add(
          grid.z(node) + u * (grid.z(node + 1) - grid.z(node)),
          grid.x(node) + u * (grid.x(node + 1) - grid.x(node)),
          Math.exp(lnBase + softening * u * (rise + 0.5 * curvature * (1 - u))));
    }
  }

  /** Minus the second difference of ln p; NaN at the ends of the grid. */
  private double curvatureAt(float[] weights, int node) {
    if (node == 0 || node == grid.size() - 1) {
      return Double.NaN;
    }
    double curvature = 2 * ln(weights, node) - ln(weights, node - 1) - ln(weights, node + 1);
    return Double.isNaN(curvature) ? 0 : curvature;
  }

  private double ln(float[] weights, int node) {
    if (Double.isNaN(lnNodes[node])) {
      lnNodes[node] = Math.log(weights[node]);
    }
    return lnNodes[node];
  }

  private void addNodes(float[] weights, int from, int to) {
    makeRoom(to - from);
    int shift = size - from;
    for (int node = from; node < to; node++) {
      z[shift + node] = grid.z(node);
      x[shift + node] = grid.x(node);
      p[shift + node] = weights[node];
    }
    size = shift + to;
  }

  private void makeRoom(int points) {
    if (size + points > z.length) {
      int room = 2 * (size + points);
      z = Arrays.copyOf(z, room);
      x = Arrays.copyOf(x, room);
      p = Arrays.copyOf(p, room);
      cumulative = new double[room];
      masses = new double[room];
    }
  }

  private void add(double redshift, double lnOnePlusZ, double density) {
    z[size] = redshift;
    x[size] = lnOnePlusZ;
    p[size++] = density;
  }

  private void integrate() {
    highest = 0;
    double greatest = p[0];
    double total = 0;
    double before = 0;
    for (int i = 1; i < size; i++) {
      double step = z[i] - z[i - 1];
      total += 0.5 * (p[i] + p[i - 1]) * step;
      cumulative[i] = total;
      masses[i - 1] = p[i - 1] * (before + step);
      before = step;
      if (p[i] > greatest) {
        highest = i;
        greatest = p[i];
      }
    }
    masses[size - 1] = p[size - 1] * before;
    double scale = 1 / total;
    for (int i = 0; i < size; i++) {
      p[i] *= scale;
      cumulative[i] *= scale;
    }
  }

  private int indexIn(double[] ascending, double value) {
    return Steps.holding(ascending, size, value);
  }
}
