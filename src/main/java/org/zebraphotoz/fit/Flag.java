package org.zebraphotoz.fit;

/** The bits of the flags column. Their values are part of the output's contract. */
public enum Flag {
  NO_FIT(
      1,
      "not fitted: fewer than two bands, no positive amplitude within the M_B window, or no"
          + " redshift to fix"),
  FEW_BANDS(2, "fewer than four usable bands"),
  POOR_FIT(4, "chi-square above its 99% point"),
  GRID_EDGE(8, "the best redshift is the first or last of the grid"),
  MULTIMODAL(16, "a second peak holds over 10% of p(z); in ML, it is within 2.3 in chi-square"),
  OUTSIDE_TRAINING(32, "magnitude or redshift beyond those that the model was trained on"),
  PRIOR_BAND_MISSING(64, "the prior's band was not measured, so the best fit's magnitude stood in");

  private final int bit;
  private final String meaning;

  Flag(int bit, String meaning) {
    this.bit = bit;
    this.meaning = meaning;
  }

  public int bit() {
    return bit;
  }

  public String meaning() {
    return meaning;
  }

  public boolean isIn(int flags) {
    return (flags & bit) != 0;
  }

  int when(boolean condition) {
    return condition ? bit : 0;
  }
}
