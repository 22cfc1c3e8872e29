package org.zebraphotoz.fit.kernel;

import static org.zebraphotoz.fit.kernel.SimdKernel.LANES;
import static org.zebraphotoz.fit.kernel.SimdKernel.ROUNDER;
import static org.zebraphotoz.fit.kernel.SimdKernel.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.zebraphotoz.fit.likelihood.CellSolver;

/** The fits of {@link CellSolver} with up to three scatter modes, for a list of blocks. */
final class SimdScatterFits {
  /** A model with fewer modes is padded with zeros, which change nothing. */
  static final int MODES = 3;

  /** A block holds this many vectors for each band. */
  static final int TERMS = 1 + MODES;

  /** Above this F_OO, F_OO - F_OT^2 / F_TT loses more than 0.02 in single precision. */
  private static final float MAX_POWER_FOR_SHORTCUT = 5e4f;

  private static final int SQRT_HALF_BITS = Float.floatToIntBits((float) Math.sqrt(0.5));
  private static final int ROUNDER_BITS = Float.floatToIntBits(ROUNDER);
  private static final float LN_2 = (float) Math.log(2);

  /** The results, a vector for each block. */
  final float[] amplitudes;

  final float[] misfits;
  final float[] lnDeterminants;

  /**
   * What a block is fitted to: a vector of signals for each band; their F_OO; and the amplitude
   * that was taken off them.
   */
  private final float[] signals;

