package org.zebraphotoz.learn.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.zebraphotoz.model.template.LearnedCorrection;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.spectra.BandWeights;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.DustLaw;
import org.zebraphotoz.spectra.Shapes;

/**
 * The curves of a {@link LearnedCorrection} at knots that are even in ln(wavelength): the unknowns
 * of one template. Training changes them in place.
 *
 * @param values by curve, then by knot
 */
record TemplateCurves(double[][] values) {
  static final int MODES = 3;

  /** The template and its modes. */
  static final int TERMS = 1 + MODES;

  /** The curves are ordered shape, modes, evolution, so that a term's index is its curve's. */
  static final int EVOLUTION = TERMS;

  static final int SHAPE = 0;
  static final int COUNT = TERMS + 1;

  static final double KNOT_STEP = 0.03;
  static final double FIRST_KNOT_A = 900;
  static final double[] KNOTS_A = Shapes.logSpaced(FIRST_KNOT_A, 100_000, KNOT_STEP);
  static final int KNOTS = KNOTS_A.length;

  /**
   * A template's curves about a new pivot. A rigid one starts with no correction, and scatters in
   * reddening, in ultraviolet excess, and in the strength of its 4000 Angstrom break.
   */
  static TemplateCurves of(Template template, double xPivot) {
    double[][] values = new double[COUNT][KNOTS];
    LearnedCorrection correction = template.correction();
    for (int k = 0; k < KNOTS; k++) {
      double a = KNOTS_A[k];
      if (correction == null) {
        values[1][k] = 0.06 * (DustLaw.CALZETTI.k(a) - DustLaw.CALZETTI.k(4400));
        values[2][k] =
            0.3 * Math.log1p(Math.pow(2500 / a, 4)) / Math.log(1 + Math.pow(2500 / 1500.0, 4));
        values[3][k] = 0.15 * (1 - Shapes.edge(a, 3900, 150, 0) + Shapes.edge(a, 10_000, 1500, 0));
      } else {
        values[EVOLUTION][k] = correction.evolution().heldAt(a);
        values[SHAPE][k] =
            correction.shape().heldAt(a)
                + correction.evolutionFactor(Math.expm1(xPivot)) * values[EVOLUTION][k];
        for (int j = 0; j < Math.min(MODES, correction.modes().size()); j++) {
          values[1 + j][k] = correction.modes().get(j).heldAt(a);
        }
      }
    }
    return new TemplateCurves(values);
  }

  void add(double factor, TemplateCurves other) {
    for (int curve = 0; curve < COUNT; curve++) {
      double[] to = values[curve];
      double[] from = other.values[curve];
      for (int k = 0; k < KNOTS; k++) {
        to[k] += factor * from[k];
      }
    }
  }

  /** Moves the shape by so many sigma of a mode, counted from 1. */
  void moveAlong(int mode, double sigmas) {
    Arrays.setAll(values[SHAPE], k -> values[SHAPE][k] + sigmas * values[mode][k]);
  }

  TemplateCurves copy() {
    return new TemplateCurves(Arrays.stream(values).map(double[]::clone).toArray(double[][]::new));
  }

  /** What the template is multiplied by at each knot that some band sees. */
  double[] gains(double evolutionFactor, List<BandWeights> bands) {
    double[] gains = new double[KNOTS];
    for (BandWeights band : bands) {
      for (int k = band.from(); k < band.to(); k++) {
        if (gains[k] == 0) {
          gains[k] = Math.exp(values[SHAPE][k] + evolutionFactor * values[EVOLUTION][k]);
        }
      }
    }
    return gains;
  }

  LearnedCorrection toCorrection(EvolutionRange evolutionRange) {
    IntFunction<Curve> curve = index -> new Curve(KNOTS_A, values[index]);
    return new LearnedCorrection(
        curve.apply(SHAPE),
        curve.apply(EVOLUTION),
        IntStream.rangeClosed(1, MODES).mapToObj(curve).toList(),
        evolutionRange.xPivot(),
        evolutionRange.xMin(),
        evolutionRange.xMax());
  }
}
