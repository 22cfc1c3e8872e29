package org.zebraphotoz.io.catalogue;

import java.util.stream.Stream;
import org.zebraphotoz.io.text.Numbers;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** Where a band's errors come from. */
public sealed interface ErrorSource {
  /** A column of standard deviations or of inverse variances. */
  record Column(ColumnRef column, boolean inverseVariance) implements ErrorSource {
    /** A column whose name tells which of the two it holds. */
    public static Column of(ColumnRef column) {
      return new Column(column, column.label().matches("(?i).*(ivar|inv_?var).*"));
    }
  }

  /** One error for all rows, in the unit of the values. */
  record Fixed(double error) implements ErrorSource {}

  /** A share of the flux. */
  record Fraction(double share) implements ErrorSource {}

  /** Reads a parameter's value: a number, a percentage or a column. */
  static ErrorSource parse(String text, Columns columns, String source) {
    boolean percent = text.endsWith("%");
    double number = Numbers.parse(percent ? text.substring(0, text.length() - 1) : text);
    if (!Double.isFinite(number)) {
      return Column.of(columns.number(text, source));
    }
    if (number <= 0) {
      throw new InputException(source + ": a fixed error must be above zero.");
    }
    return percent ? new Fraction(number / 100) : new Fixed(number);
  }

  /** Its column, if it has one. */
  default Stream<ColumnRef> columns() {
    return this instanceof Column from ? Stream.of(from.column()) : Stream.empty();
  }

  default String label() {
    if (this instanceof Column from) {
      return from.column().label() + (from.inverseVariance() ? " (inverse variance)" : "");
    }
    return this instanceof Fixed fixed
        ? Text.number(fixed.error()) + " (fixed)"
        : Text.number(100 * ((Fraction) this).share()) + "% (fixed)";
  }
}
