package org.zebraphotoz.fit.likelihood;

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

  private final FluxGrid grid;
  private final Prior prior;
  private final AtomicReferenceArray<@Nullable PriorTable> tables =
      new AtomicReferenceArray<>(MAGNITUDES);

  /**
   * The prior of one object: a mix of two tables.
   *
   * @param offset what must be added to a cost to make it -2 ln of a normalised density
   */
  public record Slice(PriorTable below, PriorTable above, float share, double offset) {
    public double cost(int cell) {
      return (1 - share) * below.costs()[cell] + share * above.costs()[cell];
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
    PriorTable below = table((int) position);
    PriorTable above = table((int) Math.ceil(position));
    double share = position - Math.floor(position);
    return new Slice(
        below, above, (float) share, (1 - share) * below.offset() + share * above.offset());
  }

  private PriorTable table(int index) {
    PriorTable table = tables.get(index);
    if (table == null) {
      table =
          new PriorTable(
              grid.priorDensity(prior, FIRST_MAG + index * STEP_MAG), grid.redshifts().size());
      tables.set(index, table);
    }
    return table;
  }
}
