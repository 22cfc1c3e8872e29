package org.zebraphotoz.io.output;

import java.nio.file.Path;
import java.util.List;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/** A value for every redshift, template and object. */
public final class CubeFile {
  private CubeFile() {}

  @SuppressWarnings("DoNotCallSuggester")
  public static ArraySink create(
      Path target,
      double[] z,
      List<String> templateNames,
      String quantity,
      ColumnInfo idColumn,
      List<DescribedValue> provenance) {
    throw new UnsupportedOperationException("cube output is not written yet");
  }
}
