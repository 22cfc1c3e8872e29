package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.zebraphotoz.learn.Residuals;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.support.Workers;

/**
 * Trains a model with nothing to tune. Cross-validation finds the spectroscopic redshifts that
 * cannot be right, chooses how far the templates may move, and sets the width of the intervals.
 */
public final class Trainer {
  /** Fewer galaxies than this cannot be cross-validated. */
  public static final int MIN_GALAXIES = 20;

  /** The widths of the curves' prior that are tried, relative to the usual one. */
  private static final double[] PLIANCIES = {0.35, 0.8, 1.8};

  private static final int PASSES = 32;
  private static final int SCOUTING_PASSES = 14;

  /** A small sample has fewer templates, and more folds so that each model sees most of it. */
  private static final int SMALL_SAMPLE = 1000;

  /** The hyperparameters no longer change beyond this many galaxies in a fold's training. */
  private static final int MOST_ROWS_PER_FOLD = 15_000;

  /** The share of redshifts that is expected to be wrong, before looking. */
  private static final double WRONG_SHARE = 0.01;

  private final TrainingSet problem;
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
    /** Its walls and clusters, which helps in that field and harms in any other. */
    FIELD
  }

  /**
   * A trained model and what to expect of it.
   *
   * @param outOfFold every galaxy, as fitted by a model that had not seen it
   * @param rejected how many redshifts were taken to be wrong, and not learned from
   */
  public record Result(
      Model model,
      List<RedshiftComparison> outOfFold,
      int folds,
      double priorWidthScale,
      int rejected) {}

  /** Each band's floor in the starting model is the least that is learned. */
  public Trainer(
      Model start,
      List<TrainingGalaxy> galaxies,
      Structure structure,
      long seed,
      Workers workers,
      Progress progress) {
    boolean small = galaxies.size() < SMALL_SAMPLE;
    this.problem =
        new TrainingSet(
            start
                .withTemplates(StartingTemplates.of(start.templates(), small ? 10 : 14))
                .withPrior(null),
            galaxies);
    this.structure = structure;
    this.workers = workers;
    this.progress = progress;
    List<TrainingSet.Row> shuffled = new ArrayList<>(problem.rows);
    Collections.shuffle(shuffled, new Random(seed));
    int count = small ? 5 : 3;
    for (int fold = 0; fold < count; fold++) {
      folds.add(
          shuffled.subList(fold * shuffled.size() / count, (fold + 1) * shuffled.size() / count));
    }
  }

  public Result train() {
    doubt(crossValidate(PLIANCIES[1], SCOUTING_PASSES).trials());
    double priorWidthScale = PLIANCIES[0];
    CrossValidation best = crossValidate(priorWidthScale, PASSES);
    for (int i = 1; i < PLIANCIES.length; i++) {
      CrossValidation candidate = crossValidate(PLIANCIES[i], PASSES);
      if (candidate.merit() <= best.merit()) {
        break;
      }
      best = candidate;
      priorWidthScale = PLIANCIES[i];
    }
    Model model =
        fit(believed(), CurvePriorWidths.USUAL.times(priorWidthScale), PASSES)
            .withLikelihood(best.likelihood());
    progress.advance("Training", plannedTrainings(), plannedTrainings());
    List<TrainingGalaxy> galaxies =
        believed().stream()
            .map(row -> new TrainingGalaxy(row.photometry(), row.z(), row.weight()))
            .toList();
    List<Provenance.Residual> residuals =
        Residuals.compare(
            TrainingGalaxy.gridFor(problem.start, galaxies, workers),
            TrainingGalaxy.gridFor(model, galaxies, workers),
            galaxies);
    return new Result(
        model.withProvenance(
            model.provenance().withPriorHistory(List.of()).withResiduals(residuals)),
        best.trials().stream().map(HeldOutFold.Trial::comparison).toList(),
        folds.size(),
        priorWidthScale,
        rejected.size());
  }

  /** A stiffer model, for other surveys than the training one. Its intervals are not calibrated. */
  public Model trainPortable() {
    doubt(crossValidate(PLIANCIES[0], SCOUTING_PASSES).trials());
    return fit(believed(), CurvePriorWidths.PORTABLE, PASSES);
  }

  /** A wrong redshift is equally likely anywhere in the sample's range. */
  private void doubt(List<HeldOutFold.Trial> trials) {
    double span =
        Math.max(
            1,
            Quantiles.quantile(
                problem.rows.stream().mapToDouble(TrainingSet.Row::z).toArray(), 0.995));
    List<TrainingSet.Row> suspects =
        trials.stream()
            .filter(trial -> (1 - WRONG_SHARE) * trial.density() < WRONG_SHARE / span)
            .map(HeldOutFold.Trial::row)
            .toList();
    if (2 * suspects.size() > trials.size()) {
      throw new InputException(
          Text.format(
              "%,d of %,d spectroscopic redshifts do not go with their photometry at all. Check"
                  + " zspec=, the unit, and that each filter is paired with the right columns.",
              suspects.size(), trials.size()));
    }
    rejected.addAll(suspects);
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
                  .filter(this::isBelieved)
                  .limit(MOST_ROWS_PER_FOLD)
                  .toList();
          return new HeldOutFold(
              fit(others, CurvePriorWidths.USUAL.times(priorWidthScale), passes), folds.get(fold));
        };
    workers.stream(IntStream.range(0, folds.size()).iterator(), job)
        .forEachRemaining(
            fold -> {
              heldOut.add(fold);
              progress.advance("Training", ++trainings, plannedTrainings());
            });
    return new CrossValidation(heldOut, this::isBelieved, workers);
  }

  private Model fit(List<TrainingSet.Row> rows, CurvePriorWidths priorWidthScale, int passes) {
    EmTrainer mixture = new EmTrainer(problem, rows, priorWidthScale);
    mixture.iterate(passes);
    return mixture.model(structure);
  }

  private List<TrainingSet.Row> believed() {
    return problem.rows.stream().filter(this::isBelieved).toList();
  }

  private boolean isBelieved(TrainingSet.Row row) {
    return !rejected.contains(row);
  }

  private int plannedTrainings() {
    return (1 + PLIANCIES.length) * folds.size() + 1;
  }
}
