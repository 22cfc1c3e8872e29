package org.zebraphotoz.result;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.support.Reservoir;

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
  public static final double Z_BIN = 0.005;

  private static final int Z_BINS = 4000;
  private static final int LARGEST_ERRORS = 6;
  private static final int POOREST_FITS = 4;

  /** One of the worst galaxies. */
  public record Kept<T>(ResultRow galaxy, T detail) {}

  private final Reservoir<ResultRow> fitted;
  private final Reservoir<ResultRow> known;
  private final Worst<T> largestErrors =
      new Worst<>(LARGEST_ERRORS, galaxy -> Math.abs(galaxy.deviation()));
  private final Worst<T> poorestFits = new Worst<>(POOREST_FITS, ResultRow::chi2PerBand);
  private final FlagTally tally = new FlagTally();
  private final long[] byZPhot = new long[Z_BINS];
  private final Map<Integer, String> templateNames = new HashMap<>();

  private final Map<String, Long> byClass = new TreeMap<>();

  private boolean anyFree;

  public ResultSample() {
    this(CAPACITY);
  }

  public ResultSample(int capacity) {
    fitted = new Reservoir<>(capacity, 1);
    known = new Reservoir<>(capacity, 1);
  }

  public void add(ResultRow galaxy, T detail) {
    tally.add(galaxy.flags());
    if (galaxy.hasZSpec()) {
      known.add(galaxy);
    }
    if (galaxy.isFitted()) {
      RedshiftComparison comparison = galaxy.comparison();
      fitted.add(galaxy);
      if (comparison.zPhot() >= 0 && comparison.zPhot() < Z_BINS * Z_BIN) {
        byZPhot[(int) (comparison.zPhot() / Z_BIN)]++;
      }
      anyFree |=
          !(comparison.within95().low() == comparison.within95().high()
              && Math.abs(comparison.deviation()) < 1e-6);
      largestErrors.offer(galaxy, detail);
      poorestFits.offer(galaxy, detail);
    }
  }

  /** Gives the legends the name of a template, counted from 1. */
  public void nameTemplate(int template, String name) {
    templateNames.putIfAbsent(template, name);
  }

  void countClass(String name) {
    byClass.merge(name, 1L, Long::sum);
  }

  /** The rows of each class; empty if the result has no classes. */
  public Map<String, Long> byClass() {
    return byClass;
  }

  public long rows() {
    return tally.rows();
  }

  /** The fitted galaxies, or a sample of them. */
  public List<ResultRow> fitted() {
    return fitted.kept();
  }

  /** The galaxies that have a true redshift, fitted or not, or a sample of them. */
  public List<ResultRow> withZSpec() {
    return known.kept();
  }

  /** Whether there are estimates to hold against true redshifts; a fixed redshift is none. */
  public boolean isTestable() {
    return anyFree && known.kept().stream().anyMatch(ResultRow::isFitted);
  }

  /** Those furthest from their true redshift, the worst first. */
  public List<Kept<T>> largestErrors() {
    return anyFree ? largestErrors.sorted() : List.of();
  }

  /** Those with the highest chi-square per band, the worst first. */
  public List<Kept<T>> poorestFits() {
    return poorestFits.sorted();
  }

  public boolean isFixed() {
    return !anyFree && fitted.seen() > 0;
  }

  public long fittedCount() {
    return fitted.seen();
  }

  public long zSpecCount() {
    return known.seen();
  }

  public long count(Flag flag) {
    return tally.count(flag);
  }

  public long unflaggedCount() {
    return tally.unflagged();
  }

  /** Counts in bins of {@link #Z_BIN} from 0. */
  public long[] byZPhot() {
    return byZPhot;
  }

  public Map<Integer, String> templateNames() {
    return templateNames;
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
