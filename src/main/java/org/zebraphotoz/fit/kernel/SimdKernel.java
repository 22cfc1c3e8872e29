package org.zebraphotoz.fit.kernel;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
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
 * <p>Three rules hold in every class named Simd. No vector crosses a method boundary, as HotSpot
 * would box it whenever it does not inline. A vector loop calls nothing, not even {@code
 * Math.log(2)}, as a call spills every register. Costs are compared as integers: that orders floats
 * that are not negative, in one instruction.
 */
abstract class SimdKernel implements Kernel {
  static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > CostSurface.ROW_MULTIPLE
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  static final VectorSpecies<Integer> INTS = SPECIES.withLanes(int.class);
  static final int LANES = SPECIES.length();
  static final int[] LANE_NUMBERS = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

  static final float INFINITY = Float.POSITIVE_INFINITY;

  /** Adding this rounds a float to a whole number, which then sits in the low bits. */
  static final float ROUNDER = 0x1.8p23f;

  private static final float COST_TO_LOG2 = (float) (-0.5 / Math.log(2));
  private static final int NEGLIGIBLE_BITS = Float.floatToIntBits(NEGLIGIBLE_COST);

  /** With upper limits cells are dropped one by one, not in blocks, so they must lie deeper. */
  private static final float LIMITS_DEPTH = POSTERIOR_DEPTH + 4;

  final FloatGrid grid;
  final CostSurface surface;
  final ActiveBlocks active;
  final FloatPhotometry object;

  /** For each template, a vector of partial sums of its probability. */
  private final float[] masses;

  private @Nullable UpperLimitCosts limits;

  /** The current object, if it has upper limits. */
  private @Nullable WhitenedPhotometry limited;

  private int evaluatedCount;
  private int weighedCount;

  SimdKernel(FloatGrid grid) {
    this.grid = grid;
    this.surface = new CostSurface(grid.source.gridTemplates().size(), grid.source.redshifts());
    this.active = new ActiveBlocks(surface, LANES);
    this.object = new FloatPhotometry(grid, LANES);
    this.masses = new float[surface.templateCount * LANES];
  }

  @Override
  public final CostSurface surface() {
    return surface;
  }

  @Override
  public final RiskSums newRiskSums() {
    return new SimdRiskSums();
  }

  /** Starts on the bounds, and activates one block that is likely to hold a good cell. */
  abstract void activateFirst(WhitenedPhotometry galaxy);

  /** Activates every block that could have a cost, with the prior's, within a limit. */
  abstract void activateWithin(float limit, PriorCosts.@Nullable Slice prior);

  /**
   * How far below the posterior's largest cell blocks are needed.
   *
   * @param least the least of the active cells' costs with the prior's, which the weights now hold
   */
  float posteriorDepth(float least) {
    return POSTERIOR_DEPTH;
  }

  /** Fills the costs of the active blocks from {@code first} on. */
  abstract void evaluate(int first);

  /** A count rounded up to whole vectors. */
  static int padded(int count) {
    return (count + LANES - 1) / LANES * LANES;
  }

  /**
   * The place of nearly the least of some floats that are not negative; NaN counts as the greatest.
   * Each value's last bits are replaced by its place, so one pass finds both.
   */
  static int placeOfLeast(float[] values, int count) {
    int placeBits = -1 >>> Integer.numberOfLeadingZeros(padded(count) - 1);
    IntVector place = IntVector.fromArray(INTS, LANE_NUMBERS, 0);
    IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    for (int at = 0; at < count; at += LANES) {
      // The sign of a NaN differs between interpreted and compiled code.
      IntVector bits = FloatVector.fromArray(SPECIES, values, at).reinterpretAsInts();
      least = least.min(bits.and(Integer.MAX_VALUE & ~placeBits).add(place));
      place = place.add(LANES);
    }
    return Math.min(count - 1, least.reduceLanes(VectorOperators.MIN) & placeBits);
  }

