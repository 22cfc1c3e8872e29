package org.zebraphotoz.model;

import java.util.Arrays;
import org.zebraphotoz.spectra.Cosmology;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Workers;

/**
 * The K-corrections of a grid's templates between each pair of its bands, in AB: m_R = M_Q + DM +
 * K_QR for an observed band R and a rest-frame band Q (Hogg et al. 2002, astro-ph/0210394).
 * Immutable.
 */
public final class KCorrections {
  private final FluxGrid grid;
  private final RestFluxes rest;

  public KCorrections(Model model, Workers workers) {
    this.rest = new RestFluxes(model, model.bands());
    this.grid = new FluxGrid(model, workers);
  }

  public FluxGrid grid() {
    return grid;
  }

  /** DM at a node; NaN at z = 0. */
  public double distanceModulus(int node) {
    double z = grid.redshifts().z(node);
    return z > 0 ? Cosmology.distanceModulus(grid.distances().luminosityMpc(z)) : Double.NaN;
  }

  /** K_QR = -2.5 log10((1 + z) F_R / F_Q), at {@code R * bands + Q}. */
  public double[] at(int template, int node) {
    double z = grid.redshifts().z(node);
    int bands = grid.bandCount();
    double[] atRest = rest.columnsAt(template, z);
    double[] correctionsMag = new double[bands * bands];
    Arrays.setAll(
        correctionsMag,
        i ->
            Magnitudes.fromUjy((1 + z) * grid.flux(template, node, i / bands))
                - Magnitudes.fromUjy(atRest[i % bands]));
    return correctionsMag;
  }
}
