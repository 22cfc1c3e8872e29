package org.zebraphotoz.task.param;

import java.nio.file.Path;
import java.util.List;
import org.zebraphotoz.io.text.ParameterFile;
import org.zebraphotoz.support.InputException;

/** One task. Implementations hold no state, so a job may run on several threads at once. */
public interface Job {
  /** The word that follows "zebra" on the command line. */
  String name();

  /** One sentence for the list of tasks. */
  String summary();

  /** Every parameter that the task accepts, in the order that the help shows them. */
  List<Parameter<?>> parameters();

  /** Does the task, or throws InputException and leaves every older output as it was. */
  void run(Run run);

  /** Checks name=value words against the task's parameters. */
  default Command parse(List<String> words) {
    return new Command(this, Settings.parse(name(), parameters(), words));
  }

  /** As {@link #parse}, for a file with a parameter on each line. */
  default Command parseFile(String file) {
    List<String> words = ParameterFile.words(Path.of(file));
    try {
      return parse(words);
    } catch (InputException e) {
      throw new InputException("In " + file + ": " + e.getMessage(), e);
    }
  }

  /** Whether a typed name means one of the task's parameters. */
  default boolean takes(String typedName) {
    return parameters().stream().anyMatch(parameter -> parameter.matches(typedName));
  }
}
