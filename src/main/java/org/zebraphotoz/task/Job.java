package org.zebraphotoz.task;

import java.util.List;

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
  default Settings parse(List<String> words) {
    return Settings.parse(name(), parameters(), words);
  }
}
