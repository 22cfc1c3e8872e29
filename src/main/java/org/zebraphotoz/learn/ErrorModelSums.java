package org.zebraphotoz.learn;

import java.util.Arrays;
import org.zebraphotoz.model.Band;

/**
 * Learns a band's error floor f and the scale s of its catalogue errors, where the variance is (s
 * error)^2 + (f flux)^2. A pass multiplies the square of each by
 *
 * <pre>(sum of squared residuals + n usual / current) / (their expected sum + n),</pre>
 *
 * in which a measurement counts by that term's share of its variance, and n measurements' worth of
 * prior pulls towards the usual value.
 */
public final class ErrorModelSums {
  public static final double LEAST_FLOOR = 0.005;
  private static final double GREATEST_FLOOR = 0.5;
  private static final double GREATEST_SCALE = 5;

  private double floorObserved;
  private double floorExpected;
  private double scaleObserved;
  private double scaleExpected;

  /** Half the Fisher information of ln f and ln s: ff, fs and ss. */
  private final double[] information = new double[3];

  /**
   * What is expected of a band's errors before any is measured. The usual scale is 1.
   *
   * @param floorCount the n of the floor, as {@code scaleCount} is that of the scale
   */
  public record Expectation(
      double usualFloor, double floorCount, double scaleCount, double leastScale) {}

  /** The 1-sigma errors of ln(floor) and ln(scale). */
  public record Uncertainty(double lnFloor, double lnScale) {}

  /**
   * Adds a measurement.
   *
   * @param floorShare the part of its variance that is the floor's
   * @param squared its squared residual over its variance
   * @param expected what that should be, given that the fit absorbs some of the noise
   */
  public void add(double weight, double floorShare, double squared, double expected) {
    floorObserved += weight * floorShare * squared;
    floorExpected += weight * floorShare * expected;
    scaleObserved += weight * (1 - floorShare) * squared;
    scaleExpected += weight * (1 - floorShare) * expected;
    double leverage = weight * expected * expected;
    information[0] += leverage * floorShare * floorShare;
    information[1] += leverage * floorShare * (1 - floorShare);
    information[2] += leverage * (1 - floorShare) * (1 - floorShare);
  }

  public void add(ErrorModelSums other) {
    floorObserved += other.floorObserved;
    floorExpected += other.floorExpected;
    scaleObserved += other.scaleObserved;
    scaleExpected += other.scaleExpected;
    Arrays.setAll(information, i -> information[i] + other.information[i]);
  }

  /**
   * The band after one pass.
   *
   * @param relaxation the power to which the factors are raised; above 1 it converges sooner
   */
  public Band updated(Band band, Expectation prior, double leastFloor, double relaxation) {
    double floor = band.floor();
    double scale = band.calibration().errorScale();
    double floorRatio =
        (floorObserved + prior.floorCount() * prior.usualFloor() / floor)
            / (floorExpected + prior.floorCount());
    double scaleRatio =
        (scaleObserved + prior.scaleCount() / scale) / (scaleExpected + prior.scaleCount());
    double newFloor = floor * Math.pow(Math.sqrt(floorRatio), relaxation);
    double newScale = scale * Math.pow(Math.sqrt(scaleRatio), relaxation);
    return band.withFloor(
            Math.max(Math.max(LEAST_FLOOR, leastFloor), Math.min(GREATEST_FLOOR, newFloor)))
        .withCalibration(
            band.calibration()
                .withErrorScale(Math.max(prior.leastScale(), Math.min(GREATEST_SCALE, newScale))));
  }

  /** From the inverse of the information, with the other bands' errors held fixed. */
  public Uncertainty uncertainty(Expectation prior) {
    double ofFloor = 2 * information[0] + prior.floorCount();
    double ofScale = 2 * information[2] + prior.scaleCount();
    double determinant = ofFloor * ofScale - 4 * information[1] * information[1];
    return new Uncertainty(Math.sqrt(ofScale / determinant), Math.sqrt(ofFloor / determinant));
  }
}
