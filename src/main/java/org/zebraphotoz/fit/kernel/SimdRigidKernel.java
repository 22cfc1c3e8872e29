package org.zebraphotoz.fit.kernel;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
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

  /** Added to each box's angle, to cover the rounding of the bound itself. */
  private static final float SLACK_RADIANS = 2e-3f;

  private final float[] fluxes;
  private final ColourBoxes colourBoxes;
  private final int blockFloatsPerCell;
  private final int groups;

  /** For each group, the least chi-square that it can have, and whether its blocks are bounded. */
  private final float[] groupBounds;

  private final boolean[] hasBlockBounds;

  /**
   * The chi-square of each group's centre, and of each block's in the group that was bounded last.
   */
  private final float[] groupCentres;

  private final float[] blockCentres = new float[LANES];
  private final float[] squaredWeights;
  private final float[] weightedSignals;
  private float power;

  SimdRigidKernel(FloatGrid grid, float[] fluxes, ColourBoxes colourBoxes) {
    super(grid, 1, colourBoxes.cells());
    this.fluxes = fluxes;
    this.colourBoxes = colourBoxes;
    this.blockFloatsPerCell = grid.source.bandCount();
    this.groups = bounds.length / LANES;
    this.groupBounds = new float[padded(groups)];
    this.groupCentres = new float[groupBounds.length];
    this.hasBlockBounds = new boolean[groups];
    this.squaredWeights = new float[weights.length];
    this.weightedSignals = new float[weights.length];
  }

  @Override
  int bound(WhitenedPhotometry galaxy) {
    power = (float) galaxy.power();
    for (int i = 0; i < bandCount; i++) {
      squaredWeights[i] = weights[i] * weights[i];
      weightedSignals[i] = weights[i] * signals[i];
    }
    Arrays.fill(hasBlockBounds, false);
    for (int first = 0; first < groups; first += LANES) {
      boundBoxes(colourBoxes.ofGroups(), first, groupBounds, groupCentres, first);
    }
    // A centre is no real cell, but real ones are near it.
    int likeliest = 0;
    float nearest = groupCentres[placeOfLeast(groupCentres)];
    float nearestBlock = INFINITY;
    for (int group = 0; group < groups; group++) {
      if (groupBounds[group] <= nearest) {
        boundBlocks(group);
        for (int lane = 0; lane < LANES; lane++) {
          if (blockCentres[lane] < nearestBlock) {
            nearestBlock = blockCentres[lane];
            likeliest = group * LANES + lane;
          }
        }
        nearest = nearestBlock < nearest ? nearestBlock : nearest;
      }
    }
    return likeliest;
  }

  @Override
  void activateWithin(float limit, PriorCosts.@Nullable Slice prior) {
    for (int group = 0; group < groups; group++) {
      if (groupBounds[group] <= limit) {
        if (!hasBlockBounds[group]) {
          boundBlocks(group);
        }
        activateGroup(group * LANES, limit, prior);
      }
    }
  }

  @Override
  void evaluate(int[] cells, int count) {
    for (int i = 0; i < count; i++) {
      evaluateBlock(cells[i]);
    }
  }

  private void boundBlocks(int group) {
    hasBlockBounds[group] = true;
    boundBoxes(colourBoxes.ofBlocks(), group * LANES, bounds, blockCentres, 0);
  }

  private void boundBoxes(float[] boxes, int first, float[] least, float[] centres, int centresAt) {
    int start = first * blockFloatsPerCell * 2;
    FloatVector square = FloatVector.zero(SPECIES);
    FloatVector cross = FloatVector.zero(SPECIES);
    FloatVector spread = FloatVector.zero(SPECIES);
    for (int i = 0; i < bandCount; i++) {
      FloatVector weight = FloatVector.broadcast(SPECIES, squaredWeights[i]);
      FloatVector centre = FloatVector.fromArray(SPECIES, boxes, start + 2 * offsets[i]);
      square = centre.mul(weight).fma(centre, square);
      cross = centre.fma(FloatVector.broadcast(SPECIES, weightedSignals[i]), cross);
      spread =
          FloatVector.fromArray(SPECIES, boxes, start + 2 * offsets[i] + LANES).fma(weight, spread);
    }
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector inverse = one.div(square);
    FloatVector cos2 = cross.mul(cross).mul(inverse).mul(1 / power);
    FloatVector sinRho2 = spread.mul(inverse);
    FloatVector sin2 = one.sub(cos2).abs();
    sin2.mul(power).intoArray(centres, centresAt);
    // sin(theta - rho). It is NaN for an empty or very wide box, which is then never skipped.
    FloatVector sine =
        sin2.mul(one.sub(sinRho2)).sqrt().sub(cos2.mul(sinRho2).sqrt()).sub(SLACK_RADIANS);
    FloatVector.zero(SPECIES)
        .blend(sine.mul(sine).mul(power), sine.compare(VectorOperators.GT, 0f))
        .intoArray(least, first);
  }

  private void evaluateBlock(int cell) {
    int start = cell * blockFloatsPerCell;
    FloatVector square = FloatVector.zero(SPECIES);
    FloatVector cross = FloatVector.zero(SPECIES);
    for (int i = 0; i < bandCount; i++) {
      FloatVector flux = FloatVector.fromArray(SPECIES, fluxes, start + offsets[i]);
      square = flux.mul(squaredWeights[i]).fma(flux, square);
      cross = flux.fma(FloatVector.broadcast(SPECIES, weightedSignals[i]), cross);
    }
    FloatVector amplitude = cross.div(square);
    FloatVector luminosity =
        amplitude.mul(FloatVector.fromArray(SPECIES, grid.windowFactors, cell));
    VectorMask<Float> allowed =
        luminosity
            .compare(VectorOperators.GE, lowest)
            .and(luminosity.compare(VectorOperators.LE, highest));
    FloatVector chi2 = FloatVector.zero(SPECIES);
    for (int i = power > MAX_POWER_FOR_SHORTCUT ? 0 : bandCount; i < bandCount; i++) {
      FloatVector residual =
          FloatVector.fromArray(SPECIES, fluxes, start + offsets[i])
              .mul(-weights[i])
              .fma(amplitude, FloatVector.broadcast(SPECIES, signals[i]));
      chi2 = residual.fma(residual, chi2);
    }
    if (power <= MAX_POWER_FOR_SHORTCUT) {
      chi2 = amplitude.fma(cross, FloatVector.broadcast(SPECIES, -power)).abs();
    }
    FloatVector.broadcast(SPECIES, INFINITY).blend(chi2, allowed).intoArray(surface.cost, cell);
  }
}
