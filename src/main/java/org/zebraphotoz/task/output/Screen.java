package org.zebraphotoz.task.output;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * A standard output that a person reads. A table that is printed on it is cut short and rounded.
 */
public final class Screen extends FilterOutputStream {
  private final int columns;
  private final Runnable beforeWriting;

  /**
   * @param beforeWriting takes away whatever occupies the cursor's line
   */
  public Screen(OutputStream stdout, int columns, Runnable beforeWriting) {
    super(stdout);
    this.columns = columns;
    this.beforeWriting = beforeWriting;
  }

  int columns() {
    return columns;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    beforeWriting.run();
    out.write(bytes, offset, length);
  }
}
