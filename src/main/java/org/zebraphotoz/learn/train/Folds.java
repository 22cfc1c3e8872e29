package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zebraphotoz.learn.mixture.TrainingSet;
import org.zebraphotoz.support.Workers;

/** The rows of a training, cut into folds at random, and which of them are learned from. */
final class Folds {
  /** A smaller sample has more folds, so that each model sees most of it. */
  static final int SMALL_SAMPLE = 1000;

  /** The hyperparameters no longer change beyond this many galaxies in a fold's training. */
  private static final int MOST_ROWS_PER_FOLD = 15_000;

  private final List<TrainingSet.Row> rows;
  private final List<List<TrainingSet.Row>> folds = new ArrayList<>();
  private final Workers workers;
  private final Runnable onFoldDone;
  private Set<TrainingSet.Row> rejected = Set.of();

  /** The rows of one galaxy stay in one fold. */
  Folds(List<TrainingSet.Row> rows, long seed, Workers workers, Runnable onFoldDone) {
    this.rows = rows;
    this.workers = workers;
    this.onFoldDone = onFoldDone;
    List<List<TrainingSet.Row>> galaxies =
        new ArrayList<>(
            rows.stream()
                .collect(
                    Collectors.groupingBy(
                        TrainingSet.Row::galaxy, LinkedHashMap::new, Collectors.toList()))
                .values());
    Collections.shuffle(galaxies, new Random(seed));
    int count = rows.size() < SMALL_SAMPLE ? 5 : 3;
    for (int fold = 0; fold < count; fold++) {
      folds.add(
          galaxies
              .subList(fold * galaxies.size() / count, (fold + 1) * galaxies.size() / count)
              .stream()
              .flatMap(List::stream)
              .toList());
    }
  }

  int count() {
    return folds.size();
  }

  List<TrainingSet.Row> heldOut(int fold) {
    return folds.get(fold);
  }

  /** The accepted rows of the other folds, in a random order. */
  List<TrainingSet.Row> training(int fold) {
    return IntStream.range(0, folds.size())
        .filter(other -> other != fold)
        .mapToObj(folds::get)
        .flatMap(List::stream)
        .filter(this::isAccepted)
        .limit(MOST_ROWS_PER_FOLD)
        .toList();
  }

  /** The result of a job for each fold, in order. */
  <T> List<T> map(IntFunction<T> job) {
    List<T> results = new ArrayList<>();
    workers.stream(IntStream.range(0, folds.size()).iterator(), job::apply)
        .forEachRemaining(
            result -> {
              results.add(result);
              onFoldDone.run();
            });
    return results;
  }

  void reject(Set<TrainingSet.Row> bad) {
    rejected = bad;
  }

  boolean isAccepted(TrainingSet.Row row) {
    return !rejected.contains(row);
  }

  List<TrainingSet.Row> accepted() {
    return rows.stream().filter(this::isAccepted).toList();
  }
}
