package org.zebraphotoz.io.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A file that is written under another name and takes its own only when whole. */
public final class PendingFile implements AutoCloseable {
  private final Path target;
  private final Path temporary;

  private PendingFile(Path target, Path temporary) {
    this.target = target;
    this.temporary = temporary;
  }

  /** Fails at once if the target cannot be written. */
  public static PendingFile create(Path target) {
    try {
      Path temporary = target.resolveSibling(".zebra-" + System.nanoTime() + ".part");
      Files.createFile(temporary).toFile().deleteOnExit();
      return new PendingFile(target, temporary);
    } catch (IOException e) {
      throw WriteFailure.of(target.toString(), e);
    }
  }

  /** An empty file to write to. */
  public Path temporary() {
    return temporary;
  }

  /** Replaces the target in one step. */
  public void commit() {
    try {
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw WriteFailure.of(target.toString(), e);
    }
  }

  /** Discards the file unless it was committed. */
  @Override
  public void close() {
    try {
      Files.deleteIfExists(temporary);
    } catch (IOException e) {
      throw WriteFailure.of(target.toString(), e);
    }
  }
}
