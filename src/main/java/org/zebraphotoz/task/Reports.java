package org.zebraphotoz.task;

import java.util.List;
import org.zebraphotoz.learn.Outcome;
import org.zebraphotoz.model.Model;

/** The report= parameter of the fitting and learning tasks. */
public final class Reports {
  public static final Parameter<String> REPORT =
      Parameter.output(
          "report", "FILE", "Write figures of the run as one self-contained HTML page.");

  private Reports() {}

  /** Writes the page of a model, if the settings ask for one. */
  static void forModel(Run run, Model model) {
    forModel(run, model, List.of());
  }

  /** As {@link #forModel(Run, Model)}, with the accuracy on galaxies held out of the training. */
  static void forModel(Run run, Model model, List<Outcome> heldOut) {
    run.settings().refuse("in this version. Leave it out.", REPORT);
  }
}
