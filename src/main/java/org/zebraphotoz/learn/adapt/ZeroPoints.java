package org.zebraphotoz.learn.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.zebraphotoz.learn.LinearSystems;
import org.zebraphotoz.model.Calibration;

/**
 * The coefficients of the bands' magnitude corrections, relative to those that they started with.
 * They minimise
 *
 * <pre>N mean(-ln L) + sum |coefficient| / 0.03 mag.</pre>
 *
 * N is at most 100 however large the sample, because the templates' own errors do not average down.
 * The Laplace prior expects most bands to be right and a few to be far off, and it holds at zero
 * any combination that the photometry cannot tell from a change of redshift, dust or type. Not
 * thread-safe.
 */
final class ZeroPoints {
  private static final double EFFECTIVE_GALAXIES = 100;
  private static final double SCALE_MAG = 0.03;

  /** |x| is rounded to hypot(x, this), so that it has a slope at zero. */
  private static final double ROUNDING_MAG = 0.005;

  private static final double LARGEST_STEP_MAG = 0.5;
  private static final int REWEIGHTINGS = 30;

  /** Where each band's coefficients start, and one past the last band's. */
  private final int[] starts;

  private final double[] changesMag;
  private final double[] lastStep;
  private final double[] errorsMag;
  private double damping = 1;

  /** Each band has this many coefficients to learn; none if it is held. */
  ZeroPoints(List<Integer> terms) {
    starts = new int[terms.size() + 1];
    for (int b = 0; b < terms.size(); b++) {
      starts[b + 1] = starts[b] + terms.get(b);
    }
    changesMag = new double[count()];
    lastStep = new double[count()];
    errorsMag = new double[count()];
  }

  int count() {
    return starts[starts.length - 1];
  }

  /** The place of a band's constant among all coefficients. */
  int start(int band) {
    return starts[band];
  }

  int terms(int band) {
    return starts[band + 1] - starts[band];
  }

  /** A band's calibration with the changes so far. */
  Calibration applyTo(int band, Calibration start) {
    Calibration changed = start;
    for (int power = 0; power < terms(band); power++) {
      changed = changed.shifted(power, changesMag[starts[band] + power]);
    }
    return changed;
  }

  void shift(int band, double mag) {
    changesMag[starts[band]] += mag;
  }

  /** Takes steps at full length again, as the sample has changed. */
  void restart() {
    damping = 1;
    Arrays.fill(lastStep, 0);
  }

  /**
   * Takes a Newton step, with the prior handled by iteratively reweighted least squares. Steps are
   * halved after each reversal of direction.
   *
   * @return the largest change that was called for, before any halving, in units of its error
   */
  double step(CalibrationSums sums) {
    double[] step = new double[count()];
    for (int round = 0; round < REWEIGHTINGS && count() > 0; round++) {
      DMatrixRMaj matrix = information(sums);
      DMatrixRMaj pull = new DMatrixRMaj(count(), 1);
      for (int i = 0; i < count(); i++) {
        // The first round is loose, or a coefficient at zero would be slow to leave it.
        double precision =
            1 / (SCALE_MAG * Math.hypot(changesMag[i] + step[i], round == 0 ? 0.1 : ROUNDING_MAG));
        matrix.add(i, i, precision);
        pull.set(i, weight(sums) * sums.gradient.get(i) - precision * changesMag[i]);
      }
      DMatrixRMaj solution = CommonOps_DDRM.mult(LinearSystems.inverse(matrix), pull, null);
      Arrays.setAll(
          step, i -> Math.max(-LARGEST_STEP_MAG, Math.min(LARGEST_STEP_MAG, solution.get(i))));
    }
    DMatrixRMaj covariance = covariance(sums);
    double reversal = 0;
    double largest = 0;
    for (int i = 0; i < count(); i++) {
      errorsMag[i] = Math.sqrt(covariance.get(i, i));
      reversal += step[i] * lastStep[i];
      largest = Math.max(largest, Math.abs(step[i]) / errorsMag[i]);
    }
    damping = reversal < 0 ? damping / 2 : Math.min(1, 1.5 * damping);
    Arrays.setAll(changesMag, i -> changesMag[i] + damping * step[i]);
    System.arraycopy(step, 0, lastStep, 0, step.length);
    return largest;
  }

  /**
   * The 1-sigma errors of each band's coefficients. That of a constant is of its difference from
   * the reference band's; if the reference is negative, from the mean of all.
   */
  List<List<Double>> errorsMag(CalibrationSums sums, int reference) {
    int bands = starts.length - 1;
    DMatrixRMaj covariance = covariance(sums);
    List<List<Double>> errors = new ArrayList<>();
    for (int b = 0; b < bands; b++) {
      List<Double> ofBand = new ArrayList<>();
      for (int i = starts[b]; i < starts[b + 1]; i++) {
        DMatrixRMaj contrast = new DMatrixRMaj(count(), 1);
        contrast.set(i, 1);
        for (int other = 0; other < bands && i == starts[b]; other++) {
          if (terms(other) > 0 && (reference < 0 || other == reference)) {
            contrast.plus(starts[other], reference < 0 ? -1.0 / bands : -1);
          }
        }
        ofBand.add(Math.sqrt(VectorVectorMult_DDRM.innerProdA(contrast, covariance, contrast)));
      }
      errors.add(ofBand);
    }
    return errors;
  }

  /** With the Gaussian prior that has the Laplace one's variance. */
  private DMatrixRMaj covariance(CalibrationSums sums) {
    DMatrixRMaj matrix = information(sums);
    for (int i = 0; i < count(); i++) {
      matrix.add(i, i, 1 / (2 * SCALE_MAG * SCALE_MAG));
    }
    return count() == 0 ? matrix : LinearSystems.inverse(matrix);
  }

  private static DMatrixRMaj information(CalibrationSums sums) {
    DMatrixRMaj matrix = sums.information.copy();
    CommonOps_DDRM.scale(weight(sums), matrix);
    return matrix;
  }

  private static double weight(CalibrationSums sums) {
    return Math.min(1, EFFECTIVE_GALAXIES / sums.fitted());
  }
}
