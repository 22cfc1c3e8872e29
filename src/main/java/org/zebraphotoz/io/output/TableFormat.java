package org.zebraphotoz.io.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.zebraphotoz.support.InputException;

/** The formats that tables are written in. */
public enum TableFormat {
  FITS("fits", "fit", "fts"),
  VOTABLE("vot", "votable", "xml"),
  CSV("csv"),
  ECSV("ecsv"),
  ASCII("txt", "ascii", "dat", "cat"),
  IPAC("tbl", "ipac"),
  TEXT();

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> extensions;

  TableFormat(String... extensions) {
    this.extensions = List.of(extensions);
  }

  /** The format that a file's extension names. */
  public static TableFormat of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    for (TableFormat format : values()) {
      if (format.extensions.contains(name.substring(name.lastIndexOf('.') + 1))) {
        return format;
      }
    }
    throw new InputException("The name " + file + " shows no format. End it in .fits or .csv.");
  }
}
