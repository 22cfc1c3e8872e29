package org.zebraphotoz.learn.train;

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
final class ErrorModelSums {
  /** The n of the floor and of the scale. */
  private static final double FLOOR_PRIOR_COUNT = 3;

  private static final double SCALE_PRIOR_COUNT = 10;
  private static final double USUAL_FLOOR = 0.02;
  private static final double LEAST_FLOOR = 0.005;
  private static final double GREATEST_FLOOR = 0.5;
  private static final double LEAST_SCALE = 0.5;
  private static final double GREATEST_SCALE = 5;

  private double floorObserved;
  private double floorExpected;
  private double scaleObserved;
  private double scaleExpected;

  /**
   * Adds a measurement.
   *
   * @param floorShare the part of its variance that is the floor's
   * @param squared its squared residual over its variance
   * @param expected what that should be, given that the fit absorbs some of the noise
   */
  void add(double weight, double floorShare, double squared, double expected) {
    floorObserved += weight * floorShare * squared;
    floorExpected += weight * floorShare * expected;
    scaleObserved += weight * (1 - floorShare) * squared;
    scaleExpected += weight * (1 - floorShare) * expected;
  }

  Band updated(Band band, double leastFloor) {
    double floor = band.floor();
    double scale = band.calibration().errorScale();
    double newFloor =
        floor
            * Math.sqrt(
                (floorObserved + FLOOR_PRIOR_COUNT * USUAL_FLOOR / floor)
                    / (floorExpected + FLOOR_PRIOR_COUNT));
    double newScale =
        scale
            * Math.sqrt(
                (scaleObserved + SCALE_PRIOR_COUNT / scale) / (scaleExpected + SCALE_PRIOR_COUNT));
    return band.withFloor(
            Math.max(Math.max(LEAST_FLOOR, leastFloor), Math.min(GREATEST_FLOOR, newFloor)))
        .withCalibration(
            band.calibration()
                .withErrorScale(Math.max(LEAST_SCALE, Math.min(GREATEST_SCALE, newScale))));
  }
}
