package org.zebraphotoz.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRows;
import org.zebraphotoz.io.catalogue.PairedBand;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.adapt.RegularisedCheck;
import org.zebraphotoz.learn.paper.CheckOptions;
import org.zebraphotoz.learn.paper.CheckResult;
import org.zebraphotoz.learn.paper.PhotometryCheck;
import org.zebraphotoz.learn.score.TrueRedshift;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.support.Workers;
import org.zebraphotoz.task.input.Inputs;
import org.zebraphotoz.task.input.TrainingRows;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.ModelOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.SampleOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.option.WorkOptions;
import org.zebraphotoz.task.output.ModelText;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.output.Reports;
import org.zebraphotoz.task.param.BandValues;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.task.param.Settings;

/** The photcheck task. */
final class PhotcheckJob implements Job {
  private static final int MOST_ROWS = 20_000;
  private static final int MAX_ORDER = 5;

  private static final Parameter<Integer> ORDER =
      Parameter.integer(
              "order",
              0,
              MAX_ORDER,
              "The order of each band's correction as a polynomial in its magnitude: 0 is a"
                  + " constant, 1 a line.")
          .orElse("0");
  private static final Parameter<Integer> BAND_ORDER =
      Parameter.integer("order.X", 0, MAX_ORDER, "The order for band X.");
  private static final Parameter<String> REFERENCE =
      Parameter.text(
          "refband",
          "BAND",
          "The band that is held as it is, since a shift of all bands changes no fit. Default: the"
              + " one nearest 8000 Angstrom that has no order.X above 0.");
  private static final Parameter<Boolean> FIX_Z =
      Parameter.of(
          "fixz",
          "true|false",
          "Fit at the spectroscopic redshifts, or fit the redshifts too and use every row. Default:"
              + " true if any row has a redshift.",
          FitOptions.FIX_Z.parser());
  private static final Parameter<Integer> PASSES =
      Parameter.integer("iterations", 1, 10_000, "The most passes of fitting and correcting.")
          .orElse("300");

  /** How the corrections are found. */
  enum Method {
    REGULARISED,
    PAPER
  }

  private static final Parameter<Method> METHOD =
      Parameter.choice(
          "method",
          Method.class,
          "regularised: as adapt= does in a fit, leaving alone what the bands cannot determine."
              + " paper: the plain method of Feldmann et al. 2006, which can drift with dust, sums"
              + " or unknown redshifts. Default: regularised, or paper with model=builtin:1.");

  private record Options(
      CatalogueOptions catalogue,
      ModelOptions model,
      SampleOptions sample,
      WorkOptions work,
      int order,
      BandValues<Integer> orders,
      Optional<String> reference,
      Optional<Boolean> fixedRedshift,
      int passes,
      Optional<Method> method) {
    static Options of(Settings settings) {
      return new Options(
          CatalogueOptions.of(settings),
          ModelOptions.of(settings),
          SampleOptions.of(settings),
          WorkOptions.of(settings),
          settings.get(ORDER),
          settings.perBand(BAND_ORDER),
          settings.find(REFERENCE),
          settings.find(FIX_Z),
          settings.get(PASSES),
          settings.find(METHOD));
    }
  }

  @Override
  public String name() {
    return "photcheck";
  }

