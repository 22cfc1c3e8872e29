package org.zebraphotoz.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.zebraphotoz.io.output.SampleTables.column;
import static org.zebraphotoz.io.output.SampleTables.layout;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.table.TableOptions;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import uk.ac.starlink.fits.FitsTableWriter;
import uk.ac.starlink.fits.FitsUtil;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;
import uk.ac.starlink.table.RowListStarTable;
import uk.ac.starlink.table.Tables;

class FitsTest {
  @TempDir Path folder;

  /** The bytes after the first extension's header. */
  private static byte[] tableData(byte[] fits) throws IOException {
    InputStream in = new ByteArrayInputStream(fits);
    FitsUtil.skipHDUs(in, 1);
    FitsUtil.readHeader(in);
    return in.readAllBytes();
  }

  /** Strings and arrays grow now and then, so that rows are moved across many buffers. */
  @Property(tries = 25, seed = "2")
  void rowsAreTheBytesThatStilWrites(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<ColumnInfo> columns = new ArrayList<>();
    for (int copy = random.nextInt(1, 6); copy > 0; copy--) {
      for (Class<?> type :
          List.of(
              Short.class,
              String.class,
              Integer.class,
              Long.class,
              Float.class,
              Double.class,
              Boolean.class,
              float[].class,
              String[].class)) {
        columns.add(column("c" + columns.size(), type));
      }
    }
    RowListStarTable table = new RowListStarTable(columns.toArray(ColumnInfo[]::new));
    int rows = random.nextInt(20, 4000);
    for (int row = 0; row < rows; row++) {
      int most = 2 + 12 * row / rows;
      table.addRow(
          columns.stream()
              .map(
                  column ->
                      random.nextInt(30) == 0 ? null : cell(column.getContentClass(), random, most))
              .toArray());
    }
    ByteArrayOutputStream stil = new ByteArrayOutputStream();
    new FitsTableWriter().writeStarTable(table, stil);
    ByteArrayOutputStream ours = new ByteArrayOutputStream();
    try (RowSink sink = TableFiles.open(ours, TableFormat.FITS, TableLayout.of(table))) {
      SampleTables.rows(table).forEach(sink::accept);
      sink.commit();
    }
    assertThat(Arrays.mismatch(tableData(ours.toByteArray()), tableData(stil.toByteArray())))
        .isEqualTo(-1);
  }

  private static Object cell(Class<?> type, Random random, int most) {
    Supplier<String> word = () -> "abcdefghijklmnop".substring(0, random.nextInt(1, most));
    return switch (type.getSimpleName()) {
      case "Short" -> (short) random.nextInt(-999, 999);
      case "Integer" -> random.nextInt();
      case "Long" -> random.nextLong();
      case "Float" -> random.nextFloat();
      case "Double" -> random.nextGaussian();
      case "Boolean" -> random.nextBoolean();
      case "String" -> word.get();
      case "float[]" -> Arrays.copyOf(new float[] {random.nextFloat(), 2, 3}, random.nextInt(most));
      default -> Stream.generate(word).limit(random.nextInt(most)).toArray(String[]::new);
    };
  }

