package org.zebraphotoz.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.zebraphotoz.io.output.SampleTables.cells;
import static org.zebraphotoz.io.output.SampleTables.column;
import static org.zebraphotoz.io.output.SampleTables.layout;
import static org.zebraphotoz.io.output.SampleTables.read;
import static org.zebraphotoz.io.output.SampleTables.write;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

class FormatsTest {
  @TempDir Path folder;

  private Path awkward(String extension) throws IOException {
    return write(folder.resolve("t." + extension), SampleTables.awkward());
  }

  private static List<Object[]> oneColumn(Object... cells) {
    return Stream.of(cells).map(cell -> new Object[] {cell}).toList();
  }

  private static String printed(TableFormat format, TableLayout layout, List<Object[]> rows) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (RowSink sink = TableFiles.open(out, format, layout)) {
      rows.forEach(sink::accept);
      sink.commit();
    }
    return out.toString(StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fits", "vot", "csv", "ecsv", "txt", "tbl", "parquet", "fits.gz", "vot.gz", "csv.gz"
      })
  void everyColumnAndNullSurvives(String extension) throws IOException {
    StarTable table = read(awkward(extension));
    assertThat(Tables.getColumnInfos(table))
        .extracting(ColumnInfo::getName)
        .containsExactly(
            "id", "z", "dist", "n", "label", "ok", "pz", "ragged", "grid", "names", "tiny",
            "letter", "huge", "u64");
    assertThat(cells(table, 0)).containsExactly(9007199254740993L, null, -5L);
    assertThat(cells(table, 1)).containsExactly(0.1f, null, Float.NEGATIVE_INFINITY);
    assertThat(cells(table, 2)).containsExactly(1e-300, null, 0.1 + 0.2);
    assertThat(cells(table, 4).get(0)).isEqualTo("007");
    assertThat(cells(table, 10)).map(String::valueOf).containsExactly("-128", "null", "5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fits", "vot", "ecsv", "parquet"})
  void richFormatsKeepArraysAndMetadata(String extension) throws IOException {
    StarTable table = read(awkward(extension));
    assertThat(table.getName()).isEqualTo("result");
    assertThat(table.getColumnInfo(2))
        .extracting(ColumnInfo::getUnitString, ColumnInfo::getUCD, ColumnInfo::getDescription)
        .containsExactly(
            "Mpc", "pos.distance", SampleTables.awkward().getColumnInfo(2).getDescription());
    assertThat(table.getParameterByName("zebra_command").getValue())
        .isEqualTo(SampleTables.COMMAND);
    assertThat(table.getParameterByName("zgrid").getValue()).isEqualTo(SampleTables.GRID);
    assertThat(cells(table, 6).get(0)).isEqualTo(new float[] {1, Float.NaN, 3});
    assertThat(cells(table, 7).get(2)).isEqualTo(new int[] {1, 2, 3});
    assertThat(table.getColumnInfo(8).getShape()).containsExactly(2, 2);
    assertThat(cells(table, 12)).containsExactly("100000000000000000000", null, "1");
    assertThat(cells(table, 13)).containsExactly("18446744073709551614", null, "1");
  }

  @Test
  void fitsAndVoTableAreValid() throws Exception {
    assertThat(SampleTables.run("fitsverify", "-q", awkward("fits").toString()))
        .startsWith("verification OK");
    assertThat(SampleTables.run("stilts", "votlint", awkward("vot").toString())).isEmpty();
  }

  @Test
  void astropyReadsEveryFormat() throws Exception {
    for (String extension : List.of("fits", "fits.gz", "vot", "csv", "ecsv", "tbl")) {
      awkward(extension);
    }
    write(
        folder.resolve("t.txt"),
        layout(column("a b", String.class), column("z", Float.class)),
        List.of(new Object[] {"x y", 0.5f}, new Object[2]));
    String script =
        """
        from astropy.table import Table
        label = '\\u00c5 "\\u661f", #1 <&>'
        for name in 't.fits t.fits.gz t.vot t.csv t.ecsv t.tbl'.split():
            t = Table.read(name, **({'format': 'ipac'} if name == 't.tbl' else {}))
            assert t['id'][0] == 2**53 + 1 and list(t['id'].mask) == [0, 1, 0], name
            assert t['dist'][2] == 0.1 + 0.2 and t['z'][2] == float('-inf'), name
            escaped = 'fits' in name or 'tbl' in name
            text = t['label'][2].encode().decode('unicode_escape') if escaped else t['label'][2]
            assert text == label, name
            if name not in ('t.csv', 't.tbl'):
                assert t['dist'].unit == 'Mpc' and list(t['pz'][2]) == [4, 5, 6], name
                assert t['grid'][2].tolist() == [[5, 6], [7, 8]], name
        t = Table.read('t.fits')
        assert t['u64'].dtype.kind == 'u' and int(t['u64'][0]) == 2**64 - 2
        assert t.meta['ZEBRA COMMAND'].endswith("it's/a/long/path end")
        assert Table.read('t.ecsv').meta['zgrid'] == [0, 0.5, 1e10]
        t = Table.read('t.txt', format='ascii.commented_header')
        assert len(t) == 2 and t['a b'][0] == 'x y' and t['z'][0] == 0.5
        print('all read')
        """;
    assertThat(SampleTables.python(script, folder)).endsWith("all read\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fits", "vot", "ecsv", "tbl", "parquet"})
  void textIdsStayAsTheyWere(String extension) throws IOException {
    Object[] ids = {
      "7",
      "007",
      "1d2",
      "J1000+02",
      "7",
      "a b",
      "#3",
      "-0",
      "12345678901234567890",
      "x".repeat(5000)
    };
    Path file =
        write(
            folder.resolve("ids." + extension), layout(column("id", String.class)), oneColumn(ids));
    assertThat(cells(read(file), 0)).containsExactly(ids);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fits", "vot", "csv", "ecsv", "txt", "tbl", "parquet"})
  void floatsComeBackBitForBit(String extension) throws IOException {
    Random random = new Random(3);
    List<Object[]> rows =
        Stream.generate(
                () ->
                    new Object[] {
                      Float.intBitsToFloat(random.nextInt(0x7F000000)),
                      -Double.longBitsToDouble(random.nextLong(0x7FE0000000000000L))
                    })
            .limit(2000)
            .toList();
    Path file =
        write(
            folder.resolve("f." + extension),
            layout(column("f", Float.class), column("d", Double.class)),
            rows);
    List<Object[]> back = SampleTables.rows(read(file));
    assertThat(back)
        .map(row -> List.<Object>of(((Number) row[0]).floatValue(), row[1]))
        .isEqualTo(rows.stream().map(List::of).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"fits", "vot", "ecsv", "tbl", "parquet"})
  void aTableMayHaveNoRows(String extension) throws IOException {
    StarTable table =
        read(
            write(
                folder.resolve("e." + extension),
                TableLayout.of(SampleTables.awkward()),
                List.of()));
    assertThat(table.getColumnCount()).isEqualTo(14);
    assertThat(SampleTables.rows(table)).isEmpty();
  }

  @Test
  void csvHoldsNoFormulaAndKeepsNumbers() {
    List<Object[]> rows =
        oneColumn(
            "=1+1", "@A1", "+x", "-2+3", " =1", "-12", "-1.5e-3", "a,b", "a;b", "two\nlines", null);
    assertThat(printed(TableFormat.CSV, layout(column("=name", String.class)), rows))
        .isEqualTo(
            "'=name\n"
                + "'=1+1\n"
                + "'@A1\n"
                + "'+x\n"
                + "'-2+3\n"
                + "' =1\n"
                + "-12\n"
                + "-1.5e-3\n"
                + "\"a,b\"\n"
                + "\"a;b\"\n"
                + "\"two\n"
                + "lines\"\n"
                + "\"\"\n");
    assertThat(printed(TableFormat.CSV, layout(column("x", Double.class)), oneColumn(-0.5)))
        .isEqualTo("x\n-0.5\n");
  }

  @Test
  void textIsRuledAndHoldsNoControlCharacter() {
    List<Object[]> rows = List.of(new Object[] {"a\u001b", 0.25f}, new Object[] {"é", Float.NaN});
    assertThat(
            printed(
                TableFormat.TEXT,
                layout(column("id", String.class), column("z", Float.class)),
                rows))
        .isEqualTo(
            """
            +---------+------+
            | id      | z    |
            +---------+------+
            | a\\u001b | 0.25 |
            | é       |      |
            +---------+------+
            """);
  }

  @Test
  void aLateWideCellIsNotCut() throws IOException {
    List<Object[]> rows = new ArrayList<>(Collections.nCopies(1500, new Object[] {"a", 1.5}));
    rows.add(new Object[] {"a \"much\" longer \\ name", 2.5});
    Path file =
        write(
            folder.resolve("t.txt"),
            layout(column("id", String.class), column("x", Double.class)),
            rows);
    assertThat(cells(read(file), 0)).hasSize(1501).endsWith("a \"much\" longer \\ name");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fits", "vot", "csv", "ecsv", "txt", "tbl"})
  void gzipHoldsTheSameBytes(String extension) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(awkward(extension + ".gz")))) {
      assertThat(in).hasBinaryContent(Files.readAllBytes(awkward(extension)));
    }
  }
}
