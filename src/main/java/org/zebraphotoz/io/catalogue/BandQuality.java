package org.zebraphotoz.io.catalogue;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.io.text.Numbers;

/**
 * What a catalogue says of a band besides its value and error.
 *
 * @param flag true or not zero where the measurement failed; the reverse if its name ends in
 *     "valid"
 * @param limit the limiting magnitude, which stands in for an undetected magnitude
 * @param limitSigma how many sigma that limit is at
 */
public record BandQuality(
    @Nullable ColumnRef flag, @Nullable ErrorSource limit, double limitSigma) {
  private static final String VALID = "_valid";

  /** A blank flag is no failure. The flag must be among the values of the pass. */
  boolean failed(TableCells cells) throws IOException {
    if (flag == null) {
      return false;
    }
    Object cell = cells.value(flag.index());
    if (cell != null && cell.getClass().isArray()) {
      cell = flag.element() < Array.getLength(cell) ? Array.get(cell, flag.element()) : null;
    }
    double state = cell == null ? Double.NaN : state(cell);
    String name = flag.label();
    boolean meansValid =
        name.regionMatches(true, name.length() - VALID.length(), VALID, 0, VALID.length());
    return !Double.isNaN(state) && (state != 0) != meansValid;
  }

  /** NaN if there is none. */
  double limitMag(TableCells cells) throws IOException {
    if (limit instanceof ErrorSource.Column from) {
      return cells.number(from.column().index(), from.column().element());
    }
    return limit instanceof ErrorSource.Fixed fixed ? fixed.error() : Double.NaN;
  }

  private static double state(Object cell) {
    if (cell instanceof Number number) {
      return number.doubleValue();
    }
    String word = cell.toString().strip().toLowerCase(Locale.ROOT);
    return switch (word) {
      case "false", "f", "no", "n" -> 0;
      case "true", "t", "yes", "y" -> 1;
      default -> Numbers.parse(word);
    };
  }
}
