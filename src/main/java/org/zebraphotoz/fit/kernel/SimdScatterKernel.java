package org.zebraphotoz.fit.kernel;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.CellSolver;
import org.zebraphotoz.fit.likelihood.PriorCosts;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.model.LikelihoodShape;

/**
 * The likelihood of {@link CellSolver} with up to three scatter modes, on the Vector API.
 *
 * <p>It first fits the coarse grid of {@link CoarseGridBounds}. Along a chord, chi-square is a
 * parabola whose curvature is the chord's squared length, and its root is less at a cell by at most
 * the cell's distance from the chord. Lengths are taken in units of the errors alone, which
 * overstates them; that covers the change of the scatter along the chord, though it is no proof.
 */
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

  /** Blocks go through each stage in batches that stay in the first-level cache. */
  private static final int BATCH = 256;

  /**
   * Taken off each bound, for the change of the determinant between the nodes. Narrow vectors have
   * short chords, whose overstated lengths cover less.
   */
  private static final float SLACK = LANES < 8 ? 4 : 1;

  /** Redshifts at which a band with this squared signal would have no flux are not even tried. */
  private static final float DROPOUT_CHI2 = 600;

  private final float[] fluxes;
  private final CoarseGridBounds coarse;
  private final int blockFloatsPerCell;
  private final LikelihoodShape likelihood;
  private float misfitFactor;
  private float inverseTemperature;

  /** One batch at each stage. */
  private final float[] amplitudes = new float[BATCH];

  private final float[] inverseSquares = new float[BATCH];
  private final float[] misfits = new float[BATCH];
  private final float[] determinants = new float[BATCH];
  private final float[] sums = new float[BATCH / LANES * SUMS];

  /** At each coarse node, and for the chord that starts there. */
  private final float[] nodeChi2;

  private final float[] nodeLnDeterminants;
  private final float[] squaredLengths;
  private final float[] squaredDistances;

  SimdScatterKernel(FloatGrid grid, float[] fluxes, CoarseGridBounds coarse) {
    super(grid, 1 + MODES, coarse.cells());
    this.fluxes = fluxes;
    this.coarse = coarse;
    this.blockFloatsPerCell = grid.source.bandCount() * (1 + MODES);
    this.likelihood = grid.source.model().likelihood();
    this.nodeChi2 = new float[padded(bounds.length + surface.templateCount)];
    this.nodeLnDeterminants = new float[nodeChi2.length];
    this.squaredLengths = new float[bounds.length];
    this.squaredDistances = new float[bounds.length];
  }

  @Override
  int bound(WhitenedPhotometry galaxy) {
    inverseTemperature = (float) (1 / (likelihood.temperature() * galaxy.temperatureFactor()));
    misfitFactor =
        (float) (likelihood.hasHeavyTails() ? likelihood.tailDof() + galaxy.count() - 1 : 1);
    int count = padded(chordsBeforeDropout(galaxy));
    int nodes = Math.min(bounds.length, padded(count + surface.templateCount));
    for (int first = 0; first < nodes; first += BATCH) {
      int size = Math.min(BATCH, nodes - first);
      for (int slot = 0; slot < size; slot += LANES) {
        fitAmplitude(coarse.fluxes(), first + slot, slot);
      }
      for (int slot = 0; slot < size; slot += LANES) {
        project(coarse.fluxes(), first + slot, slot);
      }
      for (int slot = 0; slot < size; slot += LANES) {
        measureChords(first + slot, slot);
        eliminate(slot, 1, 0);
      }
      takeLogs(determinants, size);
      System.arraycopy(misfits, 0, nodeChi2, first, size);
      System.arraycopy(determinants, 0, nodeLnDeterminants, first, size);
    }
    Arrays.fill(nodeChi2, nodes, nodeChi2.length, INFINITY);
    Arrays.fill(nodeLnDeterminants, nodes, nodeChi2.length, INFINITY);
    boundMisfits(count);
    if (likelihood.hasHeavyTails()) {
      takeLogs(bounds, count);
    }
    boundCosts(count);
    Arrays.fill(
        bounds,
        count,
        bounds.length,
        (float) (likelihood.cost(DROPOUT_CHI2, 0, galaxy.count()) / galaxy.temperatureFactor()));
    return placeOfLeast(nodeChi2);
  }

  /** How many chords come before a band that is clearly detected is lost beyond the Lyman limit. */
  private int chordsBeforeDropout(WhitenedPhotometry galaxy) {
    int count = bounds.length;
    for (int i = 0; i < bandCount; i++) {
      if (signals[i] * signals[i] > DROPOUT_CHI2) {
        count = Math.min(count, coarse.lastWithFlux()[galaxy.bands()[i]] + 1);
      }
    }
    return count;
  }

  @Override
  void activateWithin(float limit, PriorCosts.@Nullable Slice prior) {
    for (int first = 0; first < bounds.length; first += LANES) {
      if (FloatVector.fromArray(SPECIES, bounds, first)
          .compare(VectorOperators.LE, limit)
          .anyTrue()) {
        activateGroup(first, limit, prior);
      }
    }
  }

  @Override
  void evaluate(int[] cells, int count) {
    boolean heavy = likelihood.hasHeavyTails();
    for (int first = 0; first < count; first += BATCH / LANES) {
      int blocks = Math.min(BATCH / LANES, count - first);
      for (int i = 0; i < blocks; i++) {
        fitAmplitude(fluxes, cells[first + i], i * LANES);
      }
      for (int i = 0; i < blocks; i++) {
        project(fluxes, cells[first + i], i * LANES);
      }
      for (int i = 0; i < blocks; i++) {
        eliminate(i * LANES, heavy ? (float) (1 / likelihood.tailDof()) : 1, heavy ? 1 : 0);
      }
      if (heavy) {
        takeLogs(misfits, blocks * LANES);
      }
      takeLogs(determinants, blocks * LANES);
      for (int i = 0; i < blocks; i++) {
        store(cells[first + i], i * LANES);
      }
    }
  }

  private void measureChords(int chord, int slot) {
    float[] deviations = coarse.deviations();
    int start = chord * blockFloatsPerCell / 2;
    FloatVector length = FloatVector.zero(SPECIES);
    FloatVector distance = FloatVector.zero(SPECIES);
    for (int i = 0; i < bandCount; i++) {
      FloatVector along =
          FloatVector.fromArray(SPECIES, deviations, start + offsets[i] / 2).mul(weights[i]);
      FloatVector across =
          FloatVector.fromArray(SPECIES, deviations, start + offsets[i] / 2 + LANES)
              .mul(weights[i]);
      length = along.fma(along, length);
      distance = across.fma(across, distance);
    }
    FloatVector amplitude = FloatVector.fromArray(SPECIES, amplitudes, slot);
    length.mul(amplitude).mul(amplitude).intoArray(squaredLengths, chord);
    distance.mul(amplitude).mul(amplitude).intoArray(squaredDistances, chord);
  }

  /**
   * Leaves what {@link #eliminate} would for each chord's best possible cell; unknown is perfect.
   */
  private void boundMisfits(int count) {
    float scale = likelihood.hasHeavyTails() ? (float) (1 / likelihood.tailDof()) : 1;
    float shift = likelihood.hasHeavyTails() ? 1 : 0;
    for (int chord = 0; chord < count; chord += LANES) {
      FloatVector left = FloatVector.fromArray(SPECIES, nodeChi2, chord);
      FloatVector right = FloatVector.fromArray(SPECIES, nodeChi2, chord + surface.templateCount);
      FloatVector curvature = FloatVector.fromArray(SPECIES, squaredLengths, chord);
      // The parabola's vertex lies below its lower end by this squared, over four times its
      // curvature.
      FloatVector dip = curvature.sub(left.sub(right).abs());
      FloatVector least =
          left.blend(right, right.lt(left))
              .sub(
                  dip.mul(dip)
                      .div(curvature.mul(4f))
                      .blend(0f, dip.compare(VectorOperators.LE, 0f)));
      FloatVector root =
          least.sqrt().sub(FloatVector.fromArray(SPECIES, squaredDistances, chord).sqrt());
      FloatVector.zero(SPECIES)
          .blend(root.mul(root), root.compare(VectorOperators.GT, 0f))
          .mul(scale)
          .add(shift)
          .intoArray(bounds, chord);
    }
  }

  private void boundCosts(int count) {
    for (int chord = 0; chord < count; chord += LANES) {
      FloatVector left = FloatVector.fromArray(SPECIES, nodeLnDeterminants, chord);
      FloatVector right =
          FloatVector.fromArray(SPECIES, nodeLnDeterminants, chord + surface.templateCount);
      FloatVector misfit = FloatVector.fromArray(SPECIES, bounds, chord).mul(misfitFactor);
      // A node without a solution has a perfect misfit, and a determinant that means nothing.
      misfit
          .add(left.blend(right, right.lt(left)).blend(0f, misfit.eq(0f)))
          .sub(SLACK)
          .mul(inverseTemperature)
          .intoArray(bounds, chord);
    }
  }

  private void fitAmplitude(float[] packed, int cell, int slot) {
    int start = cell * blockFloatsPerCell;
    FloatVector square = FloatVector.zero(SPECIES);
    FloatVector cross = FloatVector.zero(SPECIES);
    for (int i = 0; i < bandCount; i++) {
      FloatVector flux = FloatVector.fromArray(SPECIES, packed, start + offsets[i]).mul(weights[i]);
      square = flux.fma(flux, square);
      cross = flux.fma(FloatVector.broadcast(SPECIES, signals[i]), cross);
    }
    FloatVector inverse = FloatVector.broadcast(SPECIES, 1f).div(square);
    inverse.intoArray(inverseSquares, slot);
    cross.mul(inverse).intoArray(amplitudes, slot);
  }

  /** Projects the rigid fit's residuals, not the fluxes, on the modes: that cancels far less. */
  private void project(float[] packed, int cell, int slot) {
    int start = cell * blockFloatsPerCell;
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
    for (int i = 0; i < bandCount; i++) {
      int at = start + offsets[i];
      FloatVector weight = FloatVector.broadcast(SPECIES, weights[i]);
      FloatVector f = FloatVector.fromArray(SPECIES, packed, at).mul(weight);
      FloatVector g1 = FloatVector.fromArray(SPECIES, packed, at + LANES).mul(weight);
      FloatVector g2 = FloatVector.fromArray(SPECIES, packed, at + 2 * LANES).mul(weight);
      FloatVector g3 = FloatVector.fromArray(SPECIES, packed, at + 3 * LANES).mul(weight);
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
    int at = slot / LANES * SUMS;
    chi2.intoArray(misfits, slot);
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
  private void eliminate(int slot, float scale, float shift) {
    int at = slot / LANES * SUMS;
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector amplitude = FloatVector.fromArray(SPECIES, amplitudes, slot);
    FloatVector squared = amplitude.mul(amplitude);
    FloatVector minusSquared = squared.neg();
    FloatVector p0 = FloatVector.fromArray(SPECIES, inverseSquares, slot).neg();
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
    FloatVector chi2 = y1.mul(p1).fma(y1, FloatVector.fromArray(SPECIES, misfits, slot));
    chi2 = y3.mul(minusSquared).div(d3).fma(y3, y2.mul(p2).fma(y2, chi2));
    chi2.abs().mul(scale).add(shift).intoArray(misfits, slot);
    d1.mul(d2).mul(d3).abs().intoArray(determinants, slot);
  }

  /** ln of positive numbers, by a series: the JVM's own vector log is fast only on x86. */
  private static void takeLogs(float[] values, int count) {
    for (int slot = 0; slot < count; slot += LANES) {
      IntVector bits = FloatVector.fromArray(SPECIES, values, slot).reinterpretAsInts();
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
          .intoArray(values, slot);
    }
  }

  private void store(int cell, int slot) {
    FloatVector factor = FloatVector.broadcast(SPECIES, misfitFactor);
    FloatVector luminosity =
        FloatVector.fromArray(SPECIES, amplitudes, slot)
            .mul(FloatVector.fromArray(SPECIES, grid.windowFactors, cell));
    FloatVector cost =
        FloatVector.fromArray(SPECIES, misfits, slot)
            .fma(factor, FloatVector.fromArray(SPECIES, determinants, slot))
            .mul(inverseTemperature)
            .abs();
    VectorMask<Float> allowed =
        luminosity
            .compare(VectorOperators.GE, lowest)
            .and(luminosity.compare(VectorOperators.LE, highest))
            .and(cost.lt(INFINITY));
    FloatVector.broadcast(SPECIES, INFINITY).blend(cost, allowed).intoArray(surface.cost, cell);
  }
}
