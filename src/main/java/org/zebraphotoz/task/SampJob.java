package org.zebraphotoz.task;

import java.util.List;
import java.util.stream.Stream;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.task.samp.SampOptions;
import org.zebraphotoz.task.samp.SampServer;
import org.zebraphotoz.task.samp.Serving;
import org.zebraphotoz.vo.samp.HubAddress;

/** The samp task. Without a window it serves until it is interrupted or sent zebra.stop. */
public final class SampJob implements Job {
  SampJob() {}

  /** A server that is not yet started, for a command of this task. The caller closes it. */
  public static SampServer newServer(Command command, HubAddress hub) {
    return new SampServer(
        command, Stream.of("fit", "train", "photcheck", "optimize").map(Jobs::named).toList(), hub);
  }

  @Override
  public String name() {
    return "samp";
  }

  @Override
  public String summary() {
    return "Fits the tables that TOPCAT, Aladin and scripts send over SAMP.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return SampOptions.PARAMETERS;
  }

  @Override
  public void run(Run run) {
    serve(new Command(this, run.settings()), HubAddress.current(), run.progress());
  }

  /** Does the task at a given hub. */
  public static void serve(Command command, HubAddress hub, Progress progress) {
    try (SampServer server = newServer(command, hub)) {
      Serving.untilStopped(server, progress);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
