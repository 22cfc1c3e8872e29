package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.zebraphotoz.learn.ErrorModelSums;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Workers;

/**
 * Trains a model by {@link EmTrainer}, with its hyperparameters from k-fold cross-validation.
 *
 * <ol>
 *   <li>A short training on each fold finds the spectroscopic redshifts that the photometry
 *       contradicts, which are then left out.
 *   <li>The width of the curves' prior is raised while the held-out sum of ln p(z_spec) rises.
 *   <li>The likelihood's temperature is set so that held-out intervals have their nominal coverage.
 *   <li>The final model is trained on every accepted galaxy.
 * </ol>
 */
public final class Trainer {
  /** Fewer galaxies than this cannot be cross-validated. */
  public static final int MIN_GALAXIES = 20;

  /** The widths of the curves' prior that are tried, relative to the usual one. */
  private static final double[] WIDTH_SCALES = {0.35, 0.8, 1.8};

  private static final int PASSES = 32;
  private static final int SCREENING_PASSES = 14;

  /** A small sample has fewer templates, and more folds so that each model sees most of it. */
  private static final int SMALL_SAMPLE = 1000;

  /** The hyperparameters no longer change beyond this many galaxies in a fold's training. */
  private static final int MOST_ROWS_PER_FOLD = 15_000;

  private static final ErrorModelSums.Expectation ERRORS =
      new ErrorModelSums.Expectation(0.02, 3, 10, 0.5);

  private final TrainingSet trainingSet;
  private final List<TrainingSurvey> surveys;
  private final Structure structure;
  private final Workers workers;
  private final Progress progress;
  private final List<List<TrainingSet.Row>> folds = new ArrayList<>();
  private final Set<TrainingSet.Row> rejected = Collections.newSetFromMap(new IdentityHashMap<>());
  private int trainings;

  /** How much of the training field's own large-scale structure the prior learns. */
  public enum Structure {
    /** Not even its n(z), which stays analytic: for training samples unlike the survey. */
    NONE,
    /** Its smooth n(z), which is safe for any field. */
    SMOOTH,
    /** Its walls and clusters, which help in that field and harm in any other. */
    FIELD
  }

  /** Each band's floor in the starting model is the least that is learned. */
  public Trainer(
      Model start,
      List<TrainingSurvey> surveys,
      Structure structure,
      long seed,
      Workers workers,
      Progress progress) {
    this.surveys = surveys;
    boolean small =
        surveys.stream().mapToInt(survey -> survey.galaxies().size()).sum() < SMALL_SAMPLE;
    this.trainingSet =
        new TrainingSet(
            start
                .withTemplates(StartingTemplates.of(start.templates(), small ? 10 : 14))
                .withPrior(null),
            surveys);
    this.structure = structure;
    this.workers = workers;
    this.progress = progress;
    List<TrainingSet.Row> shuffled = new ArrayList<>(trainingSet.rows);
    Collections.shuffle(shuffled, new Random(seed));
    int count = small ? 5 : 3;
    for (int fold = 0; fold < count; fold++) {
      folds.add(
          shuffled.subList(fold * shuffled.size() / count, (fold + 1) * shuffled.size() / count));
    }
  }

  public TrainingResult train() {
    rejected.addAll(
        BadRedshifts.among(
            crossValidate(WIDTH_SCALES[1], SCREENING_PASSES).predictions(), surveys));
    double priorWidthScale = WIDTH_SCALES[0];
    CrossValidation best = crossValidate(priorWidthScale, PASSES);
    for (int i = 1; i < WIDTH_SCALES.length; i++) {
      CrossValidation candidate = crossValidate(WIDTH_SCALES[i], PASSES);
      if (candidate.logScore() <= best.logScore()) {
        break;
      }
      best = candidate;
      priorWidthScale = WIDTH_SCALES[i];
    }
    Model model =
        fit(accepted(), CurvePriorWidths.USUAL.times(priorWidthScale), PASSES)
            .withLikelihood(best.likelihood());
    progress.advance("Training", plannedTrainings(), plannedTrainings());
    return TrainingResult.of(
        trainingSet,
        surveys,
        model,
        best.predictions(),
        this::isAccepted,
        new TrainingResult.Choices(folds.size(), priorWidthScale),
        workers);
  }

  private CrossValidation crossValidate(double priorWidthScale, int passes) {
    List<HeldOutFold> heldOut = new ArrayList<>();
    Function<Integer, HeldOutFold> job =
        fold -> {
          List<TrainingSet.Row> others =
              IntStream.range(0, folds.size())
                  .filter(other -> other != fold)
                  .mapToObj(folds::get)
                  .flatMap(List::stream)
                  .filter(this::isAccepted)
                  .limit(MOST_ROWS_PER_FOLD)
                  .toList();
          return new HeldOutFold(
              trainingSet,
              fit(others, CurvePriorWidths.USUAL.times(priorWidthScale), passes),
              folds.get(fold));
        };
    workers.stream(IntStream.range(0, folds.size()).iterator(), job)
        .forEachRemaining(
            fold -> {
              heldOut.add(fold);
              progress.advance("Training", ++trainings, plannedTrainings());
            });
    return new CrossValidation(heldOut, this::isAccepted, workers);
  }

  private Model fit(List<TrainingSet.Row> rows, CurvePriorWidths widths, int passes) {
    EmTrainer trainer =
        new EmTrainer(
            trainingSet,
            rows,
            new EmTrainer.Priors(widths, ERRORS, TemplateProbabilities.Kernel.local(rows)));
    trainer.iterate(passes);
    EmTrainer.Mixture mixture = trainer.mixture();
    return mixture
        .model()
        .withPrior(
            KernelPrior.of(
                mixture,
                structure,
                new KernelPrior.Smoothing(1, TemplateProbabilities.Kernel.local(rows))));
  }

  private List<TrainingSet.Row> accepted() {
    return trainingSet.rows.stream().filter(this::isAccepted).toList();
  }

  private boolean isAccepted(TrainingSet.Row row) {
    return !rejected.contains(row);
  }

  private int plannedTrainings() {
    return (1 + WIDTH_SCALES.length) * folds.size() + 1;
  }
}
