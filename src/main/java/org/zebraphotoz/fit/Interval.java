package org.zebraphotoz.fit;

/** A closed range of redshift or of template type. */
public record Interval(double low, double high) {
  public static Interval at(double value) {
    return new Interval(value, value);
  }

  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  Interval including(double value) {
    return contains(value) ? this : new Interval(Math.min(low, value), Math.max(high, value));
  }
}
