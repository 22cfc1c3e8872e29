package org.zebraphotoz.learn.adapt;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.paper.CheckOptions;
import org.zebraphotoz.learn.paper.CheckResult;
import org.zebraphotoz.learn.paper.CheckStart;
import org.zebraphotoz.learn.paper.MagnitudeResiduals;
import org.zebraphotoz.learn.paper.PhotometryCheck;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Workers;

/**
 * The photometry check by {@link CalibrationEm}. Unlike the paper's, it averages over templates,
 * allows for errors that are wrongly stated, and leaves alone what the bands cannot determine. The
 * errors that it learns only weigh the bands, and are not kept.
 */
public final class RegularisedCheck {
  /** Converged when no coefficient calls for a step of more than this share of its error. */
  private static final double TOLERANCE_SIGMAS = 0.05;

  /** The errors need this many passes to settle, and the zero points depend on them. */
  private static final int LEAST_PASSES = 6;

  private RegularisedCheck() {}

  public static CheckResult run(
      Model model,
      List<TrainingGalaxy> galaxies,
      CheckOptions options,
      Workers workers,
      Progress progress) {
    CheckStart start = CheckStart.of(model, galaxies, options);
    int reference = options.reference();
    // The reference band is free too, or its own error would count against every other's prior.
    List<Integer> terms = new ArrayList<>(start.terms());
    terms.set(reference, 1);
    Model from = model.withBands(start.bands());
    boolean atZ = options.atSpectroscopicZ();
    Engine engine = MagnitudeResiduals.engineFor(from, galaxies, atZ, workers);
    Prior prior = model.prior() == null ? new HdfnPrior() : model.prior();
    CalibrationEm em =
        new CalibrationEm(engine, prior, new CalibrationEm.Freedom(terms, Set.of()), atZ, workers);
    em.removeGrossOffsets(galaxies);
    int passes = 0;
    boolean converged = false;
    while (!converged && passes < options.maxPasses()) {
      double step = em.pass(galaxies);
      if (em.sums().fitted() == 0) {
        throw PhotometryCheck.nothingFits();
      }
      progress.advance("Checking the photometry", ++passes, -1);
      converged = step < TOLERANCE_SIGMAS && passes >= Math.min(LEAST_PASSES, options.maxPasses());
    }
    double referenceMag =
        BandFault.changeMag(start.bands().get(reference), em.bands().get(reference));
    List<Band> corrected = new ArrayList<>(start.bands());
    List<List<Double>> errorsMag = new ArrayList<>(em.zeroPoints.errorsMag(em.sums(), reference));
    errorsMag.set(reference, List.of());
    for (int b = 0; b < corrected.size(); b++) {
      if (start.terms().get(b) > 0) {
        Band band = corrected.get(b);
        corrected.set(
            b,
            band.withCalibration(
                em.zeroPoints.applyTo(b, band.calibration()).shifted(0, -referenceMag)));
      }
    }
    List<double[]> residuals =
        new MagnitudeResiduals(engine, galaxies, atZ, workers).withCalibration(corrected);
    return CheckResult.of(
        corrected,
        errorsMag,
        residuals,
        passes,
        converged ? CheckResult.Convergence.REACHED : CheckResult.Convergence.OUT_OF_PASSES);
  }
}
