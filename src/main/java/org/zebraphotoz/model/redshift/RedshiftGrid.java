package org.zebraphotoz.model.redshift;

import java.util.Arrays;
import org.zebraphotoz.support.Steps;

/** Two or more ascending redshifts, with their trapezoid widths. Immutable. */
public final class RedshiftGrid {
  private final double[] z;
  private final double[] x;
  private final double[] widths;

  public RedshiftGrid(double[] z) {
    this.z = z.clone();
    this.x = Arrays.stream(z).map(Math::log1p).toArray();
    this.widths = new double[z.length];
    Arrays.setAll(widths, i -> (z[Math.min(i + 1, z.length - 1)] - z[Math.max(i - 1, 0)]) / 2);
  }

  public int size() {
    return z.length;
  }

  public double z(int node) {
    return z[node];
  }

  /** ln(1 + z). */
  public double x(int node) {
    return x[node];
  }

  public double width(int node) {
    return widths[node];
  }

  public double max() {
    return z[z.length - 1];
  }

  public double[] values() {
    return z.clone();
  }

  public boolean contains(double redshift) {
    return redshift >= z[0] && redshift <= max();
  }

  /** The node that starts the step holding a redshift; the first or last step outside the grid. */
  public int stepOf(double redshift) {
    return Steps.holding(z, z.length, redshift);
  }

  /** How far along a step a redshift lies, from 0 to 1. */
  public double share(int step, double redshift) {
    return Math.max(0, Math.min(1, (redshift - z[step]) / (z[step + 1] - z[step])));
  }

  public int nearest(double redshift) {
    int step = stepOf(redshift);
    return share(step, redshift) < 0.5 ? step : step + 1;
  }
}
