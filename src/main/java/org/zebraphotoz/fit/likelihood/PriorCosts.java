package org.zebraphotoz.fit.likelihood;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.support.Limits;

/** A prior as -2 ln p in the kernels' layout, tabulated in magnitude on demand. Thread-safe. */
public final class PriorCosts {
  private static final double FIRST_MAG = TabulatedPrior.FIRST_MAG;
  private static final double STEP_MAG = TabulatedPrior.STEP_MAG;
  private static final int MAGNITUDES = TabulatedPrior.MAGNITUDES;

  /** No cell is ruled out for good by a prior; this is a factor of e^-60. */
  private static final double MAX_COST = 120;

  private final FluxGrid grid;
  private final Prior prior;
  private final AtomicReferenceArray<@Nullable Table> tables =
      new AtomicReferenceArray<>(MAGNITUDES);

  private record Table(float[] costs, double offset) {}

  /**
   * The prior of one object: a mix of two tables of costs, none negative.
   *
   * @param offset what must be added to a cost to make it -2 ln of a normalised density
   */
  public record Slice(float[] below, float[] above, float share, double offset) {
    public double cost(int cell) {
      return (1 - share) * below[cell] + share * above[cell];
    }
  }

  public PriorCosts(FluxGrid grid, Prior prior) {
    this.grid = grid;
    this.prior = prior;
    if (prior.referenceA().isPresent()) {
      Limits.requireMemory(
          4.0 * MAGNITUDES * grid.gridTemplates().size() * grid.redshifts().size(),
          "The prior",
          "Raise dz, use fewer templates");
    }
  }

  public Slice at(double mag) {
    double position =
        prior.referenceA().isEmpty()
            ? 0
            : Math.max(0, Math.min(MAGNITUDES - 1, (mag - FIRST_MAG) / STEP_MAG));
    Table below = table((int) position);
    Table above = table((int) Math.ceil(position));
    double share = position - Math.floor(position);
    return new Slice(
        below.costs(),
        above.costs(),
        (float) share,
        (1 - share) * below.offset() + share * above.offset());
  }

  private Table table(int index) {
    Table table = tables.get(index);
    if (table == null) {
      table = tabulate(grid.priorDensity(prior, FIRST_MAG + index * STEP_MAG));
      tables.set(index, table);
    }
    return table;
  }

  private Table tabulate(double[] density) {
    int nodes = grid.redshifts().size();
    int stride = CostSurface.strideFor(nodes);
    double greatest = Arrays.stream(density).max().orElseThrow();
    float[] costs = new float[grid.gridTemplates().size() * stride];
    for (int i = 0; i < density.length; i++) {
      costs[i / nodes * stride + i % nodes] =
          (float) Math.min(MAX_COST, 2 * Math.log(greatest / density[i]));
    }
    return new Table(costs, -2 * Math.log(greatest));
  }
}
