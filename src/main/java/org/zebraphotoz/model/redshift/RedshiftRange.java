package org.zebraphotoz.model.redshift;

import java.util.Arrays;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Limits;
import org.zebraphotoz.support.Text;

/**
 * The redshifts that are tried.
 *
 * @param step in z for a linear grid, in ln(1 + z) for a logarithmic one
 */
public record RedshiftRange(double min, double max, double step, Spacing spacing) {
  public static final RedshiftRange DEFAULT = new RedshiftRange(0, 6, 0.005, Spacing.LOG);

  /** Fine enough that interpolating to a fixed redshift errs by under 0.001 mag. */
  private static final double FIXED_Z_STEP = 0.001;

  /** How the redshifts are spread. */
  public enum Spacing {
    LOG,
    LINEAR
  }

  public RedshiftRange {
    if (!(min >= 0 && max > min && step > 0)) {
      throw new InputException(
          Text.format(
              "zmax=%s must be above zmin=%s, and dz above 0. To fit at known redshifts, use"
                  + " fixz=true.",
              Text.number(max), Text.number(min)));
    }
  }

  /** The same range, even in ln(1 + z). */
  public RedshiftRange withLogStep(double replacement) {
    return new RedshiftRange(min, max, replacement, Spacing.LOG);
  }

  /** The same range on the grid that fits at known redshifts interpolate in. */
  public RedshiftRange forFixedRedshifts() {
    return withLogStep(FIXED_Z_STEP);
  }

  /** From min to max, both included. The last step is between half and one and a half long. */
  public RedshiftGrid grid() {
    double span = spacing == Spacing.LOG ? Math.log1p(max) - Math.log1p(min) : max - min;
    Limits.require(span / step, Limits.REDSHIFTS, "redshifts", "Raise dz or lower zmax.");
    double[] z = new double[(int) Math.max(1, Math.round(span / step)) + 1];
    Arrays.setAll(
        z, i -> spacing == Spacing.LOG ? Math.expm1(Math.log1p(min) + i * step) : min + i * step);
    z[0] = min;
    z[z.length - 1] = max;
    return new RedshiftGrid(z);
  }
}
