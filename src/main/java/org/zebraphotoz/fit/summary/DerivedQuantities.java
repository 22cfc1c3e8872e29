package org.zebraphotoz.fit.summary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.RestFluxes;
import org.zebraphotoz.model.template.PropertyTable;
import org.zebraphotoz.spectra.Light;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.support.Quantiles;

/** The rest-frame magnitudes, colours and physical properties that a model asks for. Immutable. */
public final class DerivedQuantities {
  /** nu L_nu in V, in units of 3.828e33 erg/s, of one microjansky at 10 pc. */
  private static final double SUNS_PER_UJY =
      1e-29
          * (4 * Math.PI * Math.pow(3.085677581e19, 2))
          * (Light.SPEED_A_PER_S / Passband.BESSELL_V.pivotA())
          / 3.828e33;

  /** The median, and the ends of the central 68.27%. */
  private static final double[] PERCENTILES = {50, 15.8655, 84.1345};

  private final FluxGrid grid;
  private final List<Band> restBands;
  private final @Nullable PropertyTable table;
  private final List<PropertyTable.Property> properties;
  private final int[] firstSpectra;

  /** The rest bands, and then V. */
  private final RestFluxes rest;

  public DerivedQuantities(FluxGrid grid) {
    this.grid = grid;
    this.restBands = grid.model().restBands();
    this.table = grid.model().templates().properties();
    this.properties = table == null ? List.of() : table.properties();
    this.firstSpectra = grid.model().templates().firstSpectra();
    this.rest =
        new RestFluxes(
            grid.model(),
            Stream.concat(restBands.stream(), Stream.of(new Band("V", Passband.BESSELL_V)))
                .toList());
  }

  public static boolean areWanted(Model model) {
    return !model.restBands().isEmpty() || model.templates().properties() != null;
  }

  public List<Band> restBands() {
    return restBands;
  }

  public List<PropertyTable.Property> properties() {
    return properties;
  }

  /**
   * The absolute AB magnitude in each rest band, the colour of each neighbouring pair, and each
   * property. What needs a distance is NaN at z = 0.
   */
  public double[] of(Solution solution) {
    int bands = restBands.size();
    int colours = Math.max(0, bands - 1);
    double[] values = new double[bands + colours + properties.size()];
    double[] fluxUjy = solution.restFluxesUjy(rest);
    for (int b = 0; b < bands; b++) {
      values[b] = grid.distances().absoluteMag(fluxUjy[b], solution.z());
    }
    for (int b = 0; b < colours; b++) {
      values[bands + b] = Magnitudes.fromUjy(fluxUjy[b]) - Magnitudes.fromUjy(fluxUjy[b + 1]);
    }
    if (table != null) {
      addProperties(table, solution, values, bands + colours);
    }
    return values;
  }

  /**
   * For each value of {@link #of}, its median and the low and high ends of its 68% interval among
   * equally probable solutions. Draws in which it is NaN are left out.
   */
  public double[][] percentiles(List<Solution> draws) {
    List<double[]> values = draws.stream().map(this::of).toList();
    double[][] percentiles = new double[values.get(0).length][];
    double[] known = new double[values.size()];
    for (int q = 0; q < percentiles.length; q++) {
      int count = 0;
      for (double[] draw : values) {
        known[count] = draw[q];
        count += Double.isNaN(draw[q]) ? 0 : 1;
      }
      double[] sorted = Arrays.copyOf(known, count);
      Arrays.sort(sorted);
      percentiles[q] =
          Arrays.stream(PERCENTILES)
              .map(percent -> Quantiles.midpointQuantile(sorted, percent / 100))
              .toArray();
    }
    return percentiles;
  }

  /**
   * An extensive property is the sum over terms of value times L_V / (the template's L_V); any
   * other is the mean weighted by L_V. Each term counts by its template's own V light, before any
   * dust or lines were added.
   */
  private void addProperties(PropertyTable source, Solution solution, double[] values, int at) {
    double sunsPerUjy =
        solution.z() > 0
            ? SUNS_PER_UJY * grid.distances().absoluteFluxFactor(solution.z())
            : Double.NaN;
    double totalUjy = 0;
    for (Solution term : solution.terms()) {
      int template = grid.gridTemplates().get(term.template()).left();
      int spectrum =
          firstSpectra[template]
              + grid.model().templates().originals().get(template).spectrumIndex(term.z());
      double lightUjy =
          term.restFluxesUjy(rest)[restBands.size()]
              * grid.templates().intrinsicRatioV(term.template(), term.z());
      totalUjy += lightUjy;
      for (int p = 0; p < properties.size(); p++) {
        PropertyTable.Property property = properties.get(p);
        double scale = property.extensive() ? sunsPerUjy / source.luminositiesV().get(spectrum) : 1;
        values[at + p] += lightUjy * scale * property.values().get(spectrum);
      }
    }
    for (int p = 0; p < properties.size(); p++) {
      values[at + p] /= properties.get(p).extensive() ? 1 : totalUjy;
    }
  }
}