  @Override
  public final boolean isPreciseFor(WhitenedPhotometry galaxy) {
    return galaxy.suitsFloat(grid.source.modeCount() > 0);
  }

  @Override
  public final boolean appliesUpperLimits() {
    return true;
  }

  @Override
  public final void scan(WhitenedPhotometry galaxy) {
    // Only the last object's blocks were written, so only they need be ruled out again.
    fill(surface.cost, active.count, INFINITY);
    fill(surface.weight, weighedCount, 0);
    active.clear();
    evaluatedCount = 0;
    weighedCount = 0;
    limited = galaxy.hasLimits() ? galaxy : null;
    object.load(galaxy);
    activateFirst(galaxy);
    evaluateNew(INFINITY, LIKELIHOOD_DEPTH, null);
    // Any real cell bounds the best cost from above.
    float least = leastCost(active.cells[0]);
    activateWithin(least + LIKELIHOOD_DEPTH, null);
    evaluateNew(least, LIKELIHOOD_DEPTH, null);
  }

  @Override
  public final void profile() {
    Arrays.fill(surface.leastByNode, INFINITY);
    Arrays.fill(surface.leastByTemplate, INFINITY);
    surface.bestCell = cellOf(profileBlocks(), surface.cost);
  }

  @Override
  public final void computePosterior(PriorCosts.Slice prior) {
    long map = addPrior(0, prior);
    float least = costOf(map) + surface.bestCost();
    // Upper limits may bring further cells of the old blocks into play.
    int changed = limited == null ? active.count : 0;
    activateWithin(least + posteriorDepth(costOf(map)), prior);
    evaluateNew(least, LIMITS_DEPTH, prior);
    map = Math.min(map, addPrior(changed, prior));
    weighedCount = active.count;
    surface.mapCell = cellOf(map, surface.weight);
    surface.mapCost = costOf(map) + surface.bestCost();
    Arrays.fill(surface.weightByNode, 0);
    Arrays.fill(masses, 0);
    exponentiate(costOf(map));
    sumMasses();
  }

  private void evaluateNew(float least, float depth, PriorCosts.@Nullable Slice prior) {
    evaluate(evaluatedCount);
    WhitenedPhotometry galaxy = limited;
    if (galaxy != null) {
      if (limits == null) {
        limits = new UpperLimitCosts(grid.source, surface, active, LANES);
      }
      limits.takeBounds(evaluatedCount);
      limits.solveWithin(galaxy, least, depth, prior);
    }
    evaluatedCount = active.count;
    surface.fromNode = active.fromNode;
    surface.toNode = Math.min(active.toNode, surface.nodes);
  }

  private float leastCost(int block) {
    int least = Integer.MAX_VALUE;
    for (int lane = 0; lane < LANES; lane++) {
      least = Math.min(least, Float.floatToRawIntBits(surface.cost[block + lane]));
    }
    return Float.intBitsToFloat(least);
  }

  /** A block's least cost and its first cell, as one number that sorts by both. */
  private static long ranked(int costBits, int block) {
    return (long) costBits << Integer.SIZE | block;
  }

  private static float costOf(long ranked) {
    return Float.intBitsToFloat((int) (ranked >>> Integer.SIZE));
  }

  private static int cellOf(long ranked, float[] costs) {
    int cell = (int) ranked;
    while (costs[cell] != costOf(ranked)) {
      cell++;
    }
    return cell;
  }

  private void fill(float[] cells, int blocks, float value) {
    FloatVector filler = FloatVector.broadcast(SPECIES, value);
    for (int i = 0; i < blocks; i++) {
      filler.intoArray(cells, active.cells[i]);
    }
  }

