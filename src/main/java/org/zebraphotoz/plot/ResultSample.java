package org.zebraphotoz.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.learn.Outcome;

/**
 * What the figures need of a result, in memory that does not grow with it. Counts, n(z) and the
 * worst galaxies are exact; the rest is a seeded random sample once there are too many rows. Not
 * thread-safe.
 *
 * @param <T> what is kept beside each of the worst galaxies, to draw it later
 */
public final class ResultSample<T> {
  /** So many galaxies give sigma_NMAD to 0.4%. */
  public static final int CAPACITY = 100_000;

  /** The width of the bins that n(z) is counted in. */
  static final double Z_BIN = 0.005;

  private static final int Z_BINS = 4000;
  private static final int LARGEST_ERRORS = 6;
  private static final int POOREST_FITS = 4;

  /** One of the worst galaxies. */
  public record Kept<T>(ResultRow galaxy, T detail) {}

  private final Reservoir fitted;
  private final Reservoir known;
  private final Worst<T> largestErrors =
      new Worst<>(LARGEST_ERRORS, galaxy -> Math.abs(galaxy.deviation()));
  private final Worst<T> poorestFits = new Worst<>(POOREST_FITS, ResultRow::chi2PerBand);
  private final long[] flagged = new long[Flag.values().length];
  private final long[] byZPhot = new long[Z_BINS];
  private final Map<Integer, String> templateNames = new HashMap<>();
  private long rows;
  private long unflagged;
  private boolean anyFree;

  public ResultSample() {
    this(CAPACITY);
  }

  ResultSample(int capacity) {
    fitted = new Reservoir(capacity);
    known = new Reservoir(capacity);
  }

  public void add(ResultRow galaxy, T detail) {
    rows++;
    if (galaxy.flags() == 0) {
      unflagged++;
    } else {
      for (Flag flag : Flag.values()) {
        flagged[flag.ordinal()] += flag.isIn(galaxy.flags()) ? 1 : 0;
      }
    }
    if (galaxy.hasZSpec()) {
      known.add(galaxy);
    }
    if (galaxy.isFitted()) {
      Outcome outcome = galaxy.outcome();
      fitted.add(galaxy);
      if (outcome.zPhot() >= 0 && outcome.zPhot() < Z_BINS * Z_BIN) {
        byZPhot[(int) (outcome.zPhot() / Z_BIN)]++;
      }
      anyFree |=
          !(outcome.within95().low() == outcome.within95().high()
              && Math.abs(outcome.deviation()) < 1e-6);
      largestErrors.offer(galaxy, detail);
      poorestFits.offer(galaxy, detail);
    }
  }

  /** Gives the legends the name of a template, counted from 1. */
  public void nameTemplate(int template, String name) {
    templateNames.putIfAbsent(template, name);
  }

  public long rows() {
    return rows;
  }

  /** The fitted galaxies, or a sample of them. */
  public List<ResultRow> fitted() {
    return fitted.kept;
  }

  /** The galaxies that have a true redshift, fitted or not, or a sample of them. */
  public List<ResultRow> withZSpec() {
    return known.kept;
  }

  /** Whether there are estimates to hold against true redshifts; a fixed redshift is none. */
  public boolean isTestable() {
    return anyFree && known.kept.stream().anyMatch(ResultRow::isFitted);
  }

  /** Those furthest from their true redshift, the worst first. */
  public List<Kept<T>> largestErrors() {
    return anyFree ? largestErrors.sorted() : List.of();
  }

  /** Those with the highest chi-square per band, the worst first. */
  public List<Kept<T>> poorestFits() {
    return poorestFits.sorted();
  }

  boolean isFixed() {
    return !anyFree && fitted.seen > 0;
  }

  long fittedCount() {
    return fitted.seen;
  }

  long zSpecCount() {
    return known.seen;
  }

  long count(Flag flag) {
    return flagged[flag.ordinal()];
  }

  long unflaggedCount() {
    return unflagged;
  }

  /** Counts in bins of {@link #Z_BIN} from 0. */
  long[] byZPhot() {
    return byZPhot;
  }

  Map<Integer, String> templateNames() {
    return templateNames;
  }

  /** Vitter's algorithm R. */
  private static final class Reservoir {
    private final int capacity;
    private final List<ResultRow> kept = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private long seen;

    Reservoir(int capacity) {
      this.capacity = capacity;
    }

    void add(ResultRow galaxy) {
      seen++;
      if (kept.size() < capacity) {
        kept.add(galaxy);
        return;
      }
      long place = random.nextLong(seen);
      if (place < capacity) {
        kept.set((int) place, galaxy);
      }
    }
  }

  private static final class Worst<T> {
    private final int capacity;
    private final ToDoubleFunction<ResultRow> badness;
    private final Comparator<Kept<T>> order;
    private final PriorityQueue<Kept<T>> kept;

    Worst(int capacity, ToDoubleFunction<ResultRow> badness) {
      this.capacity = capacity;
      this.badness = badness;
      order = Comparator.comparingDouble(each -> badness.applyAsDouble(each.galaxy()));
      kept = new PriorityQueue<>(order);
    }

    void offer(ResultRow galaxy, T detail) {
      double value = badness.applyAsDouble(galaxy);
      if (Double.isFinite(value)
          && (kept.size() < capacity || value > badness.applyAsDouble(kept.element().galaxy()))) {
        kept.add(new Kept<>(galaxy, detail));
        if (kept.size() > capacity) {
          kept.remove();
        }
      }
    }

    List<Kept<T>> sorted() {
      return kept.stream().sorted(order.reversed()).toList();
    }
  }
}
