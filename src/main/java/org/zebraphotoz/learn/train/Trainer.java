package org.zebraphotoz.learn.train;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.ErrorModelSums;
import org.zebraphotoz.learn.mixture.CurvePriorWidths;
import org.zebraphotoz.learn.mixture.EmTrainer;
import org.zebraphotoz.learn.mixture.EvolutionRange;
import org.zebraphotoz.learn.mixture.StartingTemplates;
import org.zebraphotoz.learn.mixture.TemplateProbabilities;
import org.zebraphotoz.learn.mixture.TrainingSet;
import org.zebraphotoz.learn.mixture.TrainingSurvey;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Widening;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.template.BinnedTemplates;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Workers;

/**
 * Trains a model by {@link EmTrainer}, with its hyperparameters from k-fold cross-validation. They
 * are chosen one after another by the held-out sum of ln p(z_spec).
 *
 * <ol>
 *   <li>A short training on each fold finds the spectroscopic redshifts that the photometry
 *       contradicts, which are then left out.
 *   <li>The width of the curves' prior is raised, and then the number of templates, while that
 *       helps.
 *   <li>The prior's kernels are chosen, and whether it is corrected by {@link PriorCalibration}.
 *   <li>The final model is trained on every accepted galaxy, and extended to the {@link
 *       TargetSurvey}.
 *   <li>The temperature and its trend with magnitude are set so that held-out intervals have their
 *       nominal coverage, and {@link Extrapolation} measures how it must rise beyond the training
 *       magnitudes.
 * </ol>
 */
public final class Trainer {
  /** Fewer galaxies than this cannot be cross-validated. */
  public static final int MIN_GALAXIES = 20;

  /** The widths of the curves' prior that are tried, relative to the usual one. */
  static final double[] WIDTH_SCALES = {0.35, 0.8, 1.8};

  static final int PASSES = 32;
  static final int SCREENING_PASSES = 14;

  /** A larger model is tried only if it leaves each template this many galaxies. */
  private static final int GALAXIES_PER_TEMPLATE = 200;

  private static final double GROWTH = 1.5;
  private static final int MOST_TEMPLATES = 50;

  /** It is slower to fit with, so its gain must be this many standard errors. */
  private static final double SURE_GAIN = 2;

  /** The narrowest kernel in ln(1 + z) that does not learn the training field's walls. */
  private static final double LEAST_SMOOTH_WIDTH_X = 0.018;

  /** Some catalogues overstate their errors several times. */
  private static final ErrorModelSums.Expectation ERRORS =
      new ErrorModelSums.Expectation(0.02, 3, 10, 0.1);

  /** About how many times the folds are gone through, for the progress bar. */
  private static final int USUAL_ROUNDS = 8;

  private final Model start;
  private final List<TrainingSurvey> surveys;
  private final Options options;
  private final Workers workers;
  private final Progress progress;
  private final TrainingSet first;
  private final Folds folds;
  private long steps;

  /**
   * How to train.
   *
   * @param target a random sample of the survey that the model is for, in the first survey's bands;
   *     may be empty
   */
  public record Options(Structure structure, long seed, List<Photometry> target) {}

  /**
   * The hyperparameters.
   *
   * @param parents for each of the set's templates, the one of the first set that it is a copy of
   * @param sharp whether n(z | m) has half the usual kernel
   */
  private record Recipe(
      TrainingSet set,
      int[] parents,
      double widthScale,
      boolean sharp,
      boolean byLuminosity,
      boolean calibrated) {
    Recipe withTemplates(TrainingSet larger, int[] itsParents) {
      return new Recipe(larger, itsParents, widthScale, sharp, byLuminosity, calibrated);
    }

    Recipe withWidth(double replacement) {
      return new Recipe(set, parents, replacement, sharp, byLuminosity, calibrated);
    }

    Recipe withPrior(boolean nowSharp, boolean nowByLuminosity, boolean nowCalibrated) {
      return new Recipe(set, parents, widthScale, nowSharp, nowByLuminosity, nowCalibrated);
    }
  }

  /** A recipe, what it gave on each fold, and how that fared. */
  private record Trial(
      Recipe recipe, List<EmTrainer.Mixture> mixtures, List<Model> models, CrossValidation test) {}

  /** Each band's floor in the surveys is the least that is learned. */
  public Trainer(
      Model start,
      List<TrainingSurvey> surveys,
      Options options,
      Workers workers,
      Progress progress) {
    this.start = start;
    this.surveys = surveys;
    this.options = options;
    this.workers = workers;
    this.progress = progress;
    this.first = trainingSet(start, surveys);
    this.folds = new Folds(first.rows, options.seed(), workers, this::advance);
  }

  /** A small sample has fewer templates. */
  static TrainingSet trainingSet(Model start, List<TrainingSurvey> surveys) {
    boolean small =
        surveys.stream().mapToInt(survey -> survey.galaxies().size()).sum() < Folds.SMALL_SAMPLE;
    return new TrainingSet(
        start
            .withTemplates(StartingTemplates.of(start.templates(), small ? 10 : 14))
            .withPrior(null),
        surveys);
  }

