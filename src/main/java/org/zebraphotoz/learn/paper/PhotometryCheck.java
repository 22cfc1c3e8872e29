package org.zebraphotoz.learn.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.LinearSystems;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.support.Workers;

/**
 * The photometry check of Feldmann et al. (2006), section 3.1: finds what must be added to each
 * band's magnitudes so that the best templates leave no residual, whatever the magnitude.
 *
 * <p>The offsets d minimise the sum over galaxies i and bands b of w (r_ib - d_b(m) - a_i)^2, where
 * r is the residual, a_i a free amplitude, and w a Cauchy weight, 1 / (error^2 + (r / 3 sigma)^2),
 * that is renewed on each pass.
 *
 * <p>Bands that are far off are first corrected one at a time, each with its error inflated so that
 * it does not bias the fit. Then all are refined together, allowing for the way that a shift in one
 * changes every fit's amplitude.
 */
public final class PhotometryCheck {
  /** Converged when a pass changes no coefficient by more than this. */
  private static final double TOLERANCE_MAG = 2e-4;

  private static final double NEAR_MAG = 3e-3;

  /** The share of the plain matrix that keeps Newton's steps finite where bands are degenerate. */
  private static final double LEAST_RESPONSE = 0.01;

  private static final double GROSS_OFFSET_MAG = 0.03;

  /** The least error of a residual, since no template is more accurate. */
  private static final double MIN_ERROR_MAG = 0.01;

  /** A residual this many robust sigmas out counts half. */
  private static final double OUTLIER_SIGMAS = 3;

  /**
   * For finite differences: wide enough to average over the jumps where a galaxy changes template.
   */
  private static final double DIFFERENCE_STEP_MAG = 0.02;

  private final MagnitudeResiduals fits;
  private final List<TrainingGalaxy> galaxies;
  private final CheckOptions options;

  private final List<Band> bands;

  /** Where each band's coefficients start among the unknowns, and one past the last band's. */
  private final int[] starts;

  private int passes;

  /** The normal equations of one pass, and the scatter of the galaxies' terms in them. */
  private record Equations(DMatrixRMaj matrix, DMatrixRMaj gradient, DMatrixRMaj scatter) {}

  public PhotometryCheck(
      Model model, List<TrainingGalaxy> galaxies, CheckOptions options, Workers workers) {
    this.galaxies = galaxies;
    this.options = options;

    CheckStart start = CheckStart.of(model, galaxies, options);
    this.bands = new ArrayList<>(start.bands());
    this.fits =
        new MagnitudeResiduals(
            MagnitudeResiduals.engineFor(model, galaxies, options.atSpectroscopicZ(), workers),
            galaxies,
            options.atSpectroscopicZ(),
            workers);
    this.starts = new int[bands.size() + 1];
    for (int b = 0; b < bands.size(); b++) {
      starts[b + 1] = starts[b] + start.terms().get(b);
    }
  }

  public CheckResult run(Progress progress) {
    removeGrossOffsets();
    // Fixed-point passes converge slowly where a zero point is degenerate with the choice of
    // template, so Newton's steps on the measured Jacobian take over near the solution.
    iterate(null, NEAR_MAG, progress);
    CheckResult.Convergence convergence = iterate(response(), TOLERANCE_MAG, progress);
    return CheckResult.of(bands, errorsMag(), fits.withCalibration(bands), passes, convergence);
  }

