package org.zebraphotoz.model.template;

import java.util.List;
import org.zebraphotoz.spectra.Curve;

/**
 * What training learned about a template. With x = ln(1 + z), its spectrum is multiplied by
 * exp(shape + (x - pivot) evolution) (1 + sum of c_j mode_j), where each c_j is a unit Gaussian.
 *
 * <p>The curves are functions of rest wavelength, held constant beyond their ends. Evolution is
 * learned from {@code xMin} to {@code xMax}; it is held below that range, and fades above it.
 */
public record LearnedCorrection(
    Curve shape, Curve evolution, List<Curve> modes, double xPivot, double xMin, double xMax) {
  /** Beyond that range the scatter grows, by this share per unit of x and up to this share. */
  private static final double SCATTER_GROWTH = 1;

  private static final double MOST_SCATTER_GROWTH = 0.5;

  /** Beyond it the evolution fades as a Gaussian in x with this sigma. */
  private static final double FADE_X = 0.4;

  public LearnedCorrection {
    modes = List.copyOf(modes);
  }

  /** What the modes are multiplied by at a redshift. */
  public double scatterGain(double z) {
    return 1 + Math.min(MOST_SCATTER_GROWTH, SCATTER_GROWTH * Math.max(0, Math.log1p(z) - xMax));
  }

  /** What the evolution curve is multiplied by at a redshift. */
  public double evolutionFactor(double z) {
    double x = Math.log1p(z);
    double beyond = Math.max(0, x - xMax) / FADE_X;
    return (Math.max(xMin, Math.min(xMax, x)) - xPivot) * Math.exp(-0.5 * beyond * beyond);
  }
}
