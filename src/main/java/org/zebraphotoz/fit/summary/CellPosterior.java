package org.zebraphotoz.fit.summary;

import java.util.List;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.WeightedSampler;

/**
 * One object's posterior over the cells of a grid, without summaries. It is a view of a kernel's
 * memory, and so holds only during the call that it is handed to.
 *
 * @param lnEvidence ln of the likelihood averaged over the prior, without the factor that depends
 *     only on the object's calibrated errors
 */
public record CellPosterior(CostSurface surface, double lnEvidence) {
  /** A grid template at a redshift node. */
  public record Cell(int template, int node) {}

  /** Adds the density per unit redshift to sums at {@code template * nodes + node}. */
  public void addDensityTo(double[] sums) {
    surface.addDensityTo(sums);
  }

  /**
   * Cells in proportion to their probability, by systematic sampling: at the shares (i + start) /
   * count of the cumulative probability, for a start from 0 up to 1.
   */
  public List<Cell> draw(int count, double start) {
    int from = surface.fromNode;
    int width = surface.toNode - from;
    int[] templates =
        IntStream.range(0, surface.templateCount).filter(t -> surface.mass(t) > 0).toArray();
    double[] masses = new double[templates.length * width];
    for (int t = 0; t < templates.length; t++) {
      for (int node = 0; node < width; node++) {
        masses[t * width + node] = surface.mass(templates[t], from + node);
      }
    }
    WeightedSampler sampler = new WeightedSampler(masses.length, i -> masses[i]);

    return IntStream.range(0, count)
        .map(i -> sampler.at((i + start) / count))
        .mapToObj(i -> new Cell(templates[i / width], from + i % width))
        .toList();
  }
}
