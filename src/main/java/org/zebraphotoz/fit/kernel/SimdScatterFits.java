package org.zebraphotoz.fit.kernel;

import static org.zebraphotoz.fit.kernel.SimdKernel.LANES;
import static org.zebraphotoz.fit.kernel.SimdKernel.ROUNDER;
import static org.zebraphotoz.fit.kernel.SimdKernel.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.zebraphotoz.fit.likelihood.CellSolver;

/**
 * The fits of {@link CellSolver} with up to three scatter modes, for a list of blocks. Each stage
 * runs over the whole list, so that the processor can overlap the blocks' divisions.
 */
final class SimdScatterFits {
  /** A model with fewer modes is padded with zeros, which change nothing. */
  static final int MODES = 3;

  /** A block holds this many vectors for each band. */
  static final int TERMS = 1 + MODES;

  private static final int SQRT_HALF_BITS = Float.floatToIntBits((float) Math.sqrt(0.5));
  private static final int ROUNDER_BITS = Float.floatToIntBits(ROUNDER);
  private static final float LN_2 = (float) Math.log(2);

  /** The results, a vector for each block. */
  final float[] amplitudes;

  final float[] misfits;
  final float[] lnDeterminants;

  private final float[] inverseSquares;
  private final float[] fluxes;
  private final int floatsPerCell;
  private final FloatPhotometry object;

  /**
   * Makes room for the results of so many cells.
   *
   * @param fluxes as {@link FloatGrid#interleaved} holds them
   */
  SimdScatterFits(float[] fluxes, FloatPhotometry object, int capacity) {
    this.fluxes = fluxes;
    this.object = object;
    this.floatsPerCell = object.offsets.length * TERMS;
    this.amplitudes = new float[capacity];
    this.misfits = new float[capacity];
    this.lnDeterminants = new float[capacity];
    this.inverseSquares = new float[capacity];
  }

  /**
   * Fits some blocks, and leaves chi-square * scale + shift in the misfits.
   *
   * @param cells the blocks' first cells, of which those from {@code from} up to {@code to} count
   * @param slot where the results start
   */
  void fit(int[] cells, int from, int to, int slot, float scale, float shift) {
    for (int i = from; i < to; i++) {
      fitAmplitude(cells[i] * floatsPerCell, slot + (i - from) * LANES);
    }
    for (int i = from; i < to; i++) {
      fitModes(cells[i] * floatsPerCell, slot + (i - from) * LANES, scale, shift);
    }
    takeLogs(lnDeterminants, slot, slot + (to - from) * LANES);
  }

  /** ln of positive numbers, by a series: the JVM's own vector log is fast only on x86. */
  static void takeLogs(float[] values, int from, int to) {
    for (int slot = from; slot < to; slot += LANES) {
      IntVector bits = FloatVector.fromArray(SPECIES, values, slot).reinterpretAsInts();
      IntVector exponent = bits.sub(SQRT_HALF_BITS).lanewise(VectorOperators.ASHR, 23);
      FloatVector mantissa =
          bits.sub(exponent.lanewise(VectorOperators.LSHL, 23)).reinterpretAsFloats();
      FloatVector t = mantissa.sub(1f).div(mantissa.add(1f));
      FloatVector t2 = t.mul(t);
      FloatVector series = t2.mul(2f / 5).add(2f / 3).mul(t2).add(2f);
      series
          .fma(t, exponent.add(ROUNDER_BITS).reinterpretAsFloats().sub(ROUNDER).mul(LN_2))
          .intoArray(values, slot);
    }
  }

  private void fitAmplitude(int start, int slot) {
    FloatVector square = FloatVector.zero(SPECIES);
    FloatVector cross = square;
    for (int i = 0; i < object.count; i++) {
      FloatVector flux =
          FloatVector.fromArray(SPECIES, fluxes, start + object.offsets[i]).mul(object.weights[i]);
      square = flux.fma(flux, square);
      cross = flux.fma(FloatVector.broadcast(SPECIES, object.signals[i]), cross);
    }
    FloatVector inverse = FloatVector.broadcast(SPECIES, 1f).div(square);
    inverse.intoArray(inverseSquares, slot);
    cross.mul(inverse).intoArray(amplitudes, slot);
  }

  /**
   * Projects the rigid fit's residuals, not the fluxes, on the modes, which cancels far less. Then
   * comes L D L^T, unrolled, with pivots d_j = 1 + a^2 (what elimination leaves of A_jj).
   */
  private void fitModes(int start, int slot, float scale, float shift) {
    FloatVector minusAmplitude = FloatVector.fromArray(SPECIES, amplitudes, slot).neg();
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
    int term = object.offsets.length * LANES;
    for (int i = 0; i < object.count; i++) {
      int at = start + object.offsets[i];
      FloatVector weight = FloatVector.broadcast(SPECIES, object.weights[i]);
      FloatVector f = FloatVector.fromArray(SPECIES, fluxes, at).mul(weight);
      FloatVector g1 = FloatVector.fromArray(SPECIES, fluxes, at + term).mul(weight);
      FloatVector g2 = FloatVector.fromArray(SPECIES, fluxes, at + 2 * term).mul(weight);
      FloatVector g3 = FloatVector.fromArray(SPECIES, fluxes, at + 3 * term).mul(weight);
      FloatVector residual =
          f.fma(minusAmplitude, FloatVector.broadcast(SPECIES, object.signals[i]));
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
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector squared = minusAmplitude.mul(minusAmplitude);
    FloatVector minusSquared = squared.neg();
    FloatVector p0 = FloatVector.fromArray(SPECIES, inverseSquares, slot).neg();
    FloatVector l01 = a01.mul(p0);
    FloatVector l02 = a02.mul(p0);
    a11 = l01.fma(a01, a11);
    a12 = l01.fma(a02, a12);
    a13 = l01.fma(a03, a13);
    a22 = l02.fma(a02, a22);
    a23 = l02.fma(a03, a23);
    a33 = a03.mul(p0).fma(a03, a33);
    FloatVector d1 = a11.fma(squared, one);
    FloatVector p1 = minusSquared.div(d1);
    FloatVector l12 = a12.mul(p1);
    FloatVector l13 = a13.mul(p1);
    y2 = l12.fma(y1, y2);
    FloatVector d2 = l12.fma(a12, a22).fma(squared, one);
    FloatVector p2 = minusSquared.div(d2);
    a23 = l12.fma(a13, a23);
    FloatVector l23 = a23.mul(p2);
    y3 = l23.fma(y2, l13.fma(y1, y3));
    FloatVector d3 = l23.fma(a23, l13.fma(a13, a33)).fma(squared, one);
    chi2 = y1.mul(p1).fma(y1, chi2);
    chi2 = y3.mul(minusSquared).div(d3).fma(y3, y2.mul(p2).fma(y2, chi2));
    chi2.abs().mul(scale).add(shift).intoArray(misfits, slot);
    d1.mul(d2).mul(d3).abs().intoArray(lnDeterminants, slot);
  }
}
