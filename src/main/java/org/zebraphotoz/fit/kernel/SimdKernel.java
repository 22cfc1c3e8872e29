package org.zebraphotoz.fit.kernel;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.PriorCosts;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;

/**
 * The sums over cells on the Vector API. It works by branch and bound: a subclass gives each block
 * of one vector's cells a lower bound on its cost, and only the "active" blocks, whose bound is low
 * enough to matter, are evaluated.
 *
 * <p>No vector crosses a method boundary, as HotSpot would box it whenever it does not inline.
 * Costs are compared as integers: that orders floats that are not negative, in one instruction.
 */
abstract class SimdKernel implements Kernel {
  static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > CostSurface.ROW_MULTIPLE
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  static final float INFINITY = Float.POSITIVE_INFINITY;

  /** Adding this rounds a float to a whole number, which then sits in the low bits. */
  static final float ROUNDER = 0x1.8p23f;

  final FloatGrid grid;
  final CostSurface surface;

  /** The least that some cells can cost; and the first cell of the block that they lie in. */
  final float[] bounds;

  private final int[] boundedCells;

  /** The first cell of each active block, ascending; and the same blocks as a set. */
  private final int[] active;

  private final long[] activeBlocks;
  private int activeCount;

  /** The first cells of blocks that are about to become active. */
  private final int[] pending;

  private int pendingCount;
  private final int terms;

  /** The current object's bands: their place in a block, weights, and signals. */
  final int[] offsets;

  final float[] weights;
  final float[] signals;
  int bandCount;
  float lowest;
  float highest;

  /** Where each template's blocks start in {@link #active}. */
  private final int[] starts;

  private final float[] lanes = new float[LANES];
  private boolean hasPosterior;

  /** A block holds {@code terms} vectors per band. */
  SimdKernel(FloatGrid grid, int terms, int[] boundedCells) {
    int blocks = grid.cellCount() / LANES;
    this.terms = terms;
    this.boundedCells = boundedCells;
    this.bounds = new float[padded(boundedCells.length)];
    this.pending = new int[blocks];
    this.activeBlocks = new long[blocks / Long.SIZE + 1];
    this.grid = grid;
    this.surface = new CostSurface(grid.source.gridTemplates().size(), grid.source.redshifts());
    this.active = new int[blocks];
    this.starts = new int[surface.templateCount + 1];
    this.offsets = new int[grid.source.bandCount()];
    this.weights = new float[offsets.length];
    this.signals = new float[offsets.length];
  }

  @Override
  public final CostSurface surface() {
    return surface;
  }

  /**
   * Starts on the bounds, and returns the place of one whose block is likely to hold a good cell.
   */
  abstract int bound(WhitenedPhotometry galaxy);

  /** Calls {@link #activateGroup} for each group of bounds that may hold one within the limit. */
  abstract void activateWithin(float limit, PriorCosts.@Nullable Slice prior);

  /** Fills the costs of the blocks that start at the first {@code count} of these cells. */
  abstract void evaluate(int[] cells, int count);

  @Override
  public final boolean isPreciseFor(WhitenedPhotometry galaxy) {
    return galaxy.suitsFloat(grid.source.modeCount() > 0);
  }

  @Override
  public final void scan(WhitenedPhotometry galaxy) {
    clearActive();
    load(galaxy);
    activate(boundedCells[Math.min(boundedCells.length - 1, bound(galaxy))]);
    // Any real cell bounds the best cost from above.
    evaluatePending();
    activateWithin(galaxy.hasLimits() ? INFINITY : leastCost(pending[0]) + LIKELIHOOD_DEPTH, null);
    evaluatePending();
    indexActive();
  }

  /**
   * Activates the blocks of one vector of bounds that could have a cost, with the prior's, within a
   * limit.
   */
  final void activateGroup(int first, float limit, PriorCosts.@Nullable Slice prior) {
    for (int i = first; i < Math.min(first + LANES, boundedCells.length); i++) {
      if (bounds[i] <= limit) {
        int cell = boundedCells[i];
        if ((activeBlocks[cell / LANES / Long.SIZE] & (1L << (cell / LANES % Long.SIZE))) == 0
            && (prior == null || allowsAny(prior, cell, limit - bounds[i]))) {
          activate(cell);
        }
      }
    }
  }

  /** A count rounded up to whole vectors. */
  static int padded(int count) {
    return (count + LANES - 1) / LANES * LANES;
  }

  private static boolean allowsAny(PriorCosts.Slice prior, int cell, float limit) {
    return FloatVector.fromArray(SPECIES, prior.below(), cell)
        .mul(1 - prior.share())
        .add(FloatVector.fromArray(SPECIES, prior.above(), cell).mul(prior.share()))
        .compare(VectorOperators.LE, limit)
        .anyTrue();
  }

