package org.zebraphotoz.learn.train;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.zebraphotoz.learn.mixture.TrainingSet;
import org.zebraphotoz.learn.mixture.TrainingSurvey;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.support.Text;

/** Finds the spectroscopic redshifts that the photometry contradicts. */
final class BadRedshifts {
  /** The share of redshifts that is expected to be wrong, before looking. */
  private static final double WRONG_SHARE = 0.01;

  private BadRedshifts() {}

  /**
   * The rows whose redshift is more probably wrong than right: (1 - w) p(z_spec) < w / span, where
   * a share w is wrong and uniform over the survey's span in z.
   */
  static Set<TrainingSet.Row> among(
      List<HeldOutFold.Prediction> predictions, List<TrainingSurvey> surveys) {
    Set<TrainingSet.Row> rejected = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int s = 0; s < surveys.size(); s++) {
      int survey = s;
      List<HeldOutFold.Prediction> own =
          predictions.stream().filter(each -> each.row().survey() == survey).toList();
      double span =
          Math.max(
              1,
              Quantiles.quantile(
                  own.stream().mapToDouble(each -> each.row().z()).toArray(), 0.995));
      List<TrainingSet.Row> unlikely =
          own.stream()
              .filter(prediction -> (1 - WRONG_SHARE) * prediction.density() < WRONG_SHARE / span)
              .map(HeldOutFold.Prediction::row)
              .toList();
      if (2 * unlikely.size() > own.size()) {
        throw new InputException(
            Text.format(
                "%,d of %,d spectroscopic redshifts in %s do not go with their photometry at all."
                    + " Check zspec=, the unit, and that each filter is paired with the right"
                    + " columns.",
                unlikely.size(), own.size(), surveys.get(s).name()));
      }
      rejected.addAll(unlikely);
    }
    return rejected;
  }
}
