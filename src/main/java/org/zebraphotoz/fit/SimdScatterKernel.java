package org.zebraphotoz.fit;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import org.zebraphotoz.model.Noise;

/** The likelihood of {@link CellSolver} with up to three scatter modes, on the Vector API. */
final class SimdScatterKernel extends SimdKernel {
  /** A model with fewer modes is padded with zeros, which change nothing. */
  static final int MODES = 3;

  /** The vectors that {@link #project} hands to {@link #eliminate}. */
  private static final int Y1 = 0;

  private static final int Y2 = LANES;
  private static final int Y3 = 2 * LANES;
  private static final int A01 = 3 * LANES;
  private static final int A02 = 4 * LANES;
  private static final int A03 = 5 * LANES;
  private static final int A11 = 6 * LANES;
  private static final int A12 = 7 * LANES;
  private static final int A13 = 8 * LANES;
  private static final int A22 = 9 * LANES;
  private static final int A23 = 10 * LANES;
  private static final int A33 = 11 * LANES;
  private static final int SUMS = 12 * LANES;

  private static final int SQRT_HALF_BITS = Float.floatToIntBits((float) Math.sqrt(0.5));
  private static final int ROUNDER_BITS = Float.floatToIntBits(ROUNDER);

  private final float[] fluxes;
  private final int blockFloatsPerCell;
  private final Noise noise;

  /** One row of redshifts at each stage; small enough to stay in the first-level cache. */
  private final float[] amplitudes;

  private final float[] inverseSquares;
  private final float[] misfits;
  private final float[] determinants;
  private final float[] sums;

  SimdScatterKernel(FloatGrid grid, float[] fluxes) {
    super(grid);
    this.fluxes = fluxes;
    this.blockFloatsPerCell = grid.source.bandCount() * (1 + MODES);
    this.noise = grid.source.model().noise();
    this.amplitudes = new float[grid.stride];
    this.inverseSquares = new float[grid.stride];
    this.misfits = new float[grid.stride];
    this.determinants = new float[grid.stride];
    this.sums = new float[grid.stride / LANES * SUMS];
    liveCount = grid.cellCount() / LANES;
    Arrays.setAll(live, block -> block * LANES);
    indexLive();
  }

  @Override
  public boolean scan(Whitened galaxy, float depth) {
    load(galaxy, 1 + MODES);
    boolean heavy = noise.hasHeavyTails();
    float misfitFactor = (float) (heavy ? noise.tailDof() + galaxy.count() - 1 : 1);
    for (int row = 0; row < surface.cost.length; row += grid.stride) {
      for (int node = 0; node < grid.stride; node += LANES) {
        fitAmplitude(row, node);
      }
      for (int node = 0; node < grid.stride; node += LANES) {
        project(row, node);
      }
      for (int node = 0; node < grid.stride; node += LANES) {
        eliminate(node, heavy ? (float) (1 / noise.tailDof()) : 1, heavy ? 1 : 0);
      }
      if (heavy) {
        takeLogs(misfits);
      }
      takeLogs(determinants);
      store(row, misfitFactor);
    }
    return false;
  }

  private void fitAmplitude(int row, int node) {
    int start = (row + node) * blockFloatsPerCell;
    FloatVector square = FloatVector.zero(SPECIES);
    FloatVector cross = FloatVector.zero(SPECIES);
    for (int i = 0; i < bandCount; i++) {
      FloatVector flux = FloatVector.fromArray(SPECIES, fluxes, start + offsets[i]).mul(weights[i]);
      square = flux.fma(flux, square);
      cross = flux.fma(FloatVector.broadcast(SPECIES, signals[i]), cross);
    }
    FloatVector inverse = FloatVector.broadcast(SPECIES, 1f).div(square);
    inverse.intoArray(inverseSquares, node);
    cross.mul(inverse).intoArray(amplitudes, node);
  }

