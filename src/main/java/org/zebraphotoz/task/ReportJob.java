package org.zebraphotoz.task;

import java.util.List;
import java.util.Optional;
import org.zebraphotoz.plot.Page;
import org.zebraphotoz.task.fitting.StoredReports;
import org.zebraphotoz.task.input.Inputs;
import org.zebraphotoz.task.option.Combinations;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.ReportOptions;
import org.zebraphotoz.task.output.Reports;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.task.param.Settings;

/** The report task. */
final class ReportJob implements Job {
  @Override
  public String name() {
    return "report";
  }

  @Override
  public String summary() {
    return "Draw a result or a model as one self-contained HTML page.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return ReportOptions.PARAMETERS;
  }

  @Override
  public void run(Run run) {
    ReportOptions options = ReportOptions.of(run.settings());
    Optional<FitOptions> fit = options.fitFile().map(ReportJob::fitOptions);
    Inputs inputs = Jobs.inputs(run);

    Page page =
        options
            .result()
            .source()
            .in()
            .map(name -> StoredReports.ofResult(options, name, fit, inputs))
            .orElseGet(() -> StoredReports.ofModel(options.model(), inputs));
    Reports.write(Jobs.outputs(run), page, options.page());
  }

  /** The fit's table is not written, so nothing is asked of the parameters that place it. */
  private static FitOptions fitOptions(String file) {
    Settings settings = new FitJob().parseFile(file).settings().without(OutputOptions.PARAMETERS);
    Combinations.of(settings).checkWords();
    return FitOptions.of(settings);
  }
}
