package org.zebraphotoz.fit.likelihood;

import java.util.Arrays;
import org.zebraphotoz.model.redshift.RedshiftGrid;

/**
 * One object's likelihood and posterior over the grid. A kernel overwrites it for each object.
 *
 * <p>A cost is -2 ln L: never negative or NaN, and infinite for a cell that is ruled out or was
 * skipped. Cells are at {@code member * stride + node}; the padding of each row is ruled out.
 */
public final class CostSurface {
  /** Rows are padded to this many floats, which every vector width divides. */
  public static final int ROW_MULTIPLE = 16;

  public final int members;
  public final int nodes;
  public final int stride;
  public final float[] cost;
  public final float[] leastByNode;
  public final float[] leastByMember;
  public final float[] widths;

  /** Posterior density relative to its largest cell. */
  public final float[] weight;

  public final float[] weightByNode;

  /** Integrated over redshift. */
  public final float[] massByMember;

  /** Every finite cost lies in the nodes from here, up to but without {@link #toNode}. */
  public int fromNode;

  public int toNode;
  public int bestCell;
  public int mapCell;

  /** The cost plus the prior's at the posterior's largest cell. */
  public float mapCost;

  public CostSurface(int members, RedshiftGrid redshifts) {
    this.members = members;
    this.nodes = redshifts.size();
    this.stride = strideFor(nodes);
    this.cost = new float[members * stride];
    this.weight = new float[members * stride];
    this.leastByNode = new float[stride];
    this.weightByNode = new float[stride];
    this.leastByMember = new float[members];
    this.massByMember = new float[members];
    this.widths = new float[stride];
    Arrays.fill(cost, Float.POSITIVE_INFINITY);
    for (int node = 0; node < nodes; node++) {
      widths[node] = (float) redshifts.width(node);
    }
  }

  public static int strideFor(int nodes) {
    return (nodes + ROW_MULTIPLE - 1) / ROW_MULTIPLE * ROW_MULTIPLE;
  }

  public float cost(int member, int node) {
    return cost[member * stride + node];
  }

  /** The probability of a cell, on the scale of {@link #totalMass}. */
  public double mass(int member, int node) {
    return weight[member * stride + node] * widths[node];
  }

  /** The probability of a member, on the scale of {@link #totalMass}. */
  public double mass(int member) {
    return massByMember[member];
  }

  public double totalMass() {
    double total = 0;
    for (float mass : massByMember) {
      total += mass;
    }
    return total;
  }

  /** The posterior density per unit redshift, at {@code member * nodes + node}. */
  public float[] density() {
    float scale = (float) (1 / totalMass());
    float[] density = new float[members * nodes];
    for (int member = 0; member < members; member++) {
      for (int node = fromNode; node < toNode; node++) {
        density[member * nodes + node] = scale * weight[member * stride + node];
      }
    }
    return density;
  }

  /** Adds that density to sums of the same layout. */
  public void addDensityTo(double[] sums) {
    double scale = 1 / totalMass();
    for (int member = 0; member < members; member++) {
      if (massByMember[member] > 0) {
        for (int node = fromNode; node < toNode; node++) {
          sums[member * nodes + node] += scale * weight[member * stride + node];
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

  /** The member with the most weight at a node, or that of the largest cell if none has any. */
  public int heaviestMemberAt(int node) {
    int best = mapCell / stride;
    for (int member = 0; member < members; member++) {
      best = weight[member * stride + node] > weight[best * stride + node] ? member : best;
    }
    return best;
  }
}
