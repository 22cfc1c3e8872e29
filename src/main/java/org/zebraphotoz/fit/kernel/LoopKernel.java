package org.zebraphotoz.fit.kernel;

import java.util.Arrays;
import java.util.function.Supplier;
import org.zebraphotoz.fit.likelihood.CellSolver;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.LikelihoodShape;

/**
 * The likelihood of {@link CellSolver} in single precision, for a JVM without the Vector API. Each
 * loop runs along a row of redshifts with one index into every array, which is the shape that
 * HotSpot vectorises by itself.
 */
final class LoopKernel extends ScalarKernel {
  private final FloatGrid grid;
  private final float[][][] rows;
  private final int bands;
  private final int terms;
  private final LikelihoodShape likelihood;
  private final float[][][] normal;
  private final float[][] projections;
  private final float[] amplitude;
  private final float[] chi2;
  private final float[] determinant;
  private final float[] scratch;

  private LoopKernel(FloatGrid grid, float[][][] rows) {
    super(rows.length, grid.source.redshifts());
    this.grid = grid;
    this.rows = rows;
    this.bands = grid.source.bandCount();
    this.terms = 1 + grid.source.modeCount();
    this.likelihood = grid.source.model().likelihood();
    this.normal = new float[terms][terms][grid.stride];
    this.projections = new float[terms][grid.stride];
    this.amplitude = new float[grid.stride];
    this.chi2 = new float[grid.stride];
    this.determinant = new float[grid.stride];
    this.scratch = new float[grid.stride];
  }

  /** Makes kernels that share one copy of the fluxes. */
  static Supplier<Kernel> factory(FluxGrid source) {
    FloatGrid grid = new FloatGrid(source);
    float[][][] rows = new float[source.gridTemplates().size()][source.width()][grid.stride];
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      for (int column = 0; column < source.width(); column++) {
        rows[cell / grid.stride][column][cell % grid.stride] = grid.flux(cell, column);
      }
    }
    return () -> new LoopKernel(grid, rows);
  }

  @Override
  public boolean isPreciseFor(WhitenedPhotometry galaxy) {
    return galaxy.suitsFloat(terms > 1);
  }

  @Override
  public void scan(WhitenedPhotometry galaxy) {
    for (int template = 0; template < rows.length; template++) {
      fitAmplitudes(galaxy, rows[template]);
      projectResiduals(galaxy, rows[template]);
      if (terms > 1) {
        eliminateModes();
      }
      store(galaxy, template * grid.stride);
    }
  }

  private void fitAmplitudes(WhitenedPhotometry galaxy, float[][] columns) {
    Arrays.fill(amplitude, 0);
    for (int j = 0; j < terms; j++) {
      for (int k = 0; k <= j; k++) {
        Arrays.fill(normal[j][k], 0);
        for (int i = 0; i < galaxy.gaussianCount(); i++) {
          int band = galaxy.bands()[i];
          float weight = galaxy.floatWeight(i);
          addProduct(
              normal[j][k], weight * weight, columns[j * bands + band], columns[k * bands + band]);
        }
      }
    }
    for (int i = 0; i < galaxy.gaussianCount(); i++) {
      addScaled(
          amplitude,
          galaxy.floatWeight(i) * (float) galaxy.signals()[i],
          columns[galaxy.bands()[i]]);
    }
    divide(amplitude, amplitude, normal[0][0]);
  }

  private void projectResiduals(WhitenedPhotometry galaxy, float[][] columns) {
    Arrays.fill(chi2, 0);
    for (int j = 1; j < terms; j++) {
      Arrays.fill(projections[j], 0);
    }
    for (int i = 0; i < galaxy.gaussianCount(); i++) {
      int band = galaxy.bands()[i];
      float weight = galaxy.floatWeight(i);
      Arrays.fill(scratch, (float) galaxy.signals()[i]);
      addProduct(scratch, -weight, amplitude, columns[band]);
      addProduct(chi2, 1, scratch, scratch);
      for (int j = 1; j < terms; j++) {
        addProduct(projections[j], weight, scratch, columns[j * bands + band]);
      }
    }
  }

  private void eliminateModes() {
    Arrays.fill(determinant, 1);
    for (int pivot = 0; pivot < terms; pivot++) {
      float[] diagonal = normal[pivot][pivot];
      if (pivot > 0) {
        addPrior(diagonal);
        divide(scratch, projections[pivot], diagonal);
        addProduct(chi2, -1, scratch, projections[pivot]);
      }
      for (int j = pivot + 1; j < terms; j++) {
        divide(scratch, normal[j][pivot], diagonal);
        addProduct(projections[j], -1, scratch, projections[pivot]);
        for (int k = pivot + 1; k <= j; k++) {
          addProduct(normal[j][k], -1, scratch, normal[k][pivot]);
        }
      }
    }
  }

  private void addPrior(float[] diagonal) {
    for (int node = 0; node < diagonal.length; node++) {
      float squared = amplitude[node] * amplitude[node];
      diagonal[node] += 1 / squared;
      determinant[node] *= diagonal[node] * squared;
    }
  }

  private void store(WhitenedPhotometry galaxy, int row) {
    float lowest = grid.window.lowest(galaxy);
    float highest = grid.window.highest(galaxy);
    boolean isChi2 = terms == 1 && likelihood.isGaussian();
    float[] costs = surface().cost;
    for (int node = 0; node < grid.stride; node++) {
      float luminosity = amplitude[node] * grid.windowFactors[row + node];
      float cost = Math.abs(chi2[node]);
      if (!isChi2) {
        cost =
            (float)
                Math.abs(
                    likelihood.cost(
                            cost, terms == 1 ? 0 : Math.log(determinant[node]), galaxy.count())
                        / galaxy.temperatureFactor());
      }
      costs[row + node] =
          luminosity >= lowest && luminosity <= highest && cost >= 0
              ? cost
              : Float.POSITIVE_INFINITY;
    }
  }

  private static void addScaled(float[] sum, float factor, float[] a) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * a[i];
    }
  }

  private static void addProduct(float[] sum, float factor, float[] a, float[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * a[i] * b[i];
    }
  }

  private static void divide(float[] quotient, float[] a, float[] b) {
    for (int i = 0; i < quotient.length; i++) {
      quotient[i] = a[i] / b[i];
    }
  }
}
