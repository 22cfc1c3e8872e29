package org.zebraphotoz.fit.likelihood;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A prior at one magnitude, as -2 ln p above its least, in the kernels' layout. Thread-safe. */
public final class PriorTable {
  /** No cell is ruled out for good by a prior; this is a factor of e^-60. */
  private static final double MAX_COST = 120;

  private final int nodes;
  private final int templateCount;
  private final float[] costs;
  private final double offset;
  private volatile @Nullable Minima minima;

  /**
   * The least costs in rows of {@code span} redshifts.
   *
   * @param byTemplate at {@code row * templateCount + template}, and padded by a vector
   * @param fromRowOn of all templates, in each row and all after it
   */
  public record Minima(int span, float[] byTemplate, float[] fromRowOn) {}

  /** Tabulates a density that is at {@code template * nodes + node}. */
  PriorTable(double[] density, int nodes) {
    int stride = CostSurface.strideFor(nodes);
    double greatest = Arrays.stream(density).max().orElseThrow();
    this.nodes = nodes;
    this.templateCount = density.length / nodes;
    this.costs = new float[templateCount * stride];
    this.offset = -2 * Math.log(greatest);
    for (int i = 0; i < density.length; i++) {
      costs[i / nodes * stride + i % nodes] =
          (float) Math.min(MAX_COST, 2 * Math.log(greatest / density[i]));
    }
  }

  /** For each cell of a {@link CostSurface}; none is negative. */
  public float[] costs() {
    return costs;
  }

  /** What must be added to a cost to make it -2 ln of a normalised density. */
  double offset() {
    return offset;
  }

  public Minima minima(int span) {
    Minima found = minima;
    if (found == null || found.span() != span) {
      found = findMinima(span);
      minima = found;
    }
    return found;
  }

  private Minima findMinima(int span) {
    int stride = CostSurface.strideFor(nodes);
    int rows = (nodes + span - 1) / span;
    float[] byTemplate = new float[rows * templateCount + CostSurface.ROW_MULTIPLE];
    float[] fromRowOn = new float[rows];
    float leastOfAll = Float.POSITIVE_INFINITY;
    for (int row = rows - 1; row >= 0; row--) {
      for (int template = 0; template < templateCount; template++) {
        float least = Float.POSITIVE_INFINITY;
        for (int node = row * span; node < Math.min(nodes, (row + 1) * span); node++) {
          least = Math.min(least, costs[template * stride + node]);
        }
        byTemplate[row * templateCount + template] = least;
        leastOfAll = Math.min(leastOfAll, least);
      }
      fromRowOn[row] = leastOfAll;
    }
    return new Minima(span, byTemplate, fromRowOn);
  }
}