  private void activate(int cell) {
    activeBlocks[cell / LANES / Long.SIZE] |= 1L << (cell / LANES % Long.SIZE);
    pending[pendingCount++] = cell;
  }

  private void evaluatePending() {
    evaluate(pending, pendingCount);
    pendingCount = 0;
  }

  private float leastCost(int cell) {
    return Float.intBitsToFloat(
        FloatVector.fromArray(SPECIES, surface.cost, cell)
            .reinterpretAsInts()
            .reduceLanes(VectorOperators.MIN));
  }

  /** The place of the least of some floats that are not negative; NaN counts as the greatest. */
  static int placeOfLeast(float[] values) {
    IntVector least = FloatVector.broadcast(SPECIES, INFINITY).reinterpretAsInts();
    for (int at = 0; at < values.length; at += LANES) {
      // The sign of a NaN differs between interpreted and compiled code.
      least =
          least.min(
              FloatVector.fromArray(SPECIES, values, at)
                  .reinterpretAsInts()
                  .and(Integer.MAX_VALUE));
    }
    float value = Float.intBitsToFloat(least.reduceLanes(VectorOperators.MIN));
    for (int at = 0; at < values.length; at += LANES) {
      if (FloatVector.fromArray(SPECIES, values, at).eq(value).anyTrue()) {
        int place = at;
        while (values[place] != value) {
          place++;
        }
        return place;
      }
    }
    return 0;
  }

  private void load(WhitenedPhotometry galaxy) {
    bandCount = galaxy.gaussianCount();
    for (int i = 0; i < bandCount; i++) {
      offsets[i] = galaxy.bands()[i] * terms * LANES;
      weights[i] = galaxy.floatWeight(i);
      signals[i] = (float) galaxy.signals()[i];
    }
    lowest = grid.window.lowest(galaxy);
    highest = grid.window.highest(galaxy);
  }

  /** Rules out the active blocks again, so that only the next object's need be written. */
  private void clearActive() {
    fillActive(surface.cost, INFINITY);
    if (hasPosterior) {
      fillActive(surface.weight, 0);
      hasPosterior = false;
    }
    Arrays.fill(activeBlocks, 0);
  }

  private void indexActive() {
    activeCount = 0;
    for (int word = 0; word < activeBlocks.length; word++) {
      for (long bits = activeBlocks[word]; bits != 0; bits &= bits - 1) {
        active[activeCount++] = (word * Long.SIZE + Long.numberOfTrailingZeros(bits)) * LANES;
      }
    }
    int from = surface.stride;
    int to = 0;
    int i = 0;
    for (int template = 0; template < surface.templateCount; template++) {
      int row = template * surface.stride;
      starts[template] = i;
      while (i < activeCount && active[i] < row + surface.stride) {
        i++;
      }
      if (i > starts[template]) {
        from = Math.min(from, active[starts[template]] - row);
        to = Math.max(to, active[i - 1] - row + LANES);
      }
    }
    starts[surface.templateCount] = activeCount;
    surface.fromNode = from;
    surface.toNode = Math.min(to, surface.nodes);
  }

  @Override
  public final void profile() {
    Arrays.fill(surface.leastByNode, INFINITY);
    int best = 0;
    for (int template = 0; template < surface.templateCount; template++) {
      surface.leastByTemplate[template] =
          starts[template] == starts[template + 1] ? INFINITY : profileRow(template);
      best = surface.leastByTemplate[template] < surface.leastByTemplate[best] ? template : best;
    }
    surface.bestCell = find(surface.cost, best, surface.leastByTemplate[best]);
  }

  @Override
  public final void computePosterior(PriorCosts.Slice prior) {
    hasPosterior = true;
    float least = findMap(prior);
    activateWithin(surface.mapCost + POSTERIOR_DEPTH, prior);
    if (pendingCount > 0) {
      evaluatePending();
      indexActive();
      least = findMap(prior);
    }
    exponentiate(least);
    Arrays.fill(surface.weightByNode, 0);
    for (int template = 0; template < surface.templateCount; template++) {
      surface.massByTemplate[template] =
          starts[template] == starts[template + 1] ? 0 : sumRow(template);
    }
  }

  /**
   * Finds the posterior's largest active cell, and returns its cost above the best likelihood's.
   */
  private float findMap(PriorCosts.Slice prior) {
    float bestCost = surface.bestCost();
    float least = INFINITY;
    int mapTemplate = 0;
    for (int template = 0; template < surface.templateCount; template++) {
      float leastOfRow =
          starts[template] == starts[template + 1] ? INFINITY : addPrior(template, prior, bestCost);
      if (leastOfRow < least) {
        least = leastOfRow;
        mapTemplate = template;
      }
    }
    surface.mapCell = find(surface.weight, mapTemplate, least);
    surface.mapCost = least + bestCost;
    return least;
  }

