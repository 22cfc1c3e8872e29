package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.mixture.TrainingSet;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Widening;
import org.zebraphotoz.support.Workers;

/**
 * Measures how far intervals must widen beyond the training magnitudes. A model is trained without
 * the faintest galaxies, and its intervals are widened until they hold their share of those. The
 * same is done at the bright end.
 */
final class Extrapolation {
  private static final double HELD_OUT_SHARE = 0.3;
  private static final int MOST_ROWS = 4000;
  private static final int ROUNDS = 2;

  /** The slope that is expected, and its sigma. It rules where few galaxies can be held out. */
  private static final double USUAL_SLOPE = 0.2;

  private static final double SLOPE_SIGMA = 0.2;

  private final TrainingSet set;
  private final Function<List<TrainingSet.Row>, Model> training;
  private final LikelihoodShape likelihood;
  private final boolean hasTarget;

  /**
   * @param training gives a model with its prior from some rows
   * @param hasTarget whether the model will be adapted to a survey, as it then is here to the rows
   *     that are held out
   */
  Extrapolation(
      TrainingSet set,
      Function<List<TrainingSet.Row>, Model> training,
      LikelihoodShape likelihood,
      boolean hasTarget) {
    this.set = set;
    this.training = training;
    this.likelihood = likelihood;
    this.hasTarget = hasTarget;
  }

  /** A widening that as yet widens nothing, for rows whose magnitudes are calibrated ones. */
  static Widening flat(List<TrainingSet.Row> rows, double referenceA) {
    return new Widening(
        referenceA,
        TrainingSet.quantile(rows, TrainingSet.Row::mag, 0.5),
        0,
        edge(rows, TargetSurvey.THIN_SHARE, 0),
        edge(rows, 1 - TargetSurvey.THIN_SHARE, 0));
  }

  private static Widening.Edge edge(List<TrainingSet.Row> rows, double share, double slope) {
    return new Widening.Edge(TrainingSet.quantile(rows, TrainingSet.Row::mag, share), slope);
  }

  /** The likelihood's own widening, with the slopes beyond those rows. */
  Widening measure(List<TrainingSet.Row> rows, Workers workers) {
    List<TrainingSet.Row> byMagnitude =
        TrainingSet.thinned(rows, MOST_ROWS).stream()
            .sorted(Comparator.comparingDouble(TrainingSet.Row::mag))
            .toList();
    int held = (int) (HELD_OUT_SHARE * byMagnitude.size());
    int kept = byMagnitude.size() - held;
    List<Double> slopes =
        workers.map(
            2,
            end ->
                end == 0
                    ? slope(
                        byMagnitude.subList(held, byMagnitude.size()), byMagnitude.subList(0, held))
                    : slope(
                        byMagnitude.subList(0, kept),
                        byMagnitude.subList(kept, byMagnitude.size())));
    return widening(rows, slopes.get(0), slopes.get(1));
  }

  private Widening widening(List<TrainingSet.Row> rows, double brightSlope, double faintSlope) {
    return Objects.requireNonNull(likelihood.widening())
        .withEdges(
            edge(rows, TargetSurvey.THIN_SHARE, brightSlope),
            edge(rows, 1 - TargetSurvey.THIN_SHARE, faintSlope));
  }

  /** A width measured on n galaxies is good to about 1 / sqrt(n). */
  private double slope(List<TrainingSet.Row> trained, List<TrainingSet.Row> heldOut) {
    Widening edges = widening(trained, 0, 0);
    double beyondMag =
        heldOut.stream()
            .mapToDouble(
                row -> Math.max(edges.bright().mag() - row.mag(), row.mag() - edges.faint().mag()))
            .average()
            .orElse(0);
    double weight = heldOut.size() * Math.pow(beyondMag * SLOPE_SIGMA, 2);
    if (weight < 0.25) {
      return USUAL_SLOPE;
    }
    try (Workers caller = new Workers(1)) {
      Model model = training.apply(trained).withLikelihood(likelihood);
      if (hasTarget) {
        List<Photometry> photometry =
            new ArrayList<>(
                heldOut.stream()
                    .filter(row -> row.survey() == 0)
                    .map(TrainingSet.Row::photometry)
                    .toList());
        Collections.shuffle(photometry, new Random(1));
        model = TargetSurvey.extend(set, model, trained, photometry, caller).model();
      }
      List<HeldOutFold> fold = List.of(new HeldOutFold(set, model, heldOut));
      double slope = USUAL_SLOPE;
      for (int round = 0; round < ROUNDS; round++) {
        CrossValidation test =
            new CrossValidation(
                fold,
                row -> true,
                likelihood.withWidening(widening(trained, slope, slope)),
                CrossValidation.Coverage.WITH_TAILS,
                caller);
        slope =
            Math.max(
                0,
                ((1 + slope * beyondMag) * test.widthFactor(test.predictions()) - 1) / beyondMag);
      }
      return (weight * slope + USUAL_SLOPE) / (weight + 1);
    }
  }
}
