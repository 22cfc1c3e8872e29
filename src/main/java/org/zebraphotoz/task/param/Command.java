package org.zebraphotoz.task.param;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.InvalidPathException;
import java.util.List;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Secrets;
import org.zebraphotoz.support.Text;

/**
 * A task with its words: all that a front end holds. {@link Job#parse} makes one. Immutable, and
 * may be run any number of times.
 *
 * @param settings for the task's own packages only
 */
public record Command(Job job, Settings settings) {
  /** This command with one more value, which replaces any earlier one. */
  public Command with(String typedName, String text) {
    return new Command(job, settings.with(typedName, text));
  }

  public Command with(Parameter<?> parameter, String text) {
    return with(parameter.name(), text);
  }

  /** Whether the parameter was given. */
  public boolean has(Parameter<?> parameter) {
    return settings.has(parameter);
  }

  /** The given value or the default; with neither, the user is asked for one. */
  public <T> T get(Parameter<T> parameter) {
    return settings.get(parameter);
  }

  /** The task's parameter that a typed name means. */
  public Parameter<?> named(String typedName) {
    return settings.named(typedName);
  }

  /** The given values as name=value words. */
  public List<String> words() {
    return settings.words();
  }

  /** The command as it is typed in a POSIX shell. */
  public String commandLine() {
    return settings.commandLine();
  }

  /** Does the task. Neither stream is closed. */
  public void run(Progress progress, InputStream stdin, OutputStream stdout) {
    try {
      job.run(new Run(settings, Secrets.hiding(progress), stdin, stdout));
    } catch (InvalidPathException e) {
      throw new InputException(
          Text.format(
              "'%s' cannot be a file name here (%s). Rename it, or use a UTF-8 locale.",
              e.getInput(), e.getReason()),
          e);
    }
  }

  /** Does the task with no standard input, and a standard output that goes nowhere. */
  public void run(Progress progress) {
    run(progress, InputStream.nullInputStream(), OutputStream.nullOutputStream());
  }
}
