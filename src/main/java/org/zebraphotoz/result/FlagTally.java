package org.zebraphotoz.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.model.TrainingRange;
import org.zebraphotoz.support.Text;

/** Counts rows and their flags. Not thread-safe. */
public final class FlagTally implements Serializable {
  private static final long serialVersionUID = 1;

  private final long[] flagged = new long[Flag.values().length];
  private final long[] outside = new long[TrainingRange.Side.values().length];
  private final @Nullable TrainingRange range;
  private long rows;
  private long unflagged;

  /** A tally of flags alone. */
  public FlagTally() {
    this(null);
  }

  /** A tally that also says which way rows lie outside a model's training range. */
  public FlagTally(@Nullable TrainingRange range) {
    this.range = range;
  }

  /** Counts a row with the sides on which it lies outside the training range. */
  public void add(int flags, Set<TrainingRange.Side> sides) {
    add(flags);
    sides.forEach(side -> outside[side.ordinal()]++);
  }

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
    FlagTally sum = new FlagTally(range);
    Arrays.setAll(sum.outside, side -> outside[side] + other.outside[side]);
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
            .collect(Collectors.joining())
        + describeOutside();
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
    advice.append(describeOutside());
    return Text.format(
        "Fitted %,d of %s.%s%s",
        rows - count(Flag.NO_FIT), Text.count(rows, "row"), counts, advice);
  }

  private String describeOutside() {
    if (range == null || count(Flag.OUTSIDE_TRAINING) == 0) {
      return "";
    }
    StringJoiner sides = new StringJoiner(", ", "\nOutside what the model learned from: ", ".");
    for (TrainingRange.Side side : TrainingRange.Side.values()) {
      if (outside[side.ordinal()] > 0) {
        sides.add(Text.format("%,d %s", outside[side.ordinal()], range.describe(side)));
      }
    }
    if (2 * count(Flag.OUTSIDE_TRAINING) <= rows) {
      return sides.toString();
    }
    long byMagnitude =
        outside[TrainingRange.Side.BRIGHTER.ordinal()]
            + outside[TrainingRange.Side.FAINTER.ordinal()];
    return sides
        + (2 * byMagnitude > rows
            ? " A wrong unit would do that: check it above. Otherwise their"
            : " Their")
        + " redshifts stand, but their intervals are untested; train on spectra like them to be"
        + " sure.";
  }
}
