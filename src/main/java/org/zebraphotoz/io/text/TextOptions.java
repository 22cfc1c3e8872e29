package org.zebraphotoz.io.text;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about a text table. Whatever is null is found from the file.
 *
 * @param maxFields cells beyond this many on a line are free text, and are dropped
 */
public record TextOptions(
    @Nullable Charset encoding,
    @Nullable Delimiter delimiter,
    @Nullable DecimalMark decimalMark,
    int maxFields) {
  public static final TextOptions DETECT = new TextOptions(null, null, null, Integer.MAX_VALUE);

  public TextOptions withMaxFields(int replacement) {
    return new TextOptions(encoding, delimiter, decimalMark, replacement);
  }
}
