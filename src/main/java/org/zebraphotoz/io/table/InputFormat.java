package org.zebraphotoz.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.zebraphotoz.io.hdf5.Hdf5Reader;
import org.zebraphotoz.io.text.TextFiles;
import org.zebraphotoz.support.InputException;

/** The formats of table that are read. */
public enum InputFormat {
  FITS,
  COLFITS,
  VOTABLE,
  PARQUET,
  HDF5,
  FEATHER,
  ECSV,
  IPAC,
  MRT,
  HTML,
  LATEX,
  JSON,
  CSV,
  TSV,
  ASCII;

  private static final int MAGIC_BYTES = 2880;
  private static final Pattern MRT_HEADER = Pattern.compile("(?im)^Byte-by-byte Description");
  private static final Pattern JSON_START = Pattern.compile("(\\[\\s*)?\\{\\s*\"[^\"]*\"\\s*:");
  private static final Pattern LATEX_START =
      Pattern.compile("\\\\(documentclass|begin\\{(table|tabular|deluxetable|longtable))");
  private static final Pattern IPAC_START =
      Pattern.compile(
          "(?:\\\\.*\\R\\s*)*+\\|[^\\r"
              + "\\n"
              + "]*\\|\\s*\\R\\|(?![-: |]+\\R|(?:[^\\r"
              + "\\n"
              + "]*\\|)? *[-+]?\\.?\\d)|\\\\\\w+ *=");

  /** Whether the format is cells of text between delimiters. */
  public boolean isDelimited() {
    return this == CSV || this == TSV || this == ASCII;
  }

  /** Whether the format is text with a header that declares types. */
  boolean isTypedText() {
    return this == ECSV || this == IPAC || this == MRT;
  }

  /** Whether the format is text that {@link MarkupTables} reads. */
  boolean isMarkup() {
    return this == HTML || this == LATEX || this == JSON;
  }

  /** The format that a file's first bytes show. Its name counts only where they cannot tell. */
  public static InputFormat detect(InputStream in, String name) throws IOException {
    byte[] start = in.readNBytes(MAGIC_BYTES);
    String text =
        new String(start, TextFiles.marked(start).orElse(StandardCharsets.UTF_8))
            .replace("\uFEFF", "")
            .stripLeading();
    if (Hdf5Reader.hasSignature(start)) {
      return HDF5;
    } else if (text.startsWith("SIMPLE  =")) {
      return text.contains("COLFITS =") || name.endsWith(".colfits") ? COLFITS : FITS;
    } else if (text.startsWith("PAR1")) {
      return PARQUET;
    } else if (text.startsWith("FEA1")) {
      return FEATHER;
    } else if (text.startsWith("ARROW1")) {
      throw new InputException(
          name
              + " is Arrow (Feather 2), which zebra does not read. Write it as Parquet: to_parquet"
              + " in pandas, write_parquet in R.");
    } else if (text.startsWith("# %ECSV")) {
      return ECSV;
    } else if (MRT_HEADER.matcher(text).find()) {
      return MRT;
    } else if (JSON_START.matcher(text).lookingAt()) {
      return JSON;
    } else if (LATEX_START.matcher(text).lookingAt()) {
      return LATEX;
    } else if (text.matches("(?is)<(html|table|!doctype html)\\b.*")) {
      return HTML;
    } else if (text.startsWith("<?xml") || text.startsWith("<!") || text.contains("<VOTABLE")) {

      return VOTABLE;
    } else if (text.startsWith("PK\3\4")) {
      throw new InputException(
          name + " is a spreadsheet or a zip archive. Save the table as CSV, or unpack it.");
    }
    return IPAC_START.matcher(text).lookingAt() ? IPAC : ASCII;
  }
}
