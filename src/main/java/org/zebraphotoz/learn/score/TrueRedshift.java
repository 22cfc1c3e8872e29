package org.zebraphotoz.learn.score;

/** What counts as a galaxy's true redshift, for training and scoring alike. */
public final class TrueRedshift {
  private TrueRedshift() {}

  /**
   * False for a blank, for 0, which marks stars, and for 9.99, 9.999 and so on, which mark
   * failures.
   */
  public static boolean isKnown(double z) {
    return z > 0 && Math.abs(z - 9.99) > 1e-6 && !(z > 9.999 - 1e-6 && z < 10);
  }
}
