package org.zebraphotoz.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.io.parquet.ParquetReader;
import org.zebraphotoz.io.text.TextOptions;
import org.zebraphotoz.io.text.TextTable;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.WrapperStarTable;

/** An open table that can be read any number of times. Whoever opens it closes it. */
public final class TableFile extends WrapperStarTable {

  /** What a table is opened for. */
  public enum Purpose {
    /** Only the columns matter, which makes FITS quicker to open. */
    COLUMNS,
    EVERYTHING
  }

  private interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final String label;
  private final @Nullable FitsFile fits;
  private final List<Path> spools = new ArrayList<>();

  private TableFile(StarTable table, String label, @Nullable FitsFile fits) {
    super(table);
    this.label = label;
    this.fits = fits;
  }

  /**
   * Opens a file or a named pipe.
   *
   * @param label what messages call the table
   */
  public static TableFile open(
      Path file, String label, TableOptions options, Purpose purpose, Progress progress) {
    InputFiles.requireFile(file);
    try {
      if (Files.isRegularFile(file)) {
        return read(file, label, options, purpose, progress);
      }
      try (InputStream pipe = InputFiles.open(file)) {
        return open(pipe, label, options, purpose, progress);
      }
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      // STIL throws the unchecked ones on a damaged header.
      throw InputFiles.failure(label, e);
    }
  }

  /** Copies a stream to a temporary file, which lasts until the table is closed. */
  public static TableFile open(
      InputStream in, String label, TableOptions options, Purpose purpose, Progress progress) {
    return spooled(in::transferTo, label, spool -> open(spool, label, options, purpose, progress));
  }

  private static TableFile spooled(
      Content content, String label, Function<Path, TableFile> opener) {
    Path spool = null;
    try {
      spool = Files.createTempFile("zebra-input", null);
      spool.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(spool)) {
        content.writeTo(out);
      }
      TableFile table = opener.apply(spool);
      table.spools.add(spool);
      spool = null;
      return table;
    } catch (IOException e) {
      throw new InputException(
          Text.format(
              "Cannot copy %s to %s: %s. Make room there, or name a file instead.",
              label, System.getProperty("java.io.tmpdir"), e.getMessage()),
          e);
    } finally {
      delete(spool);
    }
  }

  public String label() {
    return label;
  }

  /** The table if it is delimited text. */
  public Optional<TextTable> asText() {
    return baseTable instanceof TextTable text ? Optional.of(text) : Optional.empty();
  }

  /** A pass that may be asked for the numbers of some columns and the values of some. */
  public TableCells cells(Set<Integer> numbers, Set<Integer> values) throws IOException {
    if (baseTable instanceof TextTable text) {
      return text.cells();
    }
    Optional<TableCells> fast = fits == null ? Optional.empty() : fits.cells(numbers, values);
    return fast.isPresent() ? fast.get() : new StilCells(baseTable);
  }

  @Override
  public void close() {
    try {
      super.close();
    } catch (IOException e) {
      throw InputFiles.failure(label, e);
    } finally {
      spools.forEach(TableFile::delete);
    }
  }

  private static TableFile read(
      Path file, String label, TableOptions options, Purpose purpose, Progress progress)
      throws IOException {
    InputFormat format = format(file, label, options);
    if (format == InputFormat.FITS || format == InputFormat.COLFITS) {
      FitsFile fits = FitsFile.open(file, label, options.hdu(), progress);
      return new TableFile(
          fits.table(format, purpose == Purpose.EVERYTHING),
          label,
          format == InputFormat.FITS ? fits : null);
    }
    if (format == InputFormat.PARQUET && InputFiles.isGzipped(file)) {
      try (InputStream in = InputFiles.open(file)) {
        return open(in, label, options, purpose, progress);
      }
    }
    Charset foreign =
        format.isTypedText() ? TypedTextFile.foreignEncoding(file).orElse(null) : null;
    if (foreign != null) {
      return spooled(
          out -> TypedTextFile.transcode(file, foreign, out),
          label,
          spool -> open(spool, label, options, purpose, progress));
    }
    StarTable table =
        switch (format) {
          case VOTABLE -> VoTableFile.read(file, label, options, progress);
          case PARQUET -> ParquetReader.open(file);
          case ECSV, IPAC, MRT -> TypedTextFile.read(file, format);
          default -> TextTable.open(file, label, options.text(), progress);
        };
    return new TableFile(table, label, null);
  }

  private static InputFormat format(Path file, String label, TableOptions options)
      throws IOException {
    InputFormat found;
    try (InputStream in = InputFiles.open(file)) {
      found = InputFormat.detect(in, label);
    }
    InputFormat given = options.format();
    boolean textual = found.isDelimited() || found.isTypedText();
    if (given != null
        && given != found
        && !(textual && (given.isDelimited() || given.isTypedText()))
        && !(found == InputFormat.FITS && given == InputFormat.COLFITS)) {
      throw new InputException(
          Text.format(
              "%s is not %s: it looks like %s. Leave out ifmt=.",
              label, given, found.isDelimited() ? "plain text" : found));
    }
    InputFormat format = given == null ? found : given;
    if (options.hdu() != null && (textual || format == InputFormat.PARQUET)) {
      throw new InputException(
          "hdu has no effect on " + label + ", which holds a single table. Leave it out.");
    }
    TextOptions text = options.text();
    if (!format.isDelimited()
        && (text.delimiter() != null
            || text.decimalMark() != null
            || (text.encoding() != null && format != InputFormat.VOTABLE))) {
      throw new InputException(
          Text.format(
              "delimiter, decimal and encoding have no effect on %s, which is %s. Leave them out.",
              label, format));
    }
    return format;
  }

  private static void delete(@Nullable Path file) {
    // Windows cannot delete a file while it is mapped.
    if (file != null && !file.toFile().delete()) {
      file.toFile().deleteOnExit();
    }
  }
}
