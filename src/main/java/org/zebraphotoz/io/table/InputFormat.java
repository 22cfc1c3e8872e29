package org.zebraphotoz.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.zebraphotoz.io.text.TextFiles;
import org.zebraphotoz.support.InputException;

/** The formats of table that are read. */
public enum InputFormat {
  FITS,
  COLFITS,
  VOTABLE,
  PARQUET,
  ECSV,
  IPAC,
  MRT,
  CSV,
  TSV,
  ASCII;

  private static final int MAGIC_BYTES = 2880;
  private static final Pattern IPAC_START =
      Pattern.compile("(?:\\\\.*\\R\\s*)*+\\|[^\\r\\n]*\\|\\s*\\R\\|(?![-: |]+\\R)|\\\\\\w+ *=");

  /** Whether the format is cells of text between delimiters. */
  public boolean isDelimited() {
    return this == CSV || this == TSV || this == ASCII;
  }

  /** Whether the format is text with a header that declares types. */
  boolean isTypedText() {
    return this == ECSV || this == IPAC || this == MRT;
  }

  /** The format that a file's first bytes show. Its name counts only where they cannot tell. */
  public static InputFormat detect(InputStream in, String name) throws IOException {
    byte[] start = in.readNBytes(MAGIC_BYTES);
    String text =
        new String(start, TextFiles.marked(start).orElse(StandardCharsets.UTF_8))
            .replace("\uFEFF", "")
            .stripLeading();
    if (text.startsWith("SIMPLE  =")) {
      return text.contains("COLFITS =") || name.endsWith(".colfits") ? COLFITS : FITS;
    } else if (text.startsWith("PAR1")) {
      return PARQUET;
    } else if (text.startsWith("# %ECSV")) {
      return ECSV;
    } else if (text.startsWith("Title:") && text.contains("Byte-by-byte Description")) {
      return MRT;
    } else if (text.startsWith("<?xml")
        || text.startsWith("<!")
        || text.startsWith("<html")
        || text.contains("<VOTABLE")) {
      return VOTABLE;
    } else if (text.startsWith("PK\3\4")) {
      throw new InputException(
          name + " is a spreadsheet or a zip archive. Save the table as CSV, or unpack it.");
    } else if (text.startsWith("HDF\r\n", 1)) {
      throw new InputException(
          name + " is HDF5, which zebra does not read. Convert it to FITS or Parquet.");
    }
    return IPAC_START.matcher(text).lookingAt() ? IPAC : ASCII;
  }
}
