package org.zebraphotoz.vo.samp;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.vo.FileNames;

/** A private temporary folder, removed when closed or when the program ends. */
public final class Scratch implements AutoCloseable {
  private final Path root;
  private final AtomicLong made = new AtomicLong();
  private final Thread atExit = new Thread(this::remove);

  public Scratch() {
    try {
      root = Files.createTempDirectory("zebra-samp-");
    } catch (IOException e) {
      throw new InputException(
          "Cannot make a temporary folder (" + e + "). Free some space, or set java.io.tmpdir.", e);
    }
    Runtime.getRuntime().addShutdownHook(atExit);
  }

  /** A path that is not in use, ending in a safe form of the name. */
  public Path newPath(String name) {
    try {
      return Files.createDirectory(root.resolve(Long.toString(made.incrementAndGet())))
          .resolve(FileNames.safe(name, "table"));
    } catch (IOException e) {
      throw new InputException("Cannot write in the temporary folder " + root + ": " + e, e);
    }
  }

  @Override
  public void close() {
    remove();
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException exiting) {
      // The hook is running already, and finds nothing left.
    }
  }

  private void remove() {
    remove(root.toFile());
  }

  private static void remove(File file) {
    File[] children = file.listFiles();
    if (children != null) {
      Arrays.stream(children).forEach(Scratch::remove);
    }
    file.delete();
  }
}
