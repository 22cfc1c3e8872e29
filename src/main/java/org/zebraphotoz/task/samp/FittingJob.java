package org.zebraphotoz.task.samp;

import java.util.function.Consumer;
import org.zebraphotoz.task.fitting.PreparedFit;
import org.zebraphotoz.task.param.Job;

/** A job that can hand over any fit that it prepares, for looking at its galaxies later. */
public interface FittingJob extends Job {
  Job handingOver(Consumer<PreparedFit> other);
}
