package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.io.catalogue.CatalogueRows;
import uk.ac.starlink.table.ColumnInfo;

class TextCatalogueTest extends InputFixture {
  private static final String SPACED = CLEAN.replace(',', ' ');
  private static final String BODY = SPACED.substring(SPACED.indexOf('\n') + 1);

  static Stream<String> ordinaryFiles() {
    return Stream.of(
        CLEAN,
        "\uFEFF" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.strip(),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", " , "),
        CLEAN.replace(',', ';').replace('.', ','),
        "sep=;\n" + CLEAN.replace(',', ';'),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replace("\n", ",\n") + ",,,,,\n",
        CLEAN.replace("\n", "\n  \n"),
        "My galaxies, second draft\n\n" + CLEAN,
        "My galaxies,,,,\n" + CLEAN,
        "# made by hand\n" + CLEAN + "# the end\n",
        "#" + CLEAN,
        "```\n" + CLEAN + "```\n",
        CLEAN.replaceFirst("\n", "\n,mag,mag,mag,mag\n"),
        CLEAN.replaceFirst("mag_g", "mag_g (AB)"),
        CLEAN.toUpperCase(Locale.ROOT),
        CLEAN.replace("23.9", "2.39D+01").replace("0.1,", "1.0-001,"),
        SPACED,
        SPACED.replace(" ", "\t\t"),
        SPACED.replaceFirst("\n", "\n-- --- --- --- ---\n"),
        "# five words of plain prose\n# " + SPACED + "\n",
        "# " + SPACED.replace("0.2\n", "0.2 # doubtful\n"),
        "# id mag_g magerr_g mag_r magerr_r\n# id F1 E1 F2 E2\n" + BODY,
        "# 1 NUMBER Running number\n"
            + "# 2 MAG_G [mag]\n"
            + "# 3 MAGERR_G RMS error [mag]\n"
            + "# 4 MAG_R [mag]\n"
            + "# 5 MAGERR_R\n"
            + BODY,
        "+---+\n" + CLEAN.replace(',', '|').replaceAll("(?m)^.+$", "| $0 |") + "+---+\n");
  }

  @ParameterizedTest
  @MethodSource("ordinaryFiles")
  void readsTextHoweverItWasSaved(String text) {
    assertClean(read(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252"})
  void decodesText(String charset) {
    write("in.csv", CLEAN.replace("\n1,", "\nM\u00FCller,"), Charset.forName(charset));
    assertThat(rows(open("in=./in.csv", "filters=./filters")).get(0).copied())
        .containsExactly("M\u00FCller");
    assertThat(said().contains("encoding=")).isEqualTo(charset.equals("windows-1252"));
  }

  @Test
  void takesAnEncodingForOtherCodePages() {
    write("in.csv", CLEAN.replace("\n1,", "\n\u0416,"), Charset.forName("windows-1251"));
    assertThat(
            rows(open("in=./in.csv", "filters=./filters", "encoding=windows-1251")).get(0).copied())
        .containsExactly("\u0416");
  }

  @Test
  void readsGzippedStandardInputMoreThanOnce() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(CLEAN.getBytes(StandardCharsets.UTF_8));
    }
    stdin = bytes.toByteArray();
    Catalogue catalogue = open("in=-", "filters=./filters");
    try (CatalogueRows first = catalogue.rows(List.of("mag_r"))) {
      assertThat(first.next().extras()).containsExactly(21.4);
    }
    assertRefused(
        () -> catalogue.rows(List.of("mag_rr")), "no column 'mag_rr'", "Did you mean mag_r?");
    assertClean(rows(catalogue));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9007199254740993 9223372036854775807",
        "007 8",
        "18446744073709551615 18446744073709551614",
        "J1000+02 NA",
        "1d2 1e2",
        "1.10 1.1",
        "5 5",
        "+5 -0",
        "1 nan"
      })
  void passesIdsThroughExactly(String pair) {
    String[] ids = pair.split(" ", -1);
    String text =
        CLEAN
            .replace("id,", "key,")
            .replace("\n1,", "\n" + ids[0] + ",")
            .replace("\n2,", "\n" + ids[1] + ",");
    assertThat(read(text, "id=key"))
        .extracting(row -> String.valueOf(row.copied()[0]))
        .containsExactly(ids);
  }

