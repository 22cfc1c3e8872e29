package org.zebraphotoz.io.output;

import java.nio.file.Path;
import java.util.List;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/** p(z) as a qp ensemble. */
public final class QpFile {
  private QpFile() {}

  @SuppressWarnings("DoNotCallSuggester")
  public static ArraySink create(
      Path target, double[] uniformZ, ColumnInfo idColumn, List<DescribedValue> provenance) {
    throw new UnsupportedOperationException("qp output is not written yet");
  }
}
