package org.zebraphotoz.learn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.KernelKind;
import org.zebraphotoz.fit.Measurement;
import org.zebraphotoz.fit.Photometry;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.support.Workers;

/**
 * The photometry check of Feldmann et al. (2006), section 3.1: finds what must be added to each
 * band's magnitudes so that the best templates leave no residual, whatever the magnitude.
 *
 * <p>Bands that are far off are first corrected one at a time, each with its error inflated so that
 * it cannot drag the fit along. Then all are refined together, allowing for the way that a shift in
 * one changes every fit's amplitude.
 */
public final class PhotometryCheck {
  /** Converged when a pass changes no coefficient by more than this. */
  private static final double TOLERANCE_MAG = 2e-5;

  private static final double GROSS_OFFSET_MAG = 0.03;
  private static final double INFLATION = 100;
  private static final double MIN_SIGNAL_TO_NOISE = 3;
  private static final int MIN_MEASUREMENTS_PER_TERM = 5;

  /** No residual counts as surer than this, since no template is. */
  private static final double MIN_ERROR_MAG = 0.01;

  /** A residual this many robust sigmas out counts half. */
  private static final double OUTLIER_SIGMAS = 3;

  /** Wide enough to see past the steps that changing from one template to the next makes. */
  private static final double PROBE_MAG = 0.02;

  private static final int CHUNK = 256;

  private final Engine engine;
  private final List<Galaxy> galaxies;
  private final Options options;
  private final Workers workers;
  private final List<Band> bands;

  /** Where each band's coefficients start among the unknowns, and one past the last band's. */
  private final int[] starts;

  /**
   * What to fit.
   *
   * @param orders each band's polynomial order
   * @param reference the band that is left as it is, since a shift of all bands changes no fit
   * @param atSpectroscopicZ otherwise the redshifts are fitted too
   */
  public record Options(
      List<Integer> orders, int reference, boolean atSpectroscopicZ, int maxPasses) {}

  /**
   * One band's result.
   *
   * @param errorsMag the 1-sigma errors of its coefficients; empty if it was left alone
   */
  public record Correction(
      Band band, List<Double> errorsMag, int measurements, double scatterMag) {}

  /** The corrections, in the order of the model's bands. */
  public record Result(List<Correction> corrections, int passes, boolean converged) {}

  /** The normal equations of one pass, and the scatter of the galaxies' terms in them. */
  private record Equations(DMatrixRMaj matrix, DMatrixRMaj gradient, DMatrixRMaj scatter) {}

  public PhotometryCheck(Model model, List<Galaxy> galaxies, Options options, Workers workers) {
    this.galaxies = galaxies;
    this.options = options;
    this.workers = workers;
    this.bands = new ArrayList<>(model.bands());
    // The engine gets photometry that is calibrated here, as the calibration changes every pass.
    Model bare =
        model.withBands(
            bands.stream().map(band -> new Band(band.name(), band.passband())).toList());
    FluxGrid grid =
        options.atSpectroscopicZ()
            ? Galaxy.gridFor(bare, galaxies, workers)
            : new FluxGrid(bare, workers);
    this.engine = Engine.maximumLikelihood(grid, KernelKind.AUTO);
    this.starts = new int[bands.size() + 1];
    for (int b = 0; b < bands.size(); b++) {
      starts[b + 1] = starts[b] + prepare(b);
    }
    if (starts[bands.size()] == 0
        || magnitudes(options.reference()).length < MIN_MEASUREMENTS_PER_TERM) {
      throw new InputException(
          Text.format(
              "Too few of the %s are detected in %s and another band to check the photometry. Give"
                  + " more rows, a lower order, or another refband.",
              Text.count(galaxies.size(), "usable row"), bands.get(options.reference()).name()));
    }
  }

  public Result run(Progress progress) {
    removeGrossOffsets();
    int passes = 0;
    double change = Double.POSITIVE_INFINITY;
    double damping = 1;
    DMatrixRMaj previous = new DMatrixRMaj(starts[bands.size()], 1);
    while (passes < options.maxPasses() && change > TOLERANCE_MAG) {
      Equations equations = equations();
      DMatrixRMaj step = new DMatrixRMaj(previous.numRows, 1);
      CommonOps_DDRM.solve(equations.matrix(), equations.gradient(), step);
      // A galaxy that flips between two templates would otherwise keep the solution rocking.
      damping *= CommonOps_DDRM.dot(step, previous) < 0 ? 0.7 : 1;
      for (int unknown = 0; unknown < step.numRows; unknown++) {
        shift(unknown, damping * step.get(unknown));
      }
      change = damping * CommonOps_DDRM.elementMaxAbs(step);
      previous = step;
      progress.advance("Checking the photometry", ++passes, -1);
    }
    return new Result(corrections(), passes, change <= TOLERANCE_MAG);
  }

  /** Gives a band a polynomial to fit, and returns its number of terms: 0 to leave it alone. */
  private int prepare(int b) {
    double[] mags = magnitudes(b);
    int terms = options.orders().get(b) + 1;
    if (b == options.reference() || mags.length < MIN_MEASUREMENTS_PER_TERM * terms) {
      return 0;
    }
    double pivot = Math.rint(100 * Robust.median(mags)) / 100;
    List<Double> coefficients = new ArrayList<>(Collections.nCopies(terms, 0.0));
    Calibration old = bands.get(b).calibration();
    coefficients.set(0, old.offsetMag(pivot));
    bands.set(
        b,
        bands
            .get(b)
            .withCalibration(
                new Calibration(
                    coefficients,
                    pivot,
                    Robust.quantile(mags, 0.002),
                    Robust.quantile(mags, 0.998),
                    old.errorScale())));
    return terms;
  }

