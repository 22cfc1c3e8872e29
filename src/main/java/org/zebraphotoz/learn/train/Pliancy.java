package org.zebraphotoz.learn.train;

/** How far the curves of a template are expected to move: the sigma of each kind's prior. */
record Pliancy(double shape, double mode, double evolution) {
  /** Cross-validation chooses a multiple of this. */
  static final Pliancy USUAL = new Pliancy(0.12, 0.05, 0.45);

  /**
   * For a model that other surveys will use. Evolution can mimic a fault of one band, which helps
   * in the training survey, and so to cross-validation, but harms in any other.
   */
  static final Pliancy PORTABLE = new Pliancy(0.056, 0.024, 0.08);

  Pliancy times(double factor) {
    return new Pliancy(factor * shape, factor * mode, factor * evolution);
  }

  /** The sigma of one of the {@link Curves}. */
  double of(int curve) {
    return curve == Curves.SHAPE ? shape : curve == Curves.EVOLUTION ? evolution : mode;
  }
}
