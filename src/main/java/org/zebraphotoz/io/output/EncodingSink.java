package org.zebraphotoz.io.output;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.output.format.PlainColumns;
import org.zebraphotoz.io.output.format.RowEncoder;
import org.zebraphotoz.io.output.format.TableHeader;

/** Feeds an encoder, explains its failures, and lets nothing incomplete be committed. */
final class EncodingSink implements RowSink, ArraySink {
  private enum State {
    OPEN,
    FINISHED,
    SPOILT
  }

  private final Destination destination;
  private final PlainColumns columns;
  private final RowEncoder encoder;
  private State state = State.OPEN;

  /** Takes charge of the destination, even if it fails. */
  EncodingSink(Destination destination, TableHeader table, RowEncoder.Factory format) {
    this.destination = destination;
    try {
      columns = new PlainColumns(table);
      encoder = format.start(destination, columns.table());
    } catch (IOException e) {
      destination.close();
      throw destination.failure(e);
    } catch (RuntimeException e) {
      destination.close();
      throw e;
    }
  }

  @Override
  public void accept(@Nullable Object[] row) {
    beginStep();
    try {
      encoder.write(columns.convert(row));
    } catch (IOException e) {
      throw destination.failure(e);
    }
    state = State.OPEN;
  }

  @Override
  public void accept(@Nullable Object id, float[] values) {
    accept(new @Nullable Object[] {id, values});
  }

  @Override
  public void finish() {
    if (state == State.FINISHED) {
      return;
    }
    beginStep();
    try {
      encoder.finish();
    } catch (IOException e) {
      throw destination.failure(e);
    }
    destination.finish();
    state = State.FINISHED;
  }

  @Override
  public void commit() {
    finish();
    destination.commit();
  }

  @Override
  public void close() {
    state = State.SPOILT;
    destination.close();
  }

  /** A step that throws leaves the output spoilt. */
  private void beginStep() {
    if (state != State.OPEN) {
      throw new IllegalStateException(destination.name() + " is no longer open");
    }
    state = State.SPOILT;
  }
}
