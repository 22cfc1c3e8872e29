package org.zebraphotoz.task;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.paper.TemplateOptimisation;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.support.Workers;
import org.zebraphotoz.task.input.Inputs;
import org.zebraphotoz.task.input.RegularisationInputs;
import org.zebraphotoz.task.input.TrainingRows;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.ModelOptions;
import org.zebraphotoz.task.option.OptimizeOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.SampleOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.option.TemplateOptions;
import org.zebraphotoz.task.option.WorkOptions;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.output.Reports;
import org.zebraphotoz.task.output.TemplateExport;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.task.param.Settings;

/** The optimize task. */
final class OptimizeJob implements Job {
  private static final int MOST_ROWS = 30_000;

  @Override
  public String name() {
    return "optimize";
  }

  @Override
  public String summary() {
    return "Correct the templates' shapes with spectroscopic redshifts, as in the paper.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Parameter.join(
        List.of(SourceOptions.IN, BandOptions.FILTERS, OutputOptions.OUT_MODEL),
        OptimizeOptions.PARAMETERS,
        List.of(OutputOptions.REPORT, OutputOptions.FIGURE, OutputOptions.SIZE, WorkOptions.SEED),
        CatalogueOptions.WITH_MODEL);
  }

  @Override
  public void run(Run run) {
    Settings settings = run.settings();
    boolean fromSeed =
        !settings.has(ModelOptions.MODEL) && !settings.has(TemplateOptions.TEMPLATES);
    ModelOptions modelOptions =
        ModelOptions.of(
            fromSeed
                ? settings.with(TemplateOptions.TEMPLATES.name(), TemplateOptions.SEED)
                : settings);
    CatalogueOptions catalogueOptions = CatalogueOptions.of(settings);
    SampleOptions sample = SampleOptions.of(settings);
    OptimizeOptions options = OptimizeOptions.of(settings);
    WorkOptions work = WorkOptions.of(settings);
    Inputs inputs = Jobs.inputs(run);
    Outputs outputs = Jobs.outputs(run);
    Progress progress = run.progress();

    Jobs.noteIdleKeep(name(), List.of(catalogueOptions), progress);
    Model stored = inputs.model(modelOptions);
    noteWhatIsReplaced(progress, fromSeed, stored);
    TemplateOptimisation.Options optimisation =
        new TemplateOptimisation.Options(
            RegularisationInputs.read(options, inputs, stored.templates().originals()),
            options.passes(),
            options.minGalaxies());
    try (Catalogue catalogue = inputs.describedCatalogue(catalogueOptions, stored);
        Workers workers = work.newWorkers()) {
      List<TrainingGalaxy> galaxies =
          TrainingRows.read(
              catalogue, sample, stored.physics().redshifts(), true, MOST_ROWS, progress);
      List<Interval> bins =
          options.bins().orElseGet(() -> TemplateOptimisation.defaultBins(galaxies));
      requireGalaxiesIn(progress, bins, galaxies);
      TemplateOptimisation.Result result =
          TemplateOptimisation.run(
              stored.withBands(catalogue.bands()), galaxies, bins, optimisation, workers, progress);

      outputs.print(describe(result, optimisation));
      options
          .folder()
          .ifPresent(folder -> TemplateExport.write(result.model().templates(), Path.of(folder)));
      outputs.saveModel(result.model());
      Reports.forTemplates(outputs, catalogueOptions.source().location(), result.model());
    }
  }

  private static void noteWhatIsReplaced(Progress progress, boolean fromSeed, Model model) {
    if (fromSeed) {
      progress.note("optimize corrects rigid templates, so it starts from templates=seed.");
    }
    if (model.templates().sequences().size() > 1) {
      progress.note("Starting again from the model's originals; its corrections are replaced.");
    }
    if (model.prior() != null) {
      progress.note("The model's prior is dropped, since it belongs to the old templates.");
    }
  }

  private static void requireGalaxiesIn(
      Progress progress, List<Interval> bins, List<TrainingGalaxy> galaxies) {
    long outside =
        galaxies.stream()
            .filter(galaxy -> bins.stream().noneMatch(bin -> bin.contains(galaxy.z())))
            .count();
    if (outside == galaxies.size()) {
      DoubleSummaryStatistics z =
          galaxies.stream().mapToDouble(TrainingGalaxy::z).summaryStatistics();
      throw new InputException(
          Text.format(
              "No galaxy lies in any of zbins: their redshifts run from %.3f to %.3f. Change zbins,"
                  + " or leave it out.",
              z.getMin(), z.getMax()));
    }
    if (outside > 0) {
      progress.note("Not using " + Text.count(outside, "row") + " outside zbins.");
    }
  }

  private static String describe(
      TemplateOptimisation.Result result, TemplateOptimisation.Options options) {
    StringJoiner text = new StringJoiner("\n").add("Galaxies that corrected each template:");
    List<Template> templates = result.model().templates().originals();
    text.add(
        Text.format("  %-14s", "bin")
            + IntStream.rangeClosed(1, templates.size())
                .mapToObj(t -> Text.format("%6d", t))
                .collect(Collectors.joining()));
    for (TemplateOptimisation.BinResult bin : result.bins()) {
      text.add(
          Text.format("  %-14s", bin.label())
              + bin.galaxies().stream()
                  .map(count -> Text.format("%6s", count == 0 ? "-" : count))
                  .collect(Collectors.joining()));
    }
    text.add(
        IntStream.range(0, templates.size())
            .mapToObj(t -> (t + 1) + " " + templates.get(t).name())
            .collect(Collectors.joining(", ", "Templates: ", "")));
    if (result.bins().stream().anyMatch(bin -> bin.galaxies().contains(0))) {
      text.add(
          "A template marked - was left alone in that bin: it best fits fewer than "
              + options.minGalaxies()
              + " galaxies there.");
    }
    return text.toString();
  }
}
