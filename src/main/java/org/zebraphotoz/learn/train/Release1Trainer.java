package org.zebraphotoz.learn.train;

import java.util.List;
import java.util.OptionalDouble;
import org.zebraphotoz.learn.ErrorModelSums;
import org.zebraphotoz.learn.mixture.EmTrainer;
import org.zebraphotoz.learn.mixture.TemplateProbabilities;
import org.zebraphotoz.learn.mixture.TrainingSet;
import org.zebraphotoz.learn.mixture.TrainingSurvey;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Workers;

/**
 * Training as release 1 did it, kept so that its models can be made again. Cross-validation finds
 * the bad redshifts, and chooses only the width of the curves' prior and the temperature.
 */
public final class Release1Trainer {
  private static final ErrorModelSums.Expectation ERRORS =
      new ErrorModelSums.Expectation(0.02, 3, 10, 0.5);

  private final TrainingSet set;
  private final List<TrainingSurvey> surveys;
  private final Structure structure;
  private final Workers workers;
  private final Folds folds;
  private long steps;

  public Release1Trainer(
      Model start,
      List<TrainingSurvey> surveys,
      Trainer.Options options,
      Workers workers,
      Progress progress) {
    this.set = Trainer.trainingSet(start, surveys);
    this.surveys = surveys;
    this.structure = options.structure();
    this.workers = workers;
    this.folds =
        new Folds(
            set.rows, options.seed(), workers, () -> progress.advance("Training", ++steps, -1));
  }

  public TrainingResult train() {
    double[] widths = Trainer.WIDTH_SCALES;
    folds.reject(
        BadRedshifts.among(
            crossValidate(widths[1], Trainer.SCREENING_PASSES).predictions(), surveys));
    double widthScale = widths[0];
    CrossValidation best = crossValidate(widthScale, Trainer.PASSES);
    for (int i = 1; i < widths.length; i++) {
      CrossValidation candidate = crossValidate(widths[i], Trainer.PASSES);
      if (candidate.logScore() <= best.logScore()) {
        break;
      }
      best = candidate;
      widthScale = widths[i];
    }
    Model model =
        fit(folds.accepted(), widthScale, Trainer.PASSES).withLikelihood(best.likelihood());
    return TrainingResult.of(
        set,
        surveys,
        model,
        best.predictions(),
        folds::isAccepted,
        new TrainingResult.Choices(folds.count(), widthScale, OptionalDouble.empty()),
        workers);
  }

  private CrossValidation crossValidate(double widthScale, int passes) {
    List<HeldOutFold> heldOut =
        folds.map(
            fold ->
                new HeldOutFold(
                    set, fit(folds.training(fold), widthScale, passes), folds.heldOut(fold)));
    return new CrossValidation(
            heldOut,
            folds::isAccepted,
            EmTrainer.LIKELIHOOD,
            CrossValidation.Coverage.CORE,
            workers)
        .calibrated();
  }

  private Model fit(List<TrainingSet.Row> rows, double widthScale, int passes) {
    EmTrainer.Mixture mixture = Trainer.mixture(set, rows, widthScale, ERRORS, passes);
    KernelPrior.Smoothing smoothing =
        new KernelPrior.Smoothing(
            KernelPrior.usualWidthX(structure, rows), TemplateProbabilities.Kernel.local(rows));
    return mixture
        .model()
        .withPrior(KernelPrior.of(mixture, structure, smoothing, KernelPrior.BROADENED_HDFN));
  }
}
