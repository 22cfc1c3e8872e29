package org.zebraphotoz.learn;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.zebraphotoz.fit.Photometry;
import org.zebraphotoz.fit.Solution;
import org.zebraphotoz.fit.Window;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.HdfnPrior;
import org.zebraphotoz.model.Prior;
import org.zebraphotoz.model.RedshiftGrid;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.InputException;

/** Draws mock galaxies from a model. The same seed gives the same galaxies. Not thread-safe. */
public final class Simulator {
  /** Galaxy counts grow by this many dex per magnitude. */
  private static final double COUNT_SLOPE = 0.35;

  private static final double PRIOR_STEP_MAG = 0.1;
  private static final int MAX_DRAWS = 10_000;

  private final FluxGrid grid;
  private final Prior prior;
  private final Survey survey;
  private final Window window;
  private final int referenceBand;
  private final SplittableRandom random;
  private final Map<Long, float[]> cumulativeByMagnitude = new HashMap<>();

  /**
   * What is observed.
   *
   * @param brightestMag limits in the band nearest to the prior's
   * @param depthsMag each band's 5-sigma limiting magnitude
   */
  public record Survey(double brightestMag, double faintestMag, List<Double> depthsMag) {}

  /** A galaxy's truth, and its fluxes as a catalogue that still needs the model's calibration. */
  public record Mock(double z, int member, Photometry photometry) {}

  public Simulator(FluxGrid grid, Prior prior, Survey survey, long seed) {
    this.grid = grid;
    this.prior = prior;
    this.survey = survey;
    this.window = new Window(grid);
    this.referenceBand = grid.model().bandNearest(prior.referenceA().orElse(HdfnPrior.REFERENCE_A));
    this.random = new SplittableRandom(seed);
  }

  public Mock next() {
    double[] columns = new double[grid.width()];
    for (int draw = 0; draw < MAX_DRAWS; draw++) {
      double mag = drawMagnitude();
      float[] cumulative = cumulativeAt(mag);
      int found =
          Arrays.binarySearch(cumulative, random.nextFloat() * cumulative[cumulative.length - 1]);
      int cell = found >= 0 ? found : -found - 1;
      int member = cell / grid.redshifts().size();
      double z = drawRedshift(cell % grid.redshifts().size());
      grid.columnsAt(member, z, columns);
      double amplitudeUjy = Magnitudes.toUjy(mag) / columns[referenceBand];
      if (Double.isFinite(amplitudeUjy) && window.allows(amplitudeUjy, z)) {
        return new Mock(z, member, observe(member, z, amplitudeUjy));
      }
    }
    throw new InputException(
        "Hardly any galaxy of these magnitudes fits the M_B window and redshift range. Widen"
            + " absmag, magrange or zmax.");
  }

  /** Scatter, the floors and the survey's noise: all that the likelihood allows for. */
  private Photometry observe(int member, double z, double amplitudeUjy) {
    double[] coefficients = new double[1 + grid.modeCount()];
    Arrays.setAll(coefficients, j -> amplitudeUjy * (j == 0 ? 1 : random.nextGaussian()));
    double[] fluxUjy = new Solution(member, z, 0, coefficients).fluxesUjy(grid);
    double[] errorUjy = new double[fluxUjy.length];
    for (int b = 0; b < fluxUjy.length; b++) {
      Band band = grid.model().bands().get(b);
      errorUjy[b] = Magnitudes.toUjy(survey.depthsMag().get(b)) / 5;
      fluxUjy[b] /= band.calibration().factor(fluxUjy[b] / band.calibration().factor(fluxUjy[b]));
      fluxUjy[b] +=
          random.nextGaussian()
              * Math.hypot(
                  band.calibration().errorScale() * errorUjy[b], band.floor() * fluxUjy[b]);
    }
    return Photometry.measured(fluxUjy, errorUjy);
  }

  private double drawMagnitude() {
    double growth = Math.pow(10, COUNT_SLOPE * (survey.faintestMag() - survey.brightestMag()));
    return survey.brightestMag() + Math.log10(1 + random.nextDouble() * (growth - 1)) / COUNT_SLOPE;
  }

  /** Anywhere in the node's own stretch of redshift. */
  private double drawRedshift(int node) {
    RedshiftGrid redshifts = grid.redshifts();
    return (redshifts.z(Math.max(0, node - 1)) + redshifts.z(node)) / 2
        + random.nextDouble() * redshifts.width(node);
  }

  private float[] cumulativeAt(double mag) {
    long step = prior.referenceA().isPresent() ? Math.round(mag / PRIOR_STEP_MAG) : 0;
    return cumulativeByMagnitude.computeIfAbsent(
        step,
        key -> {
          double[] density = prior.density(grid, key * PRIOR_STEP_MAG);
          float[] cumulative = new float[density.length];
          double sum = 0;
          for (int cell = 0; cell < density.length; cell++) {
            sum += density[cell] * grid.redshifts().width(cell % grid.redshifts().size());
            cumulative[cell] = (float) sum;
          }
          return cumulative;
        });
  }
}
