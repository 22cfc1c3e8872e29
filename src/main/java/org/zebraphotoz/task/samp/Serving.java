package org.zebraphotoz.task.samp;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CountDownLatch;
import org.zebraphotoz.support.Progress;

/** Runs a server until its window is closed or, without one, until it is stopped. */
public final class Serving {
  private Serving() {}

  /** Starts the server and waits. The caller closes it. */
  public static void untilStopped(SampServer server, Progress progress)
      throws InterruptedException {
    Optional<SampWindow> window =
        server.options().window() ? findWindow(progress) : Optional.empty();
    Console console = new Console(progress, new CountDownLatch(1));
    server.addListener(console);
    if (!server.start()) {
      progress.note("Another zebra with the same parameters is serving already, so this one ends.");
    } else if (window.isPresent()) {
      window.get().show(server);
    } else {
      progress.note("In TOPCAT, choose Interop > Send table to > zebra. Press Ctrl-C to stop.");
      console.stop().await();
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
    public synchronized void advance(String stage, long done, long total) {
      progress.advance(stage, done, total);
    }

    @Override
    public void hubChanged(boolean connected) {
      note(connected ? "Joined the SAMP hub." : "The SAMP hub has gone; waiting for another.");
    }
  }
}
