package org.zebraphotoz.io.output;

import org.jspecify.annotations.Nullable;

/** Takes one array per object, in order, from one thread at a time. */
public interface ArraySink extends Sink {
  /** Writes one object. The caller may reuse the array. */
  void accept(@Nullable Object id, float[] values);
}
