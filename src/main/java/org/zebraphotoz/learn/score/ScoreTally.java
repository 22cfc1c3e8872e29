package org.zebraphotoz.learn.score;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Limits;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.support.Text;

/**
 * Scores a stream of comparisons, as a whole and in bins of magnitude and of true redshift, in
 * bounded memory. {@link Score#of} is its twin for a list.
 *
 * <p>Counts, shares and the loss are running sums. Medians, clipping and the PIT need the values
 * themselves. When too many are held, they are rounded to a step that doubles until half as many
 * distinct ones remain.
 */
public final class ScoreTally {
  /** Twelve bytes each: a million rows, of two values in three subsets, stay exact. */
  private static final int MOST_VALUES = 8_000_000;

  private static final double FIRST_STEP = 0x1p-22;

  /** So that a value on a bin's lower edge is in that bin, even if it was stored as a float. */
  private static final double ROUNDING = 1e-7;

  private final Subset all = new Subset();
  private final Bins byMag;
  private final Bins byZ;
  private final int mostValues;
  private long held;
  private double step;

  private record Bins(String quantity, double width, Map<Double, Subset> subsets) {}

  public ScoreTally(double magStep, double zStep) {
    this(magStep, zStep, MOST_VALUES);
  }

  ScoreTally(double magStep, double zStep, int mostValues) {
    this.byMag = new Bins("mag", magStep, new TreeMap<>());
    this.byZ = new Bins("z_spec", zStep, new TreeMap<>());
    this.mostValues = mostValues;
  }

  public void add(RedshiftComparison comparison) {
    held += all.add(comparison);
    add(comparison, byMag, comparison.mag());
    add(comparison, byZ, comparison.zSpec());
    if (held > mostValues) {
      merge();
      while (held > mostValues / 2 && step < 1) {
        step = Math.max(FIRST_STEP, 2 * step);
        merge();
      }
    }
  }

  public boolean isEmpty() {
    return all.count == 0;
  }

  /** What deviations and PITs were rounded to; 0 if they are exact. */
  public double roundingStep() {
    return step;
  }

  /** The score of "all", and then of each bin that has rows, by its label. */
  public Map<String, Score> scores() {
    merge();
    Map<String, Score> scores = new LinkedHashMap<>(Map.of("all", all.score()));
    for (Bins bins : List.of(byMag, byZ)) {
      bins.subsets.forEach(
          (bin, subset) ->
              scores.put(
                  Text.format(
                      "%s %s to %s",
                      bins.quantity,
                      Text.number(bin * bins.width),
                      Text.number((bin + 1) * bins.width)),
                  subset.score()));
    }
    return scores;
  }

  private void add(RedshiftComparison comparison, Bins bins, double value) {
    if (Double.isFinite(value)) {
      double bin = Math.floor((value + ROUNDING * Math.abs(value)) / bins.width);
      held += bins.subsets.computeIfAbsent(bin, unused -> new Subset()).add(comparison);
      Limits.require(
          bins.subsets.size(),
          Limits.SCORE_BINS,
          "bins",
          "Raise magstep and zstep, or check the column that mag= names.");
    }
  }

  private void merge() {
    held = 0;
    for (Collection<Subset> subsets :
        List.of(List.of(all), byMag.subsets.values(), byZ.subsets.values())) {
      for (Subset subset : subsets) {
        held += subset.deviations.merge(step) + subset.pits.merge(step);
      }
    }
  }

  private static final class Coverage {
    private boolean hasIntervals;
    private int inside;

    void add(Interval interval, double zSpec) {
      hasIntervals |= !Double.isNaN(interval.low());
      inside += interval.contains(zSpec) ? 1 : 0;
    }

    double share(int count) {
      return hasIntervals ? inside / (double) count : Double.NaN;
    }
  }

  private static final class Subset {
    private final ValueCounts deviations = new ValueCounts();
    private final ValueCounts pits = new ValueCounts();
    private final Coverage within68 = new Coverage();
    private final Coverage within95 = new Coverage();
    private int count;
    private int failed;
    private int outliers;
    private int losses;
    private double lossSum;

    /** Returns how many more values are held. */
    int add(RedshiftComparison comparison) {
      double d = comparison.deviation();
      count++;
      failed += Double.isInfinite(d) ? 1 : 0;
      outliers += Math.abs(d) > Score.OUTLIER_DEVIATION ? 1 : 0;
      within68.add(comparison.within68(), comparison.zSpec());
      within95.add(comparison.within95(), comparison.zSpec());
      if (Double.isFinite(comparison.cdeLoss())) {
        losses++;
        lossSum += comparison.cdeLoss();
      }
      deviations.add(d);
      if (!Double.isFinite(comparison.pit())) {
        return 1;
      }
      pits.add(comparison.pit());
      return 2;
    }

    Score score() {
      return new Score(
          count,
          failed,
          Quantiles.MAD_TO_SIGMA * deviations.medianDeviation(),
          outliers / (double) count,
          deviations.median(),
          deviations.clipped(Score.CLIP_SIGMAS),
          within68.share(count),
          within95.share(count),
          pits.distanceFromUniform(),
          lossSum / losses);
    }
  }
}
