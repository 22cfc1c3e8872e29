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
    String advice =
        2 * count(Flag.POOR_FIT) > rows
            ? "\n"
                + "Most fits are poor, so their intervals are too narrow. Check the pairing and"
                + " units above, set floor=0.03, or calibrate with train or photcheck."
            : "";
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
