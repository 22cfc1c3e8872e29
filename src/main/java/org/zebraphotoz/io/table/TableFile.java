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
import org.zebraphotoz.io.TableMessages;
import org.zebraphotoz.io.hdf5.Hdf5Reader;
import org.zebraphotoz.io.parquet.ParquetFolder;
import org.zebraphotoz.io.parquet.ParquetReader;
import org.zebraphotoz.io.text.MrtTable;
import org.zebraphotoz.io.text.TextOptions;
import org.zebraphotoz.io.text.TextTable;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Secrets;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.feather.FeatherTableBuilder;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.WrapperStarTable;
import uk.ac.starlink.util.FileDataSource;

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
  private final @Nullable TextTable text;
  private final List<Path> spools = new ArrayList<>();

  private TableFile(StarTable table, String label, @Nullable FitsFile fits) {
    super(MaskedTable.of(table));
    this.text = table instanceof TextTable delimited ? delimited : null;
    this.label = Secrets.hide(label);
    this.fits = fits;
  }

  /**
   * Opens a file, a named pipe or a folder of Parquet files.
   *
   * @param label what messages call the table
   */
  public static TableFile open(
      Path file, String label, TableOptions options, Purpose purpose, Progress progress) {
    try {
      Optional<StarTable> folder =
          Files.isDirectory(file) ? ParquetFolder.open(file) : Optional.empty();
      if (folder.isPresent()) {
        check(InputFormat.PARQUET, label, options);
        return new TableFile(folder.get(), label, null);
      }
      InputFiles.requireFile(file);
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
    return Optional.ofNullable(text);
  }

  /** A pass that may be asked for the numbers of some columns and the values of some. */
  public TableCells cells(Set<Integer> numbers, Set<Integer> values) throws IOException {
    if (baseTable instanceof MaskedTable) {
      return new StilCells(baseTable);
    }
    if (text != null) {
      return text.cells();
    }
    if (baseTable instanceof MrtTable mrt) {
      return mrt.cells();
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
    InputFormat format;
    try (InputStream in = InputFiles.open(file)) {
      format = check(InputFormat.detect(in, label), label, options);
    }
    if (format.isMarkup()) {
      return spooled(
          out -> MarkupTables.convert(file, label, format, out),
          label,
          spool -> open(spool, label, TableOptions.DETECT, purpose, progress));
    }
    if (format == InputFormat.FITS || format == InputFormat.COLFITS) {
      FitsFile fits = FitsFile.open(file, label, options.hdu(), progress);
      return new TableFile(
          fits.table(format, purpose == Purpose.EVERYTHING),
          label,
          format == InputFormat.FITS ? fits : null);
    }
    if (Set.of(InputFormat.PARQUET, InputFormat.HDF5, InputFormat.FEATHER).contains(format)
        && InputFiles.isGzipped(file)) {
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
          case HDF5 -> Hdf5Reader.open(file, label, options.hdu(), progress);
          case FEATHER ->
              new FeatherTableBuilder()
                  .makeStarTable(new FileDataSource(file.toFile()), false, StoragePolicy.ADAPTIVE);
          case MRT -> MrtTable.open(file, label, progress);
          case ECSV, IPAC -> TypedTextFile.read(file, format);
          default -> TextTable.open(file, label, options.text(), options.hdu(), progress);
        };
    return new TableFile(table, label, null);
  }

  /** The format to read, given the one that was found and what the user said. */
  private static InputFormat check(InputFormat found, String label, TableOptions options) {
    InputFormat given = options.format();
    boolean textual = found.isDelimited() || found.isTypedText() || found.isMarkup();
    if (given != null
        && given != found
        && !(textual && (given.isDelimited() || given.isTypedText() || given.isMarkup()))
        && !(found == InputFormat.FITS && given == InputFormat.COLFITS)) {
      throw new InputException(
          Text.format(
              "%s is not %s: it looks like %s. Leave out ifmt=.",
              label, given, found.isDelimited() ? "plain text" : found));
    }
    InputFormat format = given == null ? found : given;
    if (options.hdu() != null
        && (format.isTypedText()
            || format.isMarkup()
            || format == InputFormat.PARQUET
            || format == InputFormat.FEATHER)) {
      throw TableMessages.single(label);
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
