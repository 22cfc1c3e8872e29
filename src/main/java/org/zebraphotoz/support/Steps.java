package org.zebraphotoz.support;

/** Finds a value among the steps between ascending points. */
public final class Steps {
  private Steps() {}

  /**
   * The point that starts the step holding a value; the first or last step if it lies outside. The
   * bisection always takes the same number of turns, so the processor has nothing to mispredict.
   *
   * @param size how many points count; at least two
   */
  public static int holding(double[] ascending, int size, double value) {
    int start = 0;
    for (int steps = size - 1; steps > 1; steps -= steps / 2) {
      int middle = start + steps / 2;
      start = value < ascending[middle] ? start : middle;
    }
    return start;
  }
}
