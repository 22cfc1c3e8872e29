package org.zebraphotoz.fit.kernel;

import org.zebraphotoz.fit.likelihood.AmplitudeLimits;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.model.FluxGrid;

/** A grid's fluxes in single precision, each cell scaled to its brightest band. Immutable. */
final class FloatGrid {
  /** Fainter than this is zero, since subnormal floats are slow. */
  private static final double SMALLEST_FLUX = 1e-9;

  final FluxGrid source;
  final AmplitudeLimits window;
  final int stride;

  /** Each cell's {@link AmplitudeLimits#cellFactor}; NaN, which no window allows, for padding. */
  final float[] windowFactors;

  private final double[] peaks;

  FloatGrid(FluxGrid source) {
    this.source = source;
    this.window = new AmplitudeLimits(source);
    this.stride = CostSurface.strideFor(source.redshifts().size());
    this.peaks = new double[source.gridTemplates().size() * stride];
    this.windowFactors = new float[peaks.length];
    for (int cell = 0; cell < peaks.length; cell++) {
      int node = cell % stride;
      peaks[cell] = node < source.redshifts().size() ? source.peakFlux(cell / stride, node) : 0;
      windowFactors[cell] =
          peaks[cell] > 0 ? window.cellFactor(source.redshifts().z(node), peaks[cell]) : Float.NaN;
    }
  }

  int cellCount() {
    return peaks.length;
  }

  /** One of a cell's columns; zero for padding and for modes that the model lacks. */
  float flux(int cell, int column) {
    if (peaks[cell] == 0 || column >= source.width()) {
      return 0;
    }
    double flux = source.flux(cell / stride, cell % stride, column) / peaks[cell];
    return Math.abs(flux) < SMALLEST_FLUX ? 0 : (float) flux;
  }

  /** The least-squares multiple of a direction for a vector, with errors of fluxes + 0.1. */
  static double projection(double[] vector, double[] direction, double[] fluxes) {
    double cross = 0;
    double square = 0;
    for (int b = 0; b < vector.length; b++) {
      double weight = 1 / ((fluxes[b] + 0.1) * (fluxes[b] + 0.1));
      cross += weight * vector[b] * direction[b];
      square += weight * direction[b] * direction[b];
    }
    return square > 0 ? cross / square : 0;
  }

  /** The fluxes as blocks of {@code lanes} cells: [block][term][band][lane]. */
  float[] interleaved(int lanes, int terms) {
    int bands = source.bandCount();
    float[] packed = new float[cellCount() * bands * terms];
    for (int cell = 0; cell < cellCount(); cell++) {
      int start = (cell - cell % lanes) * bands * terms + cell % lanes;
      for (int i = 0; i < bands * terms; i++) {
        packed[start + i * lanes] = flux(cell, i);
      }
    }
    return packed;
  }
}
