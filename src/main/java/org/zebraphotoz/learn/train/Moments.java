package org.zebraphotoz.learn.train;

import java.util.List;
import org.zebraphotoz.spectra.BandWeights;

/**
 * What one template's galaxies at one redshift node say of it: the sums that the maximisation step
 * needs. Coefficients are the amplitudes (a, a c_j) of the template and its modes.
 */
final class Moments {
  /** By band, the starting template's flux as weights on its gain at each knot. */
  final List<BandWeights> shares;

  final double lever;

  /** The template's gain at each knot, and its columns as a {@link FluxGrid} would hold them. */
  final double[] gains;

  final double[] columns;

  /**
   * By band, the weighted sums of coefficient j times coefficient l, and of coefficient times flux.
   */
  final double[] products;

  final double[] projections;
  boolean isEmpty = true;

  Moments(Problem problem, Problem.Row row, int template, Curves curves, double lever) {
    int bands = problem.bandCount();
    this.shares = problem.shares(row.node(), template);
    this.lever = lever;
    this.gains = curves.gains(lever, shares);
    this.columns = new double[Curves.TERMS * bands];
    this.products = new double[bands * Curves.TERMS * Curves.TERMS];
    this.projections = new double[bands * Curves.TERMS];
    for (int b = 0; b < bands; b++) {
      columns[b] = shares.get(b).flux(gains);
      for (int j = 1; j < Curves.TERMS; j++) {
        columns[j * bands + b] = shares.get(b).flux(gains, curves.values()[j]);
      }
    }
  }

  double product(int band, int j, int l) {
    return products[(band * Curves.TERMS + j) * Curves.TERMS + l];
  }

  /** The weighted sum of coefficient j times the model flux. */
  double predicted(int band, int j) {
    int bands = columns.length / Curves.TERMS;
    double sum = 0;
    for (int l = 0; l < Curves.TERMS; l++) {
      sum += product(band, j, l) * columns[l * bands + band];
    }
    return sum;
  }

  /** The weighted sum of coefficient j times the residual. */
  double missed(int band, int j) {
    return projections[band * Curves.TERMS + j] - predicted(band, j);
  }
}