  private double[] magnitudes(int b) {
    return galaxies.stream()
        .map(Galaxy::photometry)
        .filter(photometry -> isDetected(photometry, b))
        .mapToDouble(photometry -> photometry.magnitude(b))
        .toArray();
  }

  private void removeGrossOffsets() {
    for (int round = 0; round < 2 * bands.size(); round++) {
      List<double[]> residuals = residuals(-1);
      double[] medians =
          IntStream.range(0, bands.size())
              .mapToDouble(b -> Robust.median(column(residuals, b)))
              .toArray();
      int worst =
          IntStream.range(0, bands.size())
              .filter(b -> Double.isFinite(medians[b]))
              .boxed()
              .max(Comparator.comparingDouble(b -> Math.abs(medians[b])))
              .orElseThrow(PhotometryCheck::nothingFits);
      double offset = Robust.median(column(residuals(worst), worst));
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

  /** Model minus calibrated magnitude for each galaxy and band; NaN where there is none. */
  private List<double[]> residuals(int inflatedBand) {
    return Chunks.map(
            workers,
            galaxies,
            CHUNK,
            chunk -> {
              Fitter fitter = engine.fitter();
              return chunk.stream().map(galaxy -> residuals(fitter, galaxy, inflatedBand)).toList();
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private double[] residuals(Fitter fitter, Galaxy galaxy, int inflatedBand) {
    Photometry calibrated = galaxy.photometry().calibrated(bands);
    if (inflatedBand >= 0) {
      double[] errorUjy = calibrated.errorUjy().clone();
      errorUjy[inflatedBand] *= INFLATION;
      calibrated = new Photometry(calibrated.kinds(), calibrated.fluxUjy(), errorUjy);
    }
    Fit.Found found =
        (options.atSpectroscopicZ() ? fitter.fitAt(calibrated, galaxy.z()) : fitter.fit(calibrated))
            .found();
    double[] residuals =
        found == null ? new double[bands.size()] : found.atEstimate().fluxesUjy(engine.grid());
    for (int b = 0; b < residuals.length; b++) {
      residuals[b] =
          isDetected(galaxy.photometry(), b)
              ? Magnitudes.fromUjy(residuals[b]) - calibrated.magnitude(b)
              : Double.NaN;
    }
    return residuals;
  }

  private Equations equations() {
    List<double[]> residuals = residuals(-1);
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
    double outlier = OUTLIER_SIGMAS * Math.max(1, Robust.sigma(scaled));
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
      double lever = bands.get(b).calibration().lever(photometry.magnitude(b));
      for (int p = starts[b]; p < starts[b + 1] && weights[b] > 0; p++) {
        weighted.set(p, weights[b] * Math.pow(lever, p - starts[b]));
        gradient.set(p, weighted.get(p) * (residuals[b] - mean / total));
        for (int q = starts[b]; q < starts[b + 1]; q++) {
          equations.matrix().add(p, q, weighted.get(p) * Math.pow(lever, q - starts[b]));
        }
      }
    }
    CommonOps_DDRM.multAddTransB(-1 / total, weighted, weighted, equations.matrix());
    CommonOps_DDRM.multAddTransB(gradient, gradient, equations.scatter());
    CommonOps_DDRM.addEquals(equations.gradient(), gradient);
  }

  /**
   * The sandwich estimate of the covariance. Its bread is measured by refitting, so that it
   * includes the trade between zero points and the choice of template.
   */
  private DMatrixRMaj covariance() {
    int unknowns = starts[bands.size()];
    DMatrixRMaj response = new DMatrixRMaj(unknowns, unknowns);
    for (int unknown = 0; unknown < unknowns; unknown++) {
      List<Band> solution = List.copyOf(bands);
      shift(unknown, PROBE_MAG);
      DMatrixRMaj above = equations().gradient();
      shift(unknown, -2 * PROBE_MAG);
      CommonOps_DDRM.subtractEquals(above, equations().gradient());
      CommonOps_DDRM.divide(above, 2 * PROBE_MAG);
      CommonOps_DDRM.insert(above, response, 0, unknown);
      Collections.copy(bands, solution);
    }
    CommonOps_DDRM.invert(response);
    return CommonOps_DDRM.multTransB(
        CommonOps_DDRM.mult(response, equations().scatter(), null), response, null);
  }

  private List<Correction> corrections() {
    DMatrixRMaj covariance = covariance();
    List<double[]> residuals = residuals(-1);
    return IntStream.range(0, bands.size())
        .mapToObj(
            b ->
                new Correction(
                    bands.get(b),
                    IntStream.range(starts[b], starts[b + 1])
                        .mapToObj(p -> Math.sqrt(covariance.get(p, p)))
                        .toList(),
                    column(residuals, b).length,
                    Robust.sigma(column(residuals, b))))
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

  private double[] errorsMag(Galaxy galaxy) {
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

  private static double[] column(List<double[]> rows, int b) {
    return rows.stream().mapToDouble(row -> row[b]).filter(Double::isFinite).toArray();
  }

  private static boolean isDetected(Photometry photometry, int b) {
    return photometry.kinds()[b] == Measurement.MEASURED
        && photometry.fluxUjy()[b] > MIN_SIGNAL_TO_NOISE * photometry.errorUjy()[b];
  }

  private static InputException nothingFits() {
    return new InputException(
        "No template fits any of the rows, so there are no residuals to check. Widen absmag, or"
            + " check the unit of the photometry.");
  }
}
