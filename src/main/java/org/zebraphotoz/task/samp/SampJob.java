package org.zebraphotoz.task.samp;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.Job;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.Parameter;
import org.zebraphotoz.task.Run;
import org.zebraphotoz.vo.samp.HubAddress;

/** The samp task. Without a window it serves until it is interrupted or sent zebra.stop. */
public final class SampJob implements Job {
  static final Parameter<Boolean> GUI =
      Parameter.flag(
              "gui",
              "Whether to open a window. Without one, each table is fitted with the parameters"
                  + " given here, until zebra is stopped.")
          .orElse("true");
  static final Parameter<Boolean> START_HUB =
      Parameter.flag(
              "starthub",
              "Whether to run a SAMP hub if there is none at the start. Otherwise zebra waits for"
                  + " one.")
          .orElse("true");
  static final Parameter<Boolean> EXPLAIN =
      Parameter.flag(
          "explain",
          "Whether each highlighted galaxy's p(z), 2-D posterior, spectrum and photometry are sent"
              + " back as tables.");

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
    return Stream.<Parameter<?>>concat(
            Stream.of(GUI, START_HUB, EXPLAIN),
            Jobs.named("fit").parameters().stream()
                .filter(parameter -> !RemoteRuns.isPlumbing(parameter)))
        .toList();
  }

  @Override
  public void run(Run run) {
    serve(run, HubAddress.current());
  }

  static void serve(Run run, HubAddress hub) {
    Optional<SampWindow> window =
        run.settings().get(GUI) ? findWindow(run.progress()) : Optional.empty();
    try (SampServer server = new SampServer(run.settings(), hub)) {
      Console console = new Console(run.progress(), new CountDownLatch(1));
      server.addListener(console);
      if (!server.start()) {
        run.progress()
            .note("Another zebra with the same parameters is serving already, so this one ends.");
      } else if (window.isPresent()) {
        window.get().show(server);
      } else {
        run.progress()
            .note("In TOPCAT, choose Interop > Send table to > zebra. Press Ctrl-C to stop.");
        console.stop().await();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Optional<SampWindow> findWindow(Progress progress) {
    boolean display = hasDisplay();
    Optional<SampWindow> window =
        display ? ServiceLoader.load(SampWindow.class).findFirst() : Optional.empty();
    if (window.isEmpty()) {
      progress.note(
          (display ? "This build has no window" : "There is no display")
              + ", so zebra serves without one, as with gui=false.");
    }
    return window;
  }

  private static boolean hasDisplay() {
    try {
      return !GraphicsEnvironment.isHeadless()
          && GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length > 0;
    } catch (AWTError | LinkageError unreachable) {
      return false;
    }
  }

  /** A run's progress expects one thread at a time. */
  private record Console(Progress progress, CountDownLatch stop) implements SampListener {
    @Override
    public void stopRequested() {
      stop.countDown();
    }

    @Override
    public synchronized void note(String message) {
      progress.note(message);
    }

    @Override
    public void hubChanged(boolean connected) {
      note(connected ? "Joined the SAMP hub." : "The SAMP hub has gone; waiting for another.");
    }
  }
}
