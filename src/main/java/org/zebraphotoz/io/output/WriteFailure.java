package org.zebraphotoz.io.output;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.zebraphotoz.io.output.format.UnwritableException;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;

/** Puts a failure to write into words that name the fix. */
final class WriteFailure {
  private WriteFailure() {}

  static InputException of(String name, IOException cause) {
    Progress.checkCancelled();
    return new InputException("Cannot write " + name + ": " + explain(cause), cause);
  }

  private static String explain(IOException cause) {
    if (cause instanceof UnwritableException) {
      return String.valueOf(cause.getMessage());
    }
    if (cause instanceof AccessDeniedException) {
      return "permission is denied. Choose a place where you may write.";
    }
    if (cause instanceof NoSuchFileException) {
      return "its folder does not exist. Create the folder, or choose another.";
    }
    String reason =
        cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
    if (reason == null) {
      reason = cause.getClass().getSimpleName();
    }
    if (reason.contains("No space left") || reason.contains("quota")) {
      return "the disk is full. Free some space, or write to another disk.";
    }
    if (reason.contains("Broken pipe")) {
      return "the program that was reading it has closed the pipe. Write to a file to keep all.";
    }
    return reason + ". Check the name and the disk, or write somewhere else.";
  }
}
