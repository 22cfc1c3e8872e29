package org.zebraphotoz.fit.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.RestFluxes;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Magnitudes;

/**
 * One template, or a sum of templates, fitted at one redshift.
 *
 * @param template of a sum, the one that gives most rest-frame B light
 * @param coefficientsUjy the amplitude of the template, then those of its scatter modes; of a sum,
 *     that of each template
 * @param summed the templates of a sum; otherwise empty
 */
public record Solution(
    int template, double z, double chi2, double[] coefficientsUjy, int[] summed) {
  private static final int[] SINGLE = {};

  public Solution(int template, double z, double chi2, double[] coefficientsUjy) {
    this(template, z, chi2, coefficientsUjy, SINGLE);
  }

  /** A sum of one or more templates. */
  public static Solution sum(double z, double chi2, int[] templates, double[] amplitudesUjy) {
    int dominant = 0;
    for (int k = 1; k < templates.length; k++) {
      dominant = amplitudesUjy[k] > amplitudesUjy[dominant] ? k : dominant;
    }
    return new Solution(templates[dominant], z, chi2, amplitudesUjy, templates);
  }

  /** Each template of a sum on its own; otherwise just this. */
  public List<Solution> terms() {
    return summed.length == 0
        ? List.of(this)
        : IntStream.range(0, summed.length)
            .mapToObj(k -> new Solution(summed[k], z, chi2, new double[] {coefficientsUjy[k]}))
            .toList();
  }

  /** The template's observed f_nu at the redshifted B band. */
  public double normUjy() {
    return summed.length == 0 ? coefficientsUjy[0] : Arrays.stream(coefficientsUjy).sum();
  }

  /** The mean of something over the templates, by their B light. */
  public double mean(IntToDoubleFunction ofTemplate) {
    return summed.length == 0
        ? ofTemplate.applyAsDouble(template)
        : terms().stream()
                .mapToDouble(term -> term.normUjy() * ofTemplate.applyAsDouble(term.template))
                .sum()
            / normUjy();
  }

  /** The fitted flux in each band of the grid. */
  public double[] fluxesUjy(FluxGrid grid) {
    if (summed.length > 0) {
      return total(term -> term.fluxesUjy(grid));
    }
    double[] columns = new double[grid.width()];
    grid.columnsAt(template, z, columns);
    return combine(columns, grid.bandCount());
  }

  /**
   * The fitted flux in each rest-frame band, as it is observed where that band is redshifted to.
   */
  public double[] restFluxesUjy(RestFluxes rest) {
    return summed.length > 0
        ? total(term -> term.restFluxesUjy(rest))
        : combine(rest.columnsAt(template, z), rest.bandCount());
  }

  /** A single template's fitted flux in each band of columns laid out as a grid's. */
  public double[] combine(double[] columns, int bands) {
    double[] fluxes = new double[bands];
    for (int term = 0; term < coefficientsUjy.length; term++) {
      for (int b = 0; b < bands; b++) {
        fluxes[b] += coefficientsUjy[term] * columns[term * bands + b];
      }
    }
    return fluxes;
  }

  /** The fitted spectrum as observed: f_nu in microjansky against Angstrom, and never negative. */
  public Curve spectrum(FluxGrid grid) {
    if (summed.length > 0) {
      return new Curve(
          terms().get(0).spectrum(grid).wavelengthsA(),
          total(term -> term.spectrum(grid).values()));
    }
    double[] restA = grid.templates().lattice().centresA();
    double[] restSpectrum = grid.templates().spectrum(template, z);
    double[][] modes = grid.templates().modes(template);
    double gain = grid.templates().scatterGain(template, z);
    DoubleUnaryOperator transmission = grid.model().physics().igm().transmission(z);
    double[] observedA = Arrays.stream(restA).map(a -> a * (1 + z)).toArray();
    double[] amplitudes = new double[restA.length];
    for (int k = 0; k < restA.length; k++) {
      amplitudes[k] = coefficientsUjy[0];
      for (int j = 0; j < modes.length; j++) {
        amplitudes[k] += gain * coefficientsUjy[j + 1] * modes[j][k];
      }
    }
    if (Arrays.stream(amplitudes).anyMatch(amplitude -> amplitude < 0)) {
      PositiveSpectrum.mend(
          amplitudes,
          restSpectrum,
          grid.templates().weights(grid.model().passbands(), z, grid.model().physics().igm()));
    }
    double[] fluxUjy = new double[restA.length];
    Arrays.setAll(
        fluxUjy,
        k ->
            amplitudes[k]
                * restSpectrum[k]
                * restA[k]
                * restA[k]
                * transmission.applyAsDouble(observedA[k]));
    return new Curve(observedA, fluxUjy);
  }

  private double[] total(Function<Solution, double[]> ofTerm) {
    List<Solution> terms = terms();
    double[] total = ofTerm.apply(terms.get(0));
    for (Solution term : terms.subList(1, terms.size())) {
      double[] values = ofTerm.apply(term);
      Arrays.setAll(total, i -> total[i] + values[i]);
    }
    return total;
  }

  /**
   * The object's AB magnitude in a band: as measured, or else as fitted. A flux below its own error
   * counts as equal to that error.
   */
  public double magnitude(FluxGrid grid, Photometry calibrated, int band) {
    double fluxUjy =
        calibrated.kinds()[band].isGaussian()
            ? calibrated.fluxOrErrorUjy(band)
            : fluxesUjy(grid)[band];
    return Magnitudes.fromUjy(Math.max(fluxUjy, Double.MIN_NORMAL));
  }
}
