package org.zebraphotoz.io.output.format;

import java.io.IOException;

/** The format cannot hold the table. The message completes "Cannot write FILE: ", with the fix. */
public final class UnwritableException extends IOException {
  private static final long serialVersionUID = 1L;

  UnwritableException(String message) {
    super(message);
  }
}
