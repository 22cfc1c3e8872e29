package org.zebraphotoz.io.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.AstropyHeader;
import org.zebraphotoz.io.CellSequence;
import org.zebraphotoz.io.InputFiles;
import uk.ac.starlink.ecsv.EcsvFormatException;
import uk.ac.starlink.ecsv.EcsvMeta;
import uk.ac.starlink.ecsv.EcsvReader;
import uk.ac.starlink.ecsv.EcsvStarTable;
import uk.ac.starlink.ecsv.MessagePolicy;
import uk.ac.starlink.ecsv.SnakeYamlParser;
import uk.ac.starlink.ecsv.YamlParser;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;

/** STIL's ECSV table, with the header read here: STIL's own parser refuses astropy's tags. */
final class EcsvTable extends EcsvStarTable {
  private final Path file;
  private final EcsvMeta meta;

  private EcsvTable(Path file, EcsvMeta meta) {
    super(meta);
    this.file = file;
    this.meta = meta;
  }

  static StarTable open(Path file) throws IOException {
    List<AstropyHeader> headers = new ArrayList<>();
    YamlParser parser =
        lines -> {
          try {
            headers.add(AstropyHeader.parse(TypedTextFile.recoded(String.join("\n", lines))));
          } catch (IOException e) {
            throw new EcsvFormatException(e.getMessage(), e);
          }
          return new SnakeYamlParser().parseMeta(new String[] {headers.get(0).plainYaml()});
        };
    try (EcsvReader reader = reader(file, parser)) {
      StarTable table = new EcsvTable(file, reader.getMeta());
      headers.get(0).describe(table);
      return table;
    }
  }

  @Override
  public RowSequence getRowSequence() throws IOException {
    EcsvReader reader = reader(file, lines -> meta);
    return new CellSequence(getColumnCount()) {
      @Override
      public boolean next() throws IOException {
        try {
          return reader.next();
        } catch (EcsvFormatException e) {
          throw new IOException(e.getMessage(), e);
        }
      }

      @Override
      public @Nullable Object getCell(int column) {
        return reader.getCell(column);
      }

      @Override
      public void close() throws IOException {
        reader.close();
      }
    };
  }

  private static EcsvReader reader(Path file, YamlParser parser) throws IOException {
    InputStream in = new BufferedInputStream(InputFiles.open(file));
    try {
      return new EcsvReader(in, parser, MessagePolicy.IGNORE);
    } catch (EcsvFormatException | IOException e) {
      in.close();
      throw new IOException(e.getMessage(), e);
    }
  }
}
