package org.zebraphotoz.learn.paper;

import java.util.List;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.template.BinnedTemplates;
import org.zebraphotoz.spectra.BandWeights;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Lattice;
import org.zebraphotoz.spectra.Passband;

/**
 * The rest wavelengths at which templates are corrected: runs of lattice bins, even in
 * ln(wavelength). Spectra on it are f_lambda near 1 in B. Immutable.
 */
final class CorrectionGrid {
  /** A tenth of a broad band's width. A finer grid costs its cube in time, and gains nothing. */
  private static final int LATTICE_BINS_PER_POINT = 20;

  static final double LN_STEP = LATTICE_BINS_PER_POINT * Lattice.STEP;

  /** How far in ln(wavelength) the grid goes past the data, for a correction to die away in. */
  private static final double MARGIN = 0.4;

  static final double SQUARED_PIVOT_A = Math.pow(Passband.BESSELL_B.pivotA(), 2);

  private final Model model;
  private final Lattice lattice;
  private final BandWeights.Maker maker;
  private final double[] centresA;

  /** Covers what the model's bands see of galaxies up to a redshift. */
  CorrectionGrid(Model model, double zMax) {
    double[] seenA = BinnedTemplates.latticeFor(model.passbands(), zMax).edgesA();
    Lattice wide =
        Lattice.covering(seenA[0] * Math.exp(-MARGIN), seenA[seenA.length - 1] * Math.exp(MARGIN));
    this.model = model;
    this.lattice = new Lattice(wide.first(), wide.size() - wide.size() % LATTICE_BINS_PER_POINT);
    this.maker = new BandWeights.Maker(lattice);
    this.centresA = coarse(lattice.centresA());
  }

  double[] centresA() {
    return centresA;
  }

  /** Averaging, unlike sampling, keeps the flux of emission lines. */
  double[] average(Curve spectrum) {
    return coarse(lattice.average(spectrum));
  }

  /** Each band at a redshift; it gives fluxes relative to that in rest-frame B. */
  List<BandWeights> bandsAt(double z) {
    return maker.at(model.passbands(), z, model.physics().igm()).stream()
        .map(CorrectionGrid::coarse)
        .toList();
  }

  private static double[] coarse(double[] fine) {
    double[] means = new double[fine.length / LATTICE_BINS_PER_POINT];
    for (int k = 0; k < fine.length; k++) {
      means[k / LATTICE_BINS_PER_POINT] += fine[k] / LATTICE_BINS_PER_POINT;
    }
    return means;
  }

  private static BandWeights coarse(BandWeights fine) {
    int from = fine.from() / LATTICE_BINS_PER_POINT;
    double[] sums = new double[(fine.to() - 1) / LATTICE_BINS_PER_POINT + 1 - from];
    for (int k = fine.from(); k < fine.to(); k++) {
      sums[k / LATTICE_BINS_PER_POINT - from] += fine.weights()[k - fine.from()] / SQUARED_PIVOT_A;
    }
    return new BandWeights(from, sums);
  }
}
