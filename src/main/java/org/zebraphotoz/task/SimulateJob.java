package org.zebraphotoz.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.output.RowSink;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.learn.simulate.Simulator;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.result.ColumnDictionary;
import org.zebraphotoz.result.TruthColumns;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Workers;
import org.zebraphotoz.task.fitting.Priors;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.ModelOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.PriorOptions;
import org.zebraphotoz.task.option.SimulateOptions;
import org.zebraphotoz.task.option.WorkOptions;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
import uk.ac.starlink.table.ColumnInfo;

/** The simulate task. */
final class SimulateJob implements Job {

  private static final double UNDETECTED_MAG = 99;
  private static final double FIELD_RA_DEG = 180;
  private static final int ROWS_PER_REPORT = 4096;

  @Override
  public String name() {
    return "simulate";
  }

  @Override
  public String summary() {
    return "Draw a seeded mock catalogue from a model.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Parameter.join(
        List.of(BandOptions.FILTERS),
        SimulateOptions.PARAMETERS,
        OutputOptions.PARAMETERS,
        ModelOptions.WITH_BANDS);
  }

  @Override
  public void run(Run run) {
    SimulateOptions options = SimulateOptions.of(run.settings());
    ModelOptions modelOptions = ModelOptions.of(run.settings());
    WorkOptions work = WorkOptions.of(run.settings());
    Outputs outputs = Jobs.outputs(run);

    Model model = Jobs.inputs(run).modelWithBands(modelOptions);
    Map<String, Double> depths = options.depthsMag().among(model.bandNames());
    Interval mags = options.mags();
    Simulator.Survey survey =
        new Simulator.Survey(
            mags.low(),
            mags.high(),
            model.bandNames().stream()
                .map(band -> depths.getOrDefault(band, options.depthMag()))
                .toList(),
            options.signalToNoise());
    Prior prior =
        Priors.fixed(
            options
                .prior()
                .orElse(model.prior() == null ? PriorOptions.Start.HDFN : PriorOptions.Start.MODEL),
            model);
    int rows = options.rows();
    SimulateOptions.Quantity quantity = options.quantity();
    FluxGrid grid;
    try (Workers workers = work.newWorkers()) {
      grid = new FluxGrid(model, workers);
    }
    Simulator simulator = new Simulator(grid, prior, survey, work.seed());
    TruthColumns truth = new TruthColumns(grid);
    List<ColumnInfo> columns = columns(model, truth, quantity);
    ColumnDictionary.refusePropertyClashes(model, "_true", columns);
    try (RowSink sink =
        outputs.open(new TableLayout("simulated", columns, outputs.provenance(model), rows))) {
      SplittableRandom sky = new SplittableRandom(-1L - work.seed());
      for (long id = 1; id <= rows; id++) {
        Simulator.Mock mock = simulator.next();
        List<Object> cells =
            new ArrayList<>(
                List.<Object>of(
                    id,
                    onSky(FIELD_RA_DEG, sky),
                    onSky(0, sky),
                    (float) mock.z(),
                    (float)
                        (mock.kind() == null
                            ? grid.gridTemplates().get(mock.template()).type()
                            : mock.template() + 1)));
        truth.addTo(cells, mock);
        addPhotometry(mock.photometry(), quantity, cells);
        sink.accept(cells.toArray());
        if (id % ROWS_PER_REPORT == 0) {
          Progress.checkCancelled();
          run.progress().advance("Simulating", id, rows);
        }
      }
      sink.commit();
      outputs.noteWritten();
    }
  }

  /** Somewhere in a field one degree wide, to a millionth of a degree. */
  private static double onSky(double centreDeg, SplittableRandom random) {
    return Math.rint(1e6 * (centreDeg + random.nextDouble() - 0.5)) / 1e6;
  }

  private static void addPhotometry(
      Photometry photometry, SimulateOptions.Quantity quantity, List<Object> cells) {
    for (int b = 0; b < photometry.bandCount(); b++) {
      double flux = photometry.fluxUjy()[b];
      double error = photometry.errorUjy()[b];
      if (quantity == SimulateOptions.Quantity.UJY) {
        cells.addAll(List.of((float) flux, (float) error));
      } else if (flux < error) {
        cells.addAll(List.of((float) UNDETECTED_MAG, (float) Magnitudes.fromUjy(error)));
      } else {
        cells.addAll(
            List.of(
                (float) Magnitudes.fromUjy(flux),
                (float) (error / flux / Magnitudes.LN_FLUX_PER_MAG)));
      }
    }
  }

  private static List<ColumnInfo> columns(
      Model model, TruthColumns truth, SimulateOptions.Quantity quantity) {
    List<ColumnInfo> columns =
        new ArrayList<>(
            List.of(
                ColumnDictionary.column(
                    "id", Long.class, "", "meta.id;meta.main", "Number of the simulated galaxy"),
                ColumnDictionary.column(
                    "ra", Double.class, "deg", "pos.eq.ra;meta.main", "Simulated right ascension"),
                ColumnDictionary.column(
                    "dec", Double.class, "deg", "pos.eq.dec;meta.main", "Simulated declination"),
                ColumnDictionary.column("z_spec", Float.class, "", "src.redshift", "True redshift"),
                ColumnDictionary.column(
                    "template_true",
                    Float.class,
                    "",
                    "src.spType",
                    "True template: its place in the list, from 1")));
    columns.addAll(truth.columns());
    boolean mags = quantity == SimulateOptions.Quantity.ABMAG;
    String stem = mags ? "mag" : "flux";
    String unit = mags ? "mag" : "uJy";
    String ucd = mags ? "phot.mag" : "phot.flux.density";
    for (String band : model.bandNames()) {
      columns.add(
          ColumnDictionary.column(
              stem + "_" + band, Float.class, unit, ucd, "Simulated photometry in " + band));
      columns.add(
          ColumnDictionary.column(
              stem + "err_" + band, Float.class, unit, "stat.error;" + ucd, "Its 1-sigma error"));
    }
    return columns;
  }
}
