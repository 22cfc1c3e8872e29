package org.zebraphotoz.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StarTableFactory;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.Tables;
import uk.ac.starlink.util.FileDataSource;

/** A table in memory, read by STIL alone and not by zebra's readers. */
public record Sheet(StarTable table) {
  public static Sheet read(Path file) {
    try (StarTable table =
        new StarTableFactory()
            .makeStarTable(
                new FileDataSource(file.toFile()),
                file.toString().endsWith(".csv") ? "csv" : null)) {
      return new Sheet(StoragePolicy.PREFER_MEMORY.copyTable(table));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public int size() {
    return (int) table.getRowCount();
  }

  public Object cell(int row, String name) {
    List<String> names = Stream.of(Tables.getColumnInfos(table)).map(ColumnInfo::getName).toList();
    assertThat(names).contains(name);
    try {
      return table.getCell(row, names.indexOf(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** NaN for a blank cell. */
  public double number(int row, String name) {
    return cell(row, name) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  public double[] column(String name) {
    return IntStream.range(0, size()).mapToDouble(row -> number(row, name)).toArray();
  }
}
