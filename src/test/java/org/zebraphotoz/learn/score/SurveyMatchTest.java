package org.zebraphotoz.learn.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.fit.likelihood.Photometry;

class SurveyMatchTest {
  private final SplittableRandom random = new SplittableRandom(1);

  /** Power laws over a range of slopes, spread evenly in magnitude. */
  private List<Photometry> galaxies(int count, double brightestMag, double faintestMag) {
    return Stream.generate(
            () -> {
              double mag = random.nextDouble(brightestMag, faintestMag);
              double slope = random.nextDouble(-0.3, 0.3);
              return Photometry.measured(
                  IntStream.rangeClosed(-2, 2)
                      .mapToDouble(b -> Math.pow(10, -0.4 * (mag + slope * b - 23.9)))
                      .toArray(),
                  new double[] {0.01, 0.01, 0.01, 0.01, 0.01});
            })
        .limit(count)
        .toList();
  }

  @Test
  void aSampleLikeTheSurveyStandsForAlmostAllOfIt() {
    assertThat(SurveyMatch.of(galaxies(1000, 20, 24), galaxies(2000, 20, 24)).unrepresented())
        .isLessThan(0.03);
  }

  @Test
  void aBrightSampleStandsForTheBrightHalf() {
    assertThat(SurveyMatch.of(galaxies(1000, 20, 22), galaxies(2000, 20, 24)).unrepresented())
        .isCloseTo(0.5, within(0.05));
  }

  @Test
  void theCounterpartsAreSpreadAsTheSurveyIs() {
    List<Photometry> sample =
        Stream.concat(galaxies(900, 20, 22).stream(), galaxies(300, 22, 24).stream()).toList();
    List<Integer> nearest = SurveyMatch.of(sample, galaxies(2000, 20, 24)).nearest();
    assertThat(nearest.stream().filter(place -> place >= 900).count() / (double) nearest.size())
        .isCloseTo(0.5, within(0.05));
  }
}
