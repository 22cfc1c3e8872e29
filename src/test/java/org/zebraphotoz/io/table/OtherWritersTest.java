package org.zebraphotoz.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.io.output.RowSink;
import org.zebraphotoz.io.output.TableFiles;
import org.zebraphotoz.io.output.TableFormat;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.io.text.TextOptions;
import org.zebraphotoz.support.InputException;
import uk.ac.starlink.feather.FeatherTableWriter;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.Tables;

/** Tables as other programs lay them out. */
class OtherWritersTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("table"), text);
  }

  private TableFile open(Path file, String hdu) {
    return TableFile.open(
        file,
        "t",
        new TableOptions(null, hdu, TextOptions.DETECT),
        TableFile.Purpose.EVERYTHING,
        notes::add);
  }

  /** The names with any units, and then each row; a blank is a dash. */
  private List<String> read(Path file, String hdu) throws IOException {
    try (TableFile table = open(file, hdu);
        RowSequence rows = table.getRowSequence()) {
      List<String> lines = new ArrayList<>();
      lines.add(
          Stream.of(Tables.getColumnInfos(table))
              .map(
                  column ->
                      column.getName()
                          + (column.getUnitString() == null ? "" : "/" + column.getUnitString()))
              .collect(Collectors.joining(",")));
      while (rows.next()) {
        lines.add(
            Stream.of(rows.getRow())
                .map(
                    cell ->
                        Tables.isBlank(cell)
                            ? "-"
                            : cell instanceof double[] array
                                ? Arrays.toString(array)
                                : cell.toString())
                .collect(Collectors.joining(",")));
      }
      return lines;
    }
  }

  private List<String> read(String text) throws IOException {
    return read(write(text), null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " id    g    r\n--- ---- ----\na b      21.5\n  c 22.5 20.5\n",
        "=== ==== ====\n"
            + " id    g    r\n"
            + "=== ==== ====\n"
            + "a b      21.5\n"
            + "  c 22.5 20.5\n"
            + "=== ==== ====\n",
        "id\tg\tr\n--\t-\t-\na b\t\t21.5\nc\t22.5\t20.5\n[EOD]\n",
        "id,g,r\na b,,21.5\nid,g,r\nc,22.5,20.5\n",
        "{\"id\":{\"0\":\"a"
            + " b\",\"1\":\"c\"},\"g\":{\"0\":null,\"1\":22.5},\"r\":{\"0\":21.5,\"1\":20.5}}",
        "[{\"id\":\"a b\",\"g\":null,\"r\":21.5},\n{\"r\":20.5,\"id\":\"c\",\"g\":22.5}]",
        "{\"id\":\"a b\",\"g\":null,\"r\":21.5}\n{\"id\":\"c\",\"g\":22.5,\"r\":20.5}\n",
        "<table><tr><th>id<th>g<th>r<tr><td><b>a&#32;b</b></td><td></td><td>21.5</td></tr><tr><td>c<td>22.5<td>20.5</table>",
        "\\begin{tabular}{ccc}\n"
            + "\\hline\n"
            + "id & g & r \\\\\n"
            + "a b & & 21.5 \\\\\n"
            + "c & 22.5 & $20.5$ \\\\\n"
            + "\\hline\n"
            + "\\end{tabular}\n"
      })
  void layoutsOfTextGiveTheSameCells(String text) throws IOException {
    assertThat(read(text)).containsExactly("id,g,r", "a b,-,21.5", "c,22.5,20.5");
  }

  @Test
  void rowNamesOfRAndPandasHaveNoHeading() throws IOException {
    assertThat(read("\"id\" \"g\"\n\"1\" 7 NA\n\"2\" 8 22.5\n"))
        .containsExactly("row,id,g", "1,7,-", "2,8,22.5");
    assertThat(read("   id     g\n0   7   NaN\n1   8  22.5\n"))
        .containsExactly("row,id,g", "0,7,-", "1,8,22.5");
    assertThat(read("id g\n7 22.5 0.1\n8 23.5 0.1\n")).startsWith("col1,col2,col3");
  }

  @Test
  void aRuleThatTheRowsIgnoreMarksNoColumns() throws IOException {
    assertThat(read("identifier magnitude\n---------- ---------\n1 22.5\n2 23.5\n"))
        .containsExactly("identifier,magnitude", "1,22.5", "2,23.5");
    assertThat(read("id    g   e\n-- --------\n 1 22.5 0.1\n"))
        .containsExactly("id,g,e", "1,22.5,0.1");
  }

  @Test
  void oneOfViziersTablesIsRead() throws IOException {
    Path file =
        write(
            """
            #RESOURCE=yCat
            #Table\tJ_empty:
            #Table\tJ_refs:
            #Name: J/refs
            Ref;Year
            ---;----
            1;2001

            #Table\tJ_phot:
            Seq;gmag;e_gmag
             ;mag;mag
            ---;----;----
            5;22.5;0.1
            6;    ;0.2
            """);
    assertThat(read(file, null)).containsExactly("Ref,Year", "1,2001");
    assertThat(notes).singleElement().asString().contains("2 (J_phot)", "hdu=");
    assertThat(read(file, "J_phot"))
        .containsExactly("Seq,gmag/mag,e_gmag/mag", "5,22.5,0.1", "6,-,0.2");
    assertThatThrownBy(() -> read(file, "3")).hasMessageContaining("no table hdu=3");
  }

  @Test
  void mrtHasNotesLimitsAndBlankValues() throws IOException {
    assertThat(
            read(
                """
                Title:
                ================================================================================
                Byte-by-byte Description of file: table.dat
                --------------------------------------------------------------------------------
                 Bytes Format Units  Label     Explanations
                --------------------------------------------------------------------------------
                 1- 5  F5.1   mag    g     [20/30]?=-99 Magnitude, with an explanation
                                           that runs on
                 7-10  F4.2   ---    z     ?=0 Redshift
                12-16  A5     ---    name  Name
                --------------------------------------------------------------------------------
                Notes:
                Note (1): None.
                --------------------------------------------------------------------------------
                -99.0 0.53 ab
                 22.5 0.00 cdefg
                """))
        .containsExactly("g/mag,z,name", "-,0.53,ab", "22.5,-,cdefg");
  }

  @Test
  void ecsvMayHaveTagsAliasesMasksAndAnyType() throws IOException {
    Path file =
        write(
            """
            # %ECSV 1.0
            # ---
            # datatype:
            # - {name: id, datatype: uint64}
            # - {name: f, unit: nJy, datatype: float16, meta: {scale: !astropy.units.Unit {unit: m}}}
            # - {name: f.mask, datatype: bool}
            # - {name: v, datatype: string, subtype: 'float64[2]'}
            # - {name: v.mask, datatype: string, subtype: 'bool[2]'}
            # - {name: c.ra, datatype: float64}
            # meta: !!omap
            # - {airmass: 1.3}
            # - {made: !!python/object/apply:os.getcwd []}
            # - __serialized_columns__:
            #     c: {frame: icrs, unit: &deg !astropy.units.Unit {unit: deg}}
            #     many: [\
            """
                + "*deg, ".repeat(80)
                + """
                *deg]
                id f f.mask v v.mask c.ra
                18446744073709551615 15.0 True [1.0,2.0] [false,true] 3.0
                2 1.5 False [3.0,4.0] [false,false] 4.0
                """);
    assertThat(read(file, null))
        .containsExactly(
            "id,f/nJy,v,c.ra", "18446744073709551615,-,[1.0, NaN],3.0", "2,1.5,[3.0, 4.0],4.0");
    try (TableFile table = open(file, null)) {
      assertThat(table.getParameterByName("airmass").getValue()).isEqualTo(1.3);
      assertThat(table.getColumnInfo(3).getUCD()).isEqualTo("pos.eq.ra;meta.main");
    }
  }

  @Test
  void aMaskThatWasConvertedToCsvStillHides() throws IOException {
    assertThat(read("g,g.mask,r\n15.0,True,1\n22.5,False,2\n"))
        .containsExactly("g,g.mask,r", "-,True,1", "22.5,False,2");
  }

  @Test
  void aTableThatTheServiceBrokeOffIsRefused() {
    assertThatThrownBy(
            () ->
                read(
                    """
                    <VOTABLE><RESOURCE><TABLE><FIELD name="a" datatype="int"/>
                    <DATA><TABLEDATA><TR><TD>1</TD></TR></TABLEDATA></DATA></TABLE>
                    <INFO name="QUERY_STATUS" value="ERROR">out of
                      disk</INFO></RESOURCE></VOTABLE>
                    """))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("(out of disk)");
  }

  private void parquet(String name, String column, long value) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    List<ColumnInfo> columns = List.of(new ColumnInfo(column, Long.class, null));
    try (RowSink sink =
        TableFiles.open(
            folder.resolve(name),
            TableFormat.PARQUET,
            new TableLayout("", columns, List.of(), 1))) {
      sink.accept(new Object[] {value});
      sink.commit();
    }
  }

  @Test
  void astropysUnitsComeFromTheFooterOfParquet() throws IOException {
    parquet("t.parquet", "f", 5);
    byte[] bytes = Files.readAllBytes(folder.resolve("t.parquet"));
    int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
    int start = bytes.length - 8 - length;
    FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(bytes, start, length));
    footer.setKey_value_metadata(
        List.of(
            new KeyValue("table_meta_yaml")
                .setValue("datatype:\n- {name: f, unit: nJy, datatype: int64}")));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, start);
    Util.writeFileMetaData(footer, out);
    out.write(
        ByteBuffer.allocate(8)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(out.size() - start)
            .put(bytes, 0, 4)
            .array());
    assertThat(read(Files.write(folder.resolve("t.parquet"), out.toByteArray()), null))
        .containsExactly("f/nJy", "5");
  }

  @Test
  void featherOfStiltsIsReadAndArrowIsRefusedWithTheFix() throws IOException {
    Path feather = folder.resolve("t.feather");
    try (TableFile table = open(write("id,g\n1,22.5\n"), null);
        OutputStream out = Files.newOutputStream(feather)) {
      new FeatherTableWriter().writeStarTable(table, out);
    }
    assertThat(read(feather, null)).containsExactly("id,g", "1,22.5");
    assertThatThrownBy(() -> read("ARROW1\0\0")).hasMessageContaining("to_parquet");
  }

  @Test
  void aHatsCollectionGivesThePartitionsOfItsPrimaryCatalogueInOrder() throws IOException {
    parquet("main/dataset/Norder=1/Dir=0/Npix=10.parquet", "id", 2);
    parquet("main/dataset/Norder=1/Dir=0/Npix=9.parquet", "id", 1);
    parquet("main/dataset/Norder=2/Dir=0/Npix=3/part0.parquet", "id", 3);
    parquet("main/dataset/_common_metadata", "id", 97);
    parquet("main/dataset/data_thumbnail.parquet", "id", 98);
    parquet("margin/dataset/Norder=1/Dir=0/Npix=9.parquet", "id", 99);
    assertThat(read(folder.resolve("main"), null)).containsExactly("id", "1", "2", "3");
    assertThatThrownBy(() -> read(folder, null))
        .hasMessageContainingAll("several HATS catalogues", "margin");
    Files.writeString(folder.resolve("collection.properties"), "hats_primary_table_url=main\n");
    assertThat(read(folder, null)).containsExactly("id", "1", "2", "3");
  }

  @Test
  void theFilesOfAFolderMustAgree() throws IOException {
    assertThatThrownBy(() -> read(folder, null)).hasMessageContaining("is a folder");
    parquet("part-0", "id", 1);
    parquet("_temporary/part-1.parquet", "id", 99);
    write("not Parquet");
    assertThat(read(folder, null)).containsExactly("id", "1");
    parquet("part-2.parquet", "name", 2);
    assertThatThrownBy(() -> read(folder, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("part-2.parquet lacks the column id");
  }

  @Test
  void markupNeverTurnsIntoAnotherNumber() throws IOException {
    assertThat(
            read(
                """
                \\begin{tabular}{ccc}
                id & g & r \\\\ \\hline
                1 & 23.4\\tablenotemark{1} & \\phantom{-}0.5 \\\\[2pt]
                2 & \\textminus0.5 & \\textbf{22.5} \\\\ \\cline{1-2}
                3 & $\\gtrsim 25.3$ & $23\\pm1$ \\\\
                \\end{tabular}
                """))
        .containsExactly("id,g,r", "1,23.4,0.5", "2,-0.5,22.5", "3,$\\gtrsim 25.3$,$23\\pm1$");
    assertThat(
            read(
                "<table><tr><th>id<th>g<th>r<tr><td>1<td>22.5<td>21.5<!-- <td>3 -->"
                    + "<tr><td>2<td>23.4<sup>1</sup><td>22<br>1</table>"))
        .containsExactly("id,g,r", "1,22.5,21.5", "2,23.4^1,22 1");
  }

  @Test
  void oneLineOfJsonIsOneRow() throws IOException {
    assertThat(read("{\"id\":7,\"g\":22.5}\n")).containsExactly("id,g", "7,22.5");
  }

  @Test
  void joinedFilesMustHaveTheirColumnsInOneOrder() {
    assertThatThrownBy(() -> read("id,g,r\n1,22.5,21.5\nid,r,g\n2,21.5,22.5\n"))
        .hasMessageContaining("line 3: a second header");
  }
}
