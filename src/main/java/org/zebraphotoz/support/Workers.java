package org.zebraphotoz.support;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs on a fixed number of threads and hands back their results in the order given, so that
 * the thread count never changes a result. One thread means the caller's own.
 *
 * <p>The first failure, or an interrupt of the caller, ends the work. The creator closes it.
 */
public final class Workers implements AutoCloseable {
  private static final int JOBS_AHEAD_PER_THREAD = 3;

  private final int threads;
  private final @Nullable ExecutorService pool;

  public Workers(int threads) {
    this.threads = threads;
    this.pool = threads == 1 ? null : Executors.newFixedThreadPool(threads, Workers::daemon);
  }

  /** Maps lazily: only a few items per thread are taken ahead of the consumer. */
  public <T, R> Iterator<R> stream(Iterator<T> items, Function<T, R> job) {
    Deque<Future<R>> pending = new ArrayDeque<>();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return !pending.isEmpty() || items.hasNext();
      }

      @Override
      public R next() {
        Progress.checkCancelled();
        if (pool == null) {
          return job.apply(items.next());
        }
        while (pending.size() < JOBS_AHEAD_PER_THREAD * threads && items.hasNext()) {
          T item = items.next();
          pending.add(pool.submit(() -> job.apply(item)));
        }
        return await(pending.remove());
      }
    };
  }

  /** The results of a job for each index below {@code count}. Jobs must not call this pool. */
  public <R> List<R> map(int count, IntFunction<R> job) {
    List<R> results = new ArrayList<>(count);
    stream(IntStream.range(0, count).iterator(), job::apply).forEachRemaining(results::add);
    return results;
  }

  public int threads() {
    return threads;
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdownNow();
    }
  }

  private static <R> R await(Future<R> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Cancelled");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e);
    }
  }

  private static Thread daemon(Runnable body) {
    Thread thread = new Thread(body, "zebra-worker");
    thread.setDaemon(true);
    return thread;
  }
}
