package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.mixture.TrainingSurvey;

/**
 * Finds the rows that are one galaxy. If they fell into different folds, cross-validation would
 * test a model on what it had learned.
 *
 * <p>Rows of a survey are one galaxy if their fluxes are equal. So they are if they have the same
 * id, or in any surveys a position within an arcsecond, provided that their redshifts agree: ids
 * are often unique only within a tile.
 */
public final class Repeats {
  private static final double RADIUS_DEG = 1 / 3600.0;

  /** In ln(1 + z). */
  private static final double SAME_REDSHIFT = 0.005;

  /** An id or a position that more rows share is a stand-in, such as 0. */
  private static final int MOST_REPEATS = 20;

  private final List<Entry> entries = new ArrayList<>();

  /** A union-find forest, whose roots are the first rows of galaxies. */
  private final int[] parents;

  private record Entry(int survey, TrainingGalaxy galaxy) {}

  private record Key(int survey, Object value) {}

  private Repeats(List<TrainingSurvey> surveys) {
    for (int s = 0; s < surveys.size(); s++) {
      for (TrainingGalaxy galaxy : surveys.get(s).galaxies()) {
        entries.add(new Entry(s, galaxy));
      }
    }
    parents = IntStream.range(0, entries.size()).toArray();
    for (List<Integer> same : groups(Repeats::fluxes)) {
      same.forEach(row -> join(same.get(0), row));
    }
    for (List<Integer> same : groups(galaxy -> galaxy.identity().id())) {
      if (!entries.get(same.get(0)).galaxy().identity().id().isEmpty()) {
        same.forEach(row -> joinIfTheRedshiftsAgree(row, same));
      }
    }
    joinByPosition();
  }

  /** The surveys with only the first row of each galaxy in each, and those galaxies numbered. */
  public static List<TrainingSurvey> countedOnce(List<TrainingSurvey> surveys) {
    Repeats repeats = new Repeats(surveys);
    List<TrainingSurvey> result = new ArrayList<>();
    int row = 0;
    for (TrainingSurvey survey : surveys) {
      Map<Integer, TrainingGalaxy> first = new LinkedHashMap<>();
      for (TrainingGalaxy galaxy : survey.galaxies()) {
        first.putIfAbsent(repeats.root(row++), galaxy);
      }
      result.add(
          new TrainingSurvey(
              survey.name(),
              survey.bands(),
              List.copyOf(first.values()),
              List.copyOf(first.keySet())));
    }
    return result;
  }

  private Collection<List<Integer>> groups(Function<TrainingGalaxy, Object> value) {
    return IntStream.range(0, entries.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                row -> new Key(entries.get(row).survey(), value.apply(entries.get(row).galaxy()))))
        .values();
  }

  private static List<Float> fluxes(TrainingGalaxy galaxy) {
    Photometry photometry = galaxy.photometry();
    return IntStream.range(0, photometry.bandCount())
        .mapToObj(
            b ->
                photometry.kinds()[b] == Measurement.MISSING
                    ? Float.NaN
                    : (float) photometry.fluxUjy()[b])
        .toList();
  }

  /** Sweeps in declination, so that it needs no care at the poles or at right ascension 0. */
  private void joinByPosition() {
    List<Integer> rows =
        IntStream.range(0, entries.size())
            .filter(row -> Double.isFinite(place(row).raDeg() + place(row).decDeg()))
            .boxed()
            .sorted(Comparator.comparingDouble(row -> place(row).decDeg()))
            .toList();
    for (int i = 0; i < rows.size(); i++) {
      TrainingGalaxy.Identity here = place(rows.get(i));
      List<Integer> near = new ArrayList<>();
      for (int step = -1; step <= 1; step += 2) {
        for (int j = i + step;
            j >= 0
                && j < rows.size()
                && near.size() <= MOST_REPEATS
                && Math.abs(place(rows.get(j)).decDeg() - here.decDeg()) < RADIUS_DEG;
            j += step) {
          TrainingGalaxy.Identity there = place(rows.get(j));
          double eastDeg =
              Math.IEEEremainder(there.raDeg() - here.raDeg(), 360)
                  * Math.cos(Math.toRadians(here.decDeg()));
          if (Math.hypot(eastDeg, there.decDeg() - here.decDeg()) < RADIUS_DEG) {
            near.add(rows.get(j));
          }
        }
      }
      joinIfTheRedshiftsAgree(rows.get(i), near);
    }
  }

  private TrainingGalaxy.Identity place(int row) {
    return entries.get(row).galaxy().identity();
  }

  private void joinIfTheRedshiftsAgree(int row, List<Integer> candidates) {
    double x = Math.log1p(entries.get(row).galaxy().z());
    for (int other : candidates.size() > MOST_REPEATS ? List.<Integer>of() : candidates) {
      if (Math.abs(Math.log1p(entries.get(other).galaxy().z()) - x) < SAME_REDSHIFT) {
        join(row, other);
      }
    }
  }

  private void join(int one, int other) {
    int first = root(one);
    int second = root(other);
    parents[Math.max(first, second)] = Math.min(first, second);
  }

  private int root(int row) {
    int root = row;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
