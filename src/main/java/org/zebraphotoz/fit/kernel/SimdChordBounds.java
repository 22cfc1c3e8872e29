package org.zebraphotoz.fit.kernel;

import static org.zebraphotoz.fit.kernel.SimdKernel.INTS;
import static org.zebraphotoz.fit.kernel.SimdKernel.LANES;
import static org.zebraphotoz.fit.kernel.SimdKernel.SPECIES;
import static org.zebraphotoz.fit.kernel.SimdKernel.padded;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.PriorCosts;
import org.zebraphotoz.fit.likelihood.PriorTable;

/**
 * Chooses the blocks of a model with scatter that are worth evaluating, by two lower bounds.
 * Neither depends on the width of the vectors.
 *
 * <p>The first is proved. Beyond the redshift at which no cell has flux in a band, the band adds
 * its squared signal to every chi-square. That and the least prior say where the search may end.
 *
 * <p>The second comes from fits of the {@link CoarseGrid} up to there. Along a chord, chi-square is
 * a parabola whose curvature is the chord's squared length, and its root is less at a cell by at
 * most the cell's distance from the chord. Lengths are taken in units of the errors alone, which
 * overstates them. That covers the change of the scatter along the chord, but is no proof: {@code
 * SkippedCellsTest} holds it to the bound that docs/performance.md states.
 */
final class SimdChordBounds {
  /** Taken off each bound, for the change of the determinant between the nodes. */
  private static final float SLACK = 1;

  /** More is taken off for the likelihood, where any one cell may set a confidence limit. */
  private static final float MARGIN = 3;

  /**
   * A cell with a chi-square of x may have pushed its modes by sqrt(x) sigma, so in a poor fit an
   * emission line can make a deep dip between two coarse nodes. What the least misfit costs beyond
   * this chi-square for each band is therefore added to that margin, up to {@link
   * #POOR_FIT_MARGIN}.
   */
  private static final float GOOD_CHI2_PER_BAND = 2;

  private static final float POOR_FIT_MARGIN = 16;

  /** An object of less signal to noise than this gets that share of the chords' allowances. */
  private static final float FULL_ALLOWANCE_SIGNAL = 100;

  /** The first good cell is looked for where the bands without flux cost no more than this. */
  private static final float FIRST_DROPOUT_CHI2 = 25;

  private final CoarseGrid coarse;
  private final int templateCount;
  private final int rows;
  private final FloatPhotometry object;
  private final ActiveBlocks active;
  private final SimdScatterFits fits;
  private final int[] blocks;

  /** For each row, what the bands without flux add to chi-square. */
  private final float[] dropoutChi2;

  /** For each chord, the least misfit and ln det, and then the least cost, of any of its cells. */
  private final float[] bounds;

  private final float[] lnDeterminants;

  /** A mix of these two stands in for the prior while the likelihood is searched. */
  private final PriorTable.Minima flatPrior;

  private final PriorTable.Minima allowances;

  private final int[] skipped = new int[LANES];
  private int fittedBlocks;
  private int boundedRows;
  private float goodMisfit;

  SimdChordBounds(CoarseGrid coarse, FloatPhotometry object, ActiveBlocks active) {
    this.coarse = coarse;
    this.templateCount = coarse.templateCount();
    this.rows = coarse.rows();
    this.object = object;
    this.active = active;
    // Vectors are read from any row's start, so one more must fit.
    int capacity = padded((rows + 1) * templateCount) + LANES;
    this.fits = new SimdScatterFits(coarse.fluxes(), object, capacity);
    this.blocks = new int[capacity / LANES];
    Arrays.setAll(blocks, i -> i * LANES);
    this.dropoutChi2 = new float[rows + 2];
    this.bounds = new float[capacity];
    this.lnDeterminants = new float[capacity];
    this.flatPrior = new PriorTable.Minima(coarse.span(), new float[capacity], new float[rows]);
    this.allowances = new PriorTable.Minima(coarse.span(), coarse.allowances(), new float[rows]);
  }

