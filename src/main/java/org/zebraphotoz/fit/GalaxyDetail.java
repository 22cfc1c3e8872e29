package org.zebraphotoz.fit;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Library;
import org.zebraphotoz.model.Member;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.Text;

/**
 * Why one object got its redshift: everything that a picture of it needs.
 *
 * @param calibrated its photometry as it was fitted, floors included
 * @param curves null if it could not be fitted
 * @param other null unless it is more probably a star or an AGN than a galaxy
 */
public record GalaxyDetail(
    List<Band> bands,
    Photometry calibrated,
    Fit fit,
    @Nullable Curves curves,
    @Nullable Other other) {
  public GalaxyDetail(List<Band> bands, Photometry calibrated, Fit fit, @Nullable Curves curves) {
    this(bands, calibrated, fit, curves, null);
  }

  /** The fit as a star or an AGN, with a few words that say which. */
  public record Other(String label, Curve spectrum, double[] modelFluxUjy) {
    static Other of(Classes.Rival rival) {
      Solution fit = rival.atEstimate();
      return new Other(
          rival.kind() == Library.Kind.STAR
              ? Text.format("star, p = %.2f", rival.probability())
              : Text.format("AGN at z = %.2f, p = %.2f", fit.z(), rival.probability()),
          fit.spectrum(rival.grid()),
          fit.fluxesUjy(rival.grid()));
    }
  }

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
    Other other =
        grid.model().extras().libraries().isEmpty()
            ? null
            : fitter.classify(observed, fit).winner().map(Other::of).orElse(null);
    return new GalaxyDetail(
        grid.model().bands(), observed.calibrated(grid.model().bands()), fit, curves, other);
  }

  /** The spectrum of the most probable class. */
  public Optional<Curve> bestSpectrum() {
    return other == null
        ? Optional.ofNullable(curves).map(Curves::spectrum)
        : Optional.of(other.spectrum());
  }

  /** That spectrum's flux in each band; empty if nothing fits. */
  public double[] bestFluxUjy() {
    if (other != null) {
      return other.modelFluxUjy();
    }
    return curves == null ? new double[0] : curves.modelFluxUjy();
  }
}
