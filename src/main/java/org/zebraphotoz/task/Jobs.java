package org.zebraphotoz.task;

import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.samp.SampJob;

/** The tasks, and what is done around each. */
public final class Jobs {
  private static final AtomicBoolean ADVISED = new AtomicBoolean();

  private Jobs() {}

  /** In the order that the help shows them. */
  public static List<Job> all() {
    return List.of(
        new FitJob(),
        new TrainJob(),
        new PhotcheckJob(),
        new OptimizeJob(),
        new ScoreJob(),
        new ReportJob(),
        new InspectJob(),
        new KcorrJob(),
        new SimulateJob(),
        new SampJob());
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

  /**
   * Runs the task that the settings are for, once it is sure that no output would harm an input.
   */
  public static void run(Run run) {
    try {
      Outputs.check(run);
      named(run.settings().task()).run(run);
    } catch (InvalidPathException e) {
      throw new InputException(
          "'"
              + e.getInput()
              + "' cannot be a file name here ("
              + e.getReason()
              + "). Rename it, or use a UTF-8 locale.",
          e);
    }
  }

  public static String version() {
    return Objects.requireNonNullElse(
        Jobs.class.getPackage().getImplementationVersion(), "development");
  }

  /** Says how to get the fast kernel, if it is missing, once in the life of the JVM. */
  static void adviseOnSpeed(Progress progress) {
    KernelKind.whyNotVectors().filter(advice -> !ADVISED.getAndSet(true)).ifPresent(progress::note);
  }
}