  /** Starts on a new object, and activates the block of a good coarse cell. */
  void activateFirst(CostFormula formula) {
    Arrays.fill(dropoutChi2, 0);
    for (int i = 0; i < object.count; i++) {
      dropoutChi2[coarse.rowsWithFlux()[object.offsets[i] / LANES]] +=
          object.signals[i] * object.signals[i];
    }
    int first = 1;
    for (int row = 1; row < rows; row++) {
      dropoutChi2[row] += dropoutChi2[row - 1];
      first = dropoutChi2[row] <= FIRST_DROPOUT_CHI2 ? row + 1 : first;
    }
    goodMisfit = formula.misfit(GOOD_CHI2_PER_BAND * object.count);
    fits.start();
    fittedBlocks = 0;
    boundedRows = 0;
    boundUpTo(first, formula);
    int best = SimdKernel.placeOfLeast(fits.misfits, (first + 1) * templateCount);
    int node = Math.min(best / templateCount * coarse.span(), coarse.nodes() - 1);
    active.add(best % templateCount, node / LANES);
  }

  /**
   * Activates every block that could have a cost, with the prior's, within a limit.
   *
   * @param leastMisfit that of the cells evaluated so far
   */
  void activateWithin(
      float limit, PriorCosts.@Nullable Slice prior, CostFormula formula, float leastMisfit) {
    PriorTable.Minima below = prior == null ? flatPrior : prior.below().minima(coarse.span());
    PriorTable.Minima above = prior == null ? allowances : prior.above().minima(coarse.span());
    float share =
        prior == null
            ? Math.min(1, (float) Math.sqrt(object.power) / FULL_ALLOWANCE_SIGNAL)
            : prior.share();
    int row = boundedRows;
    for (float cost = 0; row < rows; row++) {
      if (row == boundedRows || dropoutChi2[row] != dropoutChi2[row - 1]) {
        cost = formula.leastCost(dropoutChi2[row]);
      }
      if (cost + (1 - share) * below.fromRowOn()[row] + share * above.fromRowOn()[row] > limit) {
        break;
      }
    }
    if (row > boundedRows) {
      boundUpTo(row, formula);
    }
    float excess = Math.max(0, leastMisfit - goodMisfit) * formula.factor();
    float margin =
        prior == null
            ? MARGIN + Math.min(POOR_FIT_MARGIN, excess) * formula.inverseTemperature()
            : 0;
    int columns = (Math.min(boundedRows * coarse.span(), coarse.nodes()) + LANES - 1) / LANES;
    for (int first = 0; first < templateCount; first += LANES) {
      for (int column = 0; column < columns; column += Integer.SIZE) {
        int count = Math.min(Integer.SIZE, columns - column);
        findSkipped(
            first, column, count, limit + margin, below.byTemplate(), above.byTemplate(), share);
        int all = -1 >>> (Integer.SIZE - count);
        for (int lane = 0; lane < Math.min(LANES, templateCount - first); lane++) {
          active.addAll(first + lane, column / Integer.SIZE, all & ~skipped[lane]);
        }
      }
    }
  }

  /**
   * For a vector of templates, sets a bit for each of so many columns whose chords all lie above
   * the limit, with the least prior that they have.
   */
  private void findSkipped(
      int template, int column, int count, float limit, float[] below, float[] above, float share) {
    FloatVector ofAbove = FloatVector.broadcast(SPECIES, share);
    FloatVector ofBelow = FloatVector.broadcast(SPECIES, 1 - share);
    FloatVector most = FloatVector.broadcast(SPECIES, limit);
    int spanBits = Integer.numberOfTrailingZeros(coarse.span());
    int nodeStep = Math.min(coarse.span(), LANES);
    int end = Math.min((column + count) * LANES, boundedRows << spanBits);
    IntVector bits = IntVector.broadcast(INTS, -1);
    for (int node = column * LANES; node < end; node += nodeStep) {
      int at = (node >> spanBits) * templateCount + template;
      FloatVector total = FloatVector.fromArray(SPECIES, bounds, at);
      total = FloatVector.fromArray(SPECIES, below, at).fma(ofBelow, total);
      total = FloatVector.fromArray(SPECIES, above, at).fma(ofAbove, total);
      IntVector beyond = most.sub(total).reinterpretAsInts().lanewise(VectorOperators.ASHR, 31);
      bits = bits.and(beyond.or(~(1 << (node / LANES - column))));
    }
    bits.intoArray(skipped, 0);
  }