  public TrainingResult train() {
    Recipe usual =
        new Recipe(
            first,
            IntStream.range(0, first.templateCount()).toArray(),
            WIDTH_SCALES[0],
            false,
            false,
            false);
    folds.reject(
        BadRedshifts.among(
            trial(usual.withWidth(WIDTH_SCALES[1]), SCREENING_PASSES).test().predictions(),
            surveys));
    Trial best = choosePrior(chooseSize(chooseWidth(usual)));
    Recipe recipe = best.recipe();
    TrainingSet set = recipe.set();
    LikelihoodShape likelihood = best.test().likelihood();
    EmTrainer.Mixture mixture = mixture(recipe, folds.accepted(), PASSES);
    TargetSurvey.Extended extended =
        TargetSurvey.extend(
            set, finished(recipe, mixture, likelihood), mixture.rows(), options.target(), workers);
    CrossValidation test =
        new CrossValidation(
                folds.map(
                    fold ->
                        best.test()
                            .folds()
                            .get(fold)
                            .with(
                                set,
                                TargetSurvey.withErrorFactors(
                                    best.models().get(fold), extended.errorFactors()))),
                folds::isAccepted,
                likelihood.withWidening(
                    Extrapolation.flat(
                        mixture.rows(),
                        Objects.requireNonNull(mixture.model().trainingRange()).referenceA())),
                CrossValidation.Coverage.WITH_TAILS,
                workers)
            .calibrated();
    Widening widening =
        new Extrapolation(
                set,
                rows -> finished(recipe, mixture(recipe, rows, PASSES), likelihood),
                test.likelihood(),
                extended.galaxies() > 0)
            .measure(mixture.rows(), workers);
    progress.advance("Training", steps, steps);
    return TrainingResult.of(
            set,
            surveys,
            extended.model().withLikelihood(test.likelihood().withWidening(widening)),
            test.crossFitted(),
            folds::isAccepted,
            new TrainingResult.Choices(
                folds.count(),
                recipe.widthScale(),
                OptionalDouble.of(widthX(recipe, mixture.rows()))),
            workers)
        .withTarget(options.target(), extended.galaxies());
  }

  private Trial chooseWidth(Recipe usual) {
    Trial best = trial(usual, PASSES);
    for (int i = 1; i < WIDTH_SCALES.length; i++) {
      Trial candidate = trial(usual.withWidth(WIDTH_SCALES[i]), PASSES);
      if (!candidate.test().beats(best.test(), 0)) {
        break;
      }
      best = candidate;
    }
    return best;
  }

  private Trial chooseSize(Trial smallest) {
    double[] galaxies = new double[first.templateCount()];
    for (EmTrainer.Mixture mixture : smallest.mixtures()) {
      for (double[] shares : mixture.responsibilities()) {
        Arrays.setAll(galaxies, t -> galaxies[t] + shares[t]);
      }
    }
    Trial best = smallest;
    for (int count = (int) Math.ceil(GROWTH * galaxies.length);
        count <= Math.min(MOST_TEMPLATES, first.rows.size() / GALAXIES_PER_TEMPLATE);
        count = (int) Math.ceil(GROWTH * count)) {
      int[] parents = StartingTemplates.parents(galaxies, count);
      TrainingSet larger =
          first.withTemplates(
              StartingTemplates.split(
                  first.start.templates(), parents, EvolutionRange.of(first.rows)));
      Trial candidate = trial(best.recipe().withTemplates(larger, parents), PASSES);
      if (!candidate.test().beats(best.test(), SURE_GAIN)) {
        break;
      }
      best = candidate;
    }
    return best;
  }

  private Trial choosePrior(Trial usual) {
    Trial best = better(usual, usual.recipe().withPrior(false, true, false));
    if (options.structure() == Structure.SMOOTH) {
      best = better(best, best.recipe().withPrior(true, best.recipe().byLuminosity(), false));
    }
    return options.structure() == Structure.NONE
        ? best
        : better(
            best,
            best.recipe().withPrior(best.recipe().sharp(), best.recipe().byLuminosity(), true));
  }

  /** Tries another prior on the same templates. */
  private Trial better(Trial best, Recipe recipe) {
    LikelihoodShape likelihood = best.test().likelihood();
    List<HeldOutFold> heldOut = best.test().folds();
    List<Model> models =
        folds.map(
            fold ->
                withPrior(
                    recipe,
                    best.mixtures().get(fold),
                    () -> heldOut.get(fold).engines(likelihood)));
    CrossValidation test =
        new CrossValidation(
            IntStream.range(0, folds.count())
                .mapToObj(fold -> heldOut.get(fold).with(recipe.set(), models.get(fold)))
                .toList(),
            folds::isAccepted,
            likelihood,
            CrossValidation.Coverage.CORE,
            workers);
    return test.beats(best.test(), 0) ? new Trial(recipe, best.mixtures(), models, test) : best;
  }

