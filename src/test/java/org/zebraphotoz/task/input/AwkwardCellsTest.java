package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.io.catalogue.CatalogueRows;

/** Rows and cells that are easily lost, misread or refused. */
class AwkwardCellsTest extends InputFixture {
  private static final String RULE = "-".repeat(80) + "\n";
  private static final String MRT =
      "Title: A paper\nByte-by-byte Description of file: t.txt\n"
          + RULE
          + " Bytes Format Units Label Explanations\n"
          + RULE
          + """
           1- 1 I1   ---   ID     Number
           3- 6 F4.1 mag   gmag   Magnitude
           8-10 F3.1 mag e_gmag   Error
          12-15 F4.1 mag   rmag   Magnitude
          17-20 F4.2 mag e_rmag   Error
          """
          + RULE;

  @Test
  void mrtKeepsTheRowsOnBothSidesOfARuleAndNoNotes() {
    String note = "Note (1): Flags are\n1\n" + RULE;
    assertClean(
        read(
            MRT + note + "1 23.9 0.1 21.4 0.20\n" + RULE + "2 26.4 0.5 18.9 0.01\n" + RULE + note));
  }

  @Test
  void mrtTellsAnUnreadableNumberFromABlank() {
    read(MRT + "1 2x.9 0.1 21.4 0.20\n2 **** 0.5      0.01\n3 22.0 0.1 21.0 0.10\n");
    assertThat(said()).contains(" g 0 0 0 2", " r 1 0 0 0");
  }

  @Test
  void vegaMagnitudesKeepTheirScale() {
    String rows = "\n1,23900,100,21400,200\n2,26400,500,18900,10\n";
    String header = "id,gmag [mmag],e_gmag [mmag],rmag [mmag],e_rmag";
    assertClean(read(header + rows, "unit=vegamag", "offset.g=0", "offset.r=0"));
    assertThat(said()).contains("Vega mmag");
  }

  @Test
  void magnitudesThatBpzMarksAsVegaKeepTheirScale() {
    write("bpz.columns", "g 2,3 Vega 0 0\nr 4,5 Vega 0 0\nID 1\n");
    List<CatalogueRow> rows =
        read(
            "id,a [mmag],b [mmag],c [mag],d [mmag]\n1,23900,100,21.4,200\n",
            "convention=bpz",
            "mapping=./bpz.columns",
            "offset.g=0",
            "offset.r=0");
    assertThat(rows.get(0).photometry().fluxUjy())
        .containsExactly(new double[] {1, 10}, within(1e-5));
    assertThat(rows.get(0).photometry().errorUjy())
        .containsExactly(new double[] {0.09648, 2.02264}, within(1e-4));
  }

  @Test
  void aRowThatNamesBandsIsNoHeader() {
    assertClean(
        read("id,g,g_err,r,r_err,found,best\n1,23.9,0.1,21.4,0.2,,\n2,26.4,0.5,18.9,0.01,g,r\n"));
  }

  @Test
  void weightsMayBeMostlyWords() {
    String table = "g,g_err,r,r_err,w\n22,0.1,21,0.1,2\n" + "22,0.1,21,0.1,unknown\n".repeat(2);
    try (Catalogue catalogue = openText(table);
        CatalogueRows rows = catalogue.rows(List.of("w"))) {
      assertThat(rows.next().extras()).containsExactly(2);
      assertThat(rows.next().extras()[0]).isNaN();
    }
  }
}
