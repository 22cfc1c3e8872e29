package org.zebraphotoz.learn;

import java.util.List;
import java.util.function.BiFunction;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.support.Chunks;
import org.zebraphotoz.support.Workers;

/** Fits a list of objects on several threads. */
public final class ParallelFits {
  /** The most objects in one job. A short list is divided among all the threads. */
  private static final int CHUNK = 64;

  private ParallelFits() {}

  /** The result of each object, in their order. No two threads share a fitter. */
  public static <T, R> List<R> map(
      Engine engine, List<T> objects, Workers workers, BiFunction<Fitter, T, R> fit) {
    return Chunks.map(
            workers,
            objects,
            Math.max(1, Math.min(CHUNK, objects.size() / workers.threads())),
            chunk -> {
              Fitter fitter = engine.fitter();
              return chunk.stream().map(object -> fit.apply(fitter, object)).toList();
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }
}
