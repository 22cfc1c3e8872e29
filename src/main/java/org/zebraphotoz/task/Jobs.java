package org.zebraphotoz.task;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.fitting.PreparedFit;
import org.zebraphotoz.task.input.Inputs;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.Combinations;
import org.zebraphotoz.task.option.NetworkOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.task.samp.FittingJob;

/** The tasks, and what is done around each. */
public final class Jobs {

  private Jobs() {}

  /** In the order that the help shows them. */
  public static List<Job> all() {
    return Stream.of(
            new FitJob(),
            new TrainJob(),
            new PhotcheckJob(),
            new OptimizeJob(),
            new ScoreJob(),
            new ReportJob(),
            new PlotJob(),
            new InspectJob(),
            new KcorrJob(),
            new SimulateJob(),
            new SampJob())
        .<Job>map(Checked::new)
        .toList();
  }

  /** The task of a name, in any case. */
  public static Job named(String name) {
    List<String> names = all().stream().map(Job::name).toList();
    return all().stream()
        .filter(job -> job.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no task '"
                        + name
                        + "'."
                        + Text.suggestion(name, names)
                        + " The tasks are "
                        + String.join(", ", names)
                        + "."));
  }

  public static String version() {
    return Outputs.version();
  }

  static Inputs inputs(Run run) {
    return Inputs.of(NetworkOptions.of(run.settings()), run.progress(), run.stdin());
  }

  static Outputs outputs(Run run) {
    return new Outputs(OutputOptions.of(run.settings()), run.progress(), run.stdout());
  }

  /** A job that starts only if its words combine, and no output would harm an input. */
  private record Checked(Job job) implements FittingJob {
    @Override
    public Job handingOver(Consumer<PreparedFit> other) {
      return job instanceof FittingJob fit ? new Checked(fit.handingOver(other)) : this;
    }

    @Override
    public String name() {
      return job.name();
    }

    @Override
    public String summary() {
      return job.summary();
    }

    @Override
    public List<Parameter<?>> parameters() {
      return job.parameters();
    }

    @Override
    public void run(Run run) {
      // The words of samp are defaults, which each message may complete or override.
      if (!(job instanceof SampJob)) {
        Combinations.of(run.settings()).checkWords();
      }
      Outputs.guarding(OutputOptions.of(run.settings()), () -> job.run(run));
    }
  }

  /** A note and no refusal, since one file of parameters may serve a fit as well. */
  static void noteIdleKeep(String task, List<CatalogueOptions> catalogues, Progress progress) {
    if (catalogues.stream().anyMatch(each -> !each.otherColumns().kept().isEmpty())) {
      progress.note("keep has no effect on " + task + ": it copies columns to the result of fit.");
    }
  }
}
