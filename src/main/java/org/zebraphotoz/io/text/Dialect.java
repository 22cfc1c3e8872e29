package org.zebraphotoz.io.text;

import java.io.IOException;
import java.io.Reader;

/** Rewrites the lines of a text table, one for one, so that they can be split at a delimiter. */
@FunctionalInterface
interface Dialect {
  /** The line as it is to be split; empty to leave it out. Lines count from 1. */
  String rewrite(long number, String line);

  /** The rewritten text. Closing it closes the lines. */
  default Reader applyTo(LineReader lines) {
    return new Reader() {
      private String line = "";
      private int taken;

      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        if (taken == line.length()) {
          if (!lines.next()) {
            return -1;
          }
          line = rewrite(lines.number(), lines.text()) + "\n";
          taken = 0;
        }
        int count = Math.min(length, line.length() - taken);
        line.getChars(taken, taken + count, buffer, offset);
        taken += count;
        return count;
      }

      @Override
      public void close() throws IOException {
        lines.close();
      }
    };
  }
}
