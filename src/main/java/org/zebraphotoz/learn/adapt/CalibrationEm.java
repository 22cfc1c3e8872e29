package org.zebraphotoz.learn.adapt;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.learn.ErrorModelSums;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.support.Chunks;
import org.zebraphotoz.support.Workers;

/**
 * Fits the bands' zero points and errors, and the prior, by expectation-maximisation with each
 * galaxy's template unknown, and usually its redshift too. A pass draws solutions from every
 * galaxy's posterior, and then updates {@link ZeroPoints}, {@link ErrorModelSums} and {@link
 * AdaptedPrior}. The prior must move with the rest, or a sample's selection is taken for an error
 * of colour. Not thread-safe.
 */
final class CalibrationEm {
  private static final int DRAWS = 8;
  private static final int CHUNK = 64;

  /** Large, so that a wrong zero point does not drive the first fits to wrong redshifts. */
  private static final double FIRST_FLOOR = 0.04;

  private static final double USUAL_FLOOR = 0.015;
  private static final double LEAST_SCALE = 0.3;
  private static final double RELAXATION = 1.6;

  /**
   * The errors' prior counts as this share of the sample, and as no fewer measurements than this.
   */
  private static final double FLOOR_PRIOR_SHARE = 0.04;

  private static final double SCALE_PRIOR_SHARE = 0.02;
  private static final double LEAST_PRIOR_COUNT = 5;

  final ZeroPoints zeroPoints;

  private final Engine engine;
  private final List<Band> start;
  private final List<Band> bands;
  private final Set<Integer> heldErrors;
  private final AdaptedPrior.Base base;
  private final int priorBand;
  private final boolean atKnownRedshifts;
  private final Workers workers;
  private Prior prior;
  private @Nullable AdaptedPrior adapted;
  private @Nullable CalibrationSums last;

  /**
   * What may change.
   *
   * @param terms how many coefficients of each band's correction
   * @param heldErrors the bands whose floor and scale stay as they are
   */
  record Freedom(List<Integer> terms, Set<Integer> heldErrors) {}

  /** Starts from the calibration of the engine's model. */
  CalibrationEm(
      Engine engine, Prior prior, Freedom freedom, boolean atKnownRedshifts, Workers workers) {
    Model model = engine.grid().model();
    this.engine = engine.withoutCalibration();
    this.start = model.bands();
    this.bands = new ArrayList<>(start);
    this.heldErrors = freedom.heldErrors();
    this.zeroPoints = new ZeroPoints(freedom.terms());
    this.prior = prior;
    this.base = new AdaptedPrior.Base(engine.grid(), prior);
    this.priorBand = model.bandNearest(base.referenceA());
    this.atKnownRedshifts = atKnownRedshifts;
    this.workers = workers;
    for (int b = 0; b < bands.size(); b++) {
      if (!heldErrors.contains(b)) {
        bands.set(b, bands.get(b).withFloor(Math.max(FIRST_FLOOR, bands.get(b).floor())));
      }
    }
  }

  List<Band> bands() {
    return List.copyOf(bands);
  }

  /** The sums of the last pass. */
  CalibrationSums sums() {
    return Objects.requireNonNull(last);
  }

  AdaptedPrior prior() {
    return Objects.requireNonNull(adapted);
  }

  /** Corrects the bands that are so far off that no pass would find its way. */
  void removeGrossOffsets(List<TrainingGalaxy> galaxies) {
    double[] offsetsMag =
        new GrossErrors(engine.withPrior(prior), galaxies, atKnownRedshifts, workers)
            .offsetsMag(bands, b -> zeroPoints.terms(b) > 0);
    for (int b = 0; b < offsetsMag.length; b++) {
      if (offsetsMag[b] != 0) {
        zeroPoints.shift(b, offsetsMag[b]);
      }
    }
    applyZeroPoints();
  }

  /**
   * One pass. It changes nothing if no galaxy can be fitted.
   *
   * @return the largest step that a zero point needed, in units of its error
   */
  double pass(List<TrainingGalaxy> galaxies) {
    Engine bayesian = engine.withPrior(prior);
    List<Band> current = bands();
    CalibrationSums sums = new CalibrationSums(zeroPoints, current);
    Chunks.map(workers, galaxies, CHUNK, chunk -> expect(chunk, bayesian, current))
        .forEach(sums::add);
    last = sums;
    if (sums.fitted() == 0) {
      return 0;
    }
    double largestStep = zeroPoints.step(sums);
    applyZeroPoints();
    for (int b = 0; b < bands.size(); b++) {
      if (!heldErrors.contains(b)) {
        bands.set(b, sums.errors.get(b).updated(bands.get(b), expectation(), 0, RELAXATION));
      }
    }
    if (!atKnownRedshifts) {
      adapted = new AdaptedPrior(base, sums.drawn);
      prior = adapted;
    }
    return largestStep;
  }

  ErrorModelSums.Uncertainty errorUncertainty(int band) {
    return sums().errors.get(band).uncertainty(expectation());
  }

  private ErrorModelSums.Expectation expectation() {
    return new ErrorModelSums.Expectation(
        USUAL_FLOOR,
        Math.max(LEAST_PRIOR_COUNT, FLOOR_PRIOR_SHARE * sums().fitted()),
        Math.max(LEAST_PRIOR_COUNT, SCALE_PRIOR_SHARE * sums().fitted()),
        LEAST_SCALE);
  }

  private void applyZeroPoints() {
    for (int b = 0; b < bands.size(); b++) {
      Band band = bands.get(b);
      bands.set(
          b,
          band.withCalibration(
              zeroPoints
                  .applyTo(b, start.get(b).calibration())
                  .withErrorScale(band.calibration().errorScale())));
    }
  }

  private CalibrationSums expect(List<TrainingGalaxy> chunk, Engine bayesian, List<Band> current) {
    Fitter fitter = bayesian.fitter();
    LinearisedFit fit = new LinearisedFit(engine.grid());
    CalibrationSums sums = new CalibrationSums(zeroPoints, current);
    // The same numbers on every pass, so that the passes can converge.
    SplittableRandom random = new SplittableRandom(1);
    for (TrainingGalaxy galaxy : chunk) {
      Photometry calibrated = galaxy.photometry().calibrated(current);
      double start = random.nextDouble();
      List<Solution> solutions =
          atKnownRedshifts
              ? fitter.drawSolutionsAt(calibrated, galaxy.z(), DRAWS, start)
              : fitter.drawSolutions(calibrated, DRAWS, start);
      if (!solutions.isEmpty()) {
        double mag = solutions.get(0).magnitude(engine.grid(), calibrated, priorBand);
        sums.add(galaxy.photometry(), calibrated, new CalibrationSums.Drawn(mag, solutions), fit);
      }
    }
    return sums;
  }
}
