package org.zebraphotoz.fit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.summary.Classification;
import org.zebraphotoz.fit.summary.PosteriorStatistics;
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
 * @param alternatives fits at other redshifts than the estimate
 */
public record GalaxyDetail(
    List<Band> bands,
    Photometry calibrated,
    Fit fit,
    @Nullable Curves curves,
    @Nullable OtherClass other,
    List<Alternative> alternatives) {
  /** A second peak of p(z) that holds less gets no fit of its own. */
  private static final double LEAST_SECOND_PEAK = 0.01;

  public GalaxyDetail(List<Band> bands, Photometry calibrated, Fit fit, @Nullable Curves curves) {
    this(bands, calibrated, fit, curves, null, List.of());
  }

  /** The best fit at one redshift, with the name of its template. */
  public record Alternative(Kind kind, double z, double chi2, String template, Curve spectrum) {
    /** Why that redshift. */
    public enum Kind {
      SECOND_PEAK,
      SPECTROSCOPIC
    }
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
    List<Band> bands = grid.model().bands();
    GalaxyDetail detail =
        new GalaxyDetail(bands, observed.calibrated(bands), fit, curves, other, List.of());
    PosteriorStatistics posterior = result == null ? null : result.posterior();
    PosteriorStatistics.Peak second = posterior == null ? null : posterior.second();
    return second == null || second.probability() < LEAST_SECOND_PEAK
        ? detail
        : detail.with(Alternative.Kind.SECOND_PEAK, engine, observed, second.z());
  }

  /** With the fit at the true redshift, if that is known and on the grid. */
  public GalaxyDetail withZSpec(Engine engine, Photometry observed, double zSpec) {
    return zSpec >= 0 ? with(Alternative.Kind.SPECTROSCOPIC, engine, observed, zSpec) : this;
  }

  /** What a legend calls the template of a solution, or its sum of templates. */
  public static String templateName(List<GridTemplate> templates, Solution solution) {
    String name = templates.get(solution.template()).name();
    return solution.summed().length > 1
        ? name + " + " + (solution.summed().length - 1) + " more"
        : name;
  }

  private GalaxyDetail with(Alternative.Kind kind, Engine engine, Photometry observed, double z) {
    Fit.Result there = engine.fitter().fitAt(observed, z).result();
    if (there == null) {
      return this;
    }
    Solution best = there.best();
    FluxGrid grid = engine.grid();
    Alternative added =
        new Alternative(
            kind, z, best.chi2(), templateName(grid.gridTemplates(), best), best.spectrum(grid));
    return new GalaxyDetail(
        bands,
        calibrated,
        fit,
        curves,
        other,
        Stream.concat(alternatives.stream(), Stream.of(added)).toList());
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
