package org.zebraphotoz.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A seeded uniform sample of bounded size from a stream: algorithm R of Vitter (1985, ACM TOMS 11,
 * 37). Item n replaces a random one of those kept with probability capacity / n. Not thread-safe.
 */
public final class Reservoir<T> {
  private final int capacity;
  private final SplittableRandom random;
  private final List<T> kept = new ArrayList<>();
  private long seen;

  public Reservoir(int capacity, long seed) {
    this.capacity = capacity;
    this.random = new SplittableRandom(seed);
  }

  public void add(T item) {
    seen++;
    if (kept.size() < capacity) {
      kept.add(item);
      return;
    }
    long place = random.nextLong(seen);
    if (place < capacity) {
      kept.set((int) place, item);
    }
  }

  /** A view of the sample, which is every item in order until the capacity is reached. */
  public List<T> kept() {
    return Collections.unmodifiableList(kept);
  }

  /** How many items were added. */
  public long seen() {
    return seen;
  }
}