  /** Lowers the least costs by node and by template, and returns the best block, ranked. */
  private long profileBlocks() {
    float[] byNode = surface.leastByNode;
    float[] byTemplate = surface.leastByTemplate;
    long best = Long.MAX_VALUE;
    for (int i = 0; i < active.count; i++) {
      int cell = active.cells[i];
      int template = active.templates[i];
      int node = cell - template * surface.stride;
      IntVector cost = FloatVector.fromArray(SPECIES, surface.cost, cell).reinterpretAsInts();
      FloatVector.fromArray(SPECIES, byNode, node)
          .reinterpretAsInts()
          .min(cost)
          .reinterpretAsFloats()
          .intoArray(byNode, node);
      int least = cost.reduceLanes(VectorOperators.MIN);
      byTemplate[template] =
          Float.intBitsToFloat(Math.min(least, Float.floatToRawIntBits(byTemplate[template])));
      best = Math.min(best, ranked(least, cell));
    }
    return best;
  }

  /**
   * Leaves in the weights each cell's cost above the best, with the prior's, for the blocks from
   * {@code first} on. Returns the best of them, ranked.
   */
  private long addPrior(int first, PriorCosts.Slice prior) {
    float[] below = prior.below().costs();
    float[] above = prior.above().costs();
    FloatVector share = FloatVector.broadcast(SPECIES, prior.share());
    FloatVector rest = FloatVector.broadcast(SPECIES, 1 - prior.share());
    FloatVector bestCost = FloatVector.broadcast(SPECIES, surface.bestCost());
    long best = Long.MAX_VALUE;
    for (int i = first; i < active.count; i++) {
      int cell = active.cells[i];
      FloatVector total = FloatVector.fromArray(SPECIES, surface.cost, cell).sub(bestCost);
      total = FloatVector.fromArray(SPECIES, below, cell).fma(rest, total);
      total = FloatVector.fromArray(SPECIES, above, cell).fma(share, total).abs();
      total.intoArray(surface.weight, cell);
      best =
          Math.min(best, ranked(total.reinterpretAsInts().reduceLanes(VectorOperators.MIN), cell));
    }
    return best;
  }

  /**
   * Turns those costs into exp(-(cost - least) / 2), and adds them up by node and by template. It
   * uses a polynomial: the JVM's own vector exp is fast only on x86.
   */
  private void exponentiate(float least) {
    float[] byNode = surface.weightByNode;
    for (int i = 0; i < active.count; i++) {
      int cell = active.cells[i];
      int template = active.templates[i];
      int node = cell - template * surface.stride;
      FloatVector excess = FloatVector.fromArray(SPECIES, surface.weight, cell).sub(least);
      IntVector matters =
          excess.reinterpretAsInts().sub(NEGLIGIBLE_BITS).lanewise(VectorOperators.ASHR, 31);
      FloatVector power = excess.mul(COST_TO_LOG2);
      FloatVector rounded = power.add(ROUNDER);
      FloatVector f = power.sub(rounded.sub(ROUNDER));
      FloatVector p = f.fma(1.3333558e-3f, 9.618129e-3f);
      p = p.fma(f, FloatVector.broadcast(SPECIES, 5.550411e-2f));
      p = p.fma(f, FloatVector.broadcast(SPECIES, 0.2402265f));
      p = p.fma(f, FloatVector.broadcast(SPECIES, 0.6931472f));
      p = p.fma(f, FloatVector.broadcast(SPECIES, 1f));
      FloatVector weight =
          p.reinterpretAsInts()
              .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
              .and(matters)
              .reinterpretAsFloats();
      weight.intoArray(surface.weight, cell);
      weight.add(FloatVector.fromArray(SPECIES, byNode, node)).intoArray(byNode, node);
      weight
          .fma(
              FloatVector.fromArray(SPECIES, surface.widths, node),
              FloatVector.fromArray(SPECIES, masses, template * LANES))
          .intoArray(masses, template * LANES);
    }
  }

  /**
   * The order of reduceLanes is unspecified, and changes as the JIT warms up; this one does not.
   */
  private void sumMasses() {
    for (int template = 0; template < surface.templateCount; template++) {
      int at = template * LANES;
      float sum = 0;
      for (int lane = 0; lane < LANES / 2; lane++) {
        sum += masses[at + lane] + masses[at + lane + LANES / 2];
      }
      surface.massByTemplate[template] = sum;
    }
  }
}
