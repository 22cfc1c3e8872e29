package org.zebraphotoz.fit.likelihood;

import java.util.Arrays;
import org.zebraphotoz.model.redshift.RedshiftGrid;

/**
 * One object's likelihood and posterior over the grid. A kernel overwrites it for each object.
 *
 * <p>A cost is -2 ln L: never negative or NaN, and infinite for a cell that is ruled out or was
 * skipped. Cells are at {@code template * stride + node}; the padding of each row is ruled out.
 */
public final class CostSurface {
  /** Rows are padded to this many floats, which every vector width divides. */
  public static final int ROW_MULTIPLE = 16;

  public final int templateCount;
  public final int nodes;
  public final int stride;
  public final float[] cost;
  public final float[] leastByNode;
  public final float[] leastByTemplate;
  public final float[] widths;

  /** Posterior density relative to its largest cell. */
  public final float[] weight;

  public final float[] weightByNode;

  /** Integrated over redshift. */
  public final float[] massByTemplate;

  /** Every finite cost lies in the nodes from here, up to but without {@link #toNode}. */
  public int fromNode;

  public int toNode;
  public int bestCell;
  public int mapCell;

  /** The cost plus the prior's at the posterior's largest cell. */
  public float mapCost;

  public CostSurface(int templateCount, RedshiftGrid redshifts) {
    this.templateCount = templateCount;
    this.nodes = redshifts.size();
    this.stride = strideFor(nodes);
    this.cost = new float[templateCount * stride];
    this.weight = new float[templateCount * stride];
    this.leastByNode = new float[stride];
    this.weightByNode = new float[stride];
    this.leastByTemplate = new float[templateCount];
    this.massByTemplate = new float[templateCount];
    this.widths = new float[stride];
    Arrays.fill(cost, Float.POSITIVE_INFINITY);
    for (int node = 0; node < nodes; node++) {
      widths[node] = (float) redshifts.width(node);
    }
  }

  public static int strideFor(int nodes) {
    return (nodes + ROW_MULTIPLE - 1) / ROW_MULTIPLE * ROW_MULTIPLE;
  }

  public float cost(int template, int node) {
    return cost[template * stride + node];
  }

  /** The probability of a cell, on the scale of {@link #totalMass}. */
  public double mass(int template, int node) {
    return weight[template * stride + node] * widths[node];
  }

  /** The probability of a template, on the scale of {@link #totalMass}. */
  public double mass(int template) {
    return massByTemplate[template];
  }

  public double totalMass() {
    double total = 0;
    for (float mass : massByTemplate) {
      total += mass;
    }
    return total;
  }

  /** The posterior density per unit redshift, at {@code template * nodes + node}. */
  public float[] density() {
    float scale = (float) (1 / totalMass());
    float[] density = new float[templateCount * nodes];
    for (int template = 0; template < templateCount; template++) {
      for (int node = fromNode; node < toNode; node++) {
        density[template * nodes + node] = scale * weight[template * stride + node];
      }
    }
    return density;
  }

  /** Adds that density to sums of the same layout. */
  public void addDensityTo(double[] sums) {
    double scale = 1 / totalMass();
    for (int template = 0; template < templateCount; template++) {
      if (massByTemplate[template] > 0) {
        for (int node = fromNode; node < toNode; node++) {
          sums[template * nodes + node] += scale * weight[template * stride + node];
        }
      }
    }
  }

  /** p(z) at the nodes, integrating to 1 by the trapezoid rule. */
  public float[] redshiftDensity() {
    float scale = (float) (1 / totalMass());
    float[] density = new float[nodes];
    for (int node = fromNode; node < toNode; node++) {
      density[node] = scale * weightByNode[node];
    }
    return density;
  }

  public float bestCost() {
    return cost[bestCell];
  }

  /** The template with the most weight at a node, or that of the largest cell if none has any. */
  public int heaviestTemplateAt(int node) {
    int best = mapCell / stride;
    for (int template = 0; template < templateCount; template++) {
      best = weight[template * stride + node] > weight[best * stride + node] ? template : best;
    }
    return best;
  }
}
