package org.zebraphotoz.learn;

import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;

/**
 * A seeded sample of bounded size, by bottom-k hashing: it keeps the objects whose photometry
 * hashes lowest. It does not depend on the order of the rows, and samples of parts of a catalogue
 * merge into that of the whole. Rows with identical photometry count once. Not thread-safe.
 */
public final class PhotometrySample {
  /** The low bits of a float that are dropped in rounding it to about 1%. */
  private static final int ROUNDED_BITS = 16;

  /** Keeps round numbers, which text tables are full of, off the edges between rounded values. */
  private static final double OFF_ROUND_NUMBERS = Math.PI;

  private final int capacity;
  private final long seed;
  private final boolean rounded;
  private final int leastBands;
  private final TreeMap<Long, Photometry> kept = new TreeMap<>();

  private PhotometrySample(int capacity, long seed, boolean rounded, int leastBands) {
    this.capacity = capacity;
    this.seed = seed;
    this.rounded = rounded;
    this.leastBands = leastBands;
  }

  /**
   * Hashes fluxes in single precision, so that the last digits of a unit conversion do not matter.
   */
  public PhotometrySample(int capacity, long seed) {
    this(capacity, seed, false, 0);
  }

  /**
   * Hashes fluxes and errors rounded to 1%, so that it hardly matters whether a table holds them as
   * floats, doubles or text. Objects with fewer usable bands than given are passed over.
   */
  public static PhotometrySample ofRoundedFluxes(int capacity, long seed, int leastBands) {
    return new PhotometrySample(capacity, seed, true, leastBands);
  }

  public void offer(Photometry photometry) {
    if (photometry.usableCount() < leastBands) {
      return;
    }
    long hash = seed;
    for (int b = 0; b < photometry.bandCount(); b++) {
      hash = new SplittableRandom(hash + key(photometry, b)).nextLong();
    }
    if (kept.size() < capacity || hash < kept.lastKey()) {
      kept.putIfAbsent(hash, photometry);
      if (kept.size() > capacity) {
        kept.pollLastEntry();
      }
    }
  }

  /** In the order of their hashes, which is a random one. */
  public List<Photometry> objects() {
    return List.copyOf(kept.values());
  }

  private long key(Photometry photometry, int band) {
    if (photometry.kinds()[band] == Measurement.MISSING) {
      return 1;
    }
    return rounded
        ? (roundedBits(photometry.fluxUjy()[band]) << Integer.SIZE)
            + roundedBits(photometry.errorUjy()[band])
        : Float.floatToIntBits((float) photometry.fluxUjy()[band]);
  }

  private static long roundedBits(double value) {
    return Integer.toUnsignedLong(Float.floatToIntBits((float) (OFF_ROUND_NUMBERS * value)))
        >> ROUNDED_BITS;
  }
}
