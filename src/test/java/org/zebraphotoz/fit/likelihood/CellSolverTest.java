package org.zebraphotoz.fit.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.model.LikelihoodShape;

/** The twin itself, against the likelihood written in other ways. */
class CellSolverTest {
  private static final double[] FLUX = {3, 5.5, 4, -0.5, 9};
  private static final double[] ERROR = {0.5, 0.2, 0.4, 1, 0.3};
  private static final double[] TEMPLATE = {1, 2, 1.5, 0.2, 3};
  private static final WhitenedPhotometry GALAXY =
      WhitenedPhotometry.of(Photometry.measured(FLUX, ERROR));

  private static double product(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i] / (ERROR[i] * ERROR[i])).sum();
  }

  @Test
  void withoutScatterItIsThePapersChiSquare() {
    CellSolver solver = new CellSolver(5, 0, LikelihoodShape.GAUSSIAN);
    double cross = product(FLUX, TEMPLATE);
    assertThat(solver.solve(GALAXY, TEMPLATE))
        .isCloseTo(product(FLUX, FLUX) - cross * cross / product(TEMPLATE, TEMPLATE), within(1e-9));
    assertThat(solver.coefficientUjy(0))
        .isCloseTo(cross / product(TEMPLATE, TEMPLATE), within(1e-12));
  }

  @Test
  void aNegativeAmplitudeIsNoFit() {
    WhitenedPhotometry negative =
        WhitenedPhotometry.of(
            Photometry.measured(Arrays.stream(FLUX).map(f -> -f).toArray(), ERROR));
    assertThat(new CellSolver(5, 0, LikelihoodShape.GAUSSIAN).solve(negative, TEMPLATE))
        .isInfinite();
  }

  /** Scatter makes the covariance C = N + a^2 G G^T, and the amplitude is then integrated out. */
  @Test
  void withScatterItIsAStudentTOfTheFullCovariance() {
    double[][] modes = {{0.1, 0.1, 0, -0.1, -0.4}, {0.2, -0.1, -0.1, 0, 0.3}};
    double amplitude = product(FLUX, TEMPLATE) / product(TEMPLATE, TEMPLATE);
    RealMatrix noise =
        MatrixUtils.createRealDiagonalMatrix(Arrays.stream(ERROR).map(e -> e * e).toArray());
    RealMatrix scatter = MatrixUtils.createRealMatrix(modes).scalarMultiply(amplitude);
    LUDecomposition covariance =
        new LUDecomposition(scatter.transpose().multiply(scatter).add(noise));
    RealVector flux = MatrixUtils.createRealVector(FLUX);
    RealVector template = MatrixUtils.createRealVector(TEMPLATE);
    double square = template.dotProduct(covariance.getSolver().solve(template));
    double chi2 =
        flux.dotProduct(covariance.getSolver().solve(flux))
            - Math.pow(flux.dotProduct(covariance.getSolver().solve(template)), 2) / square;
    double determinant =
        covariance.getDeterminant()
            / new LUDecomposition(noise).getDeterminant()
            * square
            / product(TEMPLATE, TEMPLATE);

    double[] columns =
        Stream.of(TEMPLATE, modes[0], modes[1]).flatMapToDouble(Arrays::stream).toArray();
    assertThat(new CellSolver(5, 2, new LikelihoodShape(8, 1, 0)).solve(GALAXY, columns))
        .isCloseTo(12 * Math.log1p(chi2 / 8) + Math.log(determinant), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 9, 7})
  void anUpperLimitCostsTheProbabilityOfLyingBelowIt(double limit) {
    Photometry photometry = Photometry.measured(new double[] {3, 5.5, 4, -0.5, limit}, ERROR);
    photometry.kinds()[4] = Measurement.UPPER_LIMIT;
    NormalDistribution normal = new NormalDistribution();
    double least = Double.POSITIVE_INFINITY;
    for (double a = 2; a < 3.2; a += 1e-4) {
      double cost =
          -2 * Math.log(normal.cumulativeProbability((limit - a * TEMPLATE[4]) / ERROR[4]));
      for (int b = 0; b < 4; b++) {
        cost += Math.pow((FLUX[b] - a * TEMPLATE[b]) / ERROR[b], 2);
      }
      least = Math.min(least, cost);
    }
    assertThat(
            new CellSolver(5, 0, LikelihoodShape.GAUSSIAN)
                .solve(WhitenedPhotometry.of(photometry), TEMPLATE))
        .isCloseTo(least, within(1e-4));
  }
}
