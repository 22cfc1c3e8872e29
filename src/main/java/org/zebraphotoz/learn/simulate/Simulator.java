package org.zebraphotoz.learn.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.AmplitudeLimits;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.sum.SumSampler;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.template.TemplateSums;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Workers;

/** Draws mock objects from a model. The same seed gives the same objects. Not thread-safe. */
public final class Simulator {
  /** Counts grow by this many dex per magnitude. */
  private static final double COUNT_SLOPE = 0.35;

  private static final double PRIOR_STEP_MAG = 0.1;
  private static final int MAX_DRAWS = 10_000;

  private final Survey survey;
  private final int referenceBand;
  private final SplittableRandom random;
  private final boolean sharesVary;
  private final Population galaxies;
  private final List<Population> others = new ArrayList<>();

  /**
   * What is observed.
   *
   * @param brightestMag limits in the band nearest to the prior's
   * @param depthsMag each band's 5-sigma limiting magnitude
   * @param signalToNoise if present, that of every flux, in place of the depths
   */
  public record Survey(
      double brightestMag,
      double faintestMag,
      List<Double> depthsMag,
      OptionalDouble signalToNoise) {}

  /**
   * An object's truth, and its fluxes as a catalogue that still needs the model's calibration.
   *
   * @param kind null for a galaxy
   * @param truth of a star or an AGN, its template is counted among that class's own
   */
  public record Mock(ObjectClass.@Nullable Kind kind, Solution truth, Photometry photometry) {
    public double z() {
      return truth.z();
    }

    public int template() {
      return truth.template();
    }
  }

  /** Stars and AGN are drawn too if the model has them, in their shares at each magnitude. */
  public Simulator(FluxGrid grid, Prior prior, Survey survey, long seed) {
    this.survey = survey;
    this.referenceBand = grid.model().bandNearest(prior.referenceA().orElse(HdfnPrior.REFERENCE_A));
    this.random = new SplittableRandom(seed);
    this.sharesVary =
        grid.model().objectClasses().stream().anyMatch(each -> !each.sharesByMag().isEmpty());
    this.galaxies = new Population(null, grid, prior);
    try (Workers caller = new Workers(1)) {
      for (ObjectClass objectClass : grid.model().objectClasses()) {
        others.add(
            new Population(
                objectClass, objectClass.grid(grid.model(), caller), objectClass.redshiftPrior()));
      }
    }
  }

  public Mock next() {
    double pick = others.isEmpty() ? 0 : random.nextDouble();
    double mag = sharesVary ? drawMagnitude() : Double.NaN;
    for (Population other : others) {
      pick -= other.shareAt(mag);
      if (pick < 0) {
        return other.next();
      }
    }
    return galaxies.next();
  }

  private double drawMagnitude() {
    double growth = Math.pow(10, COUNT_SLOPE * (survey.faintestMag() - survey.brightestMag()));
    return survey.brightestMag() + Math.log10(1 + random.nextDouble() * (growth - 1)) / COUNT_SLOPE;
  }

  /** The objects of one class. */
  private final class Population {
    private final @Nullable ObjectClass objectClass;
    private final ObjectClass.@Nullable Kind kind;
    private final FluxGrid grid;
    private final Prior prior;
    private final AmplitudeLimits window;
    private final Map<Long, float[]> cumulativeByMagnitude = new HashMap<>();

    Population(@Nullable ObjectClass objectClass, FluxGrid grid, Prior prior) {
      this.objectClass = objectClass;
      this.kind = objectClass == null ? null : objectClass.kind();
      this.grid = grid;
      this.prior = prior;
      this.window = new AmplitudeLimits(grid);
    }

    double shareAt(double mag) {
      return objectClass == null
          ? 1 - others.stream().mapToDouble(other -> other.shareAt(mag)).sum()
          : objectClass.shareAt(mag);
    }

    /** From the counts times the class's share, by rejection. */
    private double drawOwnMagnitude() {
      double mag = drawMagnitude();
      while (sharesVary && random.nextDouble() >= shareAt(mag)) {
        mag = drawMagnitude();
      }
      return mag;
    }