  /**
   * Stops when a pass changes no coefficient by more than the tolerance. Damping alone can bring
   * that about, so it has converged only if the undamped step is small too.
   */
  private CheckResult.Convergence iterate(
      @Nullable DMatrixRMaj response, double toleranceMag, Progress progress) {
    double damping = 1;
    DMatrixRMaj previous = new DMatrixRMaj(starts[bands.size()], 1);
    while (passes < options.maxPasses()) {
      Equations equations = equations();
      DMatrixRMaj step =
          LinearSystems.solve(
              response == null
                  ? equations.matrix()
                  : CommonOps_DDRM.add(1, response, LEAST_RESPONSE, equations.matrix(), null),
              equations.gradient());
      // A galaxy that flips between two templates would otherwise make the solution oscillate.
      damping *= CommonOps_DDRM.dot(step, previous) < 0 ? 0.5 : 1;
      double change = damping * CommonOps_DDRM.elementMaxAbs(step);
      double share =
          response == null ? damping : damping * Math.min(1, DIFFERENCE_STEP_MAG / change);
      for (int unknown = 0; unknown < step.numRows; unknown++) {
        shift(unknown, share * step.get(unknown));
      }
      previous = step;
      progress.advance("Checking the photometry", ++passes, -1);
      if (change <= toleranceMag) {
        return CommonOps_DDRM.elementMaxAbs(step) <= NEAR_MAG
            ? CheckResult.Convergence.REACHED
            : CheckResult.Convergence.OSCILLATING;
      }
    }
    return CheckResult.Convergence.OUT_OF_PASSES;
  }

  private void removeGrossOffsets() {
    for (int round = 0; round < 2 * bands.size(); round++) {
      List<double[]> residuals = fits.withCalibration(bands);
      double[] medians =
          IntStream.range(0, bands.size())
              .mapToDouble(b -> Quantiles.median(column(residuals, b)))
              .toArray();
      int worst =
          IntStream.range(0, bands.size())
              .filter(b -> Double.isFinite(medians[b]))
              .boxed()
              .max(Comparator.comparingDouble(b -> Math.abs(medians[b])))
              .orElseThrow(PhotometryCheck::nothingFits);
      double offset = Quantiles.median(column(fits.withInflatedError(bands, worst), worst));
      if (!(Math.abs(offset) > GROSS_OFFSET_MAG)) {
        return;
      }
      for (int b = 0; b < bands.size(); b++) {
        // The reference stays as it is, so the others move instead.
        if (starts[b + 1] > starts[b] && (b == worst || worst == options.reference())) {
          shift(starts[b], b == worst ? offset : -offset);
        }
      }
    }
  }

  private Equations equations() {
    List<double[]> residuals = fits.withCalibration(bands);
    List<double[]> errors = galaxies.stream().map(this::errorsMag).toList();
    double[] scaled =
        IntStream.range(0, galaxies.size())
            .boxed()
            .flatMapToDouble(
                i ->
                    IntStream.range(0, bands.size())
                        .mapToDouble(b -> residuals.get(i)[b] / errors.get(i)[b]))
            .filter(Double::isFinite)
            .toArray();
    if (scaled.length == 0) {
      throw nothingFits();
    }
    double outlier = OUTLIER_SIGMAS * Math.max(1, Quantiles.sigma(scaled));
    int unknowns = starts[bands.size()];
    Equations equations =
        new Equations(
            new DMatrixRMaj(unknowns, unknowns),
            new DMatrixRMaj(unknowns, 1),
            new DMatrixRMaj(unknowns, unknowns));
    for (int i = 0; i < galaxies.size(); i++) {
      add(equations, galaxies.get(i).photometry(), residuals.get(i), errors.get(i), outlier);
    }
    for (int unknown = 0; unknown < unknowns; unknown++) {
      equations.matrix().add(unknown, unknown, 1);
    }
    return equations;
  }

