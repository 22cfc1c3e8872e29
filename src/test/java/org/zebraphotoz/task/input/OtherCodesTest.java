package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.testing.SharedData;

class OtherCodesTest extends InputFixture {
  private static final String FILTER_RES =
      "2 first.dat\n"
          + "1 3000 1\n"
          + "2 3500 1\n"
          + " 2 hst/g.dat lambda_c= 4.7e3\n"
          + "1 4000 1\n"
          + "2 5500 1\n"
          + "2 r\n"
          + "1 5500 1\n"
          + "2 7000 1\n";

  @Test
  void readsEazysFiles() {
    write("FILTER.RES", FILTER_RES);
    write("zphot.translate", "fg F2\neg E2 2\nzs z_spec\n");
    write("zphot.zeropoint", "F3 10\n");
    write("a.cat", "# id fg eg F3 E3 zs\n1 -0.3 0.5 27.542287 1 0.7\n2 -95 1 1 -1 -1\n");
    Catalogue catalogue = open("in=./a.cat", "convention=eazy", "zeropoints=./zphot.zeropoint");
    assertThat(catalogue.bands()).extracting(Band::name).containsExactly("F2", "F3");
    assertThat(catalogue.bands().get(0).passband().pivotA())
        .isCloseTo(pivot(4000, 5500), within(5.0));
    assertThat(catalogue.bands().get(1).calibration().factor(1)).isCloseTo(10, within(1e-9));
    List<CatalogueRow> rows = rows(catalogue);
    assertThat(rows.get(0).photometry().fluxUjy())
        .containsExactly(new double[] {-0.108923, 10}, within(1e-5));
    assertThat(rows.get(0).photometry().errorUjy()[0]).isCloseTo(0.363078, within(1e-5));
    assertThat(rows.get(0).zSpec()).isEqualTo(0.7);
    assertThat(rows.get(1).photometry().usableCount()).isZero();
    write("zphot.param", "PRIOR_ABZP 23.9 # microjansky\nNOT_OBS_THRESHOLD -100\nSYS_ERR 0.04\n");
    assertThat(rows(open("in=./a.cat", "convention=eazy")).get(1).photometry().fluxUjy()[0])
        .isEqualTo(-95);
    assertThat(said()).contains("0.040");
  }

  @Test
  void readsEazysTemplateListFromTheFolderAboveIt() {
    write("templates/a.dat", "100 1\n1000 2\n");
    write("templates/v1.spectra.param", "# list\n1 templates/a.dat 10.0 0 1.0 2,3\n");
    assertThat(
            FromWords.templates(run("templates=./templates/v1.spectra.param"))
                .orElseThrow()
                .get(0)
                .spectrum()
                .lastA())
        .isEqualTo(10_000);
  }

  @Test
  void refusesAFilterFileWhoseCountsAreWrong() {
    write("FILTER.RES", FILTER_RES.replace("2 3500 1\n", "2 3500 1\n3 3600 0\n"));
    assertRefused(
        () -> FromWords.filters(folder.resolve("FILTER.RES").toString(), run()),
        "line 4",
        "filter F2 should start here");
  }

  @Test
  void readsMemeAndMmeeAlike() {
    write("order.list", "filters/g.dat\nfilters/r.dat\n");
    write("meme.in", "1 23.9 0.1 21.4 0.2\n2 26.4 0.5 18.9 0.01\n");
    write("mmee.in", "1 23.9 21.4 0.1 0.2\n2 26.4 18.9 0.5 0.01\n");
    write(
        "mmee.para",
        "FILTER_LIST filters/g.dat,filters/r.dat\nCAT_FMT MMEE # values first\nINP_TYPE M\n");
    assertClean(rows(open("in=./meme.in", "convention=lephare", "filters=./order.list")));
    assertClean(
        rows(open("in=./mmee.in", "convention=lephare", "filters=./order.list", "layout=mmee")));
    assertClean(rows(open("in=./mmee.in", "convention=lephare", "config=./mmee.para")));
    assertThat(said()).contains("energy").doesNotContain("photon");
    assertRefused(
        () -> open("in=./meme.in", "convention=lephare", "filters=./filters"), "no order");
  }

