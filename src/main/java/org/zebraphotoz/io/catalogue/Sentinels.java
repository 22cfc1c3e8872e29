package org.zebraphotoz.io.catalogue;

import java.io.Serializable;
import java.util.List;

/**
 * What special values mean in one catalogue.
 *
 * @param missingValues further values that mean "not observed"
 * @param missingBelow fluxes below this are not observed
 * @param limitSigma how many sigma a value with a negative error is an upper limit at; NaN where a
 *     negative error marks no limit
 */
public record Sentinels(
    Convention convention, List<Double> missingValues, double missingBelow, double limitSigma)
    implements Serializable {
  public static final Sentinels USUAL =
      new Sentinels(Convention.ZEBRA, List.of(), Double.NEGATIVE_INFINITY, Double.NaN);

  /** Above any galaxy's redshift lie the stand-ins 99 and 999. */
  private static final double MAX_REDSHIFT = 50;

  /** The known redshift that a cell gives; NaN for a blank or a stand-in for one. */
  public static double redshift(double cell) {
    return cell >= 0 && cell < MAX_REDSHIFT ? cell : Double.NaN;
  }
}