  @Override
  public String summary() {
    return "Find each band's calibration error; out= writes the corrected catalogue.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Parameter.join(
        List.of(
            SourceOptions.IN,
            BandOptions.FILTERS,
            OutputOptions.OUT_MODEL,
            ORDER,
            BAND_ORDER,
            REFERENCE,
            FIX_Z,
            METHOD,
            PASSES,
            OutputOptions.REPORT,
            OutputOptions.FIGURE,
            OutputOptions.SIZE,
            WorkOptions.SEED),
        OutputOptions.PARAMETERS,
        CatalogueOptions.WITH_MODEL);
  }

  @Override
  public void run(Run run) {
    Options options = Options.of(run.settings());
    Inputs inputs = Jobs.inputs(run);
    Outputs outputs = Jobs.outputs(run);

    Jobs.noteIdleKeep(name(), List.of(options.catalogue()), run.progress());
    Model stored = inputs.model(options.model());
    try (Catalogue catalogue = inputs.describedCatalogue(options.catalogue(), stored);
        Workers workers = options.work().newWorkers()) {
      Model model = stored.withBands(catalogue.bands());
      boolean atZ = options.fixedRedshift().orElseGet(() -> hasAnyRedshift(catalogue));
      List<TrainingGalaxy> galaxies =
          TrainingRows.read(
              catalogue,
              options.sample(),
              model.physics().redshifts(),
              atZ,
              MOST_ROWS,
              run.progress());
      Map<String, Integer> given = options.orders().among(model.bandNames());
      List<Integer> orders =
          model.bandNames().stream()
              .map(band -> given.getOrDefault(band, options.order()))
              .toList();
      CheckOptions check =
          new CheckOptions(
              orders, reference(options.reference(), model, given), atZ, options.passes());
      CheckResult result =
          switch (options
              .method()
              .orElse(options.model().isRelease1() ? Method.PAPER : Method.REGULARISED)) {
            case PAPER -> new PhotometryCheck(model, galaxies, check, workers).run(run.progress());
            case REGULARISED ->
                RegularisedCheck.run(model, galaxies, check, workers, run.progress());
          };
      Model checked =
          model.withBands(result.corrections().stream().map(CheckResult.Correction::band).toList());
      if (outputs.options().tableRequested()) {
        outputs.write(catalogue.calibratedTable(checked.bands()));
        noteUncorrected(catalogue.pairedBands(), checked, run.progress());
      }
      // Standard output is kept for the catalogue when that goes there.
      Consumer<String> printer = outputs.printsTable() ? run.progress()::note : outputs::print;
      printer.accept(describe(result, check));
      outputs.saveModel(checked);
      if (outputs.options().model().isPresent() && outputs.options().tableRequested()) {
        run.progress()
            .note(
                "The model holds the corrections too: use it with the original catalogue, or they"
                    + " apply twice.");
      }
      Reports.forCheck(
          outputs,
          options.catalogue().source().location(),
          result,
          galaxies,
          Text.format(
              "%s, fitted at %s redshifts. Band %s is the reference, and is held as it is. %s",
              Text.count(galaxies.size(), "row"),
              redshifts(check),
              model.bandNames().get(check.reference()),
              ending(result)));
    }
  }

  private static void noteUncorrected(List<PairedBand> bands, Model checked, Progress progress) {
    List<String> words = new ArrayList<>();
    for (PairedBand paired : bands) {
      checked.bands().stream()
          .filter(band -> band.name().equals(paired.band().name()))
          .forEach(band -> words.addAll(paired.recalibratedParameters(band.calibration(), bands)));
    }
    if (!words.isEmpty()) {
      progress.note(
          "The table cannot hold the correction of a fixed or shared limit, or of a fixed flux"
              + " error. Fit it with "
              + String.join(" ", words)
              + ".");
    }
  }

  private static boolean hasAnyRedshift(Catalogue catalogue) {
    try (CatalogueRows rows = catalogue.rows(List.of())) {
      while (catalogue.hasZSpec() && rows.hasNext()) {
        if (TrueRedshift.isKnown(rows.next().zSpec())) {
          return true;
        }
      }
      return false;
    }
  }

  private static int reference(Optional<String> chosen, Model model, Map<String, Integer> orders) {
    List<String> names = model.bandNames();
    List<Band> plain =
        model.bands().stream().filter(band -> orders.getOrDefault(band.name(), 0) == 0).toList();
    String name =
        chosen.orElseGet(
            () ->
                plain.isEmpty()
                    ? names.get(0)
                    : plain.get(model.withBands(plain).bandNearest(HdfnPrior.REFERENCE_A)).name());
    if (!names.contains(name)) {
      throw new InputException(
          "refband="
              + name
              + " is not among the bands: "
              + String.join(", ", names)
              + "."
              + Text.suggestion(name, names));
    }
    if (orders.getOrDefault(name, 0) > 0) {
      throw new InputException(
          BAND_ORDER.nameFor(name)
              + " has no effect on the reference band, which is held as it is. Leave it out, or"
              + " choose another refband.");
    }
    return names.indexOf(name);
  }

  private static String describe(CheckResult result, CheckOptions options) {
    StringJoiner text = new StringJoiner("\n");
    text.add(
        "Add these to the catalogue's magnitudes m (fitted at "
            + redshifts(options)
            + " redshifts):");
    text.add(Text.format("  %-10s %7s %8s  %s", "band", "rows", "scatter", "correction"));
    for (int b = 0; b < result.corrections().size(); b++) {
      CheckResult.Correction correction = result.corrections().get(b);
      String remark =
          b == options.reference()
              ? "  (reference)"
              : correction.errorsMag().isEmpty() ? "  (too few detections; left alone)" : "";
      text.add(
          Text.format(
              "  %-10s %7d %8.3f  %s%s",
              correction.band().name(),
              correction.measurements(),
              correction.scatterMag(),
              ModelText.formula(correction.band().calibration(), correction.errorsMag()),
              remark));
    }
    return text.add(ending(result)).toString();
  }

  private static String redshifts(CheckOptions options) {
    return options.atSpectroscopicZ() ? "spectroscopic" : "photometric";
  }

  private static String ending(CheckResult result) {
    return switch (result.convergence()) {
      case REACHED -> "Converged in pass " + result.passes() + ".";
      case OUT_OF_PASSES ->
          "Not converged by pass " + result.passes() + ": raise iterations, or lower the orders.";
      case OSCILLATING ->
          "Not converged: by pass "
              + result.passes()
              + " the corrections swing to and fro. Use method=regularised, or lower the"
              + " orders.";
    };
  }
}
