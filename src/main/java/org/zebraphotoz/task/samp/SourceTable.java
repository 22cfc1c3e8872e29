package org.zebraphotoz.task.samp;

import java.nio.file.Path;

/**
 * A table of photometry.
 *
 * @param file a local copy, which lasts as long as the server
 * @param label what its sender calls it: any text at all
 * @param senderId empty if it did not come over SAMP
 */
public record SourceTable(Path file, String label, TableName name, String senderId) {
  /** A table that the user opened in zebra itself. */
  public static SourceTable local(Path file, String label) {
    return new SourceTable(file, label, TableName.NONE, "");
  }

  /** A message that calls the table what its user does, and not by its private copy. */
  public String labelIn(String message) {
    return message.replace(file.toString(), label);
  }
}
