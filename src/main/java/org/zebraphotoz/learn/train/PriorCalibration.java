package org.zebraphotoz.learn.train;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.learn.Histogram;
import org.zebraphotoz.learn.mixture.TrainingSet;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.support.Progress;

/**
 * Corrects a prior for what the templates get wrong, by iterative scaling (Darroch and Ratcliff
 * 1972): it is multiplied by the training galaxies' true n(z | m) over their summed posteriors,
 * both smoothed, until those agree. That raises p(z_spec | photometry) itself, where EM raises
 * p(photometry | z_spec).
 */
final class PriorCalibration {
  private static final int ROUNDS = 3;
  private static final int DRAWS = 16;
  private static final int MOST_ROWS = 10_000;
  private static final double WIDTH_MAG = 0.4;

  /** Galaxies that are added to both counts, so that the ratio stays near 1 where there are few. */
  private static final double PSEUDO_COUNT = 10;

  /** Above 1, since posteriors follow their prior only in part. */
  private static final double RELAXATION = 1.5;

  private PriorCalibration() {}

  /**
   * The corrected prior, which must depend on magnitude.
   *
   * @param engines one for each survey
   * @param widthX the sigma of the smoothing in ln(1 + z)
   */
  static TabulatedPrior of(
      TabulatedPrior start, List<Engine> engines, List<TrainingSet.Row> all, double widthX) {
    List<TrainingSet.Row> rows = TrainingSet.thinned(all, MOST_ROWS);
    RedshiftGrid redshifts = new RedshiftGrid(start.z());
    TabulatedPrior.Dependence mags = Objects.requireNonNull(start.dependence());
    TabulatedPrior prior = start;
    for (int round = 0; round < ROUNDS; round++) {
      TabulatedPrior current = prior;
      List<Fitter> fitters =
          engines.stream().map(engine -> engine.withPrior(current).fitter()).toList();
      Histogram known = new Histogram(widthX / 3, Math.log1p(redshifts.max()));
      Histogram fitted = new Histogram(widthX / 3, Math.log1p(redshifts.max()));
      SplittableRandom random = new SplittableRandom(1);
      for (TrainingSet.Row row : rows) {
        Progress.checkCancelled();
        List<Solution> draws =
            fitters.get(row.survey()).drawSolutions(row.photometry(), DRAWS, random.nextDouble());
        draws.forEach(
            draw -> fitted.add(Math.log1p(draw.z()), row.mag(), row.weight() / draws.size()));
        known.add(Math.log1p(row.z()), row.mag(), draws.isEmpty() ? 0 : row.weight());
      }
      known.smooth(widthX, WIDTH_MAG);
      fitted.smooth(widthX, WIDTH_MAG);
      float[][] tables = new float[start.densities().length][];
      for (int m = 0; m < tables.length; m++) {
        double mag = mags.firstMag() + m * mags.stepMag();
        double[] ratios =
            IntStream.range(0, redshifts.size())
                .mapToDouble(redshifts::x)
                .map(
                    x ->
                        Math.pow(
                            (known.at(x, mag) + PSEUDO_COUNT) / (fitted.at(x, mag) + PSEUDO_COUNT),
                            RELAXATION))
                .toArray();
        double[] table = current.at(mag);
        Arrays.setAll(table, cell -> table[cell] * ratios[cell % ratios.length]);
        tables[m] = TabulatedPrior.floats(Prior.normalised(table, redshifts));
      }
      prior = new TabulatedPrior(start.rows(), start.z(), tables, mags);
    }
    return prior;
  }
}
