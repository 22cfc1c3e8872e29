package org.zebraphotoz.learn.mixture;

import java.util.List;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.spectra.BandWeights;

/**
 * The sums over one template's galaxies at one redshift node that the maximisation step needs.
 * Coefficients are the amplitudes (a, a c_j) of the template and its modes. A galaxy's weight in a
 * band is its responsibility and sample weight over its variance.
 */
final class SufficientStatistics {
  /** By band, the starting template's flux as weights on its gain at each knot. */
  final List<BandWeights> knotFluxes;

  /** Bands are counted within the node's survey, whose first has this place among all. */
  final int firstBand;

  final double evolutionFactor;

  /** The template's gain at each knot, and its columns as a {@link FluxGrid} would hold them. */
  final double[] gains;

  final double[] columns;

  /**
   * By band, the weighted sums of coefficient j times coefficient l, and of coefficient times flux.
   */
  final double[] products;

  final double[] projections;
  boolean isEmpty = true;

  SufficientStatistics(
      TrainingSet trainingSet,
      TrainingSet.Row row,
      int template,
      TemplateCurves curves,
      double evolutionFactor) {
    this.knotFluxes = trainingSet.knotFluxes(row.node(), template);
    this.firstBand = trainingSet.firstBand(row.survey());
    int bands = knotFluxes.size();
    this.evolutionFactor = evolutionFactor;
    this.gains = curves.gains(evolutionFactor, knotFluxes);
    this.columns = new double[TemplateCurves.TERMS * bands];
    this.products = new double[bands * TemplateCurves.TERMS * TemplateCurves.TERMS];
    this.projections = new double[bands * TemplateCurves.TERMS];
    for (int b = 0; b < bands; b++) {
      columns[b] = knotFluxes.get(b).flux(gains);
      for (int j = 1; j < TemplateCurves.TERMS; j++) {
        columns[j * bands + b] = knotFluxes.get(b).flux(gains, curves.values()[j]);
      }
    }
  }

  int bandCount() {
    return knotFluxes.size();
  }

  double product(int band, int j, int l) {
    return products[(band * TemplateCurves.TERMS + j) * TemplateCurves.TERMS + l];
  }

  /** The weighted sum of coefficient j times the model flux. */
  double modelSum(int band, int j) {
    int bands = columns.length / TemplateCurves.TERMS;
    double sum = 0;
    for (int l = 0; l < TemplateCurves.TERMS; l++) {
      sum += product(band, j, l) * columns[l * bands + band];
    }
    return sum;
  }

  /** The weighted sum of coefficient j times the residual. */
  double residualSum(int band, int j) {
    return projections[band * TemplateCurves.TERMS + j] - modelSum(band, j);
  }
}
