package org.zebraphotoz.task;

import java.util.ArrayList;
import java.util.List;
import org.zebraphotoz.io.output.RowSink;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Member;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.RestFluxes;
import org.zebraphotoz.spectra.Cosmology;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Workers;
import uk.ac.starlink.table.ColumnInfo;

/** The kcorr task. */
final class KcorrJob implements Job {
  @Override
  public String name() {
    return "kcorr";
  }

  @Override
  public String summary() {
    return "Tabulate K-corrections for every template, redshift and pair of bands.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Common.join(
        List.of(Inputs.FILTERS),
        Outputs.PARAMETERS,
        Common.model().stream().filter(parameter -> !parameter.equals(Models.ABS_MAG)).toList());
  }

  @Override
  public void run(Run run) {
    Model model = Models.withBands(run);
    RestFluxes rest = new RestFluxes(model, model.bands());
    try (Workers workers = Common.workers(run.settings())) {
      FluxGrid grid = new FluxGrid(model, workers);
      long rows = (long) grid.members().size() * grid.redshifts().size();
      try (RowSink sink =
          Outputs.open(
              run,
              new TableLayout("kcorr", columns(model), FitOutputs.provenance(run, model), rows))) {
        for (int member = 0; member < grid.members().size(); member++) {
          Progress.checkCancelled();
          for (int node = 0; node < grid.redshifts().size(); node++) {
            sink.accept(row(grid, rest, member, node));
          }
        }
        sink.commit();
      }
    }
  }

  private static List<ColumnInfo> columns(Model model) {
    List<ColumnInfo> columns = new ArrayList<>();
    columns.add(
        ColumnDictionary.column(
            "template", Float.class, "", "src.spType", "Place in the list of templates, from 1"));
    columns.add(
        ColumnDictionary.column(
            "template_name", String.class, "", "meta.id", "Name of the template"));
    columns.add(ColumnDictionary.column("z", Float.class, "", "src.redshift", "Redshift"));
    columns.add(
        ColumnDictionary.column(
            "dist_mod", Float.class, "mag", "phot.mag.distMod", "Distance modulus; null at z = 0"));
    for (String observed : model.bandNames()) {
      for (String rest : model.bandNames()) {
        columns.add(
            ColumnDictionary.column(
                "k_" + observed + "_" + rest,
                Float.class,
                "mag",
                "phot.mag;arith.diff",
                "Observed "
                    + observed
                    + " less absolute "
                    + rest
                    + " less the distance modulus, in AB"));
      }
    }
    return columns;
  }

  private static Object[] row(FluxGrid grid, RestFluxes rest, int member, int node) {
    double z = grid.redshifts().z(node);
    Member template = grid.members().get(member);
    double modulus =
        z > 0 ? Cosmology.distanceModulus(grid.distances().luminosityMpc(z)) : Double.NaN;
    List<Object> cells =
        new ArrayList<>(
            List.<Object>of((float) template.type(), template.name(), (float) z, (float) modulus));
    double[] atRest = rest.columnsAt(member, z);
    for (int observed = 0; observed < grid.bandCount(); observed++) {
      for (int b = 0; b < grid.bandCount(); b++) {
        cells.add(
            (float)
                (Magnitudes.fromUjy((1 + z) * grid.flux(member, node, observed))
                    - Magnitudes.fromUjy(atRest[b])));
      }
    }
    return cells.toArray();
  }
}
