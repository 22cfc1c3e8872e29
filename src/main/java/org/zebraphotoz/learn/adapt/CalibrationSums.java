package org.zebraphotoz.learn.adapt;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.learn.ErrorModelSums;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.spectra.Magnitudes;

/**
 * What some galaxies say of the calibration: the sums of an expectation step. Each galaxy is a few
 * equally probable solutions, and its score is the mean of their slopes (Fisher's identity). Not
 * thread-safe.
 */
final class CalibrationSums {
  /** The slope of the sum of ln L with each coefficient of the {@link ZeroPoints}. */
  final DMatrixRMaj gradient;

  /**
   * Minus its curvature, as the mean of two estimates. That at fixed redshift and template is too
   * large, and alone would make the steps as short as EM's. The outer product of the scores (Berndt
   * et al. 1974) is right near the optimum, but not far from it.
   */
  final DMatrixRMaj information;

  final List<ErrorModelSums> errors;

  /** Each galaxy's magnitude and solutions. */
  final List<Drawn> drawn = new ArrayList<>();

  private final ZeroPoints zeroPoints;
  private final List<Band> bands;

  /**
   * One galaxy.
   *
   * @param mag its calibrated magnitude in the prior's band
   */
  record Drawn(double mag, List<Solution> solutions) {}

  CalibrationSums(ZeroPoints zeroPoints, List<Band> bands) {
    this.zeroPoints = zeroPoints;
    this.bands = bands;
    this.gradient = new DMatrixRMaj(zeroPoints.count(), 1);
    this.information = new DMatrixRMaj(zeroPoints.count(), zeroPoints.count());
    this.errors = Stream.generate(ErrorModelSums::new).limit(bands.size()).toList();
  }

  /** How many galaxies were added. */
  int fitted() {
    return drawn.size();
  }

  /** Adds a galaxy. A solution that was drawn several times in a row must be the same object. */
  void add(Photometry observed, Photometry calibrated, Drawn galaxy, LinearisedFit fit) {
    int count = bands.size();
    double[] score = new double[count];
    double[][] curvature = new double[count][count];
    List<Solution> solutions = galaxy.solutions();
    int next = 0;
    while (next < solutions.size()) {
      int first = next;
      Solution solution = solutions.get(first);
      while (next < solutions.size() && solutions.get(next).equals(solution)) {
        next++;
      }
      double share = (next - first) / (double) solutions.size();
      fit.load(calibrated, solution);
      for (int b = 0; b < count; b++) {
        score[b] += share * fit.slopes[b];
        for (int c = 0; c <= b; c++) {
          curvature[b][c] +=
              share * fit.weight * fit.model[b] * fit.model[c] * fit.unabsorbed(b, c);
        }
        if (calibrated.kinds()[b] == Measurement.MEASURED) {
          double floorShare =
              bands.get(b).floor() * calibrated.fluxUjy()[b] / calibrated.errorUjy()[b];
          errors
              .get(b)
              .add(
                  share * fit.varianceRatios[b],
                  floorShare * floorShare,
                  fit.weight * fit.residuals[b] * fit.residuals[b],
                  fit.unabsorbed(b, b));
        }
      }
    }
    addByCoefficient(observed, score, curvature);
    drawn.add(galaxy);
  }

  void add(CalibrationSums other) {
    CommonOps_DDRM.addEquals(gradient, other.gradient);
    CommonOps_DDRM.addEquals(information, other.information);
    for (int b = 0; b < errors.size(); b++) {
      errors.get(b).add(other.errors.get(b));
    }
    drawn.addAll(other.drawn);
  }

  /** A coefficient of power p changes ln m by 0.4 ln 10 (magnitude - pivot)^p. */
  private void addByCoefficient(Photometry observed, double[] score, double[][] curvature) {
    int unknowns = zeroPoints.count();
    int[] bandOf = new int[unknowns];
    double[] factors = new double[unknowns];
    for (int b = 0; b < bands.size(); b++) {
      for (int power = 0; power < zeroPoints.terms(b); power++) {
        int i = zeroPoints.start(b) + power;
        bandOf[i] = b;
        factors[i] =
            power == 0
                ? Magnitudes.LN_FLUX_PER_MAG
                : factors[i - 1] * bands.get(b).calibration().magFromPivot(observed.magnitude(b));
      }
    }
    for (int i = 0; i < unknowns; i++) {
      int b = bandOf[i];
      gradient.data[i] += factors[i] * score[b];
      for (int j = 0; j < unknowns; j++) {
        int c = bandOf[j];
        information.data[i * unknowns + j] +=
            factors[i]
                * factors[j]
                * (curvature[Math.max(b, c)][Math.min(b, c)] + score[b] * score[c])
                / 2;
      }
    }
  }
}
