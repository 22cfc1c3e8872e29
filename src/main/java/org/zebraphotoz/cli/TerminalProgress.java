package org.zebraphotoz.cli;

import java.io.PrintStream;
import java.text.DecimalFormat;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.Progress;

/** Writes notes, and on a terminal a bar with the rate and time left for each slow stage. */
final class TerminalProgress implements Progress, AutoCloseable {
  private static final int WIDTH = 79;
  private static final int REDRAW_MILLIS = 200;

  /** A stage that is over sooner than this never gets a bar. */
  private static final long QUIET_NANOS = 300_000_000;

  private final PrintStream stderr;
  private final boolean terminal;
  private String stage = "";
  private long stageStartNanos;
  private @Nullable ProgressBar bar;

  TerminalProgress(PrintStream stderr, boolean terminal) {
    this.stderr = stderr;
    this.terminal = terminal;
  }

  @Override
  public synchronized void note(String message) {
    close();
    if (!message.isBlank()) {
      stderr.println(message.stripTrailing());
    }
  }

  @Override
  public synchronized void advance(String name, long done, long total) {
    if (!terminal) {
      return;
    }
    if (!name.equals(stage)) {
      close();
      stage = name;
      stageStartNanos = System.nanoTime();
    }
    long elapsedNanos = System.nanoTime() - stageStartNanos;
    if (bar == null && elapsedNanos > QUIET_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(name)
              .setInitialMax(total < 0 ? -1 : total)
              .startsFrom(done, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REDRAW_MILLIS)
              .showSpeed(new DecimalFormat("#"))
              .setConsumer(
                  new DelegatingProgressBarConsumer(line -> stderr.print("\r" + line), WIDTH))
              .build();
    }
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      stderr.println();
    }
  }
}
