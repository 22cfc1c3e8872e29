package org.zebraphotoz.task.output;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * A standard output that a person reads. A table that is printed on it is cut short and rounded.
 */
public final class Screen extends FilterOutputStream {
  private final int columns;
  private final Runnable beforeWriting;
  private final ByteArrayOutputStream unfinishedLine = new ByteArrayOutputStream();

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
  public void write(int letter) throws IOException {
    write(new byte[] {(byte) letter}, 0, 1);
  }

  /** Only whole lines are passed on before a flush, so that a progress bar overwrites none. */
  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int end = offset + length;
    while (end > offset && bytes[end - 1] != '\n') {
      end--;
    }
    if (end > offset) {
      unfinishedLine.write(bytes, offset, end - offset);
      flush();
    }
    unfinishedLine.write(bytes, end, offset + length - end);
  }

  @Override
  public void flush() throws IOException {
    beforeWriting.run();
    unfinishedLine.writeTo(out);
    unfinishedLine.reset();
    out.flush();
  }
}
