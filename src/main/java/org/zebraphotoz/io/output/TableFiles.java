package org.zebraphotoz.io.output;

import java.io.OutputStream;
import java.nio.file.Path;

/** Opens tables for writing. Memory does not grow with the number of rows, in any format. */
public final class TableFiles {
  private TableFiles() {}

  /** A file whose extension names its format. */
  public static RowSink open(Path target, TableLayout layout) {
    return open(target, TableFormat.of(target), layout);
  }

  /** A file, which is compressed if its name ends in ".gz". */
  public static RowSink open(Path target, TableFormat format, TableLayout layout) {
    format.checkName(target);
    return new EncodingSink(new Destination(target), layout.header(), format::start);
  }

  /** Standard output, which is flushed and left open. Rows may appear before the commit. */
  public static RowSink open(OutputStream stdout, TableFormat format, TableLayout layout) {
    return new EncodingSink(new Destination(stdout), layout.header(), format::start);
  }
}
