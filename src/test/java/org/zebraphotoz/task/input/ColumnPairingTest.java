package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

class ColumnPairingTest extends InputFixture {
  private static final String BODY = CLEAN.substring(CLEAN.indexOf('\n'));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mag_*,magerr_*",
        "*,*_err",
        "*,d*",
        "*,e_*",
        "*mag,e_*mag",
        "MAG_AUTO_*,MAGERR_AUTO_*",
        "mag_*_lsst,mag_err_*_lsst",
        "*_mag,*_mag_error",
        "*_cmodel_mag,*_cmodel_magsigma",
        "modelMag_*,modelMagErr_*",
        "*MeanPSFMag,*MeanPSFMagErr",
        "mag_*,err_*",
        "Mag *,Magerr *"
      })
  void knowsTheSpellingsOfMagnitudes(String pattern) {
    assertClean(read("id," + pattern.replace("*", "g") + "," + pattern.replace("*", "r") + BODY));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f_*,e_*",
        "*_cModelFlux,*_cModelFluxErr",
        "flux_*,fluxerr_*",
        "*flux,*flux_err",
        "f_*,ferr_*"
      })
  void knowsTheSpellingsOfFluxesButNeverGuessesTheirUnit(String pattern) {
    String text = pattern.replace("*", "g") + "\n5,2\n";
    assertThat(read(text, "unit=njy").get(0).photometry().errorUjy()).containsExactly(0.002);
    assertRefused(() -> read(text), "flux with no unit", "unit=");
  }

  @ParameterizedTest
  @CsvSource({
    "ujy,10",
    "njy,10000",
    "mjy,0.01",
    "jy,1e-5",
    "cgs,1e-28",
    "nanomaggy,2.7542287",
    "25,27.542287",
    "23.9,10"
  })
  void convertsEveryFluxUnit(String unit, String tenUjy) {
    assertThat(
            read("f_g,e_g\n" + tenUjy + ",1e-40\n", "unit=" + unit)
                .get(0)
                .photometry()
                .fluxUjy()[0])
        .isCloseTo(10, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "uJy,10",
    "microJy,10",
    "1e-3 Jy,0.01",
    "10**-6Jy,10",
    "erg/s/cm2/Hz,1e-28",
    "erg cm-2 s-1 Hz-1,1e-28",
    "W/m2/Hz,1e-31",
    "nmgy,2.7542287"
  })
  void usesTheUnitThatAColumnDeclares(String unit, String tenUjy) {
    assertThat(
            read("f_g [" + unit + "],e_g\n" + tenUjy + ",1e-40\n").get(0).photometry().fluxUjy()[0])
        .isCloseTo(10, within(1e-5));
  }

  @Test
  void onlyABandsOwnUnitOverrulesItsColumn() {
    String text = "f_g [uJy],e_g [nJy]\n10,500\n";
    assertThat(read(text).get(0).photometry().errorUjy()).containsExactly(0.5);
    assertRefused(() -> read(text, "unit=jy"), "unit has no effect", "unit.g=");
    assertThat(read(text, "unit.g=mjy").get(0).photometry().fluxUjy()).containsExactly(10_000);
  }

  @Test
  void catchesMagnitudesReadAsFluxesAndTheReverse() {
    assertRefused(() -> read(CLEAN, "unit=ujy"), "those of magnitudes", "unit=abmag");
    assertRefused(
        () -> read("g,g_err,r,r_err\n0.5,0.1,1,0.1\n0.2,0.1,300,1\n"),
        "does not look like magnitudes",
        "unit=");
    read("f_g,e_g\n1e-29,1e-30\n", "unit=ujy");
    assertThat(said()).contains("median AB magnitude 96.4");
  }

  @Test
  void readsInverseVariances() {
    List<CatalogueRow> rows = read("FLUX_G,FLUX_IVAR_G,w\n3,4,16\n3,0,16\n", "unit=ujy");
    assertThat(rows.get(0).photometry().errorUjy()).containsExactly(0.5);
    assertThat(rows.get(1).photometry().kinds()).containsExactly(Measurement.MISSING);
    assertThat(read("FLUX_G,w\n3,16\n", "unit=ujy", "ivar.g=w").get(0).photometry().errorUjy())
        .containsExactly(0.25);
  }

  @Test
  void takesErrorsFromTheUser() {
    String text = "mag_g,mag_r\n23.9,21.4\n";
    assertRefused(() -> read(text), "no error column for mag_g", "err.g=0.05");
    assertThat(read(text, "errs=0.1", "err.r=5%").get(0).photometry().errorUjy())
        .containsExactly(new double[] {0.0921034, 0.5}, within(1e-6));
  }

  @Test
  void listsTwoCandidatesAndTakesAPattern() {
    String text = "g_psfFlux,g_psfFluxErr,g_cModelFlux,g_cModelFluxErr\n1,0.1,2,0.2\n";
    assertRefused(
        () -> read(text, "unit=ujy"), "g_psfFlux and g_cModelFlux", "col.g=", "cols='*_psfFlux'");
    assertThat(read(text, "unit=ujy", "cols=*_cModelFlux").get(0).photometry().errorUjy())
        .containsExactly(0.2);
  }

  @Test
  void aMisspeltMappingListsTheColumnsAndTheNearest() {
    assertRefused(
        () -> read("g,g_err\n22,0.1\n", "col.g=g", "err.g=g_er"),
        "err.g",
        "Did you mean g_err?",
        "Its columns are g, g_err.");
    assertRefused(() -> read(CLEAN, "bands=g,z"), "no column for band z", "col.z=");
    assertRefused(() -> read(CLEAN, "bands=g,R"), "R, which has no filter", "Did you mean r?");
  }

  @Test
  void aSettingForAnUnusedBandIsRefused() {
    assertRefused(() -> read(CLEAN, "floor.z=0.1"), "floor.z names no band in use");
    assertRefused(() -> read(CLEAN, "floor=0.1,0.2"), "floor=0.1,0.2 is not valid");
  }

  @Test
  void aRedshiftIsNeverTheBandZNorTheReverse() {
    String redshift = "mag_g,magerr_g,z,z_err\n22,0.1,0.5,0.01\n";
    assertThat(read(redshift).get(0).photometry().bandCount()).isEqualTo(1);
    assertThat(read(redshift).get(0).zSpec()).isNaN();
    assertThat(read(redshift, "zspec=z").get(0).zSpec()).isEqualTo(0.5);
    CatalogueRow band = read("g,g_err,z,z_err\n22,0.1,23.9,0.01\n").get(0);
    assertThat(band.photometry().fluxUjy()[1]).isEqualTo(1);
    assertThat(band.zSpec()).isNaN();
    assertThat(read("mag_z,magerr_z,z,z_err\n23.9,0.1,0.5,0.01\n").get(0).photometry().fluxUjy())
        .containsExactly(1);
    assertRefused(
        () -> read("g,r,z\n22,21,0.5\n23,22,0.7\n", "errs=0.1"),
        "column z does not look like magnitudes");
  }

  @Test
  void bandsKeepTheirCaseAndTheLongerNameWins() {
    write("list.txt", "R filters/g.dat\nr filters/r.dat\nr_sdss filters/z.dat\n");
    read(
        "mag_r_sdss,magerr_r_sdss,mag_r,magerr_r,mag_R,magerr_R\n20,1,21,1,22,1\n",
        "filters=./list.txt");
    assertThat(said())
        .contains("R mag_R magerr_R", "r mag_r magerr_r", "r_sdss mag_r_sdss magerr_r_sdss");
  }

  @ParameterizedTest
  @CsvSource({
    "abmag, -99, -99, MISSING, 0, 0",
    "abmag, -99.9, 0.1, MISSING, 0, 0",
    "abmag, NaN, 0.1, MISSING, 0, 0",
    "abmag, 99, 26.4, UNDETECTED, 0, 0.1",
    "abmag, inf, 26.4, UNDETECTED, 0, 0.1",
    "abmag, 99, 99, MISSING, 0, 0",
    "abmag, 22, 0, MISSING, 0, 0",
    "abmag, 22, -1, MISSING, 0, 0",
    "ujy, -0.3, 0.5, MEASURED, -0.3, 0.5",
    "ujy, -150, 100, MEASURED, -150, 100",
    "ujy, -9999, 1, MISSING, 0, 0",
    "ujy, 0, 0.5, UNDETECTED, 0, 0.5",
    "ujy, 1e300, 1, MISSING, 0, 0"
  })
  void givesSentinelsTheirMeaning(
      String unit, String value, String error, Measurement kind, double flux, double sigma) {
    Photometry photometry =
        read("id,g,g_err\n1," + value + "," + error + "\n", "unit=" + unit, "bands=g")
            .get(0)
            .photometry();
    assertThat(photometry.kinds()).containsExactly(kind);
    assertThat(new double[] {photometry.fluxUjy()[0], photometry.errorUjy()[0]})
        .containsExactly(new double[] {flux, sigma}, within(1e-9));
  }

  @Test
  void takesFurtherSentinelsAndUpperLimits() {
    Photometry photometry =
        read("mag_g,magerr_g,mag_r,magerr_r\n30,0.1,21.4,-1\n", "missing=30", "limitsigma=5")
            .get(0)
            .photometry();
    assertThat(photometry.kinds()).containsExactly(Measurement.MISSING, Measurement.UPPER_LIMIT);
    assertThat(photometry.errorUjy()[1]).isCloseTo(2, within(1e-9));
  }

  @Test
  void vegaMagnitudesNeedAnOffset() {
    String text = "mag_g [vegamag],magerr_g\n22.05,0.1\n";
    assertRefused(() -> read(text), "Vega", "offset.g=");
    Catalogue catalogue = openText(text, "offset.g=1.85");
    assertThat(rows(catalogue).get(0).photometry().calibrated(catalogue.bands()).fluxUjy()[0])
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void calibratesATableInItsOwnUnits() throws IOException {
    String text =
        "id,mag_g,magerr_g,f_r [nJy],e_r\n007,22,0.1,100,10\n8,99,26,-99,-99\n9,-99,-99,-20,10\n";
    try (Catalogue catalogue = openText(text, "offset.g=0.5", "offset.r=2.5")) {
      StarTable table = Tables.randomTable(catalogue.calibratedTable(catalogue.bands()));
      assertThat(table.getCell(0, 0)).isEqualTo("007");
      double[][] expected = {{22.5, 0.1, 10, 1}, {99, 26.5, -99, -99}, {-99, -99, -2, 1}};
      for (int row = 0; row < expected.length; row++) {
        assertThat(
                Stream.of(table.getRow(row)).skip(1).mapToDouble(cell -> (Double) cell).toArray())
            .containsExactly(expected[row], within(1e-9));
      }
    }
  }
}
