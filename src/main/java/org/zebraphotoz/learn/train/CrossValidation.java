package org.zebraphotoz.learn.train;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.support.Workers;

/** Models that were each trained without some of the galaxies, tried on those galaxies. */
final class CrossValidation {
  /** A galaxy that a model finds impossible costs no more than one with this density. */
  private static final double LEAST_DENSITY = 0.01;

  /** The intervals that are made honest: mostly the one-sigma one, with some say for the tails. */
  private static final double[] CALIBRATED_SHARES = {0.6, 0.68, 0.76, 0.95};

  private static final int CALIBRATION_ROUNDS = 2;
  private static final double COLDEST = 0.5;
  private static final double HOTTEST = 8;

  private final List<HeldOutFold> folds;
  private final Predicate<TrainingSet.Row> believed;
  private final Workers workers;
  private LikelihoodShape likelihood = EmTrainer.NOISE;
  private List<HeldOutFold.Trial> trials;

  /** Only the believed rows count towards the calibration and the merit. */
  CrossValidation(List<HeldOutFold> folds, Predicate<TrainingSet.Row> believed, Workers workers) {
    this.folds = folds;
    this.believed = believed;
    this.workers = workers;
    this.trials = fitAll();
    for (int round = 0; round < CALIBRATION_ROUNDS; round++) {
      double temperature = likelihood.temperature() * Math.pow(overconfidence(), 2);
      likelihood =
          new LikelihoodShape(
              likelihood.tailDof(),
              Math.max(COLDEST, Math.min(HOTTEST, temperature)),
              likelihood.defaultFloor());
      trials = fitAll();
    }
  }

  /** The likelihood at the temperature that makes the intervals honest. */
  LikelihoodShape likelihood() {
    return likelihood;
  }

  List<HeldOutFold.Trial> trials() {
    return trials;
  }

  /** The weighted sum of ln p(true redshift): it rewards both accuracy and honesty. */
  double merit() {
    return counted()
        .mapToDouble(trial -> trial.row().weight() * Math.log(LEAST_DENSITY + trial.density()))
        .sum();
  }

  private List<HeldOutFold.Trial> fitAll() {
    return workers.map(folds.size(), fold -> folds.get(fold).fit(likelihood)).stream()
        .flatMap(List::stream)
        .toList();
  }

  private Stream<HeldOutFold.Trial> counted() {
    return trials.stream()
        .filter(trial -> believed.test(trial.row()) && Double.isFinite(trial.comparison().pit()));
  }

  /** By what factor the intervals are too narrow, judged as if p(z) were Gaussian. */
  private double overconfidence() {
    ToDoubleFunction<HeldOutFold.Trial> widthNeeded =
        trial -> Math.abs(2 * trial.comparison().pit() - 1);
    List<HeldOutFold.Trial> ordered =
        counted().sorted(Comparator.comparingDouble(widthNeeded)).toList();
    double total = ordered.stream().mapToDouble(trial -> trial.row().weight()).sum();
    double lnFactor = 0;
    for (double share : CALIBRATED_SHARES) {
      double sum = 0;
      double needed = share;
      for (int i = 0; i < ordered.size() && sum < share * total; i++) {
        sum += ordered.get(i).row().weight();
        needed = widthNeeded.applyAsDouble(ordered.get(i));
      }
      lnFactor +=
          Math.log(Erf.erfInv(Math.max(0.01, Math.min(0.9999, needed))) / Erf.erfInv(share));
    }
    return Math.exp(lnFactor / CALIBRATED_SHARES.length);
  }
}