  @Test
  void rowsMoveWhenNullsMakeTheHeaderGrow() throws IOException {
    ColumnInfo[] columns =
        IntStream.range(0, 80)
            .mapToObj(i -> column("c" + i, Integer.class))
            .toArray(ColumnInfo[]::new);
    List<Object[]> rows = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      rows.add(Collections.nCopies(80, i).toArray());
    }
    rows.add(new Object[80]);
    Path file = SampleTables.write(folder.resolve("t.fits"), layout(columns), rows);
    assertThat(
            Arrays.deepEquals(SampleTables.rows(SampleTables.read(file)).toArray(), rows.toArray()))
        .isTrue();
  }

  @Test
  void theLeastIntegerIsNeverTakenForANull() throws IOException {
    TableLayout layout = layout(column("id", Short.class));
    Object[] least = {Short.MIN_VALUE};
    Path file = SampleTables.write(folder.resolve("t.fits"), layout, List.<Object[]>of(least));
    assertThat(SampleTables.cells(SampleTables.read(file), 0)).containsExactly(Short.MIN_VALUE);
    assertThatThrownBy(() -> SampleTables.write(file, layout, List.of(least, new Object[1])))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("t.fits", "column id", "Parquet");
  }

  @Test
  void anIntegerArrayKeepsItsOwnNullMarker() throws IOException {
    ColumnInfo counts = column("counts", int[].class, 2);
    counts.setAuxDatum(new DescribedValue(Tables.NULL_VALUE_INFO, -99));
    Path file =
        SampleTables.write(
            folder.resolve("t.fits"),
            layout(counts),
            List.of(new Object[] {new int[] {1, -99}}, new Object[1]));
    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
        .containsPattern("TNULL1  = +-99 ");
    assertThat(SampleTables.cells(SampleTables.read(file), 0))
        .containsExactly(new int[] {1, -99}, new int[] {-99, -99});
  }

  @Test
  void tooManyColumnsAreRefusedBeforeAnyRow() {
    ColumnInfo[] columns =
        IntStream.range(0, 1000)
            .mapToObj(i -> column("c" + i, Float.class))
            .toArray(ColumnInfo[]::new);
    assertThatThrownBy(() -> TableFiles.open(folder.resolve("t.fits"), layout(columns)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("999");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void qpFileAndCubeHaveTheLayoutsThatAreDocumented() throws Exception {
    double[] z = {0, 0.5, 1};
    ColumnInfo id = column("NUMBER", String.class);
    try (ArraySink pz = QpFile.create(folder.resolve("pz.fits"), z, id, SampleTables.provenance());
        ArraySink cube =
            CubeFile.create(
                folder.resolve("cube.fits.gz"),
                z,
                List.of("E", "Sbc"),
                "posterior",
                id,
                SampleTables.provenance())) {
      for (int i = 0; i < 1000; i++) {
        pz.accept(i == 5 ? null : "0" + i, new float[] {i, 1, 2});
        cube.accept("0" + i, new float[] {0, 1, 2, 10, 11, i});
      }
      pz.commit();
      cube.commit();
    }
    assertThat(
            SampleTables.run("fitsverify", "-q", folder + "/pz.fits", folder + "/cube.fits.gz")
                .lines())
        .hasSize(2)
        .allMatch(line -> line.startsWith("verification OK"));
    String script =
        """
        from astropy.io import fits
        pz = fits.open('pz.fits')
        assert [h.name for h in pz] == ['PRIMARY', 'META', 'DATA', 'ANCIL'] and pz[0].data is None
        meta = pz['META'].data
        assert meta.names == ['pdf_name', 'pdf_version', 'xvals'] and meta.formats == ['6A', 'K', '3D']
        assert meta['pdf_name'][0] == 'interp' and meta['xvals'].tolist() == [[0, 0.5, 1]]
        assert pz['DATA'].data.names == ['yvals'] and pz['DATA'].data['yvals'][999].tolist() == [999, 1, 2]
        assert list(pz['ANCIL'].data['id'][[0, 5, 999]]) == ['00', '', '0999']
        assert list(pz['ANCIL'].data['zmode'][[0, 999]]) == [1, 0]
        assert pz[0].header['ZEBRA COMMAND'].endswith('path end')
        cube = fits.open('cube.fits.gz')
        assert cube[0].data.shape == (1000, 2, 3) and cube[0].data[7].tolist() == [[0, 1, 2], [10, 11, 7]]
        assert list(cube['REDSHIFTS'].data['z']) == [0, 0.5, 1] and cube[0].header['BTYPE'] == 'posterior'
        assert list(cube['TEMPLATES'].data['name']) == ['E', 'Sbc'] and cube['OBJECTS'].data['id'][999] == '0999'
        print('as documented')
        """;
    assertThat(SampleTables.python(script, folder)).isEqualTo("as documented\n");
  }

  @Test
  void aUnitThatFitsCannotSpellComesFromAstropysComments() throws Exception {
    SampleTables.python(
        """
        import astropy.units as u
        from astropy.table import QTable
        t = QTable({'g': [22.0] * u.ABmag})
        t['g'].info.description = ' '.join(['word'] * 40)
        t.write('q.fits')
        """,
        folder);
    try (TableFile table =
        TableFile.open(
            folder.resolve("q.fits"),
            "q",
            TableOptions.DETECT,
            TableFile.Purpose.COLUMNS,
            Progress.SILENT)) {
      assertThat(table.getColumnInfo(0).getUnitString()).isEqualTo("mag(AB)");
      assertThat(table.getColumnInfo(0).getDescription()).isEqualTo("word ".repeat(40).strip());
    }
  }

  @Test
  void aQpFileMustHaveANameThatQpTakes() {
    assertThatThrownBy(
            () ->
                QpFile.create(
                    folder.resolve("pz.h5"), new double[2], column("id", Long.class), List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("pz.h5", ".hdf5", ".fits");
    assertThat(QpFile.warning(Path.of("pz.fits.gz"))).get().asString().contains("unpack");
    assertThat(QpFile.warning(Path.of("pz.fits"))).isEmpty();
  }
}
