package org.zebraphotoz.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.support.Text;

/** Counts rows and their flags. Not thread-safe. */
public final class FlagTally implements Serializable {
  private static final long serialVersionUID = 1;

  private final long[] flagged = new long[Flag.values().length];
  private long rows;
  private long unflagged;

  /** Counts a row with these bits of {@link Flag}. */
  public void add(int flags) {
    rows++;
    if (flags == 0) {
      unflagged++;
      return;
    }
    for (Flag flag : Flag.values()) {
      flagged[flag.ordinal()] += flag.isIn(flags) ? 1 : 0;
    }
  }

  /** A new tally of the rows of both. */
  public FlagTally plus(FlagTally other) {
    FlagTally sum = new FlagTally();
    sum.rows = rows + other.rows;
    sum.unflagged = unflagged + other.unflagged;
    Arrays.setAll(sum.flagged, f -> flagged[f] + other.flagged[f]);
    return sum;
  }

  public long rows() {
    return rows;
  }

  public long unflagged() {
    return unflagged;
  }

  public long count(Flag flag) {
    return flagged[flag.ordinal()];
  }

  /** A closing note with a line for each flag that was set. */
  public String describeByLine() {
    return Text.format("Fitted %,d of %s.", rows - count(Flag.NO_FIT), Text.count(rows, "row"))
        + Stream.of(Flag.values())
            .filter(flag -> count(flag) > 0)
            .map(flag -> Text.format("\n  %,d flagged %s", count(flag), Text.word(flag)))
            .collect(Collectors.joining());
  }

  /** A closing note, with advice if most rows are flagged. */
  public String describe() {
    StringJoiner counts = new StringJoiner(", ", " Flagged: ", ".").setEmptyValue("");
    for (Flag flag : Flag.values()) {
      if (count(flag) > 0) {
        counts.add(Text.format("%,d %s", count(flag), Text.word(flag).replace('_', ' ')));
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
        rows - count(Flag.NO_FIT), Text.count(rows, "row"), counts, advice);
  }
}
