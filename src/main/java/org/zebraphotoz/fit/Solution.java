package org.zebraphotoz.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.spectra.Curve;

/**
 * One member fitted at one redshift.
 *
 * @param coefficientsUjy the amplitude of the template, then those of its scatter modes
 */
public record Solution(int member, double z, double chi2, double[] coefficientsUjy) {
  /** The template's observed f_nu at the redshifted B band. */
  public double normUjy() {
    return coefficientsUjy[0];
  }

  /** The fitted flux in each band of the grid. */
  public double[] fluxesUjy(FluxGrid grid) {
    double[] columns = new double[grid.width()];
    grid.columnsAt(member, z, columns);
    return combine(columns, grid.bandCount());
  }

  /** The fitted flux in each band of columns laid out as a grid's. */
  public double[] combine(double[] columns, int bands) {
    double[] fluxes = new double[bands];
    for (int term = 0; term < coefficientsUjy.length; term++) {
      for (int b = 0; b < bands; b++) {
        fluxes[b] += coefficientsUjy[term] * columns[term * bands + b];
      }
    }
    return fluxes;
  }

  /** The fitted spectrum as observed: f_nu in microjansky against Angstrom. */
  public Curve spectrum(FluxGrid grid) {
    double[] restA = grid.templates().lattice().centresA();
    double[] template = grid.templates().spectrum(member, z);
    double[][] modes = grid.templates().modes(member);
    double gain = grid.templates().scatterGain(member, z);
    DoubleUnaryOperator transmission = grid.model().physics().igm().transmission(z);
    double[] observedA = Arrays.stream(restA).map(a -> a * (1 + z)).toArray();
    double[] fluxUjy = new double[restA.length];
    for (int k = 0; k < restA.length; k++) {
      double amplitude = coefficientsUjy[0];
      for (int j = 0; j < modes.length; j++) {
        amplitude += gain * coefficientsUjy[j + 1] * modes[j][k];
      }
      fluxUjy[k] =
          amplitude * template[k] * restA[k] * restA[k] * transmission.applyAsDouble(observedA[k]);
    }
    return new Curve(observedA, fluxUjy);
  }
}
