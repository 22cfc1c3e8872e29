package org.zebraphotoz.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.FitDetail;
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
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;

/** The columns that every fit has: estimates, limits and flags. */
final class RedshiftColumns implements ColumnGroup {
  private static final Float UNKNOWN = Float.NaN;

  private final FluxGrid grid;
  private final boolean hasPit;
  private final List<ColumnInfo> columns = new ArrayList<>();
  private final List<Function<Fitted, @Nullable Object>> cells = new ArrayList<>();

  RedshiftColumns(Engine engine, boolean hasZSpec) {
    this.grid = engine.grid();
    this.hasPit = engine.isBayesian() && hasZSpec;
    addFound("z_phot", found -> found.estimate().z());
    addInterval("z_lo68", "z_hi68", found -> found.estimate().within68());
    addInterval("z_lo95", "z_hi95", found -> found.estimate().within95());
    addBestCell();
    if (engine.isBayesian()) {
      addPosterior();
      if (hasZSpec) {
        add(
            ColumnDictionary.column("pit", Float.class),
            row ->
                row.fit().result() == null || Double.isNaN(row.zSpec())
                    ? UNKNOWN
                    : (Float) (float) row.fit().details().density().below(row.zSpec()));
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
    for (int i = 0; i < cells.size(); i++) {
      row[at + i] = cells.get(i).apply(fitted);
    }
  }

  @Override
  public Set<FitDetail> details() {
    return hasPit ? Set.of(FitDetail.DENSITY) : Set.of();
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
    addInterval("z_ml_lo1", "z_ml_hi1", found -> found.oneSigma().z());
    addInterval("z_ml_lo2", "z_ml_hi2", found -> found.twoSigma().z());
    addInterval("template_ml_lo1", "template_ml_hi1", found -> found.oneSigma().type());
    addInterval("template_ml_lo2", "template_ml_hi2", found -> found.twoSigma().type());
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

  private void addInterval(String low, String high, Function<Fit.Result, Interval> interval) {
    addFound(low, found -> interval.apply(found).low());
    addFound(high, found -> interval.apply(found).high());
  }

  private void addPosterior(String name, ToDoubleFunction<PosteriorStatistics> value) {
    addFound(name, found -> value.applyAsDouble(Objects.requireNonNull(found.posterior())));
  }

  private void addFound(String name, ToDoubleFunction<Fit.Result> value) {
    add(
        ColumnDictionary.column(name, Float.class),
        row ->
            row.fit().result() == null
                ? UNKNOWN
                : (Float) (float) value.applyAsDouble(row.fit().result()));
  }

  private void add(ColumnInfo column, Function<Fitted, @Nullable Object> cell) {
    columns.add(column);
    cells.add(cell);
  }
}
