package org.zebraphotoz.support;

/** A closed range of numbers. */
public record Interval(double low, double high) {
  public static Interval at(double value) {
    return new Interval(value, value);
  }

  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  public Interval including(double value) {
    return contains(value) ? this : new Interval(Math.min(low, value), Math.max(high, value));
  }
}