  /** The recipe's prior must not be a calibrated one. */
  private Trial trial(Recipe recipe, int passes) {
    record OfFold(EmTrainer.Mixture mixture, Model model, HeldOutFold heldOut) {}
    List<OfFold> results =
        folds.map(
            fold -> {
              EmTrainer.Mixture mixture = mixture(recipe, folds.training(fold), passes);
              Model model = withPrior(recipe, mixture, List::of);
              return new OfFold(
                  mixture, model, new HeldOutFold(recipe.set(), model, folds.heldOut(fold)));
            });
    return new Trial(
        recipe,
        results.stream().map(OfFold::mixture).toList(),
        results.stream().map(OfFold::model).toList(),
        new CrossValidation(
                results.stream().map(OfFold::heldOut).toList(),
                folds::isAccepted,
                EmTrainer.LIKELIHOOD,
                CrossValidation.Coverage.CORE,
                workers)
            .calibrated());
  }

  private static EmTrainer.Mixture mixture(Recipe recipe, List<TrainingSet.Row> rows, int passes) {
    return mixture(recipe.set(), rows, recipe.widthScale(), ERRORS, passes);
  }

  /** Runs EM on some of a set's rows. */
  static EmTrainer.Mixture mixture(
      TrainingSet set,
      List<TrainingSet.Row> rows,
      double widthScale,
      ErrorModelSums.Expectation errors,
      int passes) {
    EmTrainer trainer =
        new EmTrainer(
            set,
            rows,
            new EmTrainer.Priors(
                CurvePriorWidths.USUAL.times(widthScale),
                errors,
                TemplateProbabilities.Kernel.local(rows)));
    trainer.iterate(passes);
    return trainer.mixture();
  }

  private Model finished(Recipe recipe, EmTrainer.Mixture mixture, LikelihoodShape likelihood) {
    Model plain = mixture.model().withPrior(kernelPrior(recipe, mixture));
    return withPrior(
            recipe,
            mixture,
            () -> new HeldOutFold(recipe.set(), plain, mixture.rows()).engines(likelihood))
        .withLikelihood(likelihood);
  }

  /** The engines of the mixture's templates are asked for only to calibrate the prior. */
  private Model withPrior(
      Recipe recipe, EmTrainer.Mixture mixture, Supplier<List<Engine>> engines) {
    TabulatedPrior prior = kernelPrior(recipe, mixture);
    double widthX =
        options.structure() == Structure.FIELD
            ? widthX(recipe, mixture.rows())
            : LEAST_SMOOTH_WIDTH_X;
    return mixture
        .model()
        .withPrior(
            recipe.calibrated()
                ? PriorCalibration.of(prior, engines.get(), mixture.rows(), widthX)
                : prior);
  }

  private TabulatedPrior kernelPrior(Recipe recipe, EmTrainer.Mixture mixture) {
    TemplateProbabilities.Kernel local = TemplateProbabilities.Kernel.local(mixture.rows());
    TemplateProbabilities.Kernel types =
        recipe.byLuminosity()
            ? new TemplateProbabilities.Kernel(2 * local.widthX(), local.widthMag(), true)
            : local;
    return KernelPrior.of(
        mixture,
        options.structure(),
        new KernelPrior.Smoothing(widthX(recipe, mixture.rows()), types),
        fallback(recipe));
  }

  private double widthX(Recipe recipe, List<TrainingSet.Row> rows) {
    double usual = KernelPrior.usualWidthX(options.structure(), rows);
    return recipe.sharp() ? Math.max(LEAST_SMOOTH_WIDTH_X, usual / 2) : usual;
  }

  /** The start's own prior, in which the copies of a template share its weight. */
  private Prior fallback(Recipe recipe) {
    TabulatedPrior own = start.prior();
    if (own == null || own.dependence() == null || !start.templates().isTrained()) {
      return KernelPrior.BROADENED_HDFN;
    }
    BinnedTemplates originals =
        new BinnedTemplates(first.start.templates(), BinnedTemplates.latticeFor(List.of(), 0));
    int[] parents = recipe.parents();
    int[] copies = new int[first.templateCount()];
    Arrays.stream(parents).forEach(parent -> copies[parent]++);
    return (templates, redshifts, mag) -> {
      double[] ofParents = own.density(originals, redshifts, mag);
      int nodes = redshifts.size();
      return IntStream.range(0, parents.length * nodes)
          .mapToDouble(
              cell ->
                  ofParents[parents[cell / nodes] * nodes + cell % nodes]
                      / copies[parents[cell / nodes]])
          .toArray();
    };
  }

  private void advance() {
    steps++;
    progress.advance(
        "Training", steps, Math.max(steps + folds.count(), (long) USUAL_ROUNDS * folds.count()));
  }
}
