package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.spectra.Curve;
import uk.ac.starlink.table.Tables;

/**
 * FITS files here are put together byte by byte, so that they owe nothing to the reader's library.
 */
class TypedCatalogueTest extends InputFixture {
  private static final String PRIMARY = "SIMPLE=T;BITPIX=8;NAXIS=0;EXTEND=T";
  private static final String VOTABLE =
      """
      <VOTABLE version="1.3" xmlns="http://www.ivoa.net/xml/VOTable/v1.3"><RESOURCE><TABLE>
      <FIELD name="id" datatype="char"/><FIELD name="mag_g" datatype="float"/>
      <FIELD name="magerr_g" datatype="float"/><FIELD name="mag_r" datatype="double"/>
      <FIELD name="magerr_r" datatype="double"/><DATA><TABLEDATA>
      <TR><TD>1</TD><TD>23.9</TD><TD>0.1</TD><TD>21.4</TD><TD>0.2</TD></TR>
      <TR><TD>2</TD><TD>26.4</TD><TD>0.5</TD><TD>18.9</TD><TD>0.01</TD></TR>
      </TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>
      """;
  private static final String ECSV =
      """
      # %ECSV 1.0
      # ---
      # datatype:
      # - {name: id, datatype: string}
      # - {name: mag_g, unit: mag(AB), datatype: float64}
      # - {name: magerr_g, datatype: float64}
      # - {name: mag_r, datatype: float64}
      # - {name: magerr_r, datatype: float64}
      """
          + CLEAN.replace(',', ' ');
  private static final String IPAC =
      """
      \\fixlen = T
      |id |mag_g |magerr_g|mag_r |magerr_r|
      |int|double|double  |double|double  |
       1   23.9   0.1      21.4   0.2
       2   26.4   0.5      18.9   0.01
      """;
  private static final String MRT =
      """
      Title: A paper
      Authors: Nobody
      Table: Photometry
      ================================================================================
      Byte-by-byte Description of file: t.txt
      --------------------------------------------------------------------------------
         Bytes Format Units Label  Explanations
      --------------------------------------------------------------------------------
         1-  1 I1     ---   ID     Number
         3-  6 F4.1   mag   gmag   Magnitude
         8- 10 F3.1   mag e_gmag   Error
        12- 15 F4.1   mag   rmag   Magnitude
        17- 20 F4.2   mag e_rmag   Error
      --------------------------------------------------------------------------------
      1 23.9 0.1 21.4 0.20
      2 26.4 0.5 18.9 0.01
      """;

  private static byte[] header(String cards) {
    StringBuilder text = new StringBuilder();
    for (String card : cards.split(";", -1)) {
      String[] parts = card.split("=", 2);
      text.append(
          String.format(
              parts[1].startsWith("'") ? "%-8s= %-70s" : "%-8s= %20s" + " ".repeat(50),
              parts[0],
              parts[1]));
    }
    text.append("END");
    return text.append(" ".repeat(2880 - text.length() % 2880))
        .toString()
        .getBytes(StandardCharsets.US_ASCII);
  }

  private static byte[] table(String cards, int rows, ByteBuffer data) {
    int fields = cards.split("TFORM", -1).length - 1;
    byte[] header =
        header(
            "XTENSION='BINTABLE';BITPIX=8;NAXIS=2;NAXIS1="
                + data.position() / rows
                + ";NAXIS2="
                + rows
                + ";PCOUNT=0;GCOUNT=1;TFIELDS="
                + fields
                + ";"
                + cards);
    return ByteBuffer.allocate(header.length + 2880).put(header).put(data.flip()).array();
  }

  /** Band g is the second element of a vector, and band r a scaled integer with a null. */
  private static byte[] objects() {
    ByteBuffer data = ByteBuffer.allocate(200);
    data.putLong(1)
        .putFloat(25)
        .putFloat(23.9f)
        .putFloat(1)
        .putFloat(0.1f)
        .putShort((short) 140)
        .putDouble(0.2);
    data.putLong(2)
        .putFloat(25)
        .putFloat(26.4f)
        .putFloat(1)
        .putFloat(0.5f)
        .putShort((short) -110)
        .putDouble(0.01);
    data.putLong(Long.MAX_VALUE)
        .putFloat(25)
        .putFloat(Float.NaN)
        .putFloat(1)
        .putFloat(1)
        .putShort((short) 77)
        .putDouble(1);
    return table(
        "EXTNAME='LDAC_OBJECTS';TTYPE1='NUMBER';TFORM1='K';TTYPE2='MAG_APER';TFORM2='2E';TTYPE3='MAGERR_APER';TFORM3='2E';"
            + "TTYPE4='MAG_R';TFORM4='I';TSCAL4=0.01;TZERO4=20;TNULL4=77;TTYPE5='MAGERR_R';TFORM5='D'",
        3,
        data);
  }

