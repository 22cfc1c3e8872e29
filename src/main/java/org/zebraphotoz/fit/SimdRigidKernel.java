package org.zebraphotoz.fit;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * Chi-square of rigid templates on the Vector API, skipping blocks that provably cannot fit.
 *
 * <p>In units of the errors, chi-square is F_OO sin^2 of the angle between the object and the cell.
 * Every cell of a block lies within an angle rho of the centre of its {@link Envelopes envelope},
 * so none is nearer to the object than the centre's angle less rho.
 */
final class SimdRigidKernel extends SimdKernel {
  /** Above this F_OO, F_OO - F_OT^2 / F_TT loses more than 0.04 in single precision. */
  private static final double MAX_POWER_FOR_SHORTCUT = 8e4;

  /** Added to each block's angle, to cover the rounding of the bound itself. */
  private static final float SLACK_RADIANS = 2e-3f;

  private final float[] fluxes;
  private final Envelopes envelopes;
  private final int blockFloatsPerCell;

  /** For each block, sin^2 of its centre's angle, and a bound on the sine for its nearest cell. */
  private final float[] centreSines2;

  private final float[] leastSines;
  private final float[] squaredWeights;
  private final float[] weightedSignals;
  private float power;

  SimdRigidKernel(FloatGrid grid, float[] fluxes, Envelopes envelopes) {
    super(grid);
    this.fluxes = fluxes;
    this.envelopes = envelopes;
    this.blockFloatsPerCell = grid.source.bandCount();
    this.centreSines2 = new float[(envelopes.blocks() + LANES - 1) / LANES * LANES];
    this.leastSines = new float[centreSines2.length];
    this.squaredWeights = new float[weights.length];
    this.weightedSignals = new float[weights.length];
  }

  @Override
  public boolean scan(Whitened galaxy, float depth) {
    clearLive();
    load(galaxy, 1);
    power = (float) galaxy.power();
    for (int i = 0; i < bandCount; i++) {
      squaredWeights[i] = weights[i] * weights[i];
      weightedSignals[i] = weights[i] * signals[i];
    }
    for (int group = 0; group < centreSines2.length; group += LANES) {
      bound(group);
    }
    // Any real cell bounds the best cost from above, and the nearest centre's block holds good
    // ones.
    int first = nearestBlock() * LANES;
    evaluate(first);
    float reach = (float) Math.sqrt((takeLeast(first) + depth) / power);
    for (int group = 0; group < leastSines.length; group += LANES) {
      listBlocks(group, reach);
    }
    for (int i = 0; i < liveCount; i++) {
      evaluate(live[i]);
    }
    indexLive();
    return liveCount < envelopes.blocks();
  }

  private void bound(int group) {
    float[] packed = envelopes.packed();
    int start = group * blockFloatsPerCell * 2;
    FloatVector square = FloatVector.zero(SPECIES);
    FloatVector cross = FloatVector.zero(SPECIES);
    FloatVector spread = FloatVector.zero(SPECIES);
    for (int i = 0; i < bandCount; i++) {
      FloatVector centre =
          FloatVector.fromArray(SPECIES, packed, start + 2 * offsets[i]).mul(weights[i]);
      FloatVector half =
          FloatVector.fromArray(SPECIES, packed, start + 2 * offsets[i] + LANES).mul(weights[i]);
      square = centre.fma(centre, square);
      cross = centre.fma(FloatVector.broadcast(SPECIES, signals[i]), cross);
      spread = half.fma(half, spread);
    }
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector inverse = one.div(square);
    FloatVector cos2 = cross.mul(cross).mul(inverse).mul(1 / power);
    FloatVector sinRho2 = spread.mul(inverse);
    FloatVector sin2 = one.sub(cos2).abs();
    sin2.intoArray(centreSines2, group);
    // sin(theta - rho). It is NaN for an empty or very wide block, which is then never skipped.
    sin2.mul(one.sub(sinRho2))
        .sqrt()
        .sub(cos2.mul(sinRho2).sqrt())
        .sub(SLACK_RADIANS)
        .intoArray(leastSines, group);
  }

  private int nearestBlock() {
    IntVector least = FloatVector.broadcast(SPECIES, INFINITY).reinterpretAsInts();
    for (int group = 0; group < centreSines2.length; group += LANES) {
      least = least.min(FloatVector.fromArray(SPECIES, centreSines2, group).reinterpretAsInts());
    }
    float nearest = Float.intBitsToFloat(least.reduceLanes(VectorOperators.MIN));
    for (int group = 0; group < centreSines2.length; group += LANES) {
      if (FloatVector.fromArray(SPECIES, centreSines2, group).eq(nearest).anyTrue()) {
        int block = group;
        while (centreSines2[block] != nearest) {
          block++;
        }
        return block;
      }
    }
    return 0;
  }

  /** The least cost in a block, which is then ruled out again. */
  private float takeLeast(int cell) {
    int least =
        FloatVector.fromArray(SPECIES, surface.cost, cell)
            .reinterpretAsInts()
            .reduceLanes(VectorOperators.MIN);
    FloatVector.broadcast(SPECIES, INFINITY).intoArray(surface.cost, cell);
    return Float.intBitsToFloat(least);
  }

  private void listBlocks(int group, float reach) {
    if (FloatVector.fromArray(SPECIES, leastSines, group)
        .compare(VectorOperators.GT, reach)
        .allTrue()) {
      return;
    }
    int count = liveCount;
    for (int block = group; block < Math.min(group + LANES, envelopes.blocks()); block++) {
      live[count] = block * LANES;
      count += leastSines[block] > reach ? 0 : 1;
    }
    liveCount = count;
  }

  private void evaluate(int cell) {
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
