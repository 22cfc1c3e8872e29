package org.zebraphotoz.learn.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.support.Interval;

class ScoreTallyTest {
  /** Has ties, outliers, failed fits and rows without a PIT. */
  private static List<RedshiftComparison> comparisons(int count) {
    Random random = new Random(count);
    List<RedshiftComparison> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double truth = 0.1 + 2 * random.nextDouble();
      double error = (i % 17 == 3 ? 0.4 : 0.02) * random.nextGaussian() + 0.003;
      double z = i % 23 == 1 ? Double.NaN : i % 9 == 4 ? truth : truth + error * (1 + truth);
      rows.add(
          new RedshiftComparison(
              truth,
              z,
              20 + i % 3,
              new Interval(z - 0.03, z + 0.03),
              RedshiftComparison.UNKNOWN,
              i % 5 == 2 ? Double.NaN : Math.pow(random.nextDouble(), 1.2),
              random.nextGaussian()));
    }
    return rows;
  }

  private static void assertAgrees(
      ScoreTally tally, List<RedshiftComparison> rows, double tolerance) {
    Map<String, Score> scores = tally.scores();
    assertThat(figures(scores.get("all")))
        .containsExactly(figures(Score.of(rows)), within(tolerance));
    assertThat(figures(scores.get("mag 20 to 21")))
        .containsExactly(
            figures(Score.of(rows.stream().filter(row -> row.mag() == 20).toList())),
            within(tolerance));
  }

  private static double[] figures(Score score) {
    return DoubleStream.of(
            score.count(),
            score.failed(),
            score.sigmaNmad(),
            score.outliers(),
            score.bias(),
            score.clipped().sigma(),
            score.clipped().mean(),
            score.clipped().share(),
            score.coverage68(),
            score.coverage95(),
            score.pitDistance(),
            score.cdeLoss())
        .map(value -> Double.isNaN(value) ? -99 : Math.min(value, 1e9))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 25, 1000, 1001})
  void agreesWithTheScoreOfAList(int count) {
    ScoreTally tally = new ScoreTally(1, 0.5);
    comparisons(count).forEach(tally::add);
    assertAgrees(tally, comparisons(count), 1e-12);
    assertThat(tally.roundingStep()).isZero();
  }

  @Test
  void beyondItsLimitItIsRightToItsRoundingStep() {
    ScoreTally tally = new ScoreTally(1, 0.5, 100_000);
    comparisons(60_000).forEach(tally::add);
    assertThat(tally.roundingStep()).isBetween(1e-6, 1e-3);
    assertAgrees(tally, comparisons(60_000), 2 * tally.roundingStep());
  }

  @Test
  void anAbsoluteMagnitudeOnAnEdgeIsInTheBinThatStartsThere() {
    ScoreTally tally = new ScoreTally(1, 1);
    for (double mag : new double[] {-21, -20.5, -0.0, 0}) {
      tally.add(
          new RedshiftComparison(
              1,
              1,
              mag,
              RedshiftComparison.UNKNOWN,
              RedshiftComparison.UNKNOWN,
              Double.NaN,
              Double.NaN));
    }

    assertThat(tally.scores().get("mag -21 to -20").count()).isEqualTo(2);
    assertThat(tally.scores().get("mag 0 to 1").count()).isEqualTo(2);
  }
}
