package org.zebraphotoz.learn.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.testing.ToyModels;

class TrainingSetTest {
  /** One galaxy of magnitude 23.9, in bands that have an offset of 2. */
  private static TrainingSet set(double weight) {
    List<Band> bands =
        ToyModels.bands().stream()
            .map(band -> band.withCalibration(Calibration.constant(2)))
            .toList();
    double[] oneUjy = new double[bands.size()];
    Arrays.fill(oneUjy, 1);
    TrainingGalaxy galaxy = new TrainingGalaxy(Photometry.measured(oneUjy, oneUjy), 0.5, weight);
    return new TrainingSet(
        Model.of(List.of(), List.of(ToyModels.powerLaw("flat", -2))),
        List.of(new TrainingSurvey("s", bands, List.of(galaxy))));
  }

  @Test
  void weightsMayBeOnAnyScale() {
    assertThat(set(1e-200).rows.get(0).weight()).isCloseTo(1, within(1e-12));
    assertThat(set(1e300).rows.get(0).weight()).isCloseTo(1, within(1e-12));
  }

  @Test
  void rowsThatAreTrainedOnAgainGetTheirOffsetOnce() {
    TrainingSet set = set(1);

    List<TrainingSet.Row> twice = set.calibrated(set.calibrated(set.rows, set.start), set.start);

    assertThat(twice.get(0).mag()).isCloseTo(25.9, within(1e-9));
  }
}
