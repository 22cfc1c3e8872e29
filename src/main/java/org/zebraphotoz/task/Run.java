package org.zebraphotoz.task;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;

/**
 * What a running task is given.
 *
 * @param stdin what in=- reads
 * @param stdout what out=- and printed tables go to; a task flushes it and never closes it
 */
public record Run(Settings settings, Progress progress, InputStream stdin, OutputStream stdout) {
  /** A run that reads no standard input, and whose standard output goes nowhere. */
  public static Run withoutStreams(Settings settings, Progress progress) {
    return new Run(
        settings, progress, InputStream.nullInputStream(), OutputStream.nullOutputStream());
  }

  /** Prints lines for the user to read on standard output. */
  public void print(String text) {
    print(stdout, text);
  }

  /** Prints lines on a stream that stands for standard output. */
  public static void print(OutputStream stdout, String text) {
    try {
      stdout.write((text.stripTrailing() + "\n").getBytes(StandardCharsets.UTF_8));
      stdout.flush();
    } catch (IOException e) {
      throw new InputException(
          "Cannot write to standard output (" + e.getMessage() + "). Check what reads it.", e);
    }
  }

  public Run with(Settings replacement) {
    return new Run(replacement, progress, stdin, stdout);
  }
}
