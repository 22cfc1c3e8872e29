package org.zebraphotoz.model.template;

import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;

/**
 * Fitting by non-negative sums of templates (Brammer, van Dokkum and Coppi 2008, ApJ 686, 1503).
 *
 * @param templateError the fraction of the flux that is added to each error in quadrature, against
 *     rest wavelength; held beyond its ends
 * @param errorScale what that is multiplied by
 */
public record TemplateSums(Curve templateError, double errorScale) {
  /** Least in the optical, and rising where dust and short-lived stars dominate the light. */
  public static final Curve BUILT_IN_ERROR =
      new Curve(
          new double[] {1000, 1500, 2500, 3500, 8000, 12_000, 20_000, 35_000, 60_000},
          new double[] {0.1, 0.05, 0.025, 0.015, 0.015, 0.025, 0.04, 0.1, 0.3});

  public static final Curve NO_ERROR = new Curve(new double[] {1000, 60_000}, new double[2]);

  /** The fractional error in a band at a redshift. */
  public double error(Passband band, double z) {
    return errorScale * templateError.heldAt(band.pivotA() / (1 + z));
  }
}
