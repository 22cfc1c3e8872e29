package org.zebraphotoz.learn.paper;

import java.util.List;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.ParallelFits;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Workers;

/** Fits a fixed set of galaxies under trial calibrations, and gives the residual in each band. */
public final class MagnitudeResiduals {
  private static final double INFLATION = 100;
  private static final double MIN_SIGNAL_TO_NOISE = 3;

  private final Engine engine;
  private final List<TrainingGalaxy> galaxies;
  private final boolean atSpectroscopicZ;
  private final Workers workers;

  /** The engine must be a maximum-likelihood one, from {@link #engineFor}. */
  public MagnitudeResiduals(
      Engine engine, List<TrainingGalaxy> galaxies, boolean atSpectroscopicZ, Workers workers) {
    this.galaxies = galaxies;
    this.atSpectroscopicZ = atSpectroscopicZ;
    this.workers = workers;
    // The engine gets photometry that is calibrated here, as the calibration changes every pass.
    this.engine = engine.withoutCalibration();
  }

  public static Engine engineFor(
      Model model, List<TrainingGalaxy> galaxies, boolean atSpectroscopicZ, Workers workers) {
    return Engine.maximumLikelihood(
        atSpectroscopicZ
            ? TrainingGalaxy.gridFor(model, galaxies, workers)
            : new FluxGrid(model, workers),
        KernelKind.AUTO);
  }

  /** Whether a band is measured well enough to have a magnitude residual. */
  static boolean isDetected(Photometry photometry, int b) {
    return photometry.kinds()[b] == Measurement.MEASURED
        && photometry.fluxUjy()[b] > MIN_SIGNAL_TO_NOISE * photometry.errorUjy()[b];
  }

  /** Model minus calibrated magnitude for each galaxy and band; NaN where there is none. */
  public List<double[]> withCalibration(List<Band> bands) {
    return withInflatedError(bands, -1);
  }

  /**
   * As {@link #withCalibration}, with one band's error so large that it does not affect the fits.
   */
  List<double[]> withInflatedError(List<Band> bands, int inflatedBand) {
    return ParallelFits.map(
        engine, galaxies, workers, (fitter, galaxy) -> of(galaxy, fitter, bands, inflatedBand));
  }

  private double[] of(TrainingGalaxy galaxy, Fitter fitter, List<Band> bands, int inflatedBand) {
    Photometry calibrated = galaxy.photometry().calibrated(bands);
    if (inflatedBand >= 0) {
      double[] errorUjy = calibrated.errorUjy().clone();
      errorUjy[inflatedBand] *= INFLATION;
      calibrated = new Photometry(calibrated.kinds(), calibrated.fluxUjy(), errorUjy);
    }
    Fit.Result result =
        (atSpectroscopicZ ? fitter.fitAt(calibrated, galaxy.z()) : fitter.fit(calibrated)).result();
    double[] residuals =
        result == null ? new double[bands.size()] : result.atEstimate().fluxesUjy(engine.grid());
    for (int b = 0; b < residuals.length; b++) {
      residuals[b] =
          isDetected(galaxy.photometry(), b)
              ? Magnitudes.fromUjy(residuals[b]) - calibrated.magnitude(b)
              : Double.NaN;
    }
    return residuals;
  }
}
