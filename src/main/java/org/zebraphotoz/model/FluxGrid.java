package org.zebraphotoz.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.redshift.Distances;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.template.BinnedTemplates;
import org.zebraphotoz.model.template.GridTemplate;
import org.zebraphotoz.model.template.PropertyTable;
import org.zebraphotoz.spectra.BandWeights;
import org.zebraphotoz.spectra.Cosmology;
import org.zebraphotoz.support.Limits;
import org.zebraphotoz.support.Workers;

/**
 * A model's fluxes for every grid template and redshift. Immutable.
 *
 * <p>The fluxes of a cell are its "columns": the template in each band, then each scatter mode in
 * each band. They are f_nu relative to the template's own in rest-frame B.
 */
public final class FluxGrid {
  /** A double here, and a float in the kernel's copy. */
  private static final int BYTES_PER_FLUX = 12;

  /** A cost, a weight, and a share of the bounds of a kernel. */
  private static final int BYTES_PER_THREAD_AND_CELL = 9;

  private static final double BEYOND_ANY_Z = 1000;

  private final Model model;
  private final RedshiftGrid redshifts;
  private final BinnedTemplates templates;
  private final int width;
  private final double[] fluxes;
  private final Distances distances;

  /**
   * For each spectrum of each grid template, the redshift beyond which it would be older than the
   * universe.
   */
  private final double[][] greatestZ;

  /** The grid that the model's own settings describe. */
  public FluxGrid(Model model, Workers workers) {
    this(model, model.physics().redshifts().grid(), workers);
  }

  public FluxGrid(Model model, RedshiftGrid redshifts, Workers workers) {
    Limits.require(model.bands().size(), Limits.BANDS, "bands", "Choose some with bands=.");
    double cells = (double) model.templates().gridTemplates().size() * redshifts.size();
    Limits.require(
        cells,
        Limits.CELLS,
        "grid cells (templates times redshifts)",
        "Raise dz, or use fewer templates or interpolants.");
    this.width = model.bands().size() * (1 + model.templates().modeCount());
    Limits.requireMemory(
        cells * width * BYTES_PER_FLUX,
        "The grid of model fluxes",
        "Raise dz, use fewer templates or bands");
    Limits.requireThreads(
        workers.threads(), cells * BYTES_PER_THREAD_AND_CELL, cells * width * BYTES_PER_FLUX);
    Limits.require(
        cells * width,
        Integer.MAX_VALUE / 2,
        "model fluxes",
        "Raise dz, or use fewer templates or bands.");
    WavelengthCoverage.check(
        model.bands(), model.templates().originals(), redshifts.z(0), redshifts.max());
    this.model = model;
    this.redshifts = redshifts;
    this.distances = new Distances(model.physics().cosmology(), redshifts.max());
    this.templates =
        new BinnedTemplates(
            model.templates(), BinnedTemplates.latticeFor(model.passbands(), redshifts.max()));
    this.greatestZ = greatestRedshifts(model, templates.gridTemplates());
    this.fluxes = new double[(int) (cells * width)];
    workers.map(redshifts.size(), this::fill);
  }

  private FluxGrid(FluxGrid other, Model model) {
    this.model = model;
    this.redshifts = other.redshifts;
    this.templates = other.templates;
    this.width = other.width;
    this.fluxes = other.fluxes;
    this.distances = other.distances;
    this.greatestZ = other.greatestZ;
  }

  /** The same fluxes with another likelihood. */
  public FluxGrid withLikelihood(LikelihoodShape likelihood) {
    return new FluxGrid(this, model.withLikelihood(likelihood));
  }

  /** The same fluxes, for a model whose templates, passbands and physics are this one's. */
  public FluxGrid withModel(Model recalibrated) {
    return new FluxGrid(this, recalibrated);
  }

  public Model model() {
    return model;
  }

  public RedshiftGrid redshifts() {
    return redshifts;
  }

  public BinnedTemplates templates() {
    return templates;
  }

  public List<GridTemplate> gridTemplates() {
    return templates.gridTemplates();
  }

  public Distances distances() {
    return distances;
  }

  public int bandCount() {
    return model.bands().size();
  }

  public int modeCount() {
    return width / bandCount() - 1;
  }

  /** The number of fluxes in a cell. */
  public int width() {
    return width;
  }

  public double flux(int template, int node, int column) {
    return fluxes[offset(template, node) + column];
  }

  /** Whether objects are fitted by sums of the grid templates. */
  public boolean isSummed() {
    return model.templates().sums() != null;
  }

  /** Whether the universe is old enough for a grid template at a redshift. */
  public boolean exists(int template, double z) {
    double[] bySpectrum = greatestZ[template];
    return z
        <= bySpectrum[
            bySpectrum.length == 1
                ? 0
                : model.templates().templateOf(gridTemplates().get(template)).spectrumIndex(z)];
  }

  /** The template's flux in its brightest band; 0, which rules a cell out, if it is too old. */
  public double peakFlux(int template, int node) {
    double peak = 0;
    for (int b = 0; b < bandCount() && exists(template, redshifts.z(node)); b++) {
      peak = Math.max(peak, flux(template, node, b));
    }
    return peak;
  }

  /** A prior's density at a magnitude on this grid, as {@link Prior#density} lays it out. */
  public double[] priorDensity(Prior prior, double mag) {
    return prior.density(templates, redshifts, mag);
  }

  /** Copies a cell's columns. */
  public void columns(int template, int node, double[] out) {
    System.arraycopy(fluxes, offset(template, node), out, 0, width);
  }

  /** A grid template's columns at any redshift, linear between nodes. */
  public void columnsAt(int template, double z, double[] out) {
    int step = redshifts.stepOf(z);
    double share = redshifts.share(step, z);
    int at = offset(template, step);
    for (int i = 0; i < width; i++) {
      out[i] = (1 - share) * fluxes[at + i] + share * fluxes[at + width + i];
    }
  }

  private static double[][] greatestRedshifts(Model model, List<GridTemplate> gridTemplates) {
    PropertyTable table = model.templates().properties();
    List<Double> agesGyr = table == null ? List.of() : table.agesGyr();
    int[] first = model.templates().firstSpectra();
    double[] bySpectrum =
        agesGyr.stream()
            .mapToDouble(age -> redshiftOfAge(model.physics().cosmology(), age))
            .toArray();
    return gridTemplates.stream()
        .map(
            template ->
                agesGyr.isEmpty()
                    ? new double[] {Double.POSITIVE_INFINITY}
                    : Arrays.copyOfRange(
                        bySpectrum,
                        first[template.left()],
                        first[template.left()]
                            + model.templates().templateOf(template).spectrumCount()))
        .toArray(double[][]::new);
  }

  /** Negative for an age that the universe has not yet reached. */
  private static double redshiftOfAge(Cosmology cosmology, double ageGyr) {
    if (cosmology.ageGyr(0) < ageGyr) {
      return -1;
    }
    return cosmology.ageGyr(BEYOND_ANY_Z) >= ageGyr
        ? BEYOND_ANY_Z
        : new BrentSolver(1e-9).solve(200, z -> cosmology.ageGyr(z) - ageGyr, 0, BEYOND_ANY_Z);
  }

  private int offset(int template, int node) {
    return (template * redshifts.size() + node) * width;
  }

  private int fill(int node) {
    double z = redshifts.z(node);
    List<BandWeights> weights = templates.weights(model.passbands(), z, model.physics().igm());
    for (int template = 0; template < gridTemplates().size(); template++) {
      templates.fluxes(template, z, weights, fluxes, offset(template, node));
    }
    return node;
  }
}
