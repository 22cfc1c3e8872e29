package org.zebraphotoz.fit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.summary.Classification;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.template.GridTemplate;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.Text;

/**
 * Everything that the figures of one object's fit need.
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
    @Nullable OtherClass other) {
  public GalaxyDetail(List<Band> bands, Photometry calibrated, Fit fit, @Nullable Curves curves) {
    this(bands, calibrated, fit, curves, null);
  }

  /** The fit as a star or an AGN, with a few words that say which. */
  public record OtherClass(String label, Curve spectrum, double[] modelFluxUjy) {
    static OtherClass of(Classification.ClassFit classFit) {
      Solution fit = classFit.atEstimate();
      return new OtherClass(
          classFit.kind() == ObjectClass.Kind.STAR
              ? Text.format("star, p = %.2f", classFit.probability())
              : Text.format("AGN at z = %.2f, p = %.2f", fit.z(), classFit.probability()),
          fit.spectrum(classFit.grid()),
          fit.fluxesUjy(classFit.grid()));
    }
  }

  /**
   * The posterior (in ML, the normalised likelihood) and the fit at z_phot.
   *
   * @param pz density at each of {@code z}
   * @param plane density at {@code template * z.length + node}
   * @param spectrum observed f_nu in microjansky against observed Angstrom
   */
  public record Curves(
      double[] z,
      float[] pz,
      List<GridTemplate> gridTemplates,
      float[] plane,
      Curve spectrum,
      double[] modelFluxUjy) {}

  /** Fits catalogue photometry and keeps the details. */
  public static GalaxyDetail of(Engine engine, Photometry observed) {
    FluxGrid grid = engine.grid();
    Fit fit =
        engine
            .fitter()
            .fit(
                observed,
                Set.of(
                    FitDetail.DENSITY_AT_NODES, FitDetail.JOINT_DENSITY, FitDetail.CLASSIFICATION));
    Fit.Result result = fit.result();
    Curves curves =
        result == null
            ? null
            : new Curves(
                grid.redshifts().values(),
                fit.details().densityAtNodes(),
                grid.gridTemplates(),
                fit.details().jointDensity(),
                result.atEstimate().spectrum(grid),
                result.atEstimate().fluxesUjy(grid));
    OtherClass other =
        fit.details().classification().mostProbableOther().map(OtherClass::of).orElse(null);
    return new GalaxyDetail(
        grid.model().bands(), observed.calibrated(grid.model().bands()), fit, curves, other);
  }

  /** As {@link #of} at a known redshift, where the curves hold no p(z). */
  public static GalaxyDetail at(Engine engine, Photometry observed, double z) {
    FluxGrid grid = engine.grid();
    List<Band> bands = grid.model().bands();
    Fit fit = engine.fitter().fitAt(observed, z);
    Fit.Result result = fit.result();
    return new GalaxyDetail(
        bands,
        observed.calibrated(bands),
        fit,
        result == null
            ? null
            : new Curves(
                new double[0],
                new float[0],
                grid.gridTemplates(),
                new float[0],
                result.best().spectrum(grid),
                result.best().fluxesUjy(grid)));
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
