package org.zebraphotoz.task;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.Recipe;
import org.zebraphotoz.io.catalogue.TableCatalogue;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ModelDigest;
import org.zebraphotoz.result.RowFitter;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/**
 * The steps of a fit that are taken once, when its catalogue lies in many files that other
 * processes read. Whatever runs those processes, such as Spark, needs nothing else of zebra's.
 */
public final class SplitFit {
  /** Each acts through the recipe, the model, the engine's settings or {@link RowFitter}. */
  private static final List<Parameter<?>> HONOURED =
      Common.join(
          List.of(Inputs.IN, Outputs.OUT, Models.OUT_MODEL, Common.THREADS),
          List.of(FitJob.MODE, FitJob.FIX_Z, FitJob.PZ, FitJob.MODEL_MAGS, FitJob.KERNEL),
          Priors.PARAMETERS,
          List.of(
              Inputs.COL,
              Inputs.ERR,
              Inputs.IVAR,
              Inputs.COLS,
              Inputs.ERRS,
              Inputs.UNIT,
              Inputs.BAND_UNIT,
              Inputs.MISSING,
              Inputs.LIMIT_SIGMA,
              Inputs.ID,
              Inputs.ZSPEC,
              Inputs.KEEP),
          Inputs.BAND_PARAMETERS.stream().filter(each -> !each.equals(Inputs.CONVENTION)).toList(),
          List.of(RemoteInputs.SURVEY),
          RemoteInputs.PARAMETERS,
          MilkyWay.PARAMETERS,
          Models.PARAMETERS);

  private final Run run;
  private final Recipe recipe;
  private final Model paired;
  private FitSession.@Nullable Prepared prepared;

  private SplitFit(Run run, Recipe recipe, Model paired) {
    this.run = run;
    this.recipe = recipe;
    this.paired = paired;
  }

  /** Reads the parameters of the fit task, and refuses those that would be ignored. */
  public static Settings parse(List<String> words) {
    Job job = new FitJob();
    Settings settings = job.parse(words);
    job.parameters().stream()
        .filter(parameter -> !HONOURED.contains(parameter))
        .forEach(
            parameter ->
                settings.refuse(
                    "on a cluster, where a folder of Parquet files is fitted into another. Leave it"
                        + " out, or use zebra fit.",
                    parameter));
    FitSession.refuseIdleParameters(settings);
    // in= and out= may be on a cluster's file system, which this check does not know.
    OutputPaths.check(without(settings, List.of(Inputs.IN, Outputs.OUT)));
    return settings;
  }

  /** Loads the model, and settles from one part how all are read. */
  public static SplitFit open(Run run, Part example) {
    Model stored = Models.load(run);
    try (TableCatalogue catalogue =
        CatalogueInputs.open(
            run, example.open(), stored.bands(), stored.likelihood().defaultFloor())) {
      run.progress().note(MilkyWay.corrected(catalogue, run.settings()).describe());
      if (run.settings().get(FitJob.FIX_Z) && !catalogue.hasZSpec()) {
        throw new InputException("fixz=true needs redshifts. Name their column with zspec=.");
      }
      return new SplitFit(run, catalogue.recipe(), stored.withBands(catalogue.bands()));
    }
  }

  /**
   * Settles the prior.
   *
   * @param sampleAll merges the samples of all parts; called only if the prior is iterated
   */
  public PartFitter prepare(Function<PartReader, PartSample> sampleAll) {
    Settings settings = run.settings();
    prepared =
        FitSession.prepare(
            run, paired, () -> sampleAll.apply(new PartReader(settings, recipe, paired)).objects());
    Model model = prepared.model();
    Settings forEngine = settings;
    if (FitSession.isBayesian(settings) && Priors.isIterated(settings, paired)) {
      // With too few galaxies, an iteration falls back on hdfn and leaves the model without a
      // prior.
      Priors.Source source = model.prior() == null ? Priors.Source.HDFN : Priors.Source.MODEL;
      forEngine =
          without(settings, Common.join(Priors.PARAMETERS, List.of(Models.OUT_MODEL)))
              .with(Priors.PRIOR.name(), Text.word(source));
    }
    return new PartFitter(
        new PartReader(settings, recipe, model),
        forEngine.with(Common.THREADS.name(), "1"),
        ModelDigest.of(model));
  }

  /** Writes outmodel=, if it is given. Call it once every part is fitted. */
  public void finish() {
    if (run.settings().has(Models.OUT_MODEL)) {
      Models.save(run, Objects.requireNonNull(prepared).model());
    }
  }

  private static Settings without(Settings settings, List<Parameter<?>> dropped) {
    return new FitJob()
        .parse(
            settings.words().stream()
                .filter(
                    word -> !dropped.contains(settings.named(word.substring(0, word.indexOf('=')))))
                .toList());
  }
}
