package org.zebraphotoz.io.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.zebraphotoz.io.output.format.AlignedEncoder;
import org.zebraphotoz.io.output.format.ByteTarget;
import org.zebraphotoz.io.output.format.CsvEncoder;
import org.zebraphotoz.io.output.format.EcsvEncoder;
import org.zebraphotoz.io.output.format.FitsTable;
import org.zebraphotoz.io.output.format.Hdf5Table;
import org.zebraphotoz.io.output.format.IpacEncoder;
import org.zebraphotoz.io.output.format.ParquetEncoder;
import org.zebraphotoz.io.output.format.RowEncoder;
import org.zebraphotoz.io.output.format.TableHeader;
import org.zebraphotoz.io.output.format.VoTableEncoder;
import org.zebraphotoz.support.InputException;

/** The formats that tables are written in. */
public enum TableFormat {
  FITS("fits fit fts"),
  VOTABLE("vot votable xml"),
  CSV("csv"),
  ECSV("ecsv"),
  ASCII("txt ascii dat cat"),
  IPAC("tbl ipac"),
  PARQUET("parquet parq pq"),
  HDF5("hdf5 h5"),
  /** Ruled, for people to read. */
  TEXT("");

  private final String extensions;

  TableFormat(String extensions) {
    this.extensions = extensions;
  }

  /** The format that a file's extension names. A device or pipe without one gets text. */
  public static TableFormat of(Path file) {
    return named(file)
        .or(() -> PendingFile.isDevice(file) ? Optional.of(TEXT) : Optional.empty())
        .orElseThrow(
            () ->
                new InputException(
                    "The name "
                        + file
                        + " does not show a format. End it in .fits, .vot, .csv, .ecsv, .txt, .tbl,"
                        + " .parquet or .hdf5, or name the format with ofmt=."));
  }

  /** Fails if a file of this format should not have this name. */
  public void checkName(Path file) {
    if (this == PARQUET && Destination.isGzip(file)) {
      throw new InputException(
          "Parquet is compressed already, and no program would read "
              + file
              + ". Leave out the .gz.");
    }
  }

  /** For the outputs that have only one format: fails if the name promises anything else. */
  public static void requireFits(Path file) {
    PendingFile.check(file);
    if (named(file).orElse(null) != FITS && !PendingFile.isDevice(file)) {
      throw new InputException(file + " will be a FITS file. End its name in .fits or .fits.gz.");
    }
  }

  RowEncoder start(ByteTarget target, TableHeader table) throws IOException {
    return switch (this) {
      case FITS -> FitsTable.plus(target, table);
      case VOTABLE -> new VoTableEncoder(target, table);
      case CSV -> new CsvEncoder(target, table);
      case ECSV -> new EcsvEncoder(target, table);
      case ASCII -> AlignedEncoder.plain(target, table);
      case IPAC -> new IpacEncoder(target, table);
      case PARQUET -> new ParquetEncoder(target, table);
      case HDF5 -> new Hdf5Table(target, table);
      case TEXT -> AlignedEncoder.ruled(target, table);
    };
  }

  static Optional<TableFormat> named(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String bare =
        Destination.isGzip(file)
            ? name.substring(0, name.length() - Destination.GZIP_SUFFIX.length())
            : name;
    int dot = bare.lastIndexOf('.');
    return dot < 0 || dot == bare.length() - 1
        ? Optional.empty()
        : Arrays.stream(values())
            .filter(
                format -> List.of(format.extensions.split(" ")).contains(bare.substring(dot + 1)))
            .findFirst();
  }
}
