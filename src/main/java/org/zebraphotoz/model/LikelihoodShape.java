package org.zebraphotoz.model;

import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.SinceFormat2;

/**
 * How chi-square becomes a likelihood. For n bands, T (-2 ln L) is chi^2 + ln det for a Gaussian,
 * and (dof + n - 1) ln(1 + chi^2 / dof) + ln det for a Student-t.
 *
 * @param tailDof the degrees of freedom of a Student-t likelihood; infinite for a Gaussian one
 * @param temperature T, which is calibrated so that intervals have their nominal coverage
 * @param defaultFloor the error floor of bands that the model has no calibration for
 * @param widening null if every magnitude has the same temperature
 */
public record LikelihoodShape(
    double tailDof,
    double temperature,
    double defaultFloor,
    @SinceFormat2 @Nullable Widening widening) {
  /** The likelihood of Feldmann et al. (2006): -2 ln L is chi-square. */
  public static final LikelihoodShape GAUSSIAN =
      new LikelihoodShape(Double.POSITIVE_INFINITY, 1, 0);

  public LikelihoodShape(double tailDof, double temperature, double defaultFloor) {
    this(tailDof, temperature, defaultFloor, null);
  }

  public LikelihoodShape withTemperature(double replacement) {
    return new LikelihoodShape(tailDof, replacement, defaultFloor, widening);
  }

  public LikelihoodShape withWidening(@Nullable Widening replacement) {
    return new LikelihoodShape(tailDof, temperature, defaultFloor, replacement);
  }

  /** Whether -2 ln L is just chi-square and the determinant. */
  public boolean isGaussian() {
    return !hasHeavyTails() && temperature == 1 && widening == null;
  }

  public boolean hasHeavyTails() {
    return Double.isFinite(tailDof);
  }

  /** -2 ln L, given chi-square, the log determinant of the scatter, and the bands that count. */
  public double cost(double chi2, double lnDeterminant, int bands) {
    double misfit = hasHeavyTails() ? (tailDof + bands - 1) * Math.log(1 + chi2 / tailDof) : chi2;
    return (misfit + lnDeterminant) / temperature;
  }
}
