package org.zebraphotoz.io.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.support.InputException;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

/** The fixtures were written by pyarrow; make_fixtures.py beside them gives their values. */
class ParquetTest {
  private static final Path FIXTURES = Path.of("src/test/resources/org/zebraphotoz/io/parquet");
  private static final float NAN = Float.NaN;

  @TempDir Path folder;

  private static List<Object> column(StarTable table, String name) throws IOException {
    int index =
        Stream.of(Tables.getColumnInfos(table)).map(ColumnInfo::getName).toList().indexOf(name);
    List<Object> cells = new ArrayList<>();
    try (RowSequence rows = table.getRowSequence()) {
      while (rows.next()) {
        Object cell = rows.getCell(index);
        assertThat(cell == null || table.getColumnInfo(index).getContentClass().isInstance(cell))
            .isTrue();
        cells.add(cell);
      }
    }
    return cells;
  }

  private static List<Object[]> rows(StarTable table) throws IOException {
    List<Object[]> all = new ArrayList<>();
    try (RowSequence rows = table.getRowSequence()) {
      while (rows.next()) {
        all.add(rows.getRow());
      }
    }
    return all;
  }

  @ParameterizedTest
  @ValueSource(strings = {"snappy", "gzip-v2", "zstd-delta", "none-spark"})
  void readsEveryTypeAsPyarrowWritesIt(String variant) throws IOException {
    StarTable table = ParquetReader.open(FIXTURES.resolve(variant + ".parquet"));
    assertThat(table.getRowCount()).isEqualTo(3);
    assertThat(column(table, "id")).containsExactly(9007199254740993L, -1L, Long.MIN_VALUE);
    assertThat(column(table, "u64")).containsExactly("18446744073709551615", null, "7");
    assertThat(column(table, "u32")).containsExactly(4294967295L, null, 0L);
    assertThat(column(table, "u8")).containsExactly((short) 255, null, (short) 1);
    assertThat(column(table, "flux")).containsExactly(1.5f, null, -0.25f);
    assertThat(column(table, "half")).containsExactly(65504f, null, -0x1p-24f);
    assertThat(column(table, "ra")).containsExactly(150.123456789012, null, 0.0);
    assertThat(column(table, "ok")).containsExactly(true, null, false);
    assertThat(column(table, "name")).containsExactly("007", null, "Å星");
    assertThat(column(table, "raw")).containsExactly("abc", null, "0xff00");
    assertThat(column(table, "mag")).containsExactly(23.456, null, -99.0);
    assertThat(column(table, "big")).containsExactly("12345678901234567890", null, "-1");
    assertThat(column(table, "seen"))
        .containsExactly("2020-02-29T12:30:00", null, "1969-12-31T23:59:59");
    assertThat(column(table, "day")).containsExactly("2020-02-29", null, "1858-11-17");
    assertThat(column(table, "aper")).containsExactly(new float[] {1, NAN, 3}, null, new float[0]);
    assertThat(column(table, "counts"))
        .containsExactly(new int[] {1, 2}, new int[] {3}, new int[] {4, 5});
    assertThat(column(table, "gaps"))
        .containsExactly(new double[] {1, NAN}, null, new double[] {3});
    assertThat(column(table, "psf.g")).containsExactly(1.0, null, null);
    assertThat(column(table, "matrix"))
        .containsExactly(new double[] {1, 2, 3, 4}, null, new double[] {5});
  }

  @Test
  void refusesAnUnknownCodecByName() {
    assertThatThrownBy(() -> rows(ParquetReader.open(FIXTURES.resolve("brotli.parquet"))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("brotli.parquet", "BROTLI", "snappy");
  }

  @Test
  void refusesAFileThatIsCutShortOrMissing() throws IOException {
    byte[] whole = Files.readAllBytes(FIXTURES.resolve("snappy.parquet"));
    Path cut = Files.write(folder.resolve("cut.parquet"), Arrays.copyOf(whole, whole.length / 2));
    assertThatThrownBy(() -> ParquetReader.open(cut))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cut.parquet", "cut short");
    assertThatThrownBy(() -> ParquetReader.open(folder.resolve("absent.parquet")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("absent.parquet");
  }

  @Property(tries = 300, seed = "1")
  void aDamagedByteIsHarmlessOrExplained(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String variant =
        List.of("snappy", "gzip-v2", "zstd-delta", "none-spark").get(random.nextInt(4));
    byte[] bytes = Files.readAllBytes(FIXTURES.resolve(variant + ".parquet"));
    bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    Path file = Files.write(Files.createTempFile("damaged", ".parquet"), bytes);
    Throwable failure = catchThrowable(() -> rows(ParquetReader.open(file)));
    Files.delete(file);
    if (failure != null) {
      assertThat(failure).isInstanceOf(InputException.class).hasMessageContaining(file.toString());
    }
  }

  private Path write(List<Object[]> rows) throws IOException {
    Path file = folder.resolve("own.parquet");
    List<ColumnInfo> columns =
        Stream.of(
                Long.class,
                Double.class,
                String.class,
                Boolean.class,
                float[].class,
                String[].class)
            .map(type -> new ColumnInfo(type.getSimpleName(), type, null))
            .toList();
    try (OutputStream out = Files.newOutputStream(file)) {
      ParquetWriter writer = new ParquetWriter(out, columns, 2_000_000);
      for (Object[] row : rows) {
        writer.write(row);
      }
      writer.finish("not XML, which a reader must survive");
    }
    return file;
  }

  private static List<Object[]> manyRows(int count) {
    Random random = new Random(1);
    List<Object[]> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      float[] array = new float[random.nextInt(40)];
      Arrays.fill(array, random.nextFloat());
      Object[] row = {
        random.nextLong(),
        random.nextGaussian(),
        "é" + i,
        random.nextBoolean(),
        array,
        new String[] {"a", null}
      };
      row[random.nextInt(row.length)] = null;
      rows.add(row);
    }
    return rows;
  }

  @Test
  void rowsSurviveManyPagesAndRowGroups() throws IOException {
    List<Object[]> rows = manyRows(40_000);
    StarTable table = ParquetReader.open(write(rows));
    assertThat(Arrays.deepEquals(rows(table).toArray(), rows.toArray())).isTrue();
    try (RowSequence sparse = table.getRowSequence()) {
      for (int i = 0; sparse.next(); i++) {
        if (i % 7919 == 5) {
          assertThat(sparse.getCell(4)).isEqualTo(rows.get(i)[4]);
        }
      }
    }
  }

  @Test
  void aChangedValueFailsItsPagesChecksum() throws IOException {
    Path file = write(manyRows(100));
    byte[] bytes = Files.readAllBytes(file);
    bytes[200] ^= 1;
    Files.write(file, bytes);
    assertThatThrownBy(() -> rows(ParquetReader.open(file)))
        .hasMessageContainingAll("row 1 of column Long", "damaged");
  }
}