  private Path ldac(boolean gzip) throws IOException {
    Path file = folder.resolve("in.cat");
    try (OutputStream out =
        gzip ? new GZIPOutputStream(Files.newOutputStream(file)) : Files.newOutputStream(file)) {
      out.write(header(PRIMARY));
      out.write(
          table(
              "EXTNAME='LDAC_IMHEAD';TTYPE1='Field Header Card';TFORM1='8A'",
              1,
              ByteBuffer.allocate(8).putLong(0)));
      out.write(objects());
    }
    return file;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readsLdacWithVectorsScalesAndNulls(boolean gzip) throws IOException {
    List<CatalogueRow> rows =
        rows(open("in=" + ldac(gzip), "filters=./filters", "col.g=MAG_APER[2]"));
    assertClean(rows.subList(0, 2));
    assertThat(rows.get(2).copied()).containsExactly(Long.MAX_VALUE);
    assertThat(rows.get(2).photometry().usableCount()).isZero();
  }

  @Test
  void choosesAnHduAndAnElement() throws IOException {
    String in = "in=" + ldac(false);
    assertThat(rows(open(in, "filters=./filters", "hdu=ldac_objects"))).hasSize(3);
    assertThat(FromWords.table(run(in, "hdu=1")).getColumnCount()).isEqualTo(1);
    assertRefused(() -> FromWords.table(run(in, "hdu=3")), "1 (LDAC_IMHEAD), 2 (LDAC_OBJECTS)");
    assertRefused(() -> open(in, "filters=./filters", "col.g=MAG_APER[0]"), "count from 1 to 2");
    assertRefused(() -> FromWords.table(run(in, "delimiter=tab")), "no effect");
  }

  @Test
  void calibratesOneElementOfAVector() throws IOException {
    try (Catalogue catalogue =
        open(
            "in=" + ldac(false),
            "filters=./filters",
            "col.g=MAG_APER[2]",
            "offset.g=1",
            "offset.r=1")) {
      Object[] row = Tables.randomTable(catalogue.calibratedTable(catalogue.bands())).getRow(0);
      assertThat((double[]) row[1]).containsExactly(new double[] {25, 24.9}, within(1e-5));
      assertThat(((Number) row[3]).doubleValue()).isCloseTo(22.4, within(1e-5));
    }
  }

  @Test
  void refusesAFitsFileThatWasCutShort() throws IOException {
    byte[] whole = Files.readAllBytes(ldac(false));
    Files.write(folder.resolve("in.cat"), Arrays.copyOf(whole, whole.length - 2850));
    assertRefused(() -> open("in=./in.cat", "filters=./filters"), "in.cat", "ends too soon");
  }

  @Test
  void readsATableBeyondTwoGigabytesOfSparseFile() throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve("big.fits").toFile(), "rw")) {
      file.write(header("SIMPLE=T;BITPIX=8;NAXIS=2;NAXIS1=2880;NAXIS2=800000"));
      file.seek(2880L * 800_001);
      file.write(objects());
    }
    assertThat(
            rows(open("in=./big.fits", "filters=./filters", "bands=g", "col.g=MAG_APER[2]"))
                .get(0)
                .photometry()
                .fluxUjy()[0])
        .isCloseTo(1, within(1e-5));
  }

  @Test
  void readsACurveHeldInOneRowOfArrays() throws IOException {
    ByteBuffer data = ByteBuffer.allocate(16).putFloat(100).putFloat(900).putFloat(3).putFloat(4);
    try (OutputStream out = Files.newOutputStream(folder.resolve("s.fits"))) {
      out.write(header(PRIMARY));
      out.write(
          table(
              "TTYPE1='WAVE';TFORM1='2E';TUNIT1='nm';TTYPE2='FLUX';TFORM2='2E';TUNIT2='FLAM'",
              1,
              data));
    }
    assertThat(FromWords.templates(run("templates=./s.fits")).orElseThrow().get(0).spectrum())
        .isEqualTo(new Curve(new double[] {1000, 9000}, new double[] {3, 4}));
  }

  static Stream<String> typedTexts() {
    return Stream.of(
        VOTABLE,
        "\uFEFF\n<?xml version=\"1.0\"?>" + VOTABLE,
        ECSV,
        "\uFEFF" + ECSV.replace("\n", "\r\n"),
        IPAC,
        MRT);
  }

  @ParameterizedTest
  @MethodSource("typedTexts")
  void findsTheFormatFromTheContent(String text) {
    assertClean(read(text));
  }

  @Test
  void keepsTextIdsWhole() {
    assertThat(read(VOTABLE.replace("<TD>1<", "<TD>00\u00E97<")).get(0).copied())
        .containsExactly("00\u00E97");
    assertThat(read(ECSV.replace("\n1 ", "\n00\u00E97 ")).get(0).copied())
        .containsExactly("00\u00E97");
  }

  @Test
  void aBadCellOfATypedTextCostsOnlyItsBand() {
    for (String text : List.of(VOTABLE, ECSV, IPAC)) {
      assertThat(read(text.replace("23.9", "oops")).get(0).photometry().kinds())
          .containsExactly(Measurement.MISSING, Measurement.MEASURED);
    }
  }

  @Test
  void aVotableReachesNoOtherFile() {
    String other = write("other.txt", "private").toUri().toString();
    String entity =
        "<!DOCTYPE VOTABLE [<!ENTITY e SYSTEM '"
            + other
            + "'>]>"
            + VOTABLE.replace("<TD>1<", "<TD>1&e;<");
    assertClean(read(entity));
    assertRefused(
        () ->
            read(
                VOTABLE.replaceFirst(
                    "(?s)<TABLEDATA>.*</TABLEDATA>",
                    "<BINARY><STREAM href='" + other + "'/></BINARY>")),
        "another file");
    assertRefused(() -> read(VOTABLE.substring(0, 400)), "not a valid VOTable");
  }
}
