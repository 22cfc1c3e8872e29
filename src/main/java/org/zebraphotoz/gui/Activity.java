package org.zebraphotoz.gui;

import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.param.Job;

/** What the Run button does. */
enum Activity {
  BAYES("fit", "Redshifts, Bayesian"),
  ML("fit", "Redshifts, maximum likelihood"),
  PHOTCHECK("photcheck", "Check the photometry"),
  OPTIMIZE("optimize", "Optimise the templates"),
  TRAIN("train", "Train on known redshifts");

  private final String task;
  private final String label;

  Activity(String task, String label) {
    this.task = task;
    this.label = label;
  }

  Job job() {
    return Jobs.named(task);
  }

  /** Whether it makes redshifts; the others make a model. */
  boolean fits() {
    return this == BAYES || this == ML;
  }

  @Override
  public String toString() {
    return label;
  }
}
