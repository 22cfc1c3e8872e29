package org.zebraphotoz.model;

import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.DustLaw;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.spectra.Shapes;

/** The Milky Way's extinction in a band. */
public final class GalacticExtinction {
  /** Each coefficient is exact at this E(B-V); a broad band's falls slowly as the dust grows. */
  private static final double TYPICAL_EBV = 0.1;

  private GalacticExtinction() {}

  /** A / E(B-V) in a band, for a spectrum that is flat in f_nu. */
  public static double coefficient(Passband passband, DustLaw law) {
    Curve response = passband.photonResponse();
    Curve flat =
        Curve.of(Shapes.logSpaced(response.firstA(), response.lastA(), 0.002), a -> 1 / (a * a));
    Curve dimmed = flat.map((a, value) -> value * Magnitudes.fluxRatio(TYPICAL_EBV * law.k(a)));
    return 2.5 * Math.log10(passband.meanFnu(flat) / passband.meanFnu(dimmed)) / TYPICAL_EBV;
  }
}
