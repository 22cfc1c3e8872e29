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
  private final int capacity;
  private final long seed;
  private final TreeMap<Long, Photometry> kept = new TreeMap<>();

  public PhotometrySample(int capacity, long seed) {
    this.capacity = capacity;
    this.seed = seed;
  }

  public void offer(Photometry photometry) {
    long hash = seed;
    for (int b = 0; b < photometry.bandCount(); b++) {
      boolean missing = photometry.kinds()[b] == Measurement.MISSING;
      // In single precision, so that the last digits of a unit conversion do not matter.
      hash =
          new SplittableRandom(
                  hash + (missing ? 1 : Float.floatToIntBits((float) photometry.fluxUjy()[b])))
              .nextLong();
    }
    if (kept.size() < capacity || hash < kept.lastKey()) {
      kept.putIfAbsent(hash, photometry);
      if (kept.size() > capacity) {
        kept.pollLastEntry();
      }
    }
  }

  public List<Photometry> objects() {
    return List.copyOf(kept.values());
  }
}