  private void fillActive(float[] cells, float value) {
    FloatVector filler = FloatVector.broadcast(SPECIES, value);
    for (int i = 0; i < activeCount; i++) {
      filler.intoArray(cells, active[i]);
    }
  }

  private float profileRow(int template) {
    int row = template * surface.stride;
    IntVector least = FloatVector.broadcast(SPECIES, INFINITY).reinterpretAsInts();
    for (int i = starts[template]; i < starts[template + 1]; i++) {
      IntVector cost = FloatVector.fromArray(SPECIES, surface.cost, active[i]).reinterpretAsInts();
      least = least.min(cost);
      FloatVector.fromArray(SPECIES, surface.leastByNode, active[i] - row)
          .reinterpretAsInts()
          .min(cost)
          .reinterpretAsFloats()
          .intoArray(surface.leastByNode, active[i] - row);
    }
    return Float.intBitsToFloat(least.reduceLanes(VectorOperators.MIN));
  }

  /**
   * The first active cell of a template that holds a value; the template's first cell if none does.
   */
  private int find(float[] cells, int template, float value) {
    for (int i = starts[template]; i < starts[template + 1]; i++) {
      if (FloatVector.fromArray(SPECIES, cells, active[i]).eq(value).anyTrue()) {
        int cell = active[i];
        while (cells[cell] != value) {
          cell++;
        }
        return cell;
      }
    }
    return template * surface.stride;
  }

  /** Leaves each cell's cost above the best, with the prior's, in its weight; returns the least. */
  private float addPrior(int template, PriorCosts.Slice prior, float bestCost) {
    float[] below = prior.below();
    float[] above = prior.above();
    FloatVector share = FloatVector.broadcast(SPECIES, prior.share());
    FloatVector rest = FloatVector.broadcast(SPECIES, 1 - prior.share());
    IntVector least = FloatVector.broadcast(SPECIES, INFINITY).reinterpretAsInts();
    for (int i = starts[template]; i < starts[template + 1]; i++) {
      int cell = active[i];
      FloatVector total = FloatVector.fromArray(SPECIES, surface.cost, cell).sub(bestCost);
      total = FloatVector.fromArray(SPECIES, below, cell).fma(rest, total);
      total = FloatVector.fromArray(SPECIES, above, cell).fma(share, total);
      total.intoArray(surface.weight, cell);
      least = least.min(total.reinterpretAsInts());
    }
    return Float.intBitsToFloat(least.reduceLanes(VectorOperators.MIN));
  }

  /** exp(-(cost - least) / 2), by a polynomial: the JVM's own vector exp is fast only on x86. */
  private void exponentiate(float least) {
    float[] weight = surface.weight;
    for (int i = 0; i < activeCount; i++) {
      FloatVector excess = FloatVector.fromArray(SPECIES, weight, active[i]).sub(least);
      VectorMask<Float> negligible = excess.compare(VectorOperators.GE, NEGLIGIBLE_COST);
      FloatVector power = excess.blend(0f, negligible).mul((float) (-0.5 / Math.log(2)));
      FloatVector rounded = power.add(ROUNDER);
      FloatVector f = power.sub(rounded.sub(ROUNDER));
      FloatVector p = f.mul(1.3333558e-3f).add(9.618129e-3f);
      p = p.mul(f).add(5.550411e-2f).mul(f).add(0.2402265f).mul(f).add(0.6931472f).mul(f).add(1f);
      p.reinterpretAsInts()
          .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
          .reinterpretAsFloats()
          .blend(0f, negligible)
          .intoArray(weight, active[i]);
    }
  }

  private float sumRow(int template) {
    int row = template * surface.stride;
    FloatVector mass = FloatVector.zero(SPECIES);
    for (int i = starts[template]; i < starts[template + 1]; i++) {
      int node = active[i] - row;
      FloatVector weight = FloatVector.fromArray(SPECIES, surface.weight, active[i]);
      mass = weight.fma(FloatVector.fromArray(SPECIES, surface.widths, node), mass);
      weight
          .add(FloatVector.fromArray(SPECIES, surface.weightByNode, node))
          .intoArray(surface.weightByNode, node);
    }
    // The order of reduceLanes is unspecified, and changes as the JIT warms up; this one does not.
    mass.intoArray(lanes, 0);
    float sum = 0;
    for (int lane = 0; lane < LANES / 2; lane++) {
      sum += lanes[lane] + lanes[lane + LANES / 2];
    }
    return sum;
  }
}
