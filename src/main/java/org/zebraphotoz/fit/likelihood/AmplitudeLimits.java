package org.zebraphotoz.fit.likelihood;

import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.model.redshift.Distances;
import org.zebraphotoz.spectra.Magnitudes;

/** A grid's luminosity window, as limits on the amplitude. Immutable. */
public final class AmplitudeLimits {
  /** Luminosities are counted from a bright galaxy's, to suit single precision. */
  private static final double UNIT_UJY = Magnitudes.toUjy(-20);

  private static final float LARGEST = 1e30f;

  private final boolean open;
  private final Distances distances;
  private final double faintest;
  private final double brightest;

  public AmplitudeLimits(FluxGrid grid) {
    LuminosityWindow window = grid.model().physics().window();
    this.open = window.isOpen();
    this.distances = grid.distances();
    this.faintest = Magnitudes.toUjy(window.faintestMag()) / UNIT_UJY;
    this.brightest = Magnitudes.toUjy(window.brightestMag()) / UNIT_UJY;
  }

  /**
   * Whether a positive amplitude is allowed. A window rules out z = 0, where the luminosity is
   * zero.
   */
  public boolean allows(double amplitudeUjy, double z) {
    if (open) {
      return true;
    }
    double luminosity = amplitudeUjy * luminosityPerUjy(z);
    return luminosity >= faintest && luminosity <= brightest;
  }

  /**
   * For kernels, which divide a cell's fluxes by their peak: what turns its amplitude into the
   * quantity that {@link #lowest} and {@link #highest} bound.
   */
  public float cellFactor(double z, double peakFlux) {
    return open ? 1 : (float) Math.min(LARGEST, luminosityPerUjy(z) / peakFlux);
  }

  /** Always positive, so that the one test also rules out negative amplitudes. */
  public float lowest(WhitenedPhotometry galaxy) {
    return (float) Math.max(Float.MIN_NORMAL, faintest / galaxy.unitUjy());
  }

  public float highest(WhitenedPhotometry galaxy) {
    return (float) Math.min(Float.MAX_VALUE, brightest / galaxy.unitUjy());
  }

  private double luminosityPerUjy(double z) {
    return distances.absoluteFluxFactor(z) / UNIT_UJY;
  }
}
