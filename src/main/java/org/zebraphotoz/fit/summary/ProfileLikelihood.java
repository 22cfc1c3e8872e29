package org.zebraphotoz.fit.summary;

import java.util.function.IntToDoubleFunction;
import org.zebraphotoz.fit.kernel.Kernel;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.support.Interval;

/**
 * Confidence limits from the profile likelihood: the redshifts and types at which the least cost
 * lies within a constant step of the best. Steps of 1 and 4 give one and two sigma for one
 * parameter, and 2.3 and 6.17 for two (Avni 1976, ApJ 210, 642). Not thread-safe.
 */
public final class ProfileLikelihood {
  private static final float DEPTH = Kernel.LIKELIHOOD_DEPTH;

  private final RedshiftGrid redshifts;
  private final double[] types;
  private final CostSurface surface;
  private final IntToDoubleFunction costOfBestTemplate;
  private final int bestNode;

  /** The parabola through the best node and its neighbours; no curvature where there is none. */
  private double vertexZ;

  private double vertexCost;
  private double curvature;

  /** The first and last node within {@link #DEPTH} of the best. */
  private final int firstNode;

  private final int lastNode;

  /** Neighbours that are too poor to have been scanned are costed by {@code costOfBestTemplate}. */
  public ProfileLikelihood(
      RedshiftGrid redshifts,
      double[] types,
      CostSurface surface,
      IntToDoubleFunction costOfBestTemplate) {
    this.redshifts = redshifts;
    this.types = types;
    this.surface = surface;
    this.costOfBestTemplate = costOfBestTemplate;
    this.bestNode = surface.bestCell % surface.stride;
    this.vertexZ = redshifts.z(bestNode);
    this.vertexCost = surface.bestCost();
    this.firstNode = outermost(surface.fromNode, 1, vertexCost + DEPTH);
    this.lastNode = outermost(surface.toNode - 1, -1, vertexCost + DEPTH);
    if (bestNode > 0 && bestNode < surface.nodes - 1) {
      fitParabola();
    }
  }

  /** The best node, unless the likelihood is so narrow that it lies outside the 68% interval. */
  public RedshiftEstimate estimate() {
    double z = surface.bestCost() - vertexCost > 1 ? vertexZ : redshifts.z(bestNode);
    return new RedshiftEstimate(
        z, redshiftsWithin(1).including(z), redshiftsWithin(4).including(z));
  }

  public ConfidenceRegion region(double step) {
    double low = types[surface.bestCell / surface.stride];
    double high = low;
    float limit = (float) (vertexCost + step);
    for (int template = 0; template < types.length; template++) {
      if (surface.leastByTemplate[template] <= limit) {
        low = types[template] < low ? types[template] : low;
        high = types[template] > high ? types[template] : high;
      }
    }
    return new ConfidenceRegion(
        redshiftsWithin(step).including(redshifts.z(bestNode)), new Interval(low, high));
  }

  /** Whether the one-sigma region is split by redshifts outside the two-sigma one. */
  public boolean isSplit(double oneSigmaStep, double twoSigmaStep) {
    double best = surface.bestCost();
    int last = outermost(lastNode, -1, best + oneSigmaStep);
    for (int node = outermost(firstNode, 1, best + oneSigmaStep); node < last; node++) {
      if (surface.leastByNode[node] > best + twoSigmaStep) {
        return true;
      }
    }
    return false;
  }

  private void fitParabola() {
    double before = redshifts.z(bestNode) - redshifts.z(bestNode - 1);
    double after = redshifts.z(bestNode + 1) - redshifts.z(bestNode);
    double slopeBefore = (vertexCost - costAt(bestNode - 1)) / before;
    double slopeAfter = (costAt(bestNode + 1) - vertexCost) / after;
    double secondDifference = (slopeAfter - slopeBefore) / (before + after);
    if (secondDifference > 0 && secondDifference < Double.POSITIVE_INFINITY) {
      curvature = secondDifference;
      double shift = -(slopeBefore + secondDifference * before) / (2 * secondDifference);
      // A parabola through an asymmetric minimum may dip below zero, which no cost does.
      shift =
          Math.copySign(Math.min(Math.abs(shift), Math.sqrt(vertexCost / secondDifference)), shift);
      vertexZ += shift;
      vertexCost -= secondDifference * shift * shift;
    }
  }

  private double costAt(int node) {
    float scanned = surface.leastByNode[node];
    return scanned <= surface.bestCost() + DEPTH
        ? scanned
        : Math.max(surface.bestCost() + DEPTH, costOfBestTemplate.applyAsDouble(node));
  }

  private Interval redshiftsWithin(double step) {
    return new Interval(limit(firstNode, 1, step), limit(lastNode, -1, step));
  }

  /** The outermost redshift at which the cost crosses the step, searching inward from a node. */
  private double limit(int start, int inward, double step) {
    int inside = outermost(start, inward, vertexCost + step);
    if (curvature > 0 && inside == bestNode) {
      double z = vertexZ - inward * Math.sqrt(step / curvature);
      return Math.max(redshifts.z(bestNode - 1), Math.min(redshifts.z(bestNode + 1), z));
    }
    int outside = inside - inward;
    if (outside < 0 || outside >= surface.nodes) {
      return redshifts.z(inside);
    }
    // The root of the cost above the vertex is linear in z where the valley is a parabola.
    double near = Math.sqrt(Math.max(0, surface.leastByNode[inside] - vertexCost));
    double far = Math.sqrt(costAt(outside) - vertexCost);
    double share = Double.isFinite(far) ? (Math.sqrt(step) - near) / (far - near) : 0.5;
    return redshifts.z(inside) + share * (redshifts.z(outside) - redshifts.z(inside));
  }

  private int outermost(int start, int inward, double limit) {
    int node = start;
    while (node != bestNode && surface.leastByNode[node] > limit) {
      node += inward;
    }
    return node;
  }
}
