package org.zebraphotoz.fit.kernel;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.PriorCosts;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;

/**
 * Chi-square of rigid templates on the Vector API, skipping blocks that provably cannot fit.
 *
 * <p>In units of the errors, chi-square is F_OO sin^2 of the angle between the object and the cell.
 * Every cell in a box of the {@link ColourBoxes} lies within an angle rho of its centre, so none is
 * nearer to the object than the centre's angle less rho. Blocks are looked at only in groups that
 * pass this test.
 */
final class SimdRigidKernel extends SimdKernel {
  /** Above this F_OO, F_OO - F_OT^2 / F_TT loses more than 0.04 in single precision. */
  private static final double MAX_POWER_FOR_SHORTCUT = 8e4;

  /** Taken off each squared sine, to cover the rounding of the bound itself. */
  private static final float SLACK = 1e-5f;

  private static final int[] LANE_BITS = Arrays.stream(LANE_NUMBERS).map(i -> 1 << i).toArray();

  private final float[] fluxes;
  private final ColourBoxes boxes;
  private final int bands;
  private final int groupCount;

  /** For each group, the least chi-square that it can have, and that of its centre. */
  private final float[] groupBounds;

  private final float[] groupCentres;

  /** The groups whose blocks are bounded, and the same two numbers for those blocks, in turn. */
  private final int[] opened;

  private final float[] blockBounds;
  private final float[] blockCentres;
  private int openedCount;

  /** Every group with a bound up to this has been opened. */
  private float openedLimit;

  SimdRigidKernel(FloatGrid grid, float[] fluxes, ColourBoxes boxes) {
    super(grid);
    this.fluxes = fluxes;
    this.boxes = boxes;
    this.bands = grid.source.bandCount();
    this.groupCount = padded(boxes.templates().length) / LANES;
    this.groupBounds = new float[padded(groupCount)];
    this.groupCentres = new float[groupBounds.length];
    this.opened = new int[groupCount + 1];
    this.blockBounds = new float[groupCount * LANES];
    this.blockCentres = new float[blockBounds.length];
  }

  @Override
  void activateFirst(WhitenedPhotometry galaxy) {

    for (int first = 0; first < groupCount; first += LANES) {
      boundBoxes(boxes.ofGroups(), first, groupBounds, groupCentres, first);
    }
    // A centre is no real cell, but real ones are near it. The nearest group is opened first.
    int nearest = placeOfLeast(groupCentres, groupCount);
    opened[0] = nearest;
    openedCount = 1;
    openedLimit = -1;
    boundBoxes(boxes.ofBlocks(), nearest * LANES, blockBounds, blockCentres, 0);
    groupBounds[nearest] = Float.NaN;
    openWithin(blockCentres[placeOfLeast(blockCentres, LANES)]);
    int place = placeOfLeast(blockCentres, openedCount * LANES);
    activate(Math.min(opened[place / LANES] * LANES + place % LANES, boxes.templates().length - 1));
  }

  @Override
  void activateWithin(float limit, PriorCosts.@Nullable Slice prior) {
    openWithin(limit);
    for (int i = 0; i < openedCount; i++) {
      for (int lanes = lanesWithin(i * LANES, limit); lanes != 0; lanes &= lanes - 1) {
        int lane = Integer.numberOfTrailingZeros(lanes);
        int block = opened[i] * LANES + lane;
        if (block < boxes.templates().length
            && (prior == null || allowsAny(prior, block, limit - blockBounds[i * LANES + lane]))) {
          activate(block);
        }
      }
    }
  }

  @Override
  void evaluate(int first) {

    for (int i = first; i < active.count; i++) {
      evaluateBlock(active.cells[i]);
    }
  }

  private void activate(int block) {
    active.add(boxes.templates()[block], boxes.columns()[block]);
  }

  /** Bounds the blocks of each group whose own bound is within a limit. */
  private void openWithin(float limit) {
    if (!(limit > openedLimit)) {
      return;
    }
    int first = openedCount;
    for (int group = 0; group < groupCount; group += LANES) {
      int lanes = lanesBetween(group, openedLimit, limit);
      for (; lanes != 0; lanes &= lanes - 1) {
        opened[openedCount] = group + Integer.numberOfTrailingZeros(lanes);
        openedCount += opened[openedCount] < groupCount ? 1 : 0;
      }
    }
    openedLimit = limit;
    for (int i = first; i < openedCount; i++) {
      boundBoxes(boxes.ofBlocks(), opened[i] * LANES, blockBounds, blockCentres, i * LANES);
    }
  }

