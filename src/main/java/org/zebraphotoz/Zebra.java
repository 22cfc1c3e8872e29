package org.zebraphotoz;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.FitJob;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.param.Command;

/**
 * One run of a task, with the parameters of the command line. Immutable and thread-safe: each
 * {@code with} method returns a new value.
 *
 * <pre>{@code
 * Zebra.of(Task.FIT).with("in", "cat.fits").with("filters", "curves").with("out", "z.fits").run();
 * }</pre>
 *
 * <p>Start Java with {@code --add-modules jdk.incubator.vector} for the fast kernel.
 */
public final class Zebra {
  /** Held, or the level set on it could be collected. */
  private static final Logger TABLE_LOG = Logger.getLogger("uk.ac.starlink");

  static {
    if (TABLE_LOG.getLevel() == null && TABLE_LOG.isLoggable(Level.INFO)) {
      TABLE_LOG.setLevel(Level.WARNING);
    }
  }

  private final Command command;
  private final Progress progress;
  private final InputStream stdin;
  private final OutputStream stdout;

  private Zebra(Command command, Progress progress, InputStream stdin, OutputStream stdout) {
    this.command = command;
    this.progress = progress;
    this.stdin = stdin;
    this.stdout = stdout;
  }

  /**
   * Starts to describe a run. Notes go to standard error until a monitor is given.
   *
   * @param task what to do
   * @return a run with no parameters
   */
  public static Zebra of(Task task) {
    return new Zebra(
        Jobs.named(task.name()).parse(List.of()), System.err::println, System.in, System.out);
  }

  /**
   * Tells the version of this library.
   *
   * @return such as "1.0.0"
   */
  public static String version() {
    return Jobs.version();
  }

  /**
   * Sets a parameter, replacing any earlier value.
   *
   * @param name as on the command line
   * @param value text, a number, a boolean or a path: anything whose string form is the value
   * @return the changed run
   * @throws ZebraException if the task has no such parameter, or the value does not suit it
   */
  public Zebra with(String name, Object value) {
    return translating(
        () -> new Zebra(command.with(name, value.toString()), progress, stdin, stdout));
  }

  /**
   * Sets who hears notes and progress.
   *
   * @param monitor the listener
   * @return the changed run
   */
  public Zebra withMonitor(Monitor monitor) {
    Progress listener =
        new Progress() {
          @Override
          public void note(String message) {
            monitor.note(message);
          }

          @Override
          public void advance(String stage, long done, long total) {
            monitor.progress(stage, done, total);
          }
        };
    return new Zebra(command, listener, stdin, stdout);
  }

  /**
   * Replaces the standard streams. Neither is closed.
   *
   * @param in what {@code in=-} reads
   * @param out where {@code out=-} and printed tables go
   * @return the changed run
   */
  public Zebra withStreams(InputStream in, OutputStream out) {
    return new Zebra(command, progress, in, out);
  }

  /**
   * Does the task. If it fails, every older output file is left as it was.
   *
   * @throws ZebraException on bad input
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public void run() {
    translating(
        () -> {
          command.run(progress, stdin, stdout);
          return this;
        });
  }

  /**
   * Prepares to fit galaxies that are held in memory, with the model that a {@link Task#FIT} run
   * describes. No catalogue is read, so a model without a prior needs {@code prior} or {@code
   * mode=ml}.
   *
   * @return an estimator, which is costly to make and cheap to use
   * @throws ZebraException on bad input
   */
  public Estimator estimator() {
    return translating(() -> new Estimator(FitJob.estimator(command, progress)));
  }

  private static <T> T translating(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new ZebraException(e);
    }
  }
}