  /** Projects the rigid fit's residuals, not the fluxes, on the modes: that cancels far less. */
  private void project(int row, int node) {
    int start = (row + node) * blockFloatsPerCell;
    FloatVector minusAmplitude = FloatVector.fromArray(SPECIES, amplitudes, node).neg();
    FloatVector chi2 = FloatVector.zero(SPECIES);
    FloatVector y1 = chi2;
    FloatVector y2 = chi2;
    FloatVector y3 = chi2;
    FloatVector a01 = chi2;
    FloatVector a02 = chi2;
    FloatVector a03 = chi2;
    FloatVector a11 = chi2;
    FloatVector a12 = chi2;
    FloatVector a13 = chi2;
    FloatVector a22 = chi2;
    FloatVector a23 = chi2;
    FloatVector a33 = chi2;
    for (int i = 0; i < bandCount; i++) {
      int at = start + offsets[i];
      FloatVector weight = FloatVector.broadcast(SPECIES, weights[i]);
      FloatVector f = FloatVector.fromArray(SPECIES, fluxes, at).mul(weight);
      FloatVector g1 = FloatVector.fromArray(SPECIES, fluxes, at + LANES).mul(weight);
      FloatVector g2 = FloatVector.fromArray(SPECIES, fluxes, at + 2 * LANES).mul(weight);
      FloatVector g3 = FloatVector.fromArray(SPECIES, fluxes, at + 3 * LANES).mul(weight);
      FloatVector residual = f.fma(minusAmplitude, FloatVector.broadcast(SPECIES, signals[i]));
      chi2 = residual.fma(residual, chi2);
      y1 = g1.fma(residual, y1);
      y2 = g2.fma(residual, y2);
      y3 = g3.fma(residual, y3);
      a01 = g1.fma(f, a01);
      a02 = g2.fma(f, a02);
      a03 = g3.fma(f, a03);
      a11 = g1.fma(g1, a11);
      a12 = g1.fma(g2, a12);
      a13 = g1.fma(g3, a13);
      a22 = g2.fma(g2, a22);
      a23 = g2.fma(g3, a23);
      a33 = g3.fma(g3, a33);
    }
    int at = node / LANES * SUMS;
    chi2.intoArray(misfits, node);
    y1.intoArray(sums, at + Y1);
    y2.intoArray(sums, at + Y2);
    y3.intoArray(sums, at + Y3);
    a01.intoArray(sums, at + A01);
    a02.intoArray(sums, at + A02);
    a03.intoArray(sums, at + A03);
    a11.intoArray(sums, at + A11);
    a12.intoArray(sums, at + A12);
    a13.intoArray(sums, at + A13);
    a22.intoArray(sums, at + A22);
    a23.intoArray(sums, at + A23);
    a33.intoArray(sums, at + A33);
  }

