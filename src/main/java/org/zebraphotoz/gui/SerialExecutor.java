package org.zebraphotoz.gui;

import java.nio.file.InvalidPathException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.InputException;

/** One background thread, whose tasks run in order and whose failures become messages. */
final class SerialExecutor implements AutoCloseable {
  private static final long CLOSE_WAIT_SECONDS = 5;

  private final ExecutorService thread;
  private final Consumer<String> failures;
  private final Consumer<Boolean> busy;
  private @Nullable Thread running;
  private int waiting;

  /** Tasks given before the last cancellation are dropped. */
  private int cancellations;

  /**
   * @param busy hears when the first task arrives and when the last has ended
   */
  SerialExecutor(String name, Consumer<String> failures, Consumer<Boolean> busy) {
    this.failures = failures;
    this.busy = busy;
    thread =
        Executors.newSingleThreadExecutor(
            task -> {
              Thread worker = new Thread(task, name);
              worker.setDaemon(true);
              return worker;
            });
  }

  /** What a user is told of a failure. */
  static String describe(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "There is too little memory for that. Start zebra with more, as in ZEBRA_OPTS=-Xmx4g.";
    }
    return failure instanceof InputException || failure instanceof InvalidPathException
        ? String.valueOf(failure.getMessage())
        : "zebra has a fault; please report it: " + failure;
  }

  synchronized void submit(Runnable task) {
    if (thread.isShutdown()) {
      return;
    }
    if (waiting++ == 0) {
      busy.accept(true);
    }
    int given = cancellations;
    thread.execute(() -> run(task, given));
  }

  /** Interrupts the task that is running, and drops those that wait. */
  synchronized void cancel() {
    cancellations++;
    if (running != null) {
      running.interrupt();
    }
  }

  synchronized boolean isBusy() {
    return waiting > 0;
  }

  /** Cancels, and gives the task a moment to remove its unfinished files. */
  @Override
  public void close() {
    synchronized (this) {
      cancel();
      thread.shutdown();
    }
    try {
      thread.awaitTermination(CLOSE_WAIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run(Runnable task, int given) {
    try {
      if (begin(given)) {
        task.run();
      }
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
      // An interrupt can surface as any failure to read or write.
      if (isCurrent(given)) {
        failures.accept(describe(e));
      }
    } finally {
      end();
    }
  }

  private synchronized boolean begin(int given) {
    running = Thread.currentThread();
    return isCurrent(given);
  }

  private synchronized boolean isCurrent(int given) {
    return given == cancellations;
  }

  private synchronized void end() {
    running = null;
    Thread.interrupted();
    if (--waiting == 0) {
      busy.accept(false);
    }
  }
}