  private final float[] power = new float[LANES];
  private final float[] subtracted = new float[LANES];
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
    this.signals = new float[object.offsets.length * LANES];
    this.amplitudes = new float[capacity];
    this.misfits = new float[capacity];
    this.lnDeterminants = new float[capacity];
  }

  /** Must follow each load of the object. */
  void start() {
    for (int i = 0; i < object.count; i++) {
      FloatVector.broadcast(SPECIES, object.signals[i]).intoArray(signals, i * LANES);
    }
    FloatVector.broadcast(SPECIES, object.power).intoArray(power, 0);
    FloatVector.zero(SPECIES).intoArray(subtracted, 0);
  }

  /**
   * Fits some blocks, and leaves chi-square * scale + shift in the misfits.
   *
   * @param cells the blocks' first cells, of which those from {@code from} up to {@code to} count
   * @param slot where the results start
   */
  void fit(int[] cells, int from, int to, int slot, float scale, float shift) {

    boolean isBright = object.power > MAX_POWER_FOR_SHORTCUT;
    for (int i = from; i < to; i++) {
      if (isBright) {
        subtractRigidFit(cells[i] * floatsPerCell);
      }
      fitBlock(cells[i] * floatsPerCell, slot + (i - from) * LANES, scale, shift);
    }
    takeLogs(lnDeterminants, slot, slot + (to - from) * LANES);
  }

  /**
   * ln of positive numbers, by a polynomial that is good to 2e-6: the JVM's own vector log is fast
   * only on x86.
   */
  static void takeLogs(float[] values, int from, int to) {
    for (int slot = from; slot < to; slot += LANES) {
      IntVector bits = FloatVector.fromArray(SPECIES, values, slot).reinterpretAsInts();
      IntVector exponent = bits.sub(SQRT_HALF_BITS).lanewise(VectorOperators.ASHR, 23);
      FloatVector mantissa =
          bits.sub(exponent.lanewise(VectorOperators.LSHL, 23)).reinterpretAsFloats();
      FloatVector x = mantissa.sub(1f);
      FloatVector p = x.fma(-0.1432003f, 0.2233037f);
      p = p.fma(x, FloatVector.broadcast(SPECIES, -0.2547251f));
      p = p.fma(x, FloatVector.broadcast(SPECIES, 0.3322585f));
      p = p.fma(x, FloatVector.broadcast(SPECIES, -0.4998505f));
      p = p.fma(x, FloatVector.broadcast(SPECIES, 1.0000128f));
      exponent
          .add(ROUNDER_BITS)
          .reinterpretAsFloats()
          .sub(ROUNDER)
          .fma(FloatVector.broadcast(SPECIES, LN_2), p.mul(x))
          .intoArray(values, slot);
    }
  }

  /** Replaces the signals by the residuals of the template alone, which cancel far less. */
  private void subtractRigidFit(int start) {
    FloatVector square = FloatVector.zero(SPECIES);
    FloatVector cross = square;
    for (int i = 0; i < object.count; i++) {
      FloatVector flux = FloatVector.fromArray(SPECIES, fluxes, start + object.offsets[i]);
      square = flux.mul(object.squaredWeights[i]).fma(flux, square);
      cross = flux.fma(FloatVector.broadcast(SPECIES, object.weightedSignals[i]), cross);
    }
    FloatVector amplitude = cross.div(square);
    FloatVector chi2 = FloatVector.zero(SPECIES);
    for (int i = 0; i < object.count; i++) {
      FloatVector residual =
          FloatVector.fromArray(SPECIES, fluxes, start + object.offsets[i])
              .mul(-object.weights[i])
              .fma(amplitude, FloatVector.broadcast(SPECIES, object.signals[i]));
      residual.intoArray(signals, i * LANES);
      chi2 = residual.fma(residual, chi2);
    }
    chi2.intoArray(power, 0);
    amplitude.intoArray(subtracted, 0);
  }

  /**
   * Sums the normal equations A x = y of the template (0) and its modes, and solves them by L D
   * L^T, unrolled, with pivots d_j = 1 + a^2 (what elimination leaves of A_jj).
   */
  private void fitBlock(int start, int slot, float scale, float shift) {
    FloatVector y0 = FloatVector.zero(SPECIES);

    FloatVector a00 = y0;
    FloatVector y1 = y0;
    FloatVector y2 = y0;
    FloatVector y3 = y0;
    FloatVector a01 = y0;
    FloatVector a02 = y0;
    FloatVector a03 = y0;
    FloatVector a11 = y0;
    FloatVector a12 = y0;
    FloatVector a13 = y0;
    FloatVector a22 = y0;
    FloatVector a23 = y0;
    FloatVector a33 = y0;
    int term = object.offsets.length * LANES;
    for (int i = 0; i < object.count; i++) {
      int at = start + object.offsets[i];
      FloatVector weight = FloatVector.broadcast(SPECIES, object.weights[i]);
      FloatVector f = FloatVector.fromArray(SPECIES, fluxes, at).mul(weight);
      FloatVector g1 = FloatVector.fromArray(SPECIES, fluxes, at + term).mul(weight);
      FloatVector g2 = FloatVector.fromArray(SPECIES, fluxes, at + 2 * term).mul(weight);
      FloatVector g3 = FloatVector.fromArray(SPECIES, fluxes, at + 3 * term).mul(weight);
      FloatVector signal = FloatVector.fromArray(SPECIES, signals, i * LANES);
      y0 = f.fma(signal, y0);
      y1 = g1.fma(signal, y1);
      y2 = g2.fma(signal, y2);
      y3 = g3.fma(signal, y3);
      a00 = f.fma(f, a00);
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
    FloatVector p0 = one.neg().div(a00);
    FloatVector l00 = y0.mul(p0);
    FloatVector amplitude = FloatVector.fromArray(SPECIES, subtracted, 0).sub(l00);
    amplitude.intoArray(amplitudes, slot);
    y1 = l00.fma(a01, y1);
    FloatVector squared = amplitude.mul(amplitude);
    FloatVector minusSquared = squared.neg();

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
    y2 = l12.fma(y1, l00.fma(a02, y2));
    FloatVector d2 = l12.fma(a12, a22).fma(squared, one);
    // The last step is multiplied through by d2, which saves a division.
    FloatVector m23 = l12.fma(a13, a23).mul(minusSquared);
    FloatVector d23 = l13.fma(a13, a33).fma(squared, one).fma(d2, m23.mul(m23).neg());
    y3 = l13.fma(y1, l00.fma(a03, y3)).fma(d2, m23.mul(y2));
    FloatVector chi2 = y1.mul(p1).fma(y1, l00.fma(y0, FloatVector.fromArray(SPECIES, power, 0)));
    chi2 = y2.mul(y2).fma(d23, y3.mul(y3)).fma(minusSquared.div(d2.mul(d23)), chi2);
    chi2.abs().fma(scale, shift).intoArray(misfits, slot);
    d1.mul(d23).abs().intoArray(lnDeterminants, slot);
  }
}
