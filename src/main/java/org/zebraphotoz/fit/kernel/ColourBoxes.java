package org.zebraphotoz.fit.kernel;

import java.util.Arrays;

/**
 * A two-level hierarchy of bounding boxes in flux space, each around the rescaled fluxes of some
 * neighbouring cells. If an object's colours are far from a box, none of its cells can fit. Boxes
 * are stored as centres and squared half-widths, in groups of one vector's lanes:
 * [group][band][centre, half][lane].
 *
 * @param templates that of each block, ordered so that the blocks of a group are alike
 * @param columns each block's place along the redshifts
 * @param ofBlocks a box for each of those blocks
 * @param ofGroups a box for each group of them
 */
record ColourBoxes(int[] templates, int[] columns, float[] ofBlocks, float[] ofGroups) {
  static ColourBoxes of(FloatGrid grid, int lanes) {
    int[] cells = ColourGroups.firstCells(grid, lanes);
    return new ColourBoxes(
        Arrays.stream(cells).map(cell -> cell / grid.stride).toArray(),
        Arrays.stream(cells).map(cell -> cell % grid.stride / lanes).toArray(),
        boxes(grid, cells, lanes, 1),
        boxes(grid, cells, lanes, lanes));
  }

  private static float[] boxes(FloatGrid grid, int[] firstCells, int lanes, int blocksPerBox) {
    int bands = grid.source.bandCount();
    int count = (firstCells.length + blocksPerBox - 1) / blocksPerBox;
    float[] packed = new float[(count + lanes - 1) / lanes * lanes * bands * 2];
    for (int i = 0; i < count; i++) {
      int first = i * blocksPerBox;
      double[][] fluxes =
          new double[Math.min(blocksPerBox, firstCells.length - first) * lanes][bands];
      for (int cell = 0; cell < fluxes.length; cell++) {
        for (int b = 0; b < bands; b++) {
          fluxes[cell][b] = grid.flux(firstCells[first + cell / lanes] + cell % lanes, b);
        }
      }
      double[][] box = box(fluxes);
      int start = (i - i % lanes) * bands * 2 + i % lanes;
      for (int b = 0; b < bands; b++) {
        double half = (box[1][b] - box[0][b]) / 2;
        packed[start + 2 * b * lanes] = (float) (box[0][b] + half);
        packed[start + (2 * b + 1) * lanes] = (float) (half * half);
      }
    }
    return packed;
  }

  /**
   * The least and greatest flux in each band, with the cells scaled by least squares to their mean.
   */
  private static double[][] box(double[][] cells) {
    int bands = cells[0].length;
    double[] mean = new double[bands];
    for (double[] cell : cells) {
      for (int b = 0; b < bands; b++) {
        mean[b] += cell[b] / cells.length;
      }
    }
    double[] least = new double[bands];
    double[] greatest = new double[bands];
    Arrays.fill(least, Float.MAX_VALUE);
    for (double[] cell : cells) {
      double scale = FloatGrid.projection(mean, cell, mean);
      for (int b = 0; b < bands && scale > 0; b++) {
        least[b] = Math.min(least[b], cell[b] * scale);
        greatest[b] = Math.max(greatest[b], cell[b] * scale);
      }
    }
    Arrays.setAll(least, b -> Math.min(least[b], greatest[b]));
    return new double[][] {least, greatest};
  }
}
