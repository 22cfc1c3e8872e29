package org.zebraphotoz.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Member;
import org.zebraphotoz.spectra.Curve;

/**
 * Why one object got its redshift: everything that a picture of it needs.
 *
 * @param calibrated its photometry as it was fitted, floors included
 * @param curves null if it could not be fitted
 */
public record GalaxyDetail(
    List<Band> bands, Photometry calibrated, Fit fit, @Nullable Curves curves) {
  /**
   * The posterior (in ML, the normalised likelihood) and the fit at z_phot.
   *
   * @param pz density at each of {@code z}
   * @param plane density at {@code member * z.length + node}
   * @param spectrum observed f_nu in microjansky against observed Angstrom
   */
  public record Curves(
      double[] z,
      float[] pz,
      List<Member> members,
      float[] plane,
      Curve spectrum,
      double[] modelFluxUjy) {}

  /** Fits catalogue photometry and keeps the details. */
  public static GalaxyDetail of(Engine engine, Photometry observed) {
    FluxGrid grid = engine.grid();
    Fitter fitter = engine.fitter();
    Fit fit = fitter.fit(observed, true);
    Fit.Found found = fit.found();
    Curves curves =
        found == null
            ? null
            : new Curves(
                grid.redshifts().values(),
                fitter.surface().redshiftDensity(),
                grid.members(),
                fitter.surface().density(),
                found.atEstimate().spectrum(grid),
                found.atEstimate().fluxesUjy(grid));
    return new GalaxyDetail(
        grid.model().bands(), observed.calibrated(grid.model().bands()), fit, curves);
  }
}