    Mock next() {
      boolean star = kind == ObjectClass.Kind.STAR;
      for (int draw = 0; draw < MAX_DRAWS; draw++) {
        double mag = drawOwnMagnitude();
        float[] cumulative = cumulativeAt(mag);
        int found =
            Arrays.binarySearch(cumulative, random.nextFloat() * cumulative[cumulative.length - 1]);
        int cell = found >= 0 ? found : -found - 1;
        int template = cell / grid.redshifts().size();
        double z = star ? 0 : drawRedshift(cell % grid.redshifts().size());
        Solution unit =
            grid.isSummed() ? drawSum(template, z) : new Solution(template, z, 0, new double[] {1});
        double amplitudeUjy = Magnitudes.toUjy(mag) / unit.fluxesUjy(grid)[referenceBand];
        if (Double.isFinite(amplitudeUjy)
            && window.allows(amplitudeUjy, z)
            && unit.terms().stream().allMatch(term -> grid.exists(term.template(), z))
            && (!star || Objects.requireNonNull(objectClass).limits().contains(mag))) {
          Solution truth = scaled(unit, amplitudeUjy);
          return new Mock(kind, truth, observe(truth));
        }
      }
      throw new InputException(
          kind == null
              ? "Hardly any galaxy of these magnitudes fits the M_B window, the templates' ages and"
                  + " the redshift range. Widen absmag, magrange or zmax."
              : "Hardly any "
                  + (star ? "star" : "AGN")
                  + " of these magnitudes is within its limits. Widen "
                  + (star ? "starmag" : "agnabsmag")
                  + " or magrange.");
    }

    /**
     * Draws from the prior of {@link SumSampler}. The template in hand was picked by its light, so
     * its share is size-biased: Dirichlet(2, 1, ...).
     */
    private Solution drawSum(int template, double z) {
      int size = grid.gridTemplates().size();
      int terms = 1 + random.nextInt(Math.min(size, SumSampler.MOST_TERMS));
      int[] templates =
          IntStream.iterate(template, last -> random.nextInt(size))
              .distinct()
              .limit(terms)
              .toArray();
      double[] shares = new double[terms];
      Arrays.setAll(shares, k -> random.nextExponential());
      shares[0] += random.nextExponential();
      double total = Arrays.stream(shares).sum();
      return Solution.sum(
          z, 0, templates, Arrays.stream(shares).map(share -> share / total).toArray());
    }

    private Solution scaled(Solution unit, double amplitudeUjy) {
      double[] given = unit.coefficientsUjy();
      double[] coefficients = new double[given.length + grid.modeCount()];
      Arrays.setAll(
          coefficients, j -> amplitudeUjy * (j < given.length ? given[j] : random.nextGaussian()));
      return new Solution(unit.template(), unit.z(), 0, coefficients, unit.summed());
    }

    /**
     * The template error, the floors and the survey's noise: all that the likelihood allows for.
     */
    private Photometry observe(Solution truth) {
      TemplateSums sums = grid.model().templates().sums();
      double[] fluxUjy = truth.fluxesUjy(grid);
      double[] errorUjy = new double[fluxUjy.length];
      double brightestUjy = Arrays.stream(fluxUjy).max().orElseThrow();
      for (int b = 0; b < fluxUjy.length; b++) {
        Band band = grid.model().bands().get(b);
        fluxUjy[b] /= band.calibration().factor(fluxUjy[b] / band.calibration().factor(fluxUjy[b]));
        // A band in which the object has no flux still needs an error.
        errorUjy[b] =
            survey.signalToNoise().isPresent()
                ? Math.max(fluxUjy[b], 1e-4 * brightestUjy) / survey.signalToNoise().getAsDouble()
                : Magnitudes.toUjy(survey.depthsMag().get(b)) / 5;
        double fraction =
            sums == null
                ? band.floor()
                : Math.hypot(band.floor(), sums.error(band.passband(), truth.z()));
        fluxUjy[b] +=
            random.nextGaussian()
                * Math.hypot(band.calibration().errorScale() * errorUjy[b], fraction * fluxUjy[b]);
      }
      return Photometry.measured(fluxUjy, errorUjy);
    }

    /** Uniform over the node's trapezoid width. */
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
            double[] density = grid.priorDensity(prior, key * PRIOR_STEP_MAG);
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
}
