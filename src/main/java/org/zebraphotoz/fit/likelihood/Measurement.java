package org.zebraphotoz.fit.likelihood;

/** What is known of one object in one band. */
public enum Measurement {
  /** A flux with a Gaussian error. It may be zero or negative. */
  MEASURED,
  /** Looked for and not found: zero flux, with the 1-sigma depth as its error. */
  UNDETECTED,
  /** Known only to have been measured below the flux, with noise as large as the error. */
  UPPER_LIMIT,
  /** Not observed, or unusable. Flux and error mean nothing. */
  MISSING;

  /** Whether the band enters the chi-square as a flux with an error. */
  public boolean isGaussian() {
    return this == MEASURED || this == UNDETECTED;
  }
}
