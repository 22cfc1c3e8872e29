package org.zebraphotoz.task;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.zebraphotoz.plot.GalaxyFigures.FluxAxis;
import org.zebraphotoz.plot.Page;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.task.fitting.ChosenGalaxies;
import org.zebraphotoz.task.fitting.FitSession;
import org.zebraphotoz.task.fitting.StoredReports;
import org.zebraphotoz.task.option.Combinations;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.ModelOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.output.Reports;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.task.param.Settings;

/** The plot task. */
final class PlotJob implements Job {
  private static final Parameter<String> OUT =
      Parameter.output(
          "out",
          "FILE",
          "The figure to write: .pdf, .svg or .png. Several figures become the pages of a PDF, or"
              + " files with the galaxy's id added to this name.");
  private static final Parameter<List<String>> GALAXY =
      Parameter.list(
          "galaxy",
          "ID,...",
          "The galaxies to draw, by id; in a catalogue without ids, by row from 1. Their figures"
              + " are fit (the default), spectrum, pz and plane.");
  private static final Parameter<FluxAxis> FLUX_AXIS =
      Parameter.choice(
              "fluxaxis",
              FluxAxis.class,
              "The spectra of galaxy= in AB magnitudes, or in microjansky on a log or linear axis.")
          .orElse("mag");

  /** Accepted and left alone, so that the fit's own file of parameters serves. */
  private static final List<Parameter<?>> FIT_FILES =
      List.of(
          OutputOptions.OFMT,
          OutputOptions.OMODE,
          OutputOptions.REPORT,
          OutputOptions.OUT_MODEL,
          FitOptions.PZ_OUT,
          FitOptions.PZ_STEP,
          FitOptions.CUBE_OUT);

  @Override
  public String name() {
    return "plot";
  }

  @Override
  public String summary() {
    return "Draw galaxies' fits, or any figure of a fit's report, as PDF, SVG or PNG.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Parameter.join(
        List.of(SourceOptions.IN, GALAXY, OutputOptions.FIGURE, OUT, OutputOptions.SIZE, FLUX_AXIS),
        FitOptions.PARAMETERS.stream().filter(each -> !each.equals(OutputOptions.OUT)).toList());
  }

  @Override
  public void run(Run run) {
    Settings settings = run.settings();
    String out = settings.get(OUT);
    Optional<List<String>> galaxies = settings.find(GALAXY);
    if (galaxies.isEmpty() && !settings.has(OutputOptions.FIGURE)) {
      throw new InputException("plot needs galaxy=ID,... or figure=NAME. See: zebra plot help");
    }
    if (galaxies.isEmpty() && settings.has(FLUX_AXIS)) {
      throw new InputException("fluxaxis has no effect without galaxy=. Leave it out.");
    }
    if (galaxies.isPresent() && !settings.has(SourceOptions.IN)) {
      throw SourceOptions.IN.missingFrom(name());
    }
    String unused =
        FIT_FILES.stream()
            .filter(settings::has)
            .map(Parameter::name)
            .collect(Collectors.joining(", "));
    if (!unused.isEmpty()) {
      run.progress().note("plot writes only its figures, so it leaves out " + unused + ".");
    }
    List<Parameter<?>> notOfTheFit = Parameter.join(FIT_FILES, List.of(OUT, GALAXY, FLUX_AXIS));
    Settings fit = new FitJob().parse(settings.without(notOfTheFit).words()).settings();
    Combinations.of(fit).checkWords();
    if (galaxies.isPresent()) {
      Settings drawing =
          settings.has(OutputOptions.FIGURE)
              ? settings
              : settings.with(OutputOptions.FIGURE.name(), "fit");
      Page page = Reports.newPage("");
      try (FitSession session = FitSession.open(FitOptions.of(fit), run.progress(), run.stdin())) {
        ChosenGalaxies.add(page, session, galaxies.get(), settings.get(FLUX_AXIS), run.progress());
      }
      Reports.write(
          new Outputs(OutputOptions.of(drawing), run.progress(), run.stdout()), page, out);
    } else if (settings.has(SourceOptions.IN)) {
      Settings reporting =
          fit.with(OutputOptions.OMODE.name(), "discard").with(OutputOptions.REPORT.name(), out);
      new FitJob().run(new Run(reporting, run.progress(), run.stdin(), run.stdout()));
    } else {
      Page page = StoredReports.ofModel(ModelOptions.of(fit), Jobs.inputs(run));
      Reports.write(Jobs.outputs(run), page, out);
    }
  }
}
