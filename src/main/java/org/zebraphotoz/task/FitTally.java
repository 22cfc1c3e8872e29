package org.zebraphotoz.task;

import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.support.Text;

/** Counts the flags of a fit's rows, for its closing note. */
final class FitTally {
  private final long[] byFlags = new long[1 << Flag.values().length];
  private long rows;

  void add(int flags) {
    byFlags[flags]++;
    rows++;
  }

  long rows() {
    return rows;
  }

  String describe() {
    StringJoiner flagged = new StringJoiner(", ", " Flagged: ", ".").setEmptyValue("");
    for (Flag flag : Flag.values()) {
      if (count(flag) > 0) {
        flagged.add(Text.format("%,d %s", count(flag), Parameter.word(flag).replace('_', ' ')));
      }
    }
    StringBuilder advice = new StringBuilder();
    if (2 * count(Flag.POOR_FIT) > rows) {
      advice.append(
          "\n"
              + "Most fits are poor: the model misses the photometry by more than its errors. Check"
              + " the pairing and units above; then calibrate with train or photcheck, or raise"
              + " floor=.");
    }
    if (2 * count(Flag.OUTSIDE_TRAINING) > rows) {
      advice.append(
          "\n"
              + "Most galaxies are fainter or further than those that the model learned from, which"
              + " is usual with the built-in one. Their redshifts stand, but their intervals are"
              + " untested; train on spectra like them to be sure.");
    }
    return Text.format(
        "Fitted %,d of %s.%s%s",
        rows - count(Flag.NO_FIT), Text.count(rows, "row"), flagged, advice);
  }

  private long count(Flag flag) {
    return IntStream.range(0, byFlags.length)
        .filter(flag::isIn)
        .mapToLong(flags -> byFlags[flags])
        .sum();
  }
}
