package org.zebraphotoz.support;

/** The sizes beyond which a job is refused before it can exhaust memory. */
public final class Limits {
  public static final int BANDS = 256;
  public static final int TEMPLATES = 5_000;
  public static final int REDSHIFTS = 20_000;
  public static final long CELLS = 4_000_000;
  public static final int SCORE_BINS = 100_000;

  /** The share of the heap that any one table may take. */
  private static final double HEAP_SHARE = 0.6;

  /** The share that all may take together, leaving the rest to the garbage collector. */
  private static final double TOTAL_HEAP_SHARE = 0.8;

  private Limits() {}

  /** Refuses a count above its limit. */
  public static void require(double count, long limit, String things, String fix) {
    if (count > limit) {
      throw new InputException(
          Text.format("That makes %,.0f %s, and the limit is %,d. %s", count, things, limit, fix));
    }
  }

  /** Refuses threads whose own arrays would not fit in this JVM's heap beside what they share. */
  public static void requireThreads(int threads, double bytesEach, double sharedBytes) {
    long heap = Runtime.getRuntime().maxMemory();
    double bytes = sharedBytes + threads * bytesEach;
    if (threads > 1 && bytes > TOTAL_HEAP_SHARE * heap) {
      throw new InputException(
          Text.format(
              "The grid and the arrays of %d threads would need about %,.0f MB, and Java has %,d"
                  + " MB. Give threads=%d, raise dz, or raise the heap with ZEBRA_OPTS=-Xmx%.0fg.",
              threads,
              bytes / 1e6,
              heap / 1_000_000,
              Math.max(1, (int) ((HEAP_SHARE * heap - sharedBytes) / bytesEach)),
              Math.ceil(bytes / HEAP_SHARE / 1e9)));
    }
  }

  /** Refuses work that would not fit in this JVM's heap. */
  public static void requireMemory(double bytes, String what, String fix) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > HEAP_SHARE * heap) {
      throw new InputException(
          Text.format(
              "%s would need about %,.0f MB, and Java has %,d MB. %s, or raise the heap with"
                  + " ZEBRA_OPTS=-Xmx%.0fg.",
              what, bytes / 1e6, heap / 1_000_000, fix, Math.ceil(bytes / HEAP_SHARE / 1e9)));
    }
  }
}
