package org.zebraphotoz.fit;

import java.util.Arrays;

/**
 * For each block of neighbouring cells, a box that holds a multiple of every cell's fluxes. If the
 * object's colours are far from the box, no cell of the block can fit.
 *
 * @param packed centres and half-widths, in groups of blocks: [group][band][centre, half][lane]
 * @param blocks how many blocks there are, before the last group is padded
 */
record Envelopes(float[] packed, int blocks) {
  static Envelopes of(FloatGrid grid, int lanes) {
    int bands = grid.source.bandCount();
    int blocks = grid.cellCount() / lanes;
    float[] packed = new float[(blocks + lanes - 1) / lanes * lanes * bands * 2];
    for (int block = 0; block < blocks; block++) {
      double[][] box = box(grid, block * lanes, lanes);
      int start = (block - block % lanes) * bands * 2 + block % lanes;
      for (int b = 0; b < bands; b++) {
        packed[start + 2 * b * lanes] = (float) (box[1][b] + box[0][b]) / 2;
        packed[start + (2 * b + 1) * lanes] = (float) (box[1][b] - box[0][b]) / 2;
      }
    }
    return new Envelopes(packed, blocks);
  }

  /** The least and greatest flux in each band, with the cells scaled to resemble their mean. */
  private static double[][] box(FloatGrid grid, int firstCell, int lanes) {
    int bands = grid.source.bandCount();
    double[][] cells = new double[lanes][bands];
    double[] mean = new double[bands];
    for (int lane = 0; lane < lanes; lane++) {
      for (int b = 0; b < bands; b++) {
        cells[lane][b] = grid.flux(firstCell + lane, b);
        mean[b] += cells[lane][b] / lanes;
      }
    }
    double[] least = new double[bands];
    double[] greatest = new double[bands];
    Arrays.fill(least, Float.MAX_VALUE);
    for (double[] cell : cells) {
      double cross = 0;
      double square = 0;
      for (int b = 0; b < bands; b++) {
        double weight = 1 / ((mean[b] + 0.1) * (mean[b] + 0.1));
        cross += weight * cell[b] * mean[b];
        square += weight * cell[b] * cell[b];
      }
      for (int b = 0; b < bands && square > 0; b++) {
        least[b] = Math.min(least[b], cell[b] * cross / square);
        greatest[b] = Math.max(greatest[b], cell[b] * cross / square);
      }
    }
    Arrays.setAll(least, b -> Math.min(least[b], greatest[b]));
    return new double[][] {least, greatest};
  }
}
