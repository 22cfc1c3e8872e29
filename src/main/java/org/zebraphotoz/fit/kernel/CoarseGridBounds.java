package org.zebraphotoz.fit.kernel;

import java.util.Arrays;

/**
 * A grid at every few redshifts only, and how far the cells in between deviate from the chord: the
 * straight line in flux space from one coarse node to the next. With it, the fits at two coarse
 * nodes bound those between them; see {@link SimdScatterKernel}.
 *
 * <p>Chords are ordered by redshift and then by template.
 *
 * @param cells the first cell of the block that each chord lies in
 * @param lastWithFlux for each band, the last chord on which any cell has flux in it
 * @param fluxes the coarse cells, as {@link FloatGrid#interleaved} holds them
 * @param deviations the change of flux along each chord, and the greatest distance of a cell from
 *     it: [block][band][change, distance][lane]
 */
record CoarseGridBounds(int[] cells, int[] lastWithFlux, float[] fluxes, float[] deviations) {
  /** A chord is {@code span} cells long, which must divide the lanes. */
  static CoarseGridBounds of(FloatGrid grid, int span, int lanes, int terms) {
    int bands = grid.source.bandCount();
    int nodes = grid.source.redshifts().size();
    int count = grid.cellCount() / span;
    int padded = (count + lanes - 1) / lanes * lanes;
    float[] fluxes = new float[padded * bands * terms];
    float[] deviations = new float[padded * bands * 2];
    int templateCount = grid.source.gridTemplates().size();
    int[] cells = new int[count];
    int[] lastWithFlux = new int[bands];
    for (int chord = 0; chord < count; chord++) {
      int row = chord % templateCount * grid.stride;
      int last = row + nodes - 1;
      int first = Math.min(row + chord / templateCount * span, last);
      cells[chord] = row + chord / templateCount * span / lanes * lanes;
      for (int cell = first; cell <= Math.min(last, first + span - 1); cell++) {
        for (int column = 0; column < grid.source.width(); column++) {
          lastWithFlux[column % bands] =
              grid.flux(cell, column) == 0 ? lastWithFlux[column % bands] : chord;
        }
      }
      int start = (chord - chord % lanes) * bands;
      for (int i = 0; i < bands * terms; i++) {
        fluxes[start * terms + i * lanes + chord % lanes] =
            grid.flux(first, (i % terms) * bands + i / terms);
      }
      double[] origin = scaledTo(grid, first, first);
      double[] change = new double[bands];
      if (first + span <= last) {
        double[] end = scaledTo(grid, first + span, first);
        Arrays.setAll(change, b -> end[b] - origin[b]);
      }
      double[] distance = new double[bands];
      for (int cell = first + 1; cell <= Math.min(last, first + span - 1); cell++) {
        raiseDistances(distance, scaledTo(grid, cell, first), origin, change);
      }
      for (int b = 0; b < bands; b++) {
        deviations[start * 2 + 2 * b * lanes + chord % lanes] = (float) change[b];
        deviations[start * 2 + (2 * b + 1) * lanes + chord % lanes] = (float) distance[b];
      }
    }
    return new CoarseGridBounds(cells, lastWithFlux, fluxes, deviations);
  }

  /** A cell's fluxes, scaled by least squares to another's. */
  private static double[] scaledTo(FloatGrid grid, int cell, int other) {
    double[] fluxes = new double[grid.source.bandCount()];
    double[] target = new double[fluxes.length];
    for (int b = 0; b < fluxes.length; b++) {
      fluxes[b] = grid.flux(cell, b);
      target[b] = grid.flux(other, b);
    }
    double scale = FloatGrid.projection(target, fluxes, target);
    for (int b = 0; b < fluxes.length; b++) {
      fluxes[b] *= scale > 0 ? scale : 1;
    }
    return fluxes;
  }

  /** Raises each band's distance to that of a cell from its nearest point on the chord. */
  private static void raiseDistances(
      double[] distance, double[] cell, double[] origin, double[] change) {
    for (int b = 0; b < cell.length; b++) {
      cell[b] -= origin[b];
    }
    double along = Math.max(0, Math.min(1, FloatGrid.projection(cell, change, origin)));
    for (int b = 0; b < cell.length; b++) {
      distance[b] = Math.max(distance[b], Math.abs(cell[b] - along * change[b]));
    }
  }
}
