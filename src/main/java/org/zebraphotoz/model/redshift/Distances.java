package org.zebraphotoz.model.redshift;

import org.zebraphotoz.spectra.Cosmology;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** A cosmology's luminosity distances, tabulated for speed. Immutable. */
public final class Distances {
  private static final double STEP_Z = 0.004;

  /** Distance over redshift, which is smooth down to z = 0. */
  private final double[] mpcPerZ;

  public Distances(Cosmology cosmology, double zMax) {
    mpcPerZ = new double[(int) (zMax / STEP_Z) + 2];
    for (int i = 0; i < mpcPerZ.length; i++) {
      double z = Math.max(i * STEP_Z, 1e-9);
      mpcPerZ[i] = cosmology.luminosityDistanceMpc(z) / z;
      if (!(mpcPerZ[i] > 0)) {
        throw new InputException(
            Text.format(
                "A universe with omegam=%s and omegal=%s has no distance to z = %.2f. Correct them,"
                    + " or lower zmax.",
                cosmology.omegaMatter(), cosmology.omegaLambda(), z));
      }
    }
  }

  public double luminosityMpc(double z) {
    int step = Math.min((int) (z / STEP_Z), mpcPerZ.length - 2);
    double share = z / STEP_Z - step;
    return z * ((1 - share) * mpcPerZ[step] + share * mpcPerZ[step + 1]);
  }

  /** (D_L / 10 pc)^2 / (1 + z), which turns an observed f_nu into the rest-frame f_nu at 10 pc. */
  public double absoluteFluxFactor(double z) {
    double inTenParsecs = luminosityMpc(z) * 1e5;
    return inTenParsecs * inTenParsecs / (1 + z);
  }

  /** The absolute AB magnitude of an observed f_nu; NaN at z = 0, where there is no distance. */
  public double absoluteMag(double fluxUjy, double z) {
    return Magnitudes.fromUjy(fluxUjy * absoluteFluxFactor(z));
  }
}
