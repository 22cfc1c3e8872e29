package org.zebraphotoz.fit;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The sums over cells on the Vector API. They visit only the "live" blocks of one vector's cells,
 * which a subclass lists as it scans.
 *
 * <p>No vector crosses a method boundary, as HotSpot would box it whenever it does not inline.
 * Costs are compared as integers: that orders floats that are not negative, in one instruction.
 */
abstract class SimdKernel implements Kernel {
  static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > Surface.ROW_MULTIPLE
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();
  static final float INFINITY = Float.POSITIVE_INFINITY;

  /** Adding this rounds a float to a whole number, which then sits in the low bits. */
  static final float ROUNDER = 0x1.8p23f;

  final FloatGrid grid;
  final Surface surface;

  /** The first cell of each live block, ascending. */
  final int[] live;

  int liveCount;

  /** The current object's bands: their place in a block, weights, and signals. */
  final int[] offsets;

  final float[] weights;
  final float[] signals;
  int bandCount;
  float lowest;
  float highest;

  /** Where each member's blocks start in {@link #live}. */
  private final int[] starts;

  private final float[] lanes = new float[LANES];
  private boolean weighed;

  SimdKernel(FloatGrid grid) {
    this.grid = grid;
    this.surface = new Surface(grid.source.members().size(), grid.source.redshifts());
    this.live = new int[grid.cellCount() / LANES + 1];
    this.starts = new int[surface.members + 1];
    this.offsets = new int[grid.source.bandCount()];
    this.weights = new float[offsets.length];
    this.signals = new float[offsets.length];
  }

  @Override
  public final Surface surface() {
    return surface;
  }

  /** Takes up an object, for blocks that hold {@code terms} vectors per band. */
  final void load(Whitened galaxy, int terms) {
    bandCount = galaxy.gaussianCount();
    for (int i = 0; i < bandCount; i++) {
      offsets[i] = galaxy.bands()[i] * terms * LANES;
      weights[i] = galaxy.floatWeight(i);
      signals[i] = (float) galaxy.signals()[i];
    }
    lowest = grid.window.lowest(galaxy);
    highest = grid.window.highest(galaxy);
  }

  /** Rules out the live blocks again, so that only the next object's need be written. */
  final void clearLive() {
    fillLive(surface.cost, INFINITY);
    if (weighed) {
      fillLive(surface.weight, 0);
      weighed = false;
    }
    liveCount = 0;
  }

  /** Must follow every change of the list of live blocks. */
  final void indexLive() {
    int from = surface.stride;
    int to = 0;
    int i = 0;
    for (int member = 0; member < surface.members; member++) {
      int row = member * surface.stride;
      starts[member] = i;
      while (i < liveCount && live[i] < row + surface.stride) {
        i++;
      }
      if (i > starts[member]) {
        from = Math.min(from, live[starts[member]] - row);
        to = Math.max(to, live[i - 1] - row + LANES);
      }
    }
    starts[surface.members] = liveCount;
    surface.fromNode = from;
    surface.toNode = Math.min(to, surface.nodes);
  }

  @Override
  public final void profile() {
    Arrays.fill(surface.leastByNode, INFINITY);
    int best = 0;
    for (int member = 0; member < surface.members; member++) {
      surface.leastByMember[member] =
          starts[member] == starts[member + 1] ? INFINITY : profileRow(member);
      best = surface.leastByMember[member] < surface.leastByMember[best] ? member : best;
    }
    surface.bestCell = find(surface.cost, best, surface.leastByMember[best]);
  }

  @Override
  public final void weigh(PriorCosts.Slice prior) {
    weighed = true;
    float bestCost = surface.bestCost();
    float least = INFINITY;
    int mapMember = 0;
    for (int member = 0; member < surface.members; member++) {
      float leastOfRow =
          starts[member] == starts[member + 1] ? INFINITY : addPrior(member, prior, bestCost);
      if (leastOfRow < least) {
        least = leastOfRow;
        mapMember = member;
      }
    }
    surface.mapCell = find(surface.weight, mapMember, least);
    surface.mapCost = least + bestCost;
    exponentiate(least);
    Arrays.fill(surface.weightByNode, 0);
    for (int member = 0; member < surface.members; member++) {
      surface.massByMember[member] = starts[member] == starts[member + 1] ? 0 : sumRow(member);
    }
  }

  private void fillLive(float[] cells, float value) {
    FloatVector filler = FloatVector.broadcast(SPECIES, value);
    for (int i = 0; i < liveCount; i++) {
      filler.intoArray(cells, live[i]);
    }
  }

  private float profileRow(int member) {
    int row = member * surface.stride;
    IntVector least = FloatVector.broadcast(SPECIES, INFINITY).reinterpretAsInts();
    for (int i = starts[member]; i < starts[member + 1]; i++) {
      IntVector cost = FloatVector.fromArray(SPECIES, surface.cost, live[i]).reinterpretAsInts();
      least = least.min(cost);
      FloatVector.fromArray(SPECIES, surface.leastByNode, live[i] - row)
          .reinterpretAsInts()
          .min(cost)
          .reinterpretAsFloats()
          .intoArray(surface.leastByNode, live[i] - row);
    }
    return Float.intBitsToFloat(least.reduceLanes(VectorOperators.MIN));
  }

  /** The first live cell of a member that holds a value; the member's first cell if none does. */
  private int find(float[] cells, int member, float value) {
    for (int i = starts[member]; i < starts[member + 1]; i++) {
      if (FloatVector.fromArray(SPECIES, cells, live[i]).eq(value).anyTrue()) {
        int cell = live[i];
        while (cells[cell] != value) {
          cell++;
        }
        return cell;
      }
    }
    return member * surface.stride;
  }

  /** Leaves each cell's cost above the best, with the prior's, in its weight; returns the least. */
  private float addPrior(int member, PriorCosts.Slice prior, float bestCost) {
    float[] below = prior.below();
    float[] above = prior.above();
    FloatVector share = FloatVector.broadcast(SPECIES, prior.share());
    FloatVector rest = FloatVector.broadcast(SPECIES, 1 - prior.share());
    IntVector least = FloatVector.broadcast(SPECIES, INFINITY).reinterpretAsInts();
    for (int i = starts[member]; i < starts[member + 1]; i++) {
      int cell = live[i];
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
    for (int i = 0; i < liveCount; i++) {
      FloatVector excess = FloatVector.fromArray(SPECIES, weight, live[i]).sub(least);
      VectorMask<Float> negligible =
          excess.compare(VectorOperators.GE, ScalarKernel.NEGLIGIBLE_COST);
      FloatVector power = excess.blend(0f, negligible).mul((float) (-0.5 / Math.log(2)));
      FloatVector rounded = power.add(ROUNDER);
      FloatVector f = power.sub(rounded.sub(ROUNDER));
      FloatVector p = f.mul(1.3333558e-3f).add(9.618129e-3f);
      p = p.mul(f).add(5.550411e-2f).mul(f).add(0.2402265f).mul(f).add(0.6931472f).mul(f).add(1f);
      p.reinterpretAsInts()
          .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
          .reinterpretAsFloats()
          .blend(0f, negligible)
          .intoArray(weight, live[i]);
    }
  }

  private float sumRow(int member) {
    int row = member * surface.stride;
    FloatVector mass = FloatVector.zero(SPECIES);
    for (int i = starts[member]; i < starts[member + 1]; i++) {
      int node = live[i] - row;
      FloatVector weight = FloatVector.fromArray(SPECIES, surface.weight, live[i]);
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
