package org.zebraphotoz.learn.train;

import org.zebraphotoz.model.Model;

/** The redshift step of a trained model, in ln(1 + z). */
public final class TrainedGrid {
  /** The step that training itself uses, and the coarsest that a model is given. */
  public static final double COARSEST_STEP = 0.008;

  private static final double FINEST_STEP = 0.002;

  /** A step of this share of the redshifts' scatter resolves p(z). */
  private static final double STEP_PER_SIGMA = 0.75;

  private TrainedGrid() {}

  /** The step, in whole thousandths, for a model whose redshifts have this sigma_NMAD. */
  public static double stepFor(double sigmaNmad) {
    double step = Math.floor(1000 * STEP_PER_SIGMA * sigmaNmad) / 1000;
    return step < COARSEST_STEP ? Math.max(FINEST_STEP, step) : COARSEST_STEP;
  }

  public static Model withStep(Model model, double step) {
    return model.withPhysics(
        model.physics().withRedshifts(model.physics().redshifts().withLogStep(step)));
  }
}
