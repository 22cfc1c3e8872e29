package org.zebraphotoz.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.BinnedTemplates;
import org.zebraphotoz.model.template.StarAndQuasarTemplates;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.spectra.Igm;
import org.zebraphotoz.support.SinceFormat2;
import org.zebraphotoz.support.Workers;

/**
 * The templates of a class of objects other than galaxies.
 *
 * @param prior the share of a catalogue's objects that are expected to be of the class
 * @param limits for AGN, the absolute B magnitudes allowed; for stars, which have no known
 *     distance, the apparent magnitudes in the band nearest to 8000 Angstrom
 * @param model the class's own, whose originals are {@code templates}: with scatter, a prior or
 *     calibrated bands. Null for bare rigid spectra.
 * @param sharesByMag the share at each of {@link #shareMag}; empty if it is {@code prior} at all
 */
public record ObjectClass(
    Kind kind,
    List<Template> templates,
    double prior,
    LuminosityWindow limits,
    @SinceFormat2 @Nullable Model model,
    @SinceFormat2 List<Double> sharesByMag) {
  /** How many magnitudes a share is tabulated at. */
  public static final int SHARE_MAGNITUDES = 43;

  /** A class of objects. */
  public enum Kind {
    STAR,
    AGN;

    /** Release 1's analytic spectra of the class. */
    public List<Template> builtInTemplates() {
      return this == STAR ? StarAndQuasarTemplates.stars() : StarAndQuasarTemplates.quasars();
    }
  }

  /** Quasar surveys find most near z = 1.5, and a tail to high redshift. */
  private static final double AGN_SCALE_Z = 0.75;

  private static final RedshiftRange AT_REST =
      new RedshiftRange(0, 1e-9, 1, RedshiftRange.Spacing.LINEAR);

  public ObjectClass {
    templates = List.copyOf(templates);
    sharesByMag = List.copyOf(sharesByMag);
  }

  /** A class of bare rigid spectra. */
  public ObjectClass(Kind kind, List<Template> templates, double prior, LuminosityWindow limits) {
    this(kind, templates, prior, limits, null, List.of());
  }

  /** The magnitude, in the band nearest to 8000 Angstrom, of a place in {@link #sharesByMag}. */
  public static double shareMag(double index) {
    return 12 + 0.5 * index;
  }

  /** The place in {@link #sharesByMag} that is nearest to a magnitude; the first for NaN. */
  public static int nearestShare(double mag) {
    return (int) Math.round(position(mag, SHARE_MAGNITUDES));
  }

  private static double position(double mag, int count) {
    return Math.max(0, Math.min(count - 1, (mag - shareMag(0)) / (shareMag(1) - shareMag(0))));
  }

  public ObjectClass withModel(Model replacement) {
    return new ObjectClass(
        kind, replacement.templates().originals(), prior, limits, replacement, sharesByMag);
  }

  public ObjectClass withShares(double overall, List<Double> byMag) {
    return new ObjectClass(kind, templates, overall, limits, model, byMag);
  }

  public ObjectClass withLimits(LuminosityWindow replacement) {
    return new ObjectClass(kind, templates, prior, replacement, model, sharesByMag);
  }

  /** The share of the objects of a magnitude, which may be NaN, that are of the class. */
  public double shareAt(double mag) {
    if (sharesByMag.isEmpty() || Double.isNaN(mag)) {
      return prior;
    }
    double position = position(mag, sharesByMag.size());
    double above = position - Math.floor(position);
    return (1 - above) * sharesByMag.get((int) position)
        + above * sharesByMag.get((int) Math.ceil(position));
  }

  /**
   * Its fluxes in the bands of the galaxies' model, and with their likelihood. Stars are at node 0.
   */
  public FluxGrid grid(Model galaxies, Workers workers) {
    Physics physics = galaxies.physics();
    return new FluxGrid(
        (model == null ? Model.of(galaxies.bands(), templates) : model.within(galaxies))
            .withLikelihood(galaxies.likelihood())
            .withPhysics(
                kind == Kind.AGN
                    ? physics.withWindow(limits)
                    : new Physics(AT_REST, Igm.NONE, physics.cosmology(), LuminosityWindow.NONE)),
        workers);
  }

  /** p(z, template | magnitude) within the class. */
  public Prior redshiftPrior() {
    if (kind == Kind.STAR) {
      return Prior.FLAT;
    }
    TabulatedPrior learned = model == null ? null : model.prior();
    return learned == null ? ObjectClass::agnDensity : learned;
  }

  /** p(z, template) of AGN: every template alike, and z^2 exp(-z / 0.75). */
  public static double[] agnDensity(BinnedTemplates templates, RedshiftGrid redshifts, double mag) {
    double[] density = new double[templates.gridTemplates().size() * redshifts.size()];
    for (int cell = 0; cell < density.length; cell++) {
      double z = redshifts.z(cell % redshifts.size());
      density[cell] = z * z * Math.exp(-z / AGN_SCALE_Z) + Float.MIN_NORMAL;
    }
    return Prior.normalised(density, redshifts);
  }
}
