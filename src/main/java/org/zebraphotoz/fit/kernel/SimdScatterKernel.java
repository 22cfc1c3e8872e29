package org.zebraphotoz.fit.kernel;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.PriorCosts;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.model.LikelihoodShape;

/**
 * The likelihood of templates with scatter or heavy tails on the Vector API: {@link
 * SimdScatterFits} of the blocks that {@link SimdChordBounds} cannot rule out.
 */
final class SimdScatterKernel extends SimdKernel {

  /** So many blocks go through each stage together, and stay in the first-level cache. */
  private static final int BATCH = 512 / LANES;

  private final LikelihoodShape likelihood;
  private final SimdScatterFits fits;
  private final SimdChordBounds bounds;

  /** The least misfit in each lane of the blocks evaluated for this object. */
  private final float[] leastMisfits = new float[LANES];

  private final float[] partialSums = new float[LANES];
  private CostFormula formula = new CostFormula(false, 1, 0, 1, 1);

  SimdScatterKernel(FloatGrid grid, float[] fluxes, CoarseGrid coarse) {
    super(grid);
    this.likelihood = grid.source.model().likelihood();
    this.fits = new SimdScatterFits(fluxes, object, BATCH * LANES);
    this.bounds = new SimdChordBounds(coarse, object, active);
  }

  @Override
  void activateFirst(WhitenedPhotometry galaxy) {
    formula = CostFormula.of(likelihood, galaxy);
    Arrays.fill(leastMisfits, INFINITY);
    fits.start();
    bounds.activateFirst(formula);
  }

  @Override
  void activateWithin(float limit, PriorCosts.@Nullable Slice prior) {
    float least = INFINITY;
    for (float misfit : leastMisfits) {
      least = misfit < least ? misfit : least;
    }
    bounds.activateWithin(limit, prior, formula, least);
  }

  /** The depth is counted from the whole posterior, which may hold many times its largest cell. */
  @Override
  float posteriorDepth(float least) {
    // (1 - x / 4)^4 is never more than exp(-x).
    FloatVector sum = FloatVector.zero(SPECIES);
    for (int i = 0; i < active.count; i++) {
      FloatVector root =
          FloatVector.fromArray(SPECIES, surface.weight, active.cells[i])
              .fma(-0.125f, 1 + least / 8)
              .reinterpretAsInts()
              .max(0)
              .reinterpretAsFloats();
      FloatVector square = root.mul(root);
      sum = square.fma(square, sum);
    }
    sum.intoArray(partialSums, 0);
    float total = 0;
    for (float part : partialSums) {
      total += part;
    }
    return POSTERIOR_DEPTH - 2 * (float) Math.log(Math.max(1, total));
  }

  @Override
  void evaluate(int first) {
    for (int from = first; from < active.count; from += BATCH) {
      int to = Math.min(from + BATCH, active.count);
      fits.fit(active.cells, from, to, 0, formula.scale(), formula.shift());
      if (formula.hasHeavyTails()) {
        SimdScatterFits.takeLogs(fits.misfits, 0, (to - from) * LANES);
      }
      storeCosts(from, to);
    }
  }

  private void storeCosts(int from, int to) {
    FloatVector factor = FloatVector.broadcast(SPECIES, formula.factor());
    FloatVector infinity = FloatVector.broadcast(SPECIES, INFINITY);
    for (int i = from; i < to; i++) {
      int cell = active.cells[i];
      int slot = (i - from) * LANES;
      FloatVector luminosity =
          FloatVector.fromArray(SPECIES, fits.amplitudes, slot)
              .mul(FloatVector.fromArray(SPECIES, grid.windowFactors, cell));
      VectorMask<Float> allowed =
          luminosity
              .compare(VectorOperators.GE, object.lowest)
              .and(luminosity.compare(VectorOperators.LE, object.highest));
      FloatVector misfit = FloatVector.fromArray(SPECIES, fits.misfits, slot);
      infinity
          .blend(misfit, allowed)
          .reinterpretAsInts()
          .min(FloatVector.fromArray(SPECIES, leastMisfits, 0).reinterpretAsInts())
          .reinterpretAsFloats()
          .intoArray(leastMisfits, 0);
      FloatVector cost =
          misfit
              .fma(factor, FloatVector.fromArray(SPECIES, fits.lnDeterminants, slot))
              .mul(formula.inverseTemperature())
              .abs();
      // As integers, infinity is less than NaN.
      infinity
          .blend(cost, allowed)
          .reinterpretAsInts()
          .min(infinity.reinterpretAsInts())
          .reinterpretAsFloats()
          .intoArray(surface.cost, cell);
    }
  }
}