  @Test
  void honoursLepharesContextAndUpperLimits() {
    write("a.para", "FILTER_LIST r.dat,g.dat\nFILTER_REP filters\nCAT_TYPE LONG\nTRANS_TYPE 1\n");
    write(
        "a.in",
        "007 3e-29 -1 -1e-30 2e-30 0 0.5 a faint one\n"
            + "8 1e-29 1e-30 1e-29 1e-30 1 -99\n"
            + "9 -99 -99 1e-29 0 3 1.5 x\n");
    List<CatalogueRow> rows = rows(open("in=./a.in", "convention=lephare", "config=./a.para"));
    assertThat(rows.get(0).copied()).containsExactly("007", 0.5);
    assertThat(rows.get(0).photometry().kinds())
        .containsExactly(Measurement.MEASURED, Measurement.UPPER_LIMIT);
    assertThat(rows.get(0).photometry().fluxUjy())
        .containsExactly(new double[] {-0.1, 3}, within(1e-9));
    assertThat(rows.get(0).photometry().errorUjy())
        .containsExactly(new double[] {0.2, 1}, within(1e-9));
    assertThat(rows.get(1).photometry().kinds())
        .containsExactly(Measurement.MISSING, Measurement.MEASURED);
    assertThat(rows.get(2).photometry().usableCount()).isZero();
    assertThat(said()).contains("photon");
    write("a.para", "FILTER_LIST r.dat,g.dat\nGLB_CONTEXT 0\n");
    assertThat(
            rows(open("in=./a.in", "convention=lephare", "config=./a.para", "filters=./filters"))
                .get(1)
                .photometry()
                .usableCount())
        .isEqualTo(2);
  }

  @Test
  void refusesALephareListThatIsTooShortOrTooLong() {
    write("a.in", "1 23.9 0.1 21.4 0.2\n");
    write("short.list", "filters/g.dat\n");
    write("long.list", "filters/g.dat\nfilters/r.dat\nfilters/z.dat\n");
    assertRefused(
        () -> open("in=./a.in", "convention=lephare", "filters=./short.list"),
        "Check the filter list");
    assertRefused(
        () -> open("in=./a.in", "convention=lephare", "filters=./long.list"),
        "Check the filter list");
  }

  @Test
  void readsBpzsFiles() {
    write("g.res", topHat(4000, 5500));
    write("Y.res", topHat(9500, 11_000));
    write(
        "a.columns",
        "# Filter columns\ng 2, 3 AB 0.05 0.1\nY 4,5 Vega 0 0.02\nM_0 2\nZ_S 6\nID 1\n");
    write("a.cat", "a 23.9 0.5 99 26.4 0.3\nb -99 0 22 0.1 0.4\n");
    assertRefused(() -> open("in=./a.cat", "convention=bpz"), "Band Y", "offset.Y=");
    Catalogue catalogue = open("in=./a.cat", "convention=bpz", "offset.Y=0.6");
    assertThat(catalogue.bands())
        .extracting(band -> band.calibration().offsetMag(20))
        .containsExactly(0.1, 0.62);
    assertThat(catalogue.bands().get(0).floor()).isCloseTo(0.04713, within(1e-5));
    List<CatalogueRow> rows = rows(catalogue);
    assertThat(rows.get(0).copied()).containsExactly("a", 0.3);
    assertThat(rows.get(0).photometry().errorUjy())
        .containsExactly(new double[] {0.584893, 0.1}, within(1e-6));
    assertThat(rows.get(1).photometry().kinds())
        .containsExactly(Measurement.MISSING, Measurement.MEASURED);
    write("a.columns", "g 2,9\n");
    assertRefused(() -> open("in=./a.cat", "convention=bpz"), "a.columns, line 1", "no column 9");
  }

  @Test
  void readsZebra1sFiles() {
    write("filters/a.cat", "1 0.1 2 0.2 3 0.3 0.8\n");
    write(
        "filters/a.cat.def",
        "g.dat F 1\n"
            + "r.dat F 3\n"
            + "z.dat F 5\n"
            + "g.dat dF 2 x 0.05\n"
            + "r.dat dF 4\n"
            + "z.dat dF 6\n"
            + "redshift Z 7\n");
    write("filters/filter.conf", "# filter_file used\ng.dat 1\nr.dat 0\nz.dat 1\n");
    Catalogue catalogue = open("in=./filters/a.cat", "convention=zebra1", "unit=ujy");
    assertThat(catalogue.bands()).extracting(Band::floor).containsExactly(0.05, 0.0);
    CatalogueRow row = rows(catalogue).get(0);
    assertThat(row.photometry().fluxUjy()).containsExactly(1, 3);
    assertThat(row.zSpec()).isEqualTo(0.8);
  }

