package org.zebraphotoz.fit.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.zebraphotoz.support.Vectors;

/**
 * Sorts a grid's blocks into groups of like colour, so that the box around each group is small. As
 * in a k-d tree, the blocks are halved again and again across the direction in which they spread
 * most.
 */
final class ColourGroups {
  /** Added to fluxes, as a share of the peak, so that faint bands do not rule the colours. */
  private static final double SOFTENING = 0.03;

  private static final int POWER_ITERATIONS = 4;

  private record Block(int firstCell, double[] colours) {}

  private ColourGroups() {}

  /** The first cell of every block. Each run of {@code lanes} blocks is a group. */
  static int[] firstCells(FloatGrid grid, int lanes) {
    List<Block> blocks = new ArrayList<>();
    for (int cell = 0; cell < grid.cellCount(); cell += lanes) {
      blocks.add(new Block(cell, colours(grid, cell, lanes)));
    }
    split(blocks, lanes);
    return blocks.stream().mapToInt(Block::firstCell).toArray();
  }

  /** The logarithms of a block's mean fluxes, less their own mean. */
  private static double[] colours(FloatGrid grid, int first, int lanes) {
    double[] colours = new double[grid.source.bandCount()];
    for (int b = 0; b < colours.length; b++) {
      for (int cell = first; cell < first + lanes; cell++) {
        colours[b] += Math.max(0, grid.flux(cell, b));
      }
    }
    double peak = Math.max(Double.MIN_NORMAL, Arrays.stream(colours).max().orElseThrow());
    Arrays.setAll(colours, b -> Math.log(colours[b] / peak + SOFTENING));
    double mean = Arrays.stream(colours).average().orElseThrow();
    Arrays.setAll(colours, b -> colours[b] - mean);
    return colours;
  }

  private static void split(List<Block> blocks, int lanes) {
    int groups = (blocks.size() + lanes - 1) / lanes;
    if (groups > 1) {
      double[] axis = principalAxis(blocks);
      blocks.sort(Comparator.comparingDouble(block -> Vectors.dot(block.colours, axis)));
      split(blocks.subList(0, groups / 2 * lanes), lanes);
      split(blocks.subList(groups / 2 * lanes, blocks.size()), lanes);
    }
  }

  /** By power iteration, from the block that lies farthest out. It has no set length. */
  private static double[] principalAxis(List<Block> blocks) {
    double[] mean = new double[blocks.get(0).colours.length];
    for (Block block : blocks) {
      for (int b = 0; b < mean.length; b++) {
        mean[b] += block.colours[b] / blocks.size();
      }
    }
    List<double[]> offsets = new ArrayList<>();
    for (Block block : blocks) {
      double[] offset = block.colours.clone();
      for (int b = 0; b < mean.length; b++) {
        offset[b] -= mean[b];
      }
      offsets.add(offset);
    }
    double[] axis =
        Collections.max(offsets, Comparator.comparingDouble(each -> Vectors.dot(each, each)));
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      double[] next = new double[axis.length];
      for (double[] offset : offsets) {
        double along = Vectors.dot(offset, axis);
        for (int b = 0; b < next.length; b++) {
          next[b] += along * offset[b];
        }
      }
      axis = next;
    }
    return axis;
  }
}
