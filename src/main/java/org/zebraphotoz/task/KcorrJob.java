package org.zebraphotoz.task;

import java.util.ArrayList;
import java.util.List;
import org.zebraphotoz.io.output.RowSink;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.KCorrections;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.template.GridTemplate;
import org.zebraphotoz.result.ColumnDictionary;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Workers;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.ModelOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.PhysicsOptions;
import org.zebraphotoz.task.option.WorkOptions;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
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
    return Parameter.join(
        List.of(BandOptions.FILTERS),
        OutputOptions.PARAMETERS,
        ModelOptions.WITH_BANDS.stream()
            .filter(parameter -> !parameter.equals(PhysicsOptions.ABS_MAG))
            .toList());
  }

  @Override
  public void run(Run run) {
    ModelOptions options = ModelOptions.of(run.settings());
    WorkOptions work = WorkOptions.of(run.settings());
    Outputs outputs = Jobs.outputs(run);

    Model model = Jobs.inputs(run).modelWithBands(options);

    try (Workers workers = work.newWorkers()) {
      KCorrections corrections = new KCorrections(model, workers);
      FluxGrid grid = corrections.grid();
      long rows = (long) grid.gridTemplates().size() * grid.redshifts().size();
      try (RowSink sink =
          outputs.open(new TableLayout("kcorr", columns(model), outputs.provenance(model), rows))) {
        for (int template = 0; template < grid.gridTemplates().size(); template++) {
          Progress.checkCancelled();
          run.progress().advance("Tabulating", template, grid.gridTemplates().size());
          for (int node = 0; node < grid.redshifts().size(); node++) {
            sink.accept(row(corrections, template, node));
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

  private static Object[] row(KCorrections corrections, int template, int node) {
    FluxGrid grid = corrections.grid();
    double z = grid.redshifts().z(node);
    GridTemplate own = grid.gridTemplates().get(template);
    double modulus = corrections.distanceModulus(node);
    List<Object> cells =
        new ArrayList<>(
            List.<Object>of((float) own.type(), own.name(), (float) z, (float) modulus));
    for (double correctionMag : corrections.at(template, node)) {
      cells.add((float) correctionMag);
    }
    return cells.toArray();
  }
}