  @Test
  void copiesRolesUnderTheirOwnNamesThenKeptColumns() {
    try (Catalogue catalogue =
        openText(
            "note,ALPHA_J2000,DELTA_J2000,redshift,objid,mag_g,magerr_g\n"
                + "\"a, \"\"b\"\"\n"
                + "c\",10.5,-3.25,-1,x17,22,0.1\n",
            "keep=note")) {
      assertThat(catalogue.copiedColumns())
          .extracting(ColumnInfo::getName)
          .containsExactly("id", "ra", "dec", "z_spec", "note");
      assertThat(catalogue.copiedColumns().get(0).getElementSize()).isEqualTo(3);
      assertThat(catalogue.copiedColumns().get(1).getUCD()).isEqualTo("pos.eq.ra;meta.main");
      CatalogueRow row = rows(catalogue).get(0);
      assertThat(row.copied()).containsExactly("x17", 10.5, -3.25, -1L, "a, \"b\"\nc");
      assertThat(row.zSpec()).isNaN();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "nan", "--", "#N/A", "null"})
  void takesTheUsualWordsForBlanks(String blank) {
    assertThat(read(CLEAN.replace("23.9", blank)).get(0).photometry().kinds())
        .containsExactly(Measurement.MISSING, Measurement.MEASURED);
    assertThat(said()).contains("g 1 0 0 0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"oops", "#DIV/0!", "*****", "23.9.1", "-inf", "75", "\"22"})
  void aBadCellCostsOnlyItsBandAndIsCounted(String bad) {
    List<CatalogueRow> rows = read(CLEAN + "3," + bad + ",0.1,21.4,0.1\n");
    assertClean(rows.subList(0, 2));
    assertThat(rows.get(2).photometry().kinds())
        .containsExactly(Measurement.MISSING, Measurement.MEASURED);
    assertThat(said()).contains("g 0 0 0 1 (first in row 3)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"3,0.1,21.4,0.1", "3,22,5,0.1,21.4,0.1"})
  void keepsARaggedRowButNotItsShiftedValues(String ragged) {
    List<CatalogueRow> rows = read(CLEAN.replace("\n2,", "\n" + ragged + "\n2,"));
    assertThat(rows.get(1).copied()).containsExactly(3L);
    assertThat(rows.get(1).photometry().usableCount()).isZero();
    assertClean(List.of(rows.get(0), rows.get(2)));
    assertThat(said()).contains("line 3", "where the table has 5");
  }

  @Test
  void keepsAFirstRowThatHasOnlyItsName() {
    assertThat(read("id,mag_g,magerr_g\nJ1,,\nJ2,22,0.1\n")).hasSize(2);
    assertThat(read("# id mag_g magerr_g\nJ1 nan nan\nJ2 22 0.1\n")).hasSize(2);
  }

  @Test
  void readsAHeaderWithoutRows() {
    assertThat(read("id,mag_g,magerr_g\n")).isEmpty();
    assertThat(read("# id mag_g magerr_g\n")).isEmpty();
  }

  @Test
  void readsTheVectorsOfSextractor() {
    String text =
        "#   1 NUMBER\n"
            + "#   2 MAG_APER  Fixed aperture [mag]\n"
            + "#   4 MAGERR_APER [mag]\n"
            + "1 25 23.9 0.3 0.1\n";
    Photometry photometry = read(text, "col.g=MAG_APER[2]").get(0).photometry();
    assertThat(photometry.errorUjy()[0]).isCloseTo(0.0921034, within(1e-6));
    assertRefused(() -> read(text, "col.g=MAG_APER"), "vector", "MAG_APER[1]");
  }

  @Test
  void readsColumnsByPositionWhereThereIsNoHeader() {
    assertRefused(() -> read(BODY), "no header line", "col1 to col5");
    assertClean(read(BODY, "id=col1", "col.g=col2", "err.g=col3", "col.r=col4", "err.r=col5"));
  }

  @Test
  void namesTheParameterThatSettlesAnAmbiguousComma() {
    String text = "f_g;e_g\n1,234;2,500\n";
    assertRefused(() -> read(text, "unit=ujy"), "line 2", "1,234", "decimal=comma");
    assertThat(read(text, "unit=ujy", "decimal=comma").get(0).photometry().fluxUjy())
        .containsExactly(1.234);
  }

  @Test
  void refusesWhatIsNoTable() {
    assertRefused(() -> read(""), "is empty");
    assertRefused(() -> read("PK\3\4rest"), "spreadsheet");
    assertRefused(() -> read("a,b\n" + "1".repeat(1_000_001)), "line 2", "1,000,000 characters");
    assertRefused(() -> read(CLEAN.replaceAll("(\\.\\d+)", "$1mag")), "not numbers");
    assertRefused(() -> read(CLEAN, "ifmt=fits"), "not FITS");
    assertRefused(() -> read(CLEAN, "hdu=2"), "hdu has no effect");
    assertRefused(
        () -> open("in=./im.csv", "filters=./filters"),
        "im.csv does not exist",
        "Did you mean in.csv?");
  }
}
