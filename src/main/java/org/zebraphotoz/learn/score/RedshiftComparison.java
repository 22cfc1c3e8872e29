package org.zebraphotoz.learn.score;

import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.summary.RedshiftEstimate;
import org.zebraphotoz.support.Interval;

/**
 * One photometric redshift beside the true one. Whatever is unknown is NaN.
 *
 * @param zPhot NaN for a failed fit; -1 or less, which is no redshift, means the same
 * @param pit the probability that p(z) puts below the true redshift
 * @param cdeLoss the integral of p^2, less twice p at the true redshift (Izbicki and Lee 2017)
 */
public record RedshiftComparison(
    double zSpec,
    double zPhot,
    double mag,
    Interval within68,
    Interval within95,
    double pit,
    double cdeLoss) {
  public static final Interval UNKNOWN = Interval.at(Double.NaN);

  /** Refitted and stored redshifts may differ by the rounding of a text table. */
  private static final double SAME_Z = 2e-3;

  /** The comparison for a fit, without the measures that need p(z). */
  public static RedshiftComparison of(Fit fit, double zSpec, double mag) {
    Fit.Result result = fit.result();
    RedshiftEstimate estimate =
        result == null ? new RedshiftEstimate(Double.NaN, UNKNOWN, UNKNOWN) : result.estimate();
    return new RedshiftComparison(
        zSpec, estimate.z(), mag, estimate.within68(), estimate.within95(), Double.NaN, Double.NaN);
  }

  /** (z_phot - z_spec) / (1 + z_spec); infinite for a failed fit, which counts as an outlier. */
  public double deviation() {
    return zPhot > -1 ? (zPhot - zSpec) / (1 + zSpec) : Double.POSITIVE_INFINITY;
  }

  /** Whether this fit has the photometric redshift of a stored one, or failed as that did. */
  public boolean repeats(RedshiftComparison stored) {
    return stored.zPhot > -1 ? Math.abs(zPhot - stored.zPhot) < SAME_Z : Double.isNaN(zPhot);
  }

  public RedshiftComparison withPit(double replacement) {
    return new RedshiftComparison(zSpec, zPhot, mag, within68, within95, replacement, cdeLoss);
  }

  /** The comparison with the measures that p(z) gives, taking it as linear between its points. */
  public RedshiftComparison withDensity(double[] z, double[] density) {
    double total = 0;
    double below = 0;
    double squared = 0;
    double atTruth = 0;
    for (int i = 1; i < z.length; i++) {
      double step = z[i] - z[i - 1];
      double left = density[i - 1];
      double right = density[i];
      if (zSpec >= z[i - 1] && zSpec <= z[i]) {
        atTruth = left + (right - left) * (zSpec - z[i - 1]) / step;
        below = total + 0.5 * (left + atTruth) * (zSpec - z[i - 1]);
      }
      total += 0.5 * step * (left + right);
      squared += step * (left * left + left * right + right * right) / 3;
    }
    double newPit = (zSpec > z[z.length - 1] ? total : below) / total;
    return new RedshiftComparison(
        zSpec,
        zPhot,
        mag,
        within68,
        within95,
        Double.isNaN(pit) ? newPit : pit,
        squared / (total * total) - 2 * atTruth / total);
  }
}
