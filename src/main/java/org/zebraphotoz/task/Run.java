package org.zebraphotoz.task;

import java.io.InputStream;
import java.io.OutputStream;
import org.zebraphotoz.support.Progress;

/**
 * What a running task is given.
 *
 * @param stdin what in=- reads
 * @param stdout what out=- and printed tables go to; a task flushes it and never closes it
 */
public record Run(Settings settings, Progress progress, InputStream stdin, OutputStream stdout) {
  public Run with(Settings replacement) {
    return new Run(replacement, progress, stdin, stdout);
  }
}
