package org.zebraphotoz.learn.adapt;

import org.zebraphotoz.model.Band;
import org.zebraphotoz.spectra.Curve;

/** Something in a band that is too large to be an error of calibration. */
public sealed interface BandFault {

  /** Two bands fit better with each other's columns. */
  record Exchanged(Band one, Band other) implements BandFault {}

  /** A band's magnitudes needed this much added. */
  record Offset(Band band, double mag) implements BandFault {
    /** AB minus Vega in u, B, V, R, I, z, Y, J, H, Ks and WISE 1 and 2, against Angstrom. */
    private static final Curve VEGA =
        new Curve(
            new double[] {
              3550, 4400, 5500, 6500, 8000, 9000, 10_300, 12_400, 16_500, 21_600, 33_700, 46_200
            },
            new double[] {0.9, -0.1, 0, 0.2, 0.45, 0.53, 0.62, 0.91, 1.37, 1.85, 2.7, 3.34});

    /** About what is added to a Vega magnitude in this band to make it an AB one. */
    public double abMinusVega() {
      return VEGA.heldAt(band.passband().pivotA());
    }

    public boolean looksLikeVega() {
      return mag > 0 && Math.abs(mag / abMinusVega() - 1) < 0.45;
    }
  }

  /** A band hardly follows the others. */
  record Scatter(Band band) implements BandFault {}

  /** The change of a band's correction, at the middle of its magnitudes. */
  static double changeMag(Band before, Band after) {
    double pivotMag = after.calibration().pivotMag();
    return after.calibration().offsetMag(pivotMag) - before.calibration().offsetMag(pivotMag);
  }
}
