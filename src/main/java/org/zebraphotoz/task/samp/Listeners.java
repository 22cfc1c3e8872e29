package org.zebraphotoz.task.samp;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.zebraphotoz.support.Progress;

/** Passes events to every listener. */
final class Listeners implements Progress {
  private final List<SampListener> all = new CopyOnWriteArrayList<>();

  void add(SampListener listener) {
    all.add(listener);
  }

  void tell(Consumer<SampListener> event) {
    all.forEach(event);
  }

  /** Whether any listener takes the table over. All hear of it. */
  boolean offer(SourceTable table) {
    boolean taken = false;
    for (SampListener listener : all) {
      taken |= listener.tableReceived(table);
    }
    return taken;
  }

  @Override
  public void note(String message) {
    tell(listener -> listener.note(message));
  }

  @Override
  public void advance(String stage, long done, long total) {
    tell(listener -> listener.advance(stage, done, total));
  }
}