  /**
   * L D L^T, unrolled. Pivots are d_j = 1 + a^2 (what elimination leaves of A_jj). Leaves
   * chi-square * scale + shift in the misfits.
   */
  private void eliminate(int node, float scale, float shift) {
    int at = node / LANES * SUMS;
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector amplitude = FloatVector.fromArray(SPECIES, amplitudes, node);
    FloatVector squared = amplitude.mul(amplitude);
    FloatVector minusSquared = squared.neg();
    FloatVector p0 = FloatVector.fromArray(SPECIES, inverseSquares, node).neg();
    FloatVector a01 = FloatVector.fromArray(SPECIES, sums, at + A01);
    FloatVector a02 = FloatVector.fromArray(SPECIES, sums, at + A02);
    FloatVector a03 = FloatVector.fromArray(SPECIES, sums, at + A03);
    FloatVector l01 = a01.mul(p0);
    FloatVector l02 = a02.mul(p0);
    FloatVector a11 = l01.fma(a01, FloatVector.fromArray(SPECIES, sums, at + A11));
    FloatVector a12 = l01.fma(a02, FloatVector.fromArray(SPECIES, sums, at + A12));
    FloatVector a13 = l01.fma(a03, FloatVector.fromArray(SPECIES, sums, at + A13));
    FloatVector a22 = l02.fma(a02, FloatVector.fromArray(SPECIES, sums, at + A22));
    FloatVector a23 = l02.fma(a03, FloatVector.fromArray(SPECIES, sums, at + A23));
    FloatVector a33 = a03.mul(p0).fma(a03, FloatVector.fromArray(SPECIES, sums, at + A33));
    FloatVector d1 = a11.fma(squared, one);
    FloatVector p1 = minusSquared.div(d1);
    FloatVector l12 = a12.mul(p1);
    FloatVector l13 = a13.mul(p1);
    FloatVector y1 = FloatVector.fromArray(SPECIES, sums, at + Y1);
    FloatVector y2 = l12.fma(y1, FloatVector.fromArray(SPECIES, sums, at + Y2));
    FloatVector d2 = l12.fma(a12, a22).fma(squared, one);
    FloatVector p2 = minusSquared.div(d2);
    a23 = l12.fma(a13, a23);
    FloatVector l23 = a23.mul(p2);
    FloatVector y3 = l23.fma(y2, l13.fma(y1, FloatVector.fromArray(SPECIES, sums, at + Y3)));
    FloatVector d3 = l23.fma(a23, l13.fma(a13, a33)).fma(squared, one);
    FloatVector chi2 = y1.mul(p1).fma(y1, FloatVector.fromArray(SPECIES, misfits, node));
    chi2 = y3.mul(minusSquared).div(d3).fma(y3, y2.mul(p2).fma(y2, chi2));
    chi2.abs().mul(scale).add(shift).intoArray(misfits, node);
    d1.mul(d2).mul(d3).abs().intoArray(determinants, node);
  }

  /** ln of positive numbers, by a series: the JVM's own vector log is fast only on x86. */
  private static void takeLogs(float[] values) {
    for (int node = 0; node < values.length; node += LANES) {
      IntVector bits = FloatVector.fromArray(SPECIES, values, node).reinterpretAsInts();
      IntVector exponent = bits.sub(SQRT_HALF_BITS).lanewise(VectorOperators.ASHR, 23);
      FloatVector mantissa =
          bits.sub(exponent.lanewise(VectorOperators.LSHL, 23)).reinterpretAsFloats();
      FloatVector t = mantissa.sub(1f).div(mantissa.add(1f));
      FloatVector t2 = t.mul(t);
      FloatVector series = t2.mul(2f / 5).add(2f / 3).mul(t2).add(2f);
      series
          .fma(
              t,
              exponent
                  .add(ROUNDER_BITS)
                  .reinterpretAsFloats()
                  .sub(ROUNDER)
                  .mul((float) Math.log(2)))
          .intoArray(values, node);
    }
  }

  private void store(int row, float misfitFactor) {
    FloatVector factor = FloatVector.broadcast(SPECIES, misfitFactor);
    float cooling = (float) (1 / noise.temperature());
    for (int node = 0; node < grid.stride; node += LANES) {
      FloatVector luminosity =
          FloatVector.fromArray(SPECIES, amplitudes, node)
              .mul(FloatVector.fromArray(SPECIES, grid.windowFactors, row + node));
      FloatVector cost =
          FloatVector.fromArray(SPECIES, misfits, node)
              .fma(factor, FloatVector.fromArray(SPECIES, determinants, node))
              .mul(cooling)
              .abs();
      VectorMask<Float> allowed =
          luminosity
              .compare(VectorOperators.GE, lowest)
              .and(luminosity.compare(VectorOperators.LE, highest))
              .and(cost.lt(INFINITY));
      FloatVector.broadcast(SPECIES, INFINITY)
          .blend(cost, allowed)
          .intoArray(surface.cost, row + node);
    }
  }
}
