package org.zebraphotoz.learn.train;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.zebraphotoz.learn.mixture.TrainingSet;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.Widening;
import org.zebraphotoz.support.Workers;

/**
 * Scores models on the galaxies that each was not trained on, and calibrates the temperature T of
 * the likelihood. Intervals widen as the root of T, so each round multiplies T by the square of the
 * factor by which they are too narrow. If the likelihood has a widening, its trend is calibrated
 * too.
 */
final class CrossValidation {
  /** Added to each p(z_spec), so that one outlier cannot rule the score. */
  private static final double LEAST_DENSITY = 0.01;

  private static final int MAGNITUDE_BINS = 4;

  /** Of the trend that is expected, per magnitude. */
  private static final double TREND_SIGMA = 0.1;

  private static final int CALIBRATION_ROUNDS = 2;
  private static final double LEAST_TEMPERATURE = 0.5;
  private static final double GREATEST_TEMPERATURE = 8;

  /** Which intervals the temperature is calibrated on. */
  enum Coverage {
    /** Three credible levels near 68%, and one for the tails. */
    CORE(0, 0.6, 0.68, 0.76, 0.95),
    /** The tails count twice, since real ones are heavier than the model's. */
    WITH_TAILS(0.01, 0.6, 0.68, 0.76, 0.95, 0.95);

    /**
     * Rejected redshifts, up to this share of all, are taken to be right and to have been missed.
     */
    private final double mostRejectedMisses;

    @SuppressWarnings("ImmutableEnumChecker") // It is never changed.
    private final double[] levels;

    Coverage(double mostRejectedMisses, double... levels) {
      this.mostRejectedMisses = mostRejectedMisses;
      this.levels = levels;
    }
  }

  private final List<HeldOutFold> folds;
  private final Predicate<TrainingSet.Row> accepted;
  private final Coverage coverage;
  private final Workers workers;
  private final LikelihoodShape likelihood;
  private final List<List<HeldOutFold.Prediction>> byFold;

  /** Only the accepted rows count towards the calibration and the score. */
  CrossValidation(
      List<HeldOutFold> folds,
      Predicate<TrainingSet.Row> accepted,
      LikelihoodShape likelihood,
      Coverage coverage,
      Workers workers) {
    this.folds = folds;
    this.accepted = accepted;
    this.coverage = coverage;
    this.workers = workers;
    this.likelihood = likelihood;
    this.byFold = workers.map(folds.size(), fold -> folds.get(fold).fit(likelihood));
  }

  /** The same at the temperature that gives the intervals their nominal coverage. */
  CrossValidation calibrated() {
    CrossValidation result = this;
    for (int round = 0; round < CALIBRATION_ROUNDS; round++) {
      result =
          new CrossValidation(
              folds, accepted, result.calibratedOn(result.predictions()), coverage, workers);
    }
    return result;
  }

