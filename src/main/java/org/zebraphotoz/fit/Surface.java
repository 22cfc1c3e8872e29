package org.zebraphotoz.fit;

import java.util.Arrays;
import org.zebraphotoz.model.RedshiftGrid;

/**
 * One object's likelihood and posterior over the grid. A kernel overwrites it for each object.
 *
 * <p>A cost is -2 ln L: never negative or NaN, and infinite for a cell that is ruled out or was
 * skipped. Cells are at {@code member * stride + node}; the padding of each row is ruled out.
 */
public final class Surface {
  /** Rows are padded to this many floats, which every vector width divides. */
  static final int ROW_MULTIPLE = 16;

  final int members;
  final int nodes;
  final int stride;
  final float[] cost;
  final float[] leastByNode;
  final float[] leastByMember;
  final float[] widths;

  /** Posterior density relative to its largest cell. */
  final float[] weight;

  final float[] weightByNode;

  /** Integrated over redshift. */
  final float[] massByMember;

  /** Every finite cost lies in the nodes from here, up to but without {@link #toNode}. */
  int fromNode;

  int toNode;
  int bestCell;
  int mapCell;

  /** The cost plus the prior's at the posterior's largest cell. */
  float mapCost;

  Surface(int members, RedshiftGrid redshifts) {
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

  static int strideFor(int nodes) {
    return (nodes + ROW_MULTIPLE - 1) / ROW_MULTIPLE * ROW_MULTIPLE;
  }

  float cost(int member, int node) {
    return cost[member * stride + node];
  }

  /** The probability of a cell, on the scale of {@link #totalMass}. */
  double mass(int member, int node) {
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

  float bestCost() {
    return cost[bestCell];
  }

  /** The member with the most weight at a node, or that of the largest cell if none has any. */
  int heaviestMemberAt(int node) {
    int best = mapCell / stride;
    for (int member = 0; member < members; member++) {
      best = weight[member * stride + node] > weight[best * stride + node] ? member : best;
    }
    return best;
  }
}