  private int lanesBetween(int at, float low, float high) {
    FloatVector bound = FloatVector.fromArray(SPECIES, groupBounds, at);
    VectorMask<Float> between =
        bound.compare(VectorOperators.GT, low).and(bound.compare(VectorOperators.LE, high));
    return FloatVector.zero(SPECIES)
        .blend(IntVector.fromArray(INTS, LANE_BITS, 0).reinterpretAsFloats(), between)
        .reinterpretAsInts()
        .reduceLanes(VectorOperators.ADD);
  }

  /** A bit for each lane of the blocks' bounds that is within a limit. */
  private int lanesWithin(int at, float limit) {
    return FloatVector.fromArray(SPECIES, blockBounds, at)
        .sub(limit)
        .reinterpretAsInts()
        .lanewise(VectorOperators.ASHR, 31)
        .and(IntVector.fromArray(INTS, LANE_BITS, 0))
        .reduceLanes(VectorOperators.ADD);
  }

  private boolean allowsAny(PriorCosts.Slice prior, int block, float limit) {
    int cell = boxes.templates()[block] * surface.stride + boxes.columns()[block] * LANES;
    return FloatVector.fromArray(SPECIES, prior.below().costs(), cell)
        .mul(1 - prior.share())
        .add(FloatVector.fromArray(SPECIES, prior.above().costs(), cell).mul(prior.share()))
        .compare(VectorOperators.LE, limit)
        .anyTrue();
  }

  private void boundBoxes(float[] packed, int first, float[] least, float[] centres, int slot) {
    int start = first * bands * 2;
    FloatVector zero = FloatVector.zero(SPECIES);
    FloatVector square = zero;
    FloatVector cross = zero;
    FloatVector spread = zero;
    for (int i = 0; i < object.count; i++) {
      int at = start + 2 * object.offsets[i];
      FloatVector weight = FloatVector.broadcast(SPECIES, object.squaredWeights[i]);
      FloatVector centre = FloatVector.fromArray(SPECIES, packed, at);
      square = centre.mul(weight).fma(centre, square);
      cross = centre.fma(FloatVector.broadcast(SPECIES, object.weightedSignals[i]), cross);
      spread = FloatVector.fromArray(SPECIES, packed, at + LANES).fma(weight, spread);
    }
    FloatVector inverse = FloatVector.broadcast(SPECIES, 1f).div(square);
    FloatVector power = FloatVector.broadcast(SPECIES, object.power);
    FloatVector along = cross.mul(cross).mul(inverse);
    FloatVector across = power.sub(along).abs();
    across.intoArray(centres, slot);
    // F_OO sin^2(theta - rho) = (sqrt(a) - sqrt(b))^2. An empty or very wide box is never skipped.
    FloatVector sinRho2 = spread.mul(inverse);
    FloatVector a = across.sub(across.mul(sinRho2));
    FloatVector b = along.mul(sinRho2);
    FloatVector bound = a.mul(b).sqrt().fma(zero.sub(2f), a.add(b).sub(power.mul(SLACK)));
    zero.blend(bound, b.lt(a).and(zero.lt(bound))).intoArray(least, slot);
  }

  private void evaluateBlock(int cell) {
    int start = cell * bands;
    FloatVector square = FloatVector.zero(SPECIES);
    FloatVector cross = FloatVector.zero(SPECIES);
    for (int i = 0; i < object.count; i++) {
      FloatVector flux = FloatVector.fromArray(SPECIES, fluxes, start + object.offsets[i]);
      square = flux.mul(object.squaredWeights[i]).fma(flux, square);
      cross = flux.fma(FloatVector.broadcast(SPECIES, object.weightedSignals[i]), cross);
    }
    FloatVector amplitude = cross.div(square);
    FloatVector luminosity =
        amplitude.mul(FloatVector.fromArray(SPECIES, grid.windowFactors, cell));
    VectorMask<Float> allowed =
        luminosity
            .compare(VectorOperators.GE, object.lowest)
            .and(luminosity.compare(VectorOperators.LE, object.highest));
    FloatVector chi2 = FloatVector.zero(SPECIES);
    for (int i = object.power > MAX_POWER_FOR_SHORTCUT ? 0 : object.count; i < object.count; i++) {
      FloatVector residual =
          FloatVector.fromArray(SPECIES, fluxes, start + object.offsets[i])
              .mul(-object.weights[i])
              .fma(amplitude, FloatVector.broadcast(SPECIES, object.signals[i]));
      chi2 = residual.fma(residual, chi2);
    }
    if (object.power <= MAX_POWER_FOR_SHORTCUT) {
      chi2 = amplitude.fma(cross, FloatVector.broadcast(SPECIES, -object.power)).abs();
    }
    FloatVector.broadcast(SPECIES, INFINITY).blend(chi2, allowed).intoArray(surface.cost, cell);
  }
}
