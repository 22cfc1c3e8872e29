package org.zebraphotoz.learn.mixture;

/**
 * The sigma of the Gaussian prior on each kind of {@link TemplateCurves}: in ln(flux) for the shape
 * and the modes, and in ln(flux) per unit of ln(1 + z) for the evolution.
 */
public record CurvePriorWidths(double shape, double mode, double evolution) {
  /** Cross-validation chooses a multiple of this. */
  public static final CurvePriorWidths USUAL = new CurvePriorWidths(0.12, 0.05, 0.45);

  /**
   * For a model that other surveys will use. Evolution can mimic a fault of one band, which helps
   * in the training survey, and so to cross-validation, but harms in any other.
   */
  public static final CurvePriorWidths PORTABLE = new CurvePriorWidths(0.2, 0.08, 0.1);

  public CurvePriorWidths times(double factor) {
    return new CurvePriorWidths(factor * shape, factor * mode, factor * evolution);
  }

  /** The sigma of one of the {@link TemplateCurves}. */
  double of(int curve) {
    return curve == TemplateCurves.SHAPE
        ? shape
        : curve == TemplateCurves.EVOLUTION ? evolution : mode;
  }
}
