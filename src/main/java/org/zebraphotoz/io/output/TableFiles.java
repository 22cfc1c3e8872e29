package org.zebraphotoz.io.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowListStarTable;
import uk.ac.starlink.table.RowStore;
import uk.ac.starlink.table.StarTableWriter;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.formats.AsciiTableWriter;
import uk.ac.starlink.table.formats.CsvTableWriter;
import uk.ac.starlink.table.formats.IpacTableWriter;
import uk.ac.starlink.table.formats.TextTableWriter;

/** Opens tables for writing. */
public final class TableFiles {
  private TableFiles() {}

  /** A file whose extension names its format. */
  public static RowSink open(Path target, TableLayout layout) {
    return open(target, TableFormat.of(target), layout);
  }

  public static RowSink open(Path target, TableFormat format, TableLayout layout) {
    return new StoredSink(
        PendingFile.create(target), OutputStream.nullOutputStream(), format, layout);
  }

  /** A stream, which is flushed and left open. */
  public static RowSink open(OutputStream stdout, TableFormat format, TableLayout layout) {
    return new StoredSink(null, stdout, format, layout);
  }

  private static final class StoredSink implements RowSink {
    private final @Nullable PendingFile file;
    private final OutputStream stream;
    private final TableFormat format;
    private final RowStore store = StoragePolicy.ADAPTIVE.makeRowStore();
    private boolean finished;

    StoredSink(
        @Nullable PendingFile file, OutputStream stream, TableFormat format, TableLayout layout) {
      this.file = file;
      this.stream = stream;
      this.format = format;
      RowListStarTable metadata = new RowListStarTable(layout.columns().toArray(ColumnInfo[]::new));
      metadata.setName(layout.name());
      metadata.getParameters().addAll(layout.parameters());
      try {
        store.acceptMetadata(metadata);
      } catch (IOException e) {
        throw WriteFailure.of("the table", e);
      }
    }

    @Override
    public void accept(@Nullable Object[] row) {
      try {
        store.acceptRow(row);
      } catch (IOException e) {
        throw WriteFailure.of("the table", e);
      }
    }

    @Override
    public void finish() {
      if (finished) {
        return;
      }
      finished = true;
      StarTableWriter writer =
          switch (format) {
            case FITS -> new uk.ac.starlink.votable.UnifiedFitsTableWriter();
            case VOTABLE -> new uk.ac.starlink.votable.VOTableWriter();
            case CSV -> new CsvTableWriter();
            case ECSV -> uk.ac.starlink.ecsv.EcsvTableWriter.SPACE_WRITER;
            case ASCII -> new AsciiTableWriter();
            case IPAC -> new IpacTableWriter();
            case TEXT -> new TextTableWriter();
          };
      try (OutputStream own = file == null ? null : Files.newOutputStream(file.temporary())) {
        store.endRows();
        OutputStream out = new BufferedOutputStream(own == null ? stream : own);
        writer.writeStarTable(store.getStarTable(), out);
        out.flush();
      } catch (IOException e) {
        throw WriteFailure.of("the table", e);
      }
    }

    @Override
    public void commit() {
      finish();
      if (file != null) {
        file.commit();
      }
    }

    @Override
    public void close() {
      if (file != null) {
        file.close();
      }
    }
  }
}