  /** Adds one galaxy's weighted least squares, with its amplitude as a free shift of all bands. */
  private void add(
      Equations equations,
      Photometry photometry,
      double[] residuals,
      double[] errors,
      double outlier) {
    double[] weights = new double[bands.size()];
    double total = 0;
    double mean = 0;
    for (int b = 0; b < weights.length; b++) {
      if (Double.isFinite(residuals[b])) {
        weights[b] = 1 / (errors[b] * errors[b] + Math.pow(residuals[b] / outlier, 2));
        total += weights[b];
        mean += weights[b] * residuals[b];
      }
    }
    if (total == 0) {
      return;
    }
    DMatrixRMaj weighted = new DMatrixRMaj(starts[bands.size()], 1);
    DMatrixRMaj gradient = new DMatrixRMaj(starts[bands.size()], 1);
    for (int b = 0; b < weights.length; b++) {
      double magFromPivot = bands.get(b).calibration().magFromPivot(photometry.magnitude(b));
      for (int p = starts[b]; p < starts[b + 1] && weights[b] > 0; p++) {
        weighted.set(p, weights[b] * Math.pow(magFromPivot, p - starts[b]));
        gradient.set(p, weighted.get(p) * (residuals[b] - mean / total));
        for (int q = starts[b]; q < starts[b + 1]; q++) {
          equations.matrix().add(p, q, weighted.get(p) * Math.pow(magFromPivot, q - starts[b]));
        }
      }
    }
    CommonOps_DDRM.multAddTransB(-1 / total, weighted, weighted, equations.matrix());
    CommonOps_DDRM.multAddTransB(gradient, gradient, equations.scatter());
    CommonOps_DDRM.addEquals(equations.gradient(), gradient);
  }

  /** Minus the Jacobian of the gradient, by central differences of refits. */
  private DMatrixRMaj response() {
    int unknowns = starts[bands.size()];
    DMatrixRMaj response = new DMatrixRMaj(unknowns, unknowns);
    for (int unknown = 0; unknown < unknowns; unknown++) {
      List<Band> solution = List.copyOf(bands);
      shift(unknown, -DIFFERENCE_STEP_MAG);
      DMatrixRMaj difference = equations().gradient();
      shift(unknown, 2 * DIFFERENCE_STEP_MAG);
      CommonOps_DDRM.subtractEquals(difference, equations().gradient());
      CommonOps_DDRM.divide(difference, 2 * DIFFERENCE_STEP_MAG);
      CommonOps_DDRM.insert(difference, response, 0, unknown);
      Collections.copy(bands, solution);
    }
    return response;
  }

  /**
   * The covariance is the sandwich estimate J^-1 S J^-T, with S the scatter of the galaxies'
   * gradients, and so includes the degeneracy with the choice of template.
   */
  private List<List<Double>> errorsMag() {
    DMatrixRMaj inverseResponse = response();
    boolean determined = CommonOps_DDRM.invert(inverseResponse);
    DMatrixRMaj covariance =
        CommonOps_DDRM.multTransB(
            CommonOps_DDRM.mult(inverseResponse, equations().scatter(), null),
            inverseResponse,
            null);
    return IntStream.range(0, bands.size())
        .mapToObj(
            b ->
                IntStream.range(starts[b], starts[b + 1])
                    .mapToObj(
                        p ->
                            determined ? Math.sqrt(covariance.get(p, p)) : Double.POSITIVE_INFINITY)
                    .toList())
        .toList();
  }

  private void shift(int unknown, double mag) {
    int b = 0;
    while (starts[b + 1] <= unknown) {
      b++;
    }
    bands.set(
        b,
        bands.get(b).withCalibration(bands.get(b).calibration().shifted(unknown - starts[b], mag)));
  }

  private double[] errorsMag(TrainingGalaxy galaxy) {
    Photometry calibrated = galaxy.photometry().calibrated(bands);
    return IntStream.range(0, bands.size())
        .mapToDouble(
            b ->
                Math.max(
                    MIN_ERROR_MAG,
                    calibrated.errorUjy()[b]
                        / calibrated.fluxUjy()[b]
                        / Magnitudes.LN_FLUX_PER_MAG))
        .toArray();
  }

  static double[] column(List<double[]> rows, int b) {
    return rows.stream().mapToDouble(row -> row[b]).filter(Double::isFinite).toArray();
  }

  /** For a pass in which no row could be fitted. */
  public static InputException nothingFits() {
    return new InputException(
        "No template fits any of the rows, so there are no residuals to check. Widen absmag, or"
            + " check the unit of the photometry.");
  }
}
