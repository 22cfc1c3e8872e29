package org.zebraphotoz.learn.train;

import org.zebraphotoz.model.Band;

/**
 * Learns a band's error floor and the scale of its catalogue errors. Each is changed by the ratio
 * of the squared residuals that there are to those expected, where it dominates the variance.
 */
final class ErrorModelSums {
  /** How many measurements' worth of belief holds the floor and the scale where they were. */
  private static final double FLOOR_INERTIA = 3;

  private static final double SCALE_INERTIA = 10;
  private static final double USUAL_FLOOR = 0.02;
  private static final double LEAST_FLOOR = 0.005;
  private static final double GREATEST_FLOOR = 0.5;
  private static final double LEAST_SCALE = 0.5;
  private static final double GREATEST_SCALE = 5;

  private double floorSeen;
  private double floorExpected;
  private double scaleSeen;
  private double scaleExpected;

  /**
   * Adds a measurement.
   *
   * @param floorShare the part of its variance that is the floor's
   * @param squared its squared residual over its variance
   * @param expected what that should be, given that the fit absorbs some of the noise
   */
  void add(double weight, double floorShare, double squared, double expected) {
    floorSeen += weight * floorShare * squared;
    floorExpected += weight * floorShare * expected;
    scaleSeen += weight * (1 - floorShare) * squared;
    scaleExpected += weight * (1 - floorShare) * expected;
  }

  Band improved(Band band, double leastFloor) {
    double floor = band.floor();
    double scale = band.calibration().errorScale();
    double newFloor =
        floor
            * Math.sqrt(
                (floorSeen + FLOOR_INERTIA * USUAL_FLOOR / floor)
                    / (floorExpected + FLOOR_INERTIA));
    double newScale =
        scale * Math.sqrt((scaleSeen + SCALE_INERTIA / scale) / (scaleExpected + SCALE_INERTIA));
    return band.withFloor(
            Math.max(Math.max(LEAST_FLOOR, leastFloor), Math.min(GREATEST_FLOOR, newFloor)))
        .withCalibration(
            band.calibration()
                .withErrorScale(Math.max(LEAST_SCALE, Math.min(GREATEST_SCALE, newScale))));
  }
}