  private void boundUpTo(int row, CostFormula formula) {
    int needed = padded((row + 1) * templateCount) / LANES;
    fits.fit(blocks, fittedBlocks, needed, fittedBlocks * LANES, 1, 0);
    fittedBlocks = needed;
    // The last vector reaches into rows whose ends are not fitted yet, so it is done again.
    int from = boundedRows * templateCount / LANES * LANES;
    int to = padded(row * templateCount);
    for (int chord = from; chord < to; chord += LANES) {
      boundMisfit(chord, formula.scale(), formula.shift());
    }
    if (formula.hasHeavyTails()) {
      SimdScatterFits.takeLogs(bounds, from, to);
    }
    boundCosts(from, to, formula.factor(), formula.inverseTemperature());
    boundedRows = row;
  }

  /** Leaves the misfit and ln det of the best cell that the chords could have. */
  private void boundMisfit(int chord, float scale, float shift) {
    int[] squares = coarse.squaredDeviations();
    int start = chord * object.offsets.length;
    FloatVector zero = FloatVector.zero(SPECIES);
    FloatVector curvature = zero;
    FloatVector distance2 = zero;
    for (int i = 0; i < object.count; i++) {
      IntVector both = IntVector.fromArray(INTS, squares, start + object.offsets[i]);
      FloatVector weight = FloatVector.broadcast(SPECIES, object.squaredWeights[i]);
      curvature = both.reinterpretAsFloats().fma(weight, curvature);
      distance2 =
          both.lanewise(VectorOperators.LSHL, Short.SIZE)
              .reinterpretAsFloats()
              .fma(weight, distance2);
    }
    FloatVector amplitude = FloatVector.fromArray(SPECIES, fits.amplitudes, chord);
    FloatVector amplitude2 = amplitude.mul(amplitude);
    curvature = curvature.mul(amplitude2);
    distance2 = distance2.mul(amplitude2);
    FloatVector left = FloatVector.fromArray(SPECIES, fits.misfits, chord);
    FloatVector right = FloatVector.fromArray(SPECIES, fits.misfits, chord + templateCount);
    FloatVector rise = left.sub(right).abs();
    // The vertex lies below the lower end by dip^2 / (4 curvature), if the dip is positive.
    FloatVector dip = curvature.sub(rise);
    FloatVector twiceDip = dip.add(dip.abs());
    FloatVector least =
        left.add(right).sub(rise).mul(0.5f).sub(twiceDip.mul(twiceDip).div(curvature.mul(16f)));
    // (sqrt(least) - distance)^2. A node without a solution gives NaN, and then nothing is known.
    FloatVector chi2 = least.mul(distance2).sqrt().fma(zero.sub(2f), least.add(distance2)).abs();
    IntVector lnDeterminant =
        FloatVector.fromArray(SPECIES, fits.lnDeterminants, chord)
            .reinterpretAsInts()
            .min(
                FloatVector.fromArray(SPECIES, fits.lnDeterminants, chord + templateCount)
                    .reinterpretAsInts());
    zero.blend(chi2, distance2.lt(least)).fma(scale, shift).intoArray(bounds, chord);
    zero.blend(lnDeterminant.reinterpretAsFloats(), distance2.lt(least))
        .intoArray(lnDeterminants, chord);
  }

  private void boundCosts(int from, int to, float factor, float inverseTemperature) {
    for (int chord = from; chord < to; chord += LANES) {
      FloatVector.fromArray(SPECIES, bounds, chord)
          .mul(factor)
          .add(FloatVector.fromArray(SPECIES, lnDeterminants, chord))
          .sub(SLACK)
          .mul(inverseTemperature)
          .intoArray(bounds, chord);
    }
  }
}
