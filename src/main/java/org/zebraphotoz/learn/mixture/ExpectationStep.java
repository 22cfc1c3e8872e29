package org.zebraphotoz.learn.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.zebraphotoz.fit.likelihood.CellSolver;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.learn.ErrorModelSums;
import org.zebraphotoz.model.Band;

/**
 * The expectation step of {@link EmTrainer}. Given the curves and bands, it finds each galaxy's
 * responsibilities,
 *
 * <pre>r_it = p(t | z_i, m_i) L_it / sum_s p(s | z_i, m_i) L_is,</pre>
 *
 * and adds the posterior moments of its amplitudes, with weight w_i r_it, to the {@link
 * SufficientStatistics}.
 */
final class ExpectationStep {
  private static final int TERMS = TemplateCurves.TERMS;

  /** A galaxy adds nothing to the statistics of a template with less responsibility than this. */
  private static final double NEGLIGIBLE_RESPONSIBILITY = 0.005;

  /** For each template, the nodes at which it has galaxies. */
  final List<List<SufficientStatistics>> statistics = new ArrayList<>();

  /** By row and template, the probability of belonging; all zero for a row that nothing fits. */
  final double[][] responsibilities;

  /** The weight of each template's galaxies. */
  final double[] counts;

  final List<ErrorModelSums> errorSums;

  /** Those of the survey in hand. */
  private List<Band> bands;

  private CellSolver solver;
  private final double[] means = new double[TERMS];
  private final double[] covariance = new double[TERMS * TERMS];

  /**
   * The rows must be ordered by node. {@code typePriors} gives p(template | z, magnitude) by row; a
   * template for which it is zero is not tried.
   */
  ExpectationStep(
      TrainingSet trainingSet,
      List<TrainingSet.Row> rows,
      List<TemplateCurves> curves,
      List<Band> allBands,
      EvolutionRange evolutionRange,
      double[][] typePriors) {
    int templates = trainingSet.templateCount();
    this.bands = trainingSet.ofSurvey(allBands, 0);

    this.solver = new CellSolver(bands.size(), TemplateCurves.MODES, EmTrainer.LIKELIHOOD);
    this.responsibilities = new double[rows.size()][];
    this.counts = new double[templates];
    this.errorSums = Stream.generate(ErrorModelSums::new).limit(allBands.size()).toList();
    curves.forEach(each -> statistics.add(new ArrayList<>()));
    SufficientStatistics[] atNode = new SufficientStatistics[templates];
    for (int i = 0; i < rows.size(); i++) {
      TrainingSet.Row row = rows.get(i);
      if (i == 0 || !row.node().equals(rows.get(i - 1).node())) {
        bands = trainingSet.ofSurvey(allBands, row.survey());
        solver = new CellSolver(bands.size(), TemplateCurves.MODES, EmTrainer.LIKELIHOOD);
        Arrays.fill(atNode, null);
      }
      for (int t = 0; t < templates; t++) {
        if (typePriors[i][t] > 0 && atNode[t] == null) {
          atNode[t] =
              new SufficientStatistics(
                  trainingSet, row, t, curves.get(t), evolutionRange.evolutionFactor(row.x()));
        }
      }
      Photometry calibrated = row.photometry().calibrated(bands);
      WhitenedPhotometry galaxy = WhitenedPhotometry.of(calibrated);
      responsibilities[i] = responsibilitiesOf(galaxy, atNode, typePriors[i]);
      for (int t = 0; t < templates; t++) {
        if (responsibilities[i][t] > NEGLIGIBLE_RESPONSIBILITY) {
          solver.solve(galaxy, atNode[t].columns);
          accumulate(
              calibrated, galaxy.count(), row.weight() * responsibilities[i][t], t, atNode[t]);
        }
      }
    }
  }

  private double[] responsibilitiesOf(
      WhitenedPhotometry galaxy, SufficientStatistics[] atNode, double[] typePriors) {
    double[] shares = new double[atNode.length];
    double least = Double.POSITIVE_INFINITY;
    for (int t = 0; t < shares.length; t++) {
      shares[t] =
          typePriors[t] > 0 ? solver.solve(galaxy, atNode[t].columns) : Double.POSITIVE_INFINITY;
      least = Math.min(least, shares[t]);
    }
    if (!Double.isFinite(least)) {
      return new double[shares.length];
    }
    double total = 0;
    for (int t = 0; t < shares.length; t++) {
      shares[t] = typePriors[t] * Math.exp(-0.5 * (shares[t] - least));
      total += shares[t];
    }
    for (int t = 0; t < shares.length; t++) {
      shares[t] /= total;
    }
    return shares;
  }

  /**
   * Adds the solver's solution. A Student-t is a Gaussian with a latent precision, whose posterior
   * mean is (dof + bands - 1) / (dof + chi-square).
   */
  private void accumulate(
      Photometry calibrated,
      int usableBands,
      double weight,
      int template,
      SufficientStatistics sums) {
    double precision =
        (EmTrainer.LIKELIHOOD.tailDof() + usableBands - 1)
            / (EmTrainer.LIKELIHOOD.tailDof() + solver.chi2());
    if (sums.isEmpty) {
      sums.isEmpty = false;
      statistics.get(template).add(sums);
    }
    for (int j = 0; j < TERMS; j++) {
      means[j] = solver.coefficientUjy(j);
    }
    solver.covarianceUjy2(covariance);
    counts[template] += weight;
    for (int b = 0; b < bands.size(); b++) {
      if (!calibrated.kinds()[b].isGaussian()) {
        continue;
      }
      double fluxUjy = calibrated.fluxUjy()[b];
      double variance = calibrated.errorUjy()[b] * calibrated.errorUjy()[b];
      double bandWeight = weight / variance;
      double residual = fluxUjy;
      double modelVariance = 0;
      for (int j = 0; j < TERMS; j++) {
        double column = sums.columns[j * bands.size() + b];
        residual -= means[j] * column;
        sums.projections[b * TERMS + j] += bandWeight * precision * means[j] * fluxUjy;
        for (int l = 0; l < TERMS; l++) {
          sums.products[(b * TERMS + j) * TERMS + l] +=
              bandWeight * (precision * means[j] * means[l] + covariance[j * TERMS + l]);
          modelVariance += column * covariance[j * TERMS + l] * sums.columns[l * bands.size() + b];
        }
      }
      if (calibrated.kinds()[b] == Measurement.MEASURED) {
        errorSums
            .get(sums.firstBand + b)
            .add(
                weight,
                Math.pow(bands.get(b).floor() * fluxUjy, 2) / variance,
                precision * residual * residual / variance,
                1 - modelVariance / variance);
      }
    }
  }
}
