package org.zebraphotoz.cli;

import java.io.PrintStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Stage;

/**
 * Writes notes. On a terminal it also draws a bar for each slow stage, and ends by repeating the
 * warnings, which may have scrolled away.
 */
final class TerminalProgress implements Progress, AutoCloseable {
  private static final int REDRAW_MILLIS = 200;
  private static final int MOST_BAR_COLUMNS = 30;

  /** A stage that is over sooner than this never gets a bar. */
  private static final double QUIET_SECONDS = 0.3;

  /** After so long a silence, work that reports no stage gets a clock. */
  private static final double SILENT_SECONDS = 2;

  private final PrintStream stderr;
  private final Terminals terminals;
  private final Set<String> warnings = new LinkedHashSet<>();
  private List<String> inLastNote = List.of();
  private @Nullable Timer timer;
  private @Nullable Stage stage;
  private boolean paused;
  private int drawnColumns;
  private boolean alwaysWorking;
  private long erasedNanos = System.nanoTime();

  TerminalProgress(PrintStream stderr, Terminals terminals) {
    this.stderr = stderr;
    this.terminals = terminals;
  }

  @Override
  public synchronized void note(String message) {
    if (!message.isBlank()) {
      erase();
      stderr.println(terminals.message(message.stripTrailing()));
      if (terminals.stderr()) {
        inLastNote = Progress.warningsIn(message);
        warnings.addAll(inLastNote);
      }
    }
  }

  @Override
  public synchronized void advance(String name, long done, long total) {
    if (!terminals.stderr()) {
      return;
    }
    stage = Stage.after(stage, name, done, total, System.nanoTime());
    paused = false;
    if (done == total) {
      erase();
      stage = null;
    }
    startDrawing();
  }

  /** From now on, silence means work. That does not hold for a server. */
  synchronized void expectWork() {
    alwaysWorking = true;
    startDrawing();
  }

  private void startDrawing() {
    if (timer == null && terminals.stderr()) {
      timer = new Timer("zebra-progress", true);
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              draw(System.nanoTime());
            }
          },
          REDRAW_MILLIS,
          REDRAW_MILLIS);
    }
  }

  /** Clears the way for standard output, which then follows the last note. */
  synchronized void makeRoom() {
    erase();
    inLastNote = List.of();
  }

  synchronized void repeatWarnings() {
    List.copyOf(warnings).stream()
        .filter(warning -> !inLastNote.contains(warning))
        .toList()
        .forEach(this::note);
  }

  @Override
  public synchronized void close() {
    erase();
    alwaysWorking = false;
    if (timer != null) {
      timer.cancel();
    }
  }

  synchronized void draw(long nanos) {
    Stage silence = Stage.after(null, "Working", 0, -1, erasedNanos);
    if (stage != null && !paused && (drawnColumns > 0 || stage.seconds(nanos) > QUIET_SECONDS)) {
      draw(stage, nanos);
    } else if (alwaysWorking && silence.seconds(nanos) > SILENT_SECONDS) {
      draw(silence, nanos);
    }
  }

  private void draw(Stage shown, long nanos) {
    // The last column stays free, or the terminal would wrap.
    int columns = terminals.columns() - 1;
    String figures = shown.figures(nanos);
    int room = Math.min(MOST_BAR_COLUMNS, columns - shown.name().length() - figures.length() - 4);
    String bar = " ";
    if (shown.total() > 0 && room >= 5) {
      int full = (int) (room * shown.share());
      bar = " [" + "#".repeat(full) + "-".repeat(room - full) + "] ";
    }
    String line = shown.name() + bar + figures;
    line = line.substring(0, Math.min(columns, line.length()));
    stderr.print("\r" + line + " ".repeat(Math.max(0, drawnColumns - line.length())));
    stderr.flush();
    drawnColumns = line.length();
  }

  /** Takes the bar away until its stage advances again. */
  private void erase() {
    paused = true;
    erasedNanos = System.nanoTime();
    if (drawnColumns > 0) {
      stderr.print("\r" + " ".repeat(drawnColumns) + "\r");
      stderr.flush();
      drawnColumns = 0;
    }
  }
}
