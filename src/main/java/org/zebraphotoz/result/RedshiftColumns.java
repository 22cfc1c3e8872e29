package org.zebraphotoz.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.summary.PosteriorStatistics;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.RestFluxes;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.redshift.Distances;
import org.zebraphotoz.model.template.GridTemplate;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;

/** The columns that every fit has: estimates, limits and flags. */
final class RedshiftColumns implements ColumnGroup {
  private static final Float UNKNOWN = Float.NaN;

  private final FluxGrid grid;

  private final List<ColumnInfo> columns = new ArrayList<>();
  private final List<Cell<Function<Fitted, @Nullable Object>>> cells = new ArrayList<>();

  /** Most columns are numbers of a successful fit. They are kept apart, which saves a call each. */
  private final List<Cell<ToDoubleFunction<Fit.Result>>> numbers = new ArrayList<>();

  private record Cell<T>(int column, T value) {}

  RedshiftColumns(Engine engine, boolean hasZSpec) {
    this.grid = engine.grid();

    addFound("z_phot", found -> found.estimate().z());
    addFound("z_lo68", found -> found.estimate().within68().low());
    addFound("z_hi68", found -> found.estimate().within68().high());
    addFound("z_lo95", found -> found.estimate().within95().low());
    addFound("z_hi95", found -> found.estimate().within95().high());
    addBestCell();
    if (engine.isBayesian()) {
      addPosterior();
      if (hasZSpec) {
        addPosterior("pit", PosteriorStatistics::pit);
      }
    }
    addBrightness();
    ColumnInfo flags = ColumnDictionary.column("flags", Short.class);
    flags.setDescription(
        Arrays.stream(Flag.values())
            .map(flag -> flag.bit() + " " + Text.word(flag).replace('_', ' '))
            .collect(Collectors.joining(", ", "Sum of: ", "")));
    add(flags, row -> (short) row.fit().flags());
  }

  @Override
  public List<ColumnInfo> columns() {
    return columns;
  }

  @Override
  public void fill(Fitted fitted, @Nullable Object[] row, int at) {
    for (Cell<Function<Fitted, @Nullable Object>> cell : cells) {
      row[at + cell.column()] = cell.value().apply(fitted);
    }
    Fit.Result found = fitted.fit().result();
    for (Cell<ToDoubleFunction<Fit.Result>> cell : numbers) {
      row[at + cell.column()] =
          found == null ? UNKNOWN : (Float) (float) cell.value().applyAsDouble(found);
    }
  }

  private void addBestCell() {
    addFound("z_ml", found -> found.best().z());
    addFound("template_ml", found -> type(found.best().template()));
    List<String> names = grid.gridTemplates().stream().map(GridTemplate::baseName).toList();
    add(
        ColumnDictionary.textColumn("template_name", names.stream()),
        row -> row.fit().result() == null ? null : names.get(row.fit().result().best().template()));
    addFound("chi2", found -> found.best().chi2());
    add(ColumnDictionary.column("n_bands", Short.class), row -> (short) row.fit().usableBands());
    addFound("norm", found -> found.best().normUjy());
    addFound("z_ml_lo1", found -> found.oneSigma().z().low());
    addFound("z_ml_hi1", found -> found.oneSigma().z().high());
    addFound("z_ml_lo2", found -> found.twoSigma().z().low());
    addFound("z_ml_hi2", found -> found.twoSigma().z().high());
    addFound("template_ml_lo1", found -> found.oneSigma().type().low());
    addFound("template_ml_hi1", found -> found.oneSigma().type().high());
    addFound("template_ml_lo2", found -> found.twoSigma().type().low());
    addFound("template_ml_hi2", found -> found.twoSigma().type().high());
  }

  private void addPosterior() {
    addPosterior("z_map", PosteriorStatistics::mapZ);
    addPosterior("template_map", posterior -> type(posterior.mapTemplate()));
    addPosterior("z_peak", PosteriorStatistics::peakZ);
    addPosterior("template_peak", PosteriorStatistics::peakType);
    addPosterior("z_mean", PosteriorStatistics::meanZ);
    addPosterior("z_median", PosteriorStatistics::medianZ);
    addPosterior(
        "z_second", posterior -> posterior.second() == null ? Double.NaN : posterior.second().z());
    addPosterior(
        "p_second", posterior -> posterior.second() == null ? 0 : posterior.second().probability());
    addPosterior(
        "template_second",
        posterior -> posterior.second() == null ? Double.NaN : type(posterior.second().template()));
    addPosterior("odds", PosteriorStatistics::odds);
  }

  private void addBrightness() {
    Model model = grid.model();
    Distances distances = grid.distances();
    ToDoubleFunction<Solution> restFluxB = Solution::normUjy;
    if (grid.modeCount() > 0) {
      RestFluxes rest = new RestFluxes(model, List.of(new Band("B", Passband.BESSELL_B)));
      restFluxB = solution -> solution.restFluxesUjy(rest)[0];
    }
    ToDoubleFunction<Solution> fluxB = restFluxB;
    addFound(
        "abs_mag_B",
        found ->
            distances.absoluteMag(fluxB.applyAsDouble(found.atEstimate()), found.estimate().z()));
    addFound("dist_lum", found -> distances.luminosityMpc(found.estimate().z()));
    int band = model.bandNearest(HdfnPrior.REFERENCE_A);
    Calibration calibration = model.bands().get(band).calibration();
    ColumnInfo reference = ColumnDictionary.column("mag_ref", Float.class);
    reference.setDescription("Calibrated AB magnitude in band " + model.bands().get(band).name());
    add(
        reference,
        row -> {
          double mag = row.photometry().magnitude(band);
          return (float) (mag + calibration.offsetMag(mag));
        });
  }

  private double type(int template) {
    return grid.gridTemplates().get(template).type();
  }

  private void addPosterior(String name, ToDoubleFunction<PosteriorStatistics> value) {
    addFound(name, found -> value.applyAsDouble(Objects.requireNonNull(found.posterior())));
  }

  private void addFound(String name, ToDoubleFunction<Fit.Result> value) {
    numbers.add(new Cell<>(columns.size(), value));
    columns.add(ColumnDictionary.column(name, Float.class));
  }

  private void add(ColumnInfo column, Function<Fitted, @Nullable Object> cell) {
    cells.add(new Cell<>(columns.size(), cell));
    columns.add(column);
  }
}
