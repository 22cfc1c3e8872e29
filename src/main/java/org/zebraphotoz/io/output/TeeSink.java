package org.zebraphotoz.io.output;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends each row to every one of some sinks, which may be none. */
public record TeeSink(List<RowSink> sinks) implements RowSink {
  @Override
  public void accept(@Nullable Object[] row) {
    for (RowSink sink : sinks) {
      sink.accept(row);
    }
  }

  @Override
  public void finish() {
    sinks.forEach(RowSink::finish);
  }

  /** Commits in order, so a failure leaves the earlier outputs in place. */
  @Override
  public void commit() {
    finish();
    sinks.forEach(RowSink::commit);
  }

  @Override
  public void close() {
    Sink.closeAll(sinks);
  }
}
