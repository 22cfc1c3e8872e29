package org.zebraphotoz.model;

import java.util.List;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.BinnedTemplates;
import org.zebraphotoz.model.template.StarAndQuasarTemplates;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.spectra.Igm;
import org.zebraphotoz.support.Workers;

/**
 * The templates of a class of objects other than galaxies.
 *
 * @param prior the share of a catalogue's objects that are expected to be of the class
 * @param limits for AGN, the absolute B magnitudes allowed; for stars, which have no known
 *     distance, the apparent magnitudes in the band nearest to 8000 Angstrom
 */
public record ObjectClass(
    Kind kind, List<Template> templates, double prior, LuminosityWindow limits) {
  /** A class of objects. */
  public enum Kind {
    STAR,
    AGN;

    /** The project's own analytic spectra of the class. */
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
  }

  /** Its fluxes in a model's bands, with that model's likelihood. Stars are at node 0. */
  public FluxGrid grid(Model model, Workers workers) {
    Physics physics = model.physics();
    return new FluxGrid(
        Model.of(model.bands(), templates)
            .withLikelihood(model.likelihood())
            .withPhysics(
                kind == Kind.AGN
                    ? physics.withWindow(limits)
                    : new Physics(AT_REST, Igm.NONE, physics.cosmology(), LuminosityWindow.NONE)),
        workers);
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
