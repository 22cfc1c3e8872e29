package org.zebraphotoz.io.table;

import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.text.TextOptions;

/**
 * What the user said about a table. Whatever is null is found from the file.
 *
 * @param hdu the number or name of a table in a file that may hold several
 */
public record TableOptions(@Nullable InputFormat format, @Nullable String hdu, TextOptions text) {
  public static final TableOptions DETECT = new TableOptions(null, null, TextOptions.DETECT);

  public TableOptions withMaxFields(int maxFields) {
    return new TableOptions(format, hdu, text.withMaxFields(maxFields));
  }
}
