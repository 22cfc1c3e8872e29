package org.zebraphotoz.support;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Cuts work into pieces whose size does not depend on the thread count, so sums do not either. */
public final class Chunks {
  private Chunks() {}

  public static <T> List<List<T>> of(List<T> items, int size) {
    return IntStream.range(0, (items.size() + size - 1) / size)
        .mapToObj(i -> items.subList(i * size, Math.min(items.size(), (i + 1) * size)))
        .toList();
  }

  public static <T, R> List<R> map(
      Workers workers, List<T> items, int size, Function<List<T>, R> job) {
    List<List<T>> chunks = of(items, size);
    return workers.map(chunks.size(), i -> job.apply(chunks.get(i)));
  }
}
