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
import uk.ac.starlink.table.ColumnInfo;

/** The simulate task. */
final class SimulateJob implements Job {
  /** How the photometry is written. */
  enum Quantity {
    ABMAG,
    UJY
  }

  private static final double UNDETECTED_MAG = 99;
  private static final double FIELD_RA_DEG = 180;
  private static final int ROWS_PER_REPORT = 4096;

  private static final Parameter<Integer> ROWS =
      Parameter.integer("rows", 0, Integer.MAX_VALUE, "How many objects to draw.").orElse("1000");
  private static final Parameter<Interval> MAG_RANGE =
      Common.range(
              "magrange",
              5,
              40,
              "The true AB magnitudes, in the band nearest to the prior's. Counts rise by 0.35 dex"
                  + " per magnitude.")
          .orElse("20,24.5");
  private static final Parameter<Double> DEPTH =
      Parameter.number("depth", 5, 50, "The 5-sigma limiting AB magnitude of every band.")
          .orElse("26.5");
  private static final Parameter<Double> BAND_DEPTH =
      Parameter.number("depth.X", 5, 50, "The depth of band X.");
  private static final Parameter<Double> SNR =
      Parameter.number(
          "snr", 0.1, 1e6, "The signal to noise of every flux, in place of the depths.");
  private static final Parameter<Priors.Start> PRIOR =
      Parameter.choice(
          "prior",
          Priors.Start.class,
          "What redshifts and templates are drawn from. Default: model where it has a prior, else"
              + " hdfn.");
  private static final Parameter<Quantity> UNIT =
      Parameter.choice(
              "unit",
              Quantity.class,
              "Write magnitudes, with 99 and the 1-sigma depth for a flux below that depth; or"
                  + " fluxes in microjansky.")
          .orElse("abmag");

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
    return Common.join(
        List.of(Inputs.FILTERS, ROWS, Common.SEED, MAG_RANGE, DEPTH, BAND_DEPTH, SNR, PRIOR, UNIT),
        Outputs.PARAMETERS,
        Common.model());
  }

  @Override
  public void run(Run run) {
    Settings settings = run.settings();
    if (settings.has(SNR)) {
      settings.refuse("with snr=. Leave out one of them.", DEPTH, BAND_DEPTH);
    }
    Model model = Models.withBands(run);
    Map<String, Double> depths = settings.perBand(BAND_DEPTH, model.bandNames());
    Interval mags = settings.get(MAG_RANGE);
    Simulator.Survey survey =
        new Simulator.Survey(
            mags.low(),
            mags.high(),
            model.bandNames().stream()
                .map(band -> depths.getOrDefault(band, settings.get(DEPTH)))
                .toList(),
            settings.find(SNR).stream().mapToDouble(snr -> snr).findAny());
    Prior prior =
        Priors.fixed(
            settings
                .find(PRIOR)
                .orElse(model.prior() == null ? Priors.Start.HDFN : Priors.Start.MODEL),
            model);
    int rows = settings.get(ROWS);
    Quantity quantity = settings.get(UNIT);
    FluxGrid grid;
    try (Workers workers = Common.workers(settings)) {
      grid = new FluxGrid(model, workers);
    }
    Simulator simulator = new Simulator(grid, prior, survey, settings.get(Common.SEED));
    TruthColumns truth = new TruthColumns(grid);
    List<ColumnInfo> columns = columns(model, truth, quantity);
    ColumnDictionary.refusePropertyClashes(model, "_true", columns);
    try (RowSink sink =
        Outputs.open(
            run, new TableLayout("simulated", columns, FitOutputs.provenance(run, model), rows))) {
      SplittableRandom sky = new SplittableRandom(-1L - settings.get(Common.SEED));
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
      Outputs.noteWritten(run);
    }
  }

  /** Somewhere in a field one degree wide, to a millionth of a degree. */
  private static double onSky(double centreDeg, SplittableRandom random) {
    return Math.rint(1e6 * (centreDeg + random.nextDouble() - 0.5)) / 1e6;
  }

  private static void addPhotometry(Photometry photometry, Quantity quantity, List<Object> cells) {
    for (int b = 0; b < photometry.bandCount(); b++) {
      double flux = photometry.fluxUjy()[b];
      double error = photometry.errorUjy()[b];
      if (quantity == Quantity.UJY) {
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

  private static List<ColumnInfo> columns(Model model, TruthColumns truth, Quantity quantity) {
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
    boolean mags = quantity == Quantity.ABMAG;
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