  /**
   * Each fold's fits at the temperature that the other folds call for, so that none tunes its own.
   */
  List<HeldOutFold.Prediction> crossFitted() {
    IntFunction<List<HeldOutFold.Prediction>> others =
        fold ->
            IntStream.range(0, folds.size())
                .filter(other -> other != fold)
                .mapToObj(byFold::get)
                .flatMap(List::stream)
                .toList();
    return workers
        .map(folds.size(), fold -> folds.get(fold).fit(calibratedOn(others.apply(fold))))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  List<HeldOutFold> folds() {
    return folds;
  }

  /** Whether the score exceeds another's of the same rows by so many standard errors. */
  boolean beats(CrossValidation other, double standardErrors) {
    List<HeldOutFold.Prediction> own = predictions();
    List<HeldOutFold.Prediction> theirs = other.predictions();
    SummaryStatistics gains = new SummaryStatistics();
    for (int i = 0; i < own.size(); i++) {
      if (accepted.test(own.get(i).row())) {
        gains.addValue(logScore(own.get(i)) - logScore(theirs.get(i)));
      }
    }
    return gains.getMean()
        > standardErrors * gains.getStandardDeviation() / Math.sqrt((double) gains.getN());
  }

  private LikelihoodShape calibratedOn(List<HeldOutFold.Prediction> predictions) {
    double temperature = likelihood.temperature() * Math.pow(widthFactor(predictions), 2);
    Widening widening = likelihood.widening();
    return likelihood
        .withTemperature(Math.max(LEAST_TEMPERATURE, Math.min(GREATEST_TEMPERATURE, temperature)))
        .withWidening(
            widening == null ? null : widening.withTrend(trend(predictions, widening.trend())));
  }

  /**
   * Regresses the log of the width factor on magnitude, in bins of equal counts. That of n galaxies
   * is good to about 1 / sqrt(n).
   */
  private double trend(List<HeldOutFold.Prediction> predictions, double current) {
    List<HeldOutFold.Prediction> ordered =
        scored(predictions).sorted(Comparator.comparingDouble(each -> each.row().mag())).toList();
    double meanMag = meanMag(ordered);
    double precision = 1 / (TREND_SIGMA * TREND_SIGMA);
    double sum = 0;
    for (int bin = 0; bin < MAGNITUDE_BINS; bin++) {
      List<HeldOutFold.Prediction> part =
          ordered.subList(
              bin * ordered.size() / MAGNITUDE_BINS, (bin + 1) * ordered.size() / MAGNITUDE_BINS);
      double offsetMag = meanMag(part) - meanMag;
      precision += part.size() * offsetMag * offsetMag;
      sum += part.size() * offsetMag * (Math.log(widthFactor(part)) + current * offsetMag);
    }
    return sum / precision;
  }

  private static double meanMag(List<HeldOutFold.Prediction> predictions) {
    return predictions.stream().mapToDouble(each -> each.row().mag()).average().orElse(0);
  }

  LikelihoodShape likelihood() {
    return likelihood;
  }

  List<HeldOutFold.Prediction> predictions() {
    return byFold.stream().flatMap(List::stream).toList();
  }

  /**
   * The weighted sum of ln p(z_spec): a proper scoring rule, which rewards both accuracy and
   * calibration.
   */
  double logScore() {
    return scored(predictions()).mapToDouble(CrossValidation::logScore).sum();
  }

  private static double logScore(HeldOutFold.Prediction prediction) {
    return prediction.row().weight() * Math.log(LEAST_DENSITY + prediction.density());
  }

  private Stream<HeldOutFold.Prediction> scored(List<HeldOutFold.Prediction> predictions) {
    return predictions.stream()
        .filter(
            prediction ->
                accepted.test(prediction.row()) && Double.isFinite(prediction.comparison().pit()));
  }

  /**
   * By what factor the intervals are too narrow if p(z) is Gaussian: the geometric mean over the
   * levels q of erfinv(level that holds a share q of the true redshifts) / erfinv(q).
   */
  double widthFactor(List<HeldOutFold.Prediction> predictions) {
    ToDoubleFunction<HeldOutFold.Prediction> credibleLevel =
        prediction -> Math.abs(2 * prediction.comparison().pit() - 1);
    List<HeldOutFold.Prediction> ordered =
        scored(predictions).sorted(Comparator.comparingDouble(credibleLevel)).toList();
    double total = ordered.stream().mapToDouble(prediction -> prediction.row().weight()).sum();
    double lnFactor = 0;
    double missed =
        Math.min(coverage.mostRejectedMisses, 1 - ordered.size() / (double) predictions.size());
    for (double level : coverage.levels) {
      double share = level / (1 - missed);
      double sum = 0;
      double needed = level;
      for (int i = 0; i < ordered.size() && sum < share * total; i++) {
        sum += ordered.get(i).row().weight();
        needed = credibleLevel.applyAsDouble(ordered.get(i));
      }
      lnFactor +=
          Math.log(Erf.erfInv(Math.max(0.01, Math.min(0.9999, needed))) / Erf.erfInv(level));
    }
    return Math.exp(lnFactor / coverage.levels.length);
  }
}
