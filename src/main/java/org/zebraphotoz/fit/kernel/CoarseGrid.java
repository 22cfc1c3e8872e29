package org.zebraphotoz.fit.kernel;

import java.util.Arrays;
import org.zebraphotoz.model.redshift.RedshiftGrid;

/**
 * A grid at every few redshifts only, and how far the cells in between deviate from the chord: the
 * straight line in flux space from one coarse node to the next. With it, the fits at two coarse
 * nodes bound those between them; see {@link SimdChordBounds}.
 *
 * <p>Coarse cells and chords are at {@code row * templateCount + template}, where a row is a coarse
 * redshift. The cells have one row more than the chords, which is the grid's last redshift.
 *
 * @param span how many of the grid's steps a chord takes: a power of two
 * @param rowsWithFlux for each band, the rows of chords after which no cell has flux in it
 * @param fluxes the coarse cells, as {@link FloatGrid#interleaved} holds them
 * @param squaredDeviations of the change of flux along each chord, and of the greatest distance of
 *     a cell from it, at [block][band][lane]. They are the high and low half of an int, each as the
 *     top half of a float, rounded up: reading them takes longer than using them
 * @param allowances what is added to each chord's bound on the likelihood; none is positive
 */
record CoarseGrid(
    int span,
    int nodes,
    int templateCount,
    int[] rowsWithFlux,
    float[] fluxes,
    int[] squaredDeviations,
    float[] allowances) {
  /**
   * In ln(1 + z). A longer chord would be cheaper to try, but would rule out less, and the scatter
   * would change too much along it.
   */
  private static final double LONGEST_CHORD = 0.085;

  /**
   * Where an emission line crosses a band's edge the modes jump, and a cell may fit far better than
   * both ends of its chord. So a chord's bound is lowered in proportion to its jump beyond this.
   * The three numbers were set on training files and mocks.
   */
  private static final double SMOOTH_JUMP = 0.026;

  private static final double ALLOWANCE_PER_JUMP = 800;
  private static final double MOST_ALLOWANCE = 25;

  /** Added to a flux, as a share of the peak, where a jump is measured against it. */
  private static final double FAINT_FLUX = 0.1;

  /** Added to each squared deviation, since subnormal floats are slow. */
  private static final double LEAST_SQUARE = 1e-12;

  static CoarseGrid of(FloatGrid grid, int lanes, int terms) {
    int bands = grid.source.bandCount();
    int nodes = grid.source.redshifts().size();
    int templates = grid.source.gridTemplates().size();
    int span = spanFor(grid.source.redshifts());
    int count = ((nodes + span - 1) / span + 1) * templates;
    int padded = (count + lanes - 1) / lanes * lanes;
    float[] fluxes = new float[padded * bands * terms];
    int[] squares = new int[padded * bands];
    int[] rowsWithFlux = new int[bands];
    float[] allowances = new float[padded + lanes];
    for (int chord = 0; chord < count; chord++) {
      int row = chord / templates;
      int last = chord % templates * grid.stride + nodes - 1;
      int first = Math.min(chord % templates * grid.stride + row * span, last);
      int start = (chord - chord % lanes) * bands;
      for (int i = 0; i < bands * terms; i++) {
        fluxes[start * terms + i * lanes + chord % lanes] = grid.flux(first, i);
      }
      double[] origin = scaledTo(grid, first, first);
      double[] change = scaledTo(grid, Math.min(first + span, last), first);
      Arrays.setAll(change, b -> change[b] - origin[b]);
      double[] distance = new double[bands];
      double jump = modeJump(grid, first, Math.min(first + span, last)) - SMOOTH_JUMP;
      allowances[chord] = (float) -Math.max(0, Math.min(MOST_ALLOWANCE, ALLOWANCE_PER_JUMP * jump));
      for (int cell = first; cell <= Math.min(last, first + span - 1); cell++) {
        raiseDistances(distance, scaledTo(grid, cell, first), origin, change);
        for (int column = 0; column < grid.source.width(); column++) {
          if (grid.flux(cell, column) != 0) {
            rowsWithFlux[column % bands] = row + 1;
          }
        }
      }
      for (int b = 0; b < bands; b++) {
        squares[start + b * lanes + chord % lanes] =
            halfOfSquare(change[b]) << Short.SIZE | halfOfSquare(distance[b]);
      }
    }
    return new CoarseGrid(span, nodes, templates, rowsWithFlux, fluxes, squares, allowances);
  }

  /** The rows of chords. */
  int rows() {
    return (nodes + span - 1) / span;
  }

  private static int halfOfSquare(double deviation) {
    return (Float.floatToIntBits((float) (deviation * deviation + LEAST_SQUARE)) >>> Short.SIZE)
        + 1;
  }

  private static int spanFor(RedshiftGrid redshifts) {
    // No later step is longer, but for the last, which may be stretched to reach zmax.
    double step = redshifts.x(1) - redshifts.x(0);
    return Integer.highestOneBit(
        (int) Math.max(1, Math.min(redshifts.size(), LONGEST_CHORD / step)));
  }

  /**
   * How far the modes of the cells between two others stray from a straight line, over the flux.
   */
  private static double modeJump(FloatGrid grid, int first, int last) {
    int bands = grid.source.bandCount();
    double jump = 0;
    double lastScale = scale(grid, last, first);
    for (int cell = first + 1; cell < last; cell++) {
      double scale = scale(grid, cell, first);
      double along = (cell - first) / (double) (last - first);
      for (int b = 0; b < bands; b++) {
        double square = 0;
        for (int column = bands + b; column < grid.source.width(); column += bands) {
          double off =
              scale * grid.flux(cell, column)
                  - (1 - along) * grid.flux(first, column)
                  - along * lastScale * grid.flux(last, column);
          square += off * off;
        }
        jump =
            Math.max(jump, Math.sqrt(square) / (Math.abs(scale * grid.flux(cell, b)) + FAINT_FLUX));
      }
    }
    return jump;
  }

  /** A cell's fluxes, scaled by least squares to another's. */
  private static double[] scaledTo(FloatGrid grid, int cell, int other) {
    double[] fluxes = fluxesOf(grid, cell);
    double scale = scale(grid, cell, other);
    Arrays.setAll(fluxes, b -> fluxes[b] * scale);
    return fluxes;
  }

  private static double scale(FloatGrid grid, int cell, int other) {
    double[] target = fluxesOf(grid, other);
    double scale = FloatGrid.projection(target, fluxesOf(grid, cell), target);
    return scale > 0 ? scale : 1;
  }

  private static double[] fluxesOf(FloatGrid grid, int cell) {
    double[] fluxes = new double[grid.source.bandCount()];
    Arrays.setAll(fluxes, b -> grid.flux(cell, b));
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
