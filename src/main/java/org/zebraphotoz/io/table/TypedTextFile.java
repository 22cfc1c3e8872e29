package org.zebraphotoz.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.text.TextFiles;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.WrapperRowSequence;
import uk.ac.starlink.table.WrapperStarTable;
import uk.ac.starlink.table.formats.IpacTableBuilder;
import uk.ac.starlink.util.FileDataSource;

/**
 * An ECSV or IPAC table. STIL reads these a byte to a character, so text that was UTF-8 is put
 * together again here.
 */
final class TypedTextFile extends WrapperStarTable {
  private TypedTextFile(StarTable table) {
    super(table);
  }

  static StarTable read(Path file, InputFormat format) throws IOException {
    return new TypedTextFile(
        format == InputFormat.ECSV
            ? EcsvTable.open(file)
            : new IpacTableBuilder()
                .makeStarTable(new FileDataSource(file.toFile()), false, StoragePolicy.ADAPTIVE));
  }

  /** The encoding of a file that has a byte-order mark or is UTF-16, which STIL cannot read. */
  static Optional<Charset> foreignEncoding(Path file) throws IOException {
    try (InputStream in = InputFiles.open(file)) {
      byte[] start = in.readNBytes(4);
      boolean marked = new String(start, StandardCharsets.UTF_8).startsWith("\uFEFF");
      return marked ? Optional.of(StandardCharsets.UTF_8) : TextFiles.marked(start);
    }
  }

  /** Writes a file again as UTF-8 without a mark. */
  static void transcode(Path file, Charset charset, OutputStream out) throws IOException {
    try (Reader reader = TextFiles.reader(file, charset);
        Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8)) {
      int first = reader.read();
      if (first != '\uFEFF') {
        writer.write(first);
      }
      reader.transferTo(writer);
    }
  }

  @Override
  public boolean isRandom() {
    return false;
  }

  @Override
  public RowSequence getRowSequence() throws IOException {
    return new WrapperRowSequence(baseTable.getRowSequence()) {
      @Override
      public Object getCell(int column) throws IOException {
        return recodedCell(super.getCell(column));
      }

      @Override
      public Object[] getRow() throws IOException {
        return Stream.of(super.getRow()).map(TypedTextFile::recodedCell).toArray();
      }
    };
  }

  private static Object recodedCell(Object cell) {
    return cell instanceof String text ? recoded(text) : cell;
  }

  static String recoded(String text) {
    String decoded = new String(text.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    return decoded.indexOf('\uFFFD') < 0 ? decoded : text;
  }
}
