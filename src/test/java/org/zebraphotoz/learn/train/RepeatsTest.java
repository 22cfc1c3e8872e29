package org.zebraphotoz.learn.train;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.mixture.TrainingSurvey;

class RepeatsTest {
  private static TrainingGalaxy row(double flux, double z, String id, double raDeg, double decDeg) {
    return new TrainingGalaxy(
        Photometry.measured(new double[] {flux, 2}, new double[] {1, 1}),
        z,
        1,
        new TrainingGalaxy.Identity(id, raDeg, decDeg));
  }

  private static TrainingGalaxy named(double flux, double z, String id) {
    return row(flux, z, id, Double.NaN, Double.NaN);
  }

  private static TrainingSurvey survey(TrainingGalaxy... rows) {
    return new TrainingSurvey("s", List.of(), List.of(rows));
  }

  private static List<Double> keptFluxes(TrainingGalaxy... rows) {
    return Repeats.countedOnce(List.of(survey(rows))).get(0).galaxies().stream()
        .map(galaxy -> galaxy.photometry().fluxUjy()[0])
        .toList();
  }

  @Test
  void equalFluxesAreOneGalaxyWhateverTheRedshifts() {
    assertThat(keptFluxes(named(1, 0.5, "a"), named(2, 0.5, "b"), named(1, 0.9, "c")))
        .containsExactly(1.0, 2.0);
  }

  @Test
  void anIdJoinsRowsOnlyIfTheirRedshiftsAgree() {
    assertThat(
            keptFluxes(
                named(1, 0.5, "a"),
                named(2, 0.501, "a"),
                named(3, 0.9, "a"),
                named(4, 0.5, ""),
                named(5, 0.5, "")))
        .containsExactly(1.0, 3.0, 4.0, 5.0);
  }

  @Test
  void positionsJoinAcrossRightAscensionZeroAndNearThePole() {
    double arcsec = 1 / 3600.0;
    assertThat(
            keptFluxes(
                row(1, 0.5, "a", 360 - 0.3 * arcsec, 10),
                row(2, 0.5, "b", 0.3 * arcsec, 10),
                row(3, 0.5, "c", 3 * arcsec, 10),
                row(4, 0.5, "d", 100, 89),
                row(5, 0.5, "e", 100 + 30 * arcsec, 89)))
        .containsExactly(1.0, 3.0, 4.0);
  }

  @Test
  void aStandInThatManyRowsShareJoinsNone() {
    TrainingGalaxy[] rows =
        IntStream.range(0, 50).mapToObj(i -> row(i, 0.5, "0", 0, 0)).toArray(TrainingGalaxy[]::new);
    assertThat(keptFluxes(rows)).hasSize(50);
  }

  @Test
  void aGalaxyInTwoSurveysStaysInBothUnderOneNumber() {
    List<TrainingSurvey> surveys =
        Repeats.countedOnce(
            List.of(
                survey(row(1, 0.5, "a", 10, 10), row(2, 0.7, "b", 20, 10)),
                survey(row(3, 0.7, "x", 20, 10), row(1, 0.5, "a", 30, 10))));
    assertThat(surveys.get(0).galaxyNumbers()).containsExactly(0, 1);
    assertThat(surveys.get(1).galaxyNumbers()).containsExactly(1, 3);
  }
}
