package org.zebraphotoz.task.cluster;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.Recipe;
import org.zebraphotoz.io.catalogue.TableCatalogue;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ModelDigest;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.fitting.FitSession;
import org.zebraphotoz.task.fitting.PreparedFit;
import org.zebraphotoz.task.fitting.SampleKind;
import org.zebraphotoz.task.input.CatalogueInputs;
import org.zebraphotoz.task.input.Inputs;
import org.zebraphotoz.task.option.AdaptOptions;
import org.zebraphotoz.task.option.Combinations;
import org.zebraphotoz.task.option.Feature;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.PriorOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.option.WorkOptions;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.task.param.Settings;

/**
 * The steps of a fit that are taken once, when its catalogue lies in many files that other
 * processes read. Whatever runs those processes, such as Spark, needs nothing else of zebra's.
 */
public final class SplitFit {
  private final Settings settings;
  private final FitOptions options;
  private final Progress progress;
  private final Recipe recipe;
  private final Model paired;
  private @Nullable PreparedFit prepared;

  private SplitFit(
      Settings settings, FitOptions options, Progress progress, Recipe recipe, Model paired) {
    this.settings = settings;
    this.options = options;
    this.progress = progress;
    this.recipe = recipe;
    this.paired = paired;
  }

  /** Refuses a command of the fit task that a cluster cannot carry out in full. */
  public static void check(Command fit) {
    Combinations combinations = Combinations.of(fit.settings());
    combinations.check(Feature.CLUSTER);
    combinations.checkWords();
    // in= and out= may be on a cluster's file system, which this check does not know.
    Outputs.check(
        OutputOptions.of(fit.settings().without(List.of(SourceOptions.IN, OutputOptions.OUT))));
  }

  /**
   * Loads the model of a command that passed {@link #check}, and settles from one part how all are
   * read.
   */
  public static SplitFit open(Command fit, Part example, Progress progress) {
    FitOptions options = FitOptions.of(fit.settings());
    Inputs inputs = Inputs.of(options.network(), progress, InputStream.nullInputStream());
    Model stored = inputs.model(options.model());
    try (TableCatalogue catalogue =
        CatalogueInputs.open(options.catalogue(), inputs, example.open(), stored)) {
      progress.note(catalogue.dereddened().describe());
      FitSession.requireFixedRedshifts(options, catalogue);
      return new SplitFit(
          fit.settings(),
          options,
          progress,
          catalogue.recipe(),
          stored.withBands(catalogue.bands()));
    }
  }

  /**
   * Learns what the fit learns from the catalogue.
   *
   * @param sampleAll merges the samples of all parts; called only for a sample that is needed
   */
  public PartFitter prepare(BiFunction<PartReader, SampleKind, PartSample> sampleAll) {
    prepared =
        PreparedFit.of(
            options,
            paired,
            kind -> sampleAll.apply(new PartReader(settings, recipe, paired), kind).objects(),
            progress);
    Model model = prepared.model();
    Settings forEngine =
        settings
            .without(List.of(WorkOptions.SEED))
            .with(WorkOptions.THREADS.name(), "1")
            .with(AdaptOptions.ADAPT.name(), "none");
    if (options.iteratesPrior(paired) || prepared.hasAdaptedPrior()) {
      // With too few galaxies, an iteration falls back on hdfn and leaves the model no prior.
      forEngine =
          forEngine.with(
              PriorOptions.PRIOR.name(),
              Text.word(
                  model.prior() == null ? PriorOptions.Source.HDFN : PriorOptions.Source.MODEL));
    }
    return new PartFitter(
        new PartReader(settings, recipe, model), forEngine, ModelDigest.of(model));
  }

  /** Writes outmodel=, if it is given. Call it once every part is fitted. */
  public void finish() {
    new Outputs(OutputOptions.of(settings), progress, OutputStream.nullOutputStream())
        .saveModel(Objects.requireNonNull(prepared).model());
  }
}