  @Test
  void appliesOrNamesEazysOtherSettings() {
    write("FILTER.RES", "2 g\n1 4000 1\n2 5000 1\n2 r\n1 6000 1\n2 7000 1\n");
    write("a.cat", "# id F1 E1 F2 E2\n1 3 0.1 6 0.1\n");
    String[] words = {"in=./a.cat", "convention=eazy"};
    double[] plain = rows(open(words)).get(0).photometry().fluxUjy();
    double[] corrected =
        rows(open("in=./a.cat", "convention=eazy", "mwebv=0.03")).get(0).photometry().fluxUjy();
    assertThat(corrected[0]).isGreaterThan(1.1 * plain[0]);
    write("zphot.param", "MW_EBV 0.03\nCAT_HAS_EXTCORR False\nGET_ZP_OFFSETS y\nZ_MAX 4\n");
    assertThat(rows(open(words)).get(0).photometry().fluxUjy()).isEqualTo(corrected);
    assertThat(said()).contains("line 3: GET_ZP_OFFSETS is ignored", "not taken over: Z_MAX.");
    write("zphot.param", "MW_EBV 0.03\nCAT_HAS_EXTCORR y\n");
    assertThat(rows(open(words)).get(0).photometry().fluxUjy()).isEqualTo(plain);
    assertThat(said()).doesNotContain("MW_EBV");
    write("zphot.param", "MW_EBV 0.03\n");
    assertThat(rows(open(words)).get(0).photometry().fluxUjy()).isEqualTo(plain);
    assertThat(said()).contains("MW_EBV is ignored");
  }

  @Test
  void lepharesErrorFactorAlsoMultipliesItsFloor() {
    write("a.para", "FILTER_LIST g.dat,r.dat\nERR_SCALE 0.05,0.1\nERR_FACTOR 2\nAUTO_ADAPT YES\n");
    write("a.in", "1 23.9 0.1 23.9 0.1\n");
    Catalogue catalogue =
        open("in=./a.in", "convention=lephare", "config=./a.para", "filters=./filters");
    assertThat(catalogue.bands().get(1).floor()).isCloseTo(0.184207, within(1e-6));
    assertThat(rows(catalogue).get(0).photometry().errorUjy()[0]).isCloseTo(0.184207, within(1e-6));
    assertThat(said()).contains("AUTO_ADAPT is ignored");
  }

  @Test
  void refusesAnotherCodesParameter() {
    assertRefused(
        () -> read(CLEAN, "layout=mmee"), "layout has no effect without convention=lephare");
    assertRefused(() -> read(CLEAN, "convention=bpz"), "mapping=FILE");
  }

  @ParameterizedTest
  @CsvSource({
    "eazy, hdfn_fs99_eazy.cat, zspec=z_spec, 1067, 7, 0.0620",
    "lephare, COSMOS_first100specz.fits, filters=filt, 100, 30, 0.01318",
    "bpz, catalog.cat, zspec=zspec, 197, 19, 0",
    "zebra1, gal_catalog.cat, unit=ujy, 500, 5, 6.38963"
  })
  void readsThePublicExamples(
      String code, String file, String word, int rowCount, int bandCount, double firstFluxUjy) {
    Path home = SharedData.path("peer-formats/" + code);
    List<CatalogueRow> rows =
        rows(
            open(
                "in=" + home.resolve(file),
                "convention=" + code,
                word.replace("=filt", "=" + home.resolve("filt"))));
    assertThat(rows).hasSize(rowCount);
    assertThat(rows.get(0).photometry().fluxUjy()).hasSize(bandCount);
    assertThat(rows.get(0).photometry().fluxUjy()[0]).isCloseTo(firstFluxUjy, within(1e-4));
  }
}
