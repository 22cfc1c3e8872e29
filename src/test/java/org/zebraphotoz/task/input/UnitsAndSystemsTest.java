package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.param.Run;
import uk.ac.starlink.table.Tables;

/** The units and magnitude systems of catalogues, and the wavelength units of sets of curves. */
class UnitsAndSystemsTest extends InputFixture {
  private static String table(String value, String error, String cells) {
    return "<VOTABLE version='1.3'><RESOURCE><TABLE><FIELD datatype='double' %s</FIELD><FIELD datatype='double' %s</FIELD><DATA><TABLEDATA><TR><TD>%s</TD></TR></TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>"
        .formatted(value, error, cells.replace(",", "</TD><TD>"));
  }

  private Photometry first(String text, String... words) {
    return read(text, words).get(0).photometry();
  }

  private List<Double> pivots(String location) {
    return FromWords.bands(run("filters=./" + location), List.of(), 0).stream()
        .map(band -> (double) Math.round(band.passband().pivotA() / 1000))
        .toList();
  }

  /** 1 Jy is 1e-26 W/m2/Hz and 1e-23 erg/s/cm2/Hz, and a maggy is 3630.78 Jy. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "pJy|1e-6",
        "kJy|1e9",
        "10**3nJy|1",
        "10^(-6) Jy|1",
        "10-6Jy|1",
        "2.5x10-3Jy|2500",
        "1.0e-32 W.m**-2.Hz**-1|1",
        "10**-29 erg/(s cm**2 Hz)|1",
        "1e-29 erg / (Hz s cm2)|1",
        "mW/m2/Hz|1e29",
        "10-32W.m-2.Hz-1|1",
        "fW m^-2 GHz^-1|1e8",
        "J/s/m(2)/Hz|1e32",
        "'nmgy'|3.63078",
        "3.631e-6 Jy|3.631"
      })
  void readsTheUnitsOfTheStandards(String unit, double ujy) {
    Photometry photometry = first(table("name='f_g' unit=\"" + unit + "\">", "name='e_g'>", "2,1"));
    assertThat(photometry.fluxUjy()[0]).isCloseTo(2 * ujy, withinPercentage(1e-3));
    assertThat(photometry.errorUjy()[0]).isCloseTo(ujy, withinPercentage(1e-3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MJy/sr",
        "erg/s/cm2",
        "erg/cm2",
        "log(Jy)",
        "1/Jy",
        "ct",
        "mag(ST)",
        "pJy/",
        "(pJy"
      })
  void refusesWhatIsNoFluxDensity(String unit) {
    assertRefused(
        () -> read(table("name='f_g' unit='" + unit + "'>", "name='e_g'>", "2,1")), unit, "unit=");
  }

  @Test
  void convertsAFluxPerWavelengthAtThePivot() {
    // AB = -2.5 log f_lambda - 5 log pivot - 2.408
    double mag = -2.5 * Math.log10(2e-17) - 5 * Math.log10(pivot(4000, 5500)) - 2.408;
    assertThat(
            first(table("name='f_g' unit='10**-17 erg/s/cm2/Angstrom'>", "name='e_g'>", "2,1"))
                .magnitude(0))
        .isCloseTo(mag, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "name='mag_g' unit='mag'>|name='magerr_g' unit='mmag'>|21.4,108.574",
        "name='mag_g' unit='mmag'>|name='magerr_g'>|21400,108.574",
        "name='mag_g'>|name='err_g' unit='nJy'>|21.4,1000",
        "name='flux_g' unit='uJy'>|name='err_g' unit='mag'>|10,0.108574",
        "name='flux_g' unit='uJy'>|name='flux_ivar_g' unit='1/nJy**2'>|10,1e-6",
        "name='flux_g_nJy'>|name='fluxerr_g_nJy'>|10000,1000",
        "name='flux_g'><DESCRIPTION>Flux in milliJansky</DESCRIPTION>|name='fluxerr_g'>|0.01,0.001"
      })
  void valuesAndErrorsEachHaveTheirUnit(String value, String error, String cells) {
    Photometry photometry = first(table(value, error, cells));
    assertThat(photometry.fluxUjy()[0]).isCloseTo(10, within(1e-4));
    assertThat(photometry.errorUjy()[0]).isCloseTo(1, within(1e-4));
  }

  @Test
  void theErrorOfAFluxNeedsItsUnitBesideAMagnitude() {
    String text = "mag_g,fluxerr_g\n21.4,500\n";
    assertRefused(() -> read(text, "errs=fluxerr_*"), "errors of a flux", "errunit=");
    assertThat(first(text, "errs=fluxerr_*", "errunit=njy").errorUjy()).containsExactly(0.5);
  }

  @Test
  void remarksOnImplausibleFluxes() {
    String text = "f_g,e_g,f_r,e_r,f_z,e_z\n" + "2,0.05,3,0.05,4,0.05\n".repeat(6);
    read(text, "unit=ujy");
    assertThat(said()).doesNotContain("Warning");
    read(text, "unit=njy");
    assertThat(said()).contains("very faint", "unit=ujy would make it 22.7");
    read(text.replace("2,0.05,3,0.05,4,0.05", "2,0.05,3,0.05,4000,50"), "unit=ujy");
    assertThat(said()).contains("column f_z has a median", "unit.z=");
    read("flux_g_ujy,fluxerr_g_ujy\n500,1\n", "unit=njy");
    assertThat(said()).contains("read as nJy, but its name, description or survey says uJy");
  }

  @Test
  void vegaInANameOrDescriptionIsRefusedWithItsFix() {
    write("filters/W1.dat", topHat(29_000, 38_500));
    assertRefused(() -> read("W1_mag_Vega,W1_mag_Vega_err\n15,0.1\n"), "Band W1", "offset.W1=2.7");
    assertRefused(() -> read("w1mpro,w1sigmpro\n15,0.1\n"), "offset.W1=2.7");
    String described =
        table("name='gmag' unit='mag'><DESCRIPTION>%s</DESCRIPTION>", "name='e_gmag'>", "23.9,0.1");
    assertRefused(() -> read(described.formatted("Magnitude (Vega)")), "offset.g=-0.08");
    assertThat(first(described.formatted("Magnitude (Vega)"), "unit.g=abmag").fluxUjy())
        .containsExactly(1);
    assertThat(first(described.formatted("AB, converted from Vega")).fluxUjy()).containsExactly(1);
    assertThat(said()).contains("also speaks of Vega");
  }

  @Test
  void aModelTrainedOnVegaMagnitudesKeepsItsOffset() {
    write("filters/K.dat", topHat(20_000, 23_200));
    write("in.csv", "K_vegamag,K_vegamag_err\n18,0.1\n");
    Band band = FromWords.bands(run("filter.K=./filters/K.dat"), List.of(), 0).get(0);
    Run run = run("in=./in.csv");
    CatalogueOptions options = CatalogueOptions.of(run.settings());
    Band trained = band.withCalibration(Calibration.constant(1.9));
    try (Catalogue catalogue = FromWords.inputs(run).catalogue(options, List.of(trained), 0)) {
      assertThat(catalogue.bands()).containsExactly(trained);
    }
    List<Band> onAb = List.of(band.withCalibration(Calibration.constant(0.05)));
    assertRefused(() -> FromWords.inputs(run).catalogue(options, onAb, 0), "offset.K=1.85");
  }

  /**
   * SDSS's table of softening: zero flux is at g = 25.11 and z = 22.83, and 10 b at 22.60, 20.32.
   */
  @Test
  void convertsSdssAsinhMagnitudes() throws IOException {
    String text =
        Stream.of("u", "g", "r", "i", "z")
                .map(band -> "petroMag_" + band + ",petroMagErr_" + band)
                .collect(Collectors.joining(","))
            + "\n20,1,25.114,1,15,0.1,20,1,20.316,0.1\n";
    double maggyUjy = 3630.78e6;
    Photometry photometry = first(text);
    assertThat(photometry.fluxUjy()[0]).isCloseTo(0, within(1e-3));
    assertThat(photometry.errorUjy()[0])
        .isCloseTo(0.92103 * 1.8e-10 * maggyUjy, withinPercentage(0.01));
    assertThat(photometry.magnitude(1)).isCloseTo(15, within(1e-5));
    assertThat(photometry.fluxUjy()[2]).isCloseTo(7.4e-9 * maggyUjy, withinPercentage(0.1));
    assertThat(first(text, "unit=abmag").magnitude(0)).isCloseTo(25.114, within(1e-9));
    try (Catalogue catalogue = openText(text, "offset.z=2.5")) {
      // A tenth of 10 b: -2.5 log10(b (1/2 + sqrt(5/4))).
      assertThat(
              (Double)
                  Tables.randomTable(catalogue.calibratedTable(catalogue.bands())).getCell(0, 8))
          .isCloseTo(22.3045, within(1e-3));
    }
  }

  @Test
  void otherAsinhMagnitudesNeedTheirSoftening() {
    String text = "asinh_mag_g,asinh_magerr_g\n25,0.1\n";
    assertRefused(() -> read(text), "asinh magnitudes", "unit=asinh", "unit.g=asinh:");
    assertThat(first(text, "unit.g=asinh:1e-10").fluxUjy()[0]).isCloseTo(0, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"pm,100", "10**-10m,1", "10-1nm,1", "0.01 um,0.01", "dam,1e-11"})
  void readsTheWavelengthUnitsOfTheStandards(String unit, double perAngstrom) {
    String rows = 4000 * perAngstrom + ",1</TD></TR><TR><TD>" + 5000 * perAngstrom + ",1";
    write("q.vot", table("name='wave' unit='" + unit + "'>", "name='trans'>", rows));
    assertThat(FromWords.curve(folder + "/q.vot", run()).wavelengthsA())
        .containsExactly(new double[] {4000, 5000}, within(1e-6));
  }

  @Test
  void aSetOfCurvesHasOneUnit() {
    for (int nm : new int[] {600, 900, 1300, 1600, 2100}) {
      write("roman/band" + nm + ".dat", topHat(nm - 50, nm + 50));
    }
    write("roman/own.dat", "# wavelength in Angstrom\n" + topHat(2900, 3100));
    assertThat(pivots("roman")).containsExactly(3.0, 6.0, 9.0, 13.0, 16.0, 21.0);
    assertThat(notes).singleElement().asString().contains("and 4 more: read as nm");
    write("red/F200W.dat", topHat(1900, 2100));
    write("red/F770W.dat", topHat(7600, 7800));
    write("red/F435W.dat", topHat(3900, 4100));
    assertThat(pivots("red")).containsExactly(4.0, 20.0, 77.0);
    write("microns/a.dat", topHat(0.9, 1.1));
    write("microns/b.dat", topHat(1.9, 2.1));
    write("microns/c.dat", topHat(249.9, 250.1));
    assertThat(pivots("microns")).containsExactly(10.0, 20.0, 2500.0);
  }

  @Test
  void listsAndCurvesAreToldApartByContent() {
    write("set/blue", topHat(3900, 4100));
    write("set/red.lst", topHat(5900, 6100));
    write("set/index.txt", "blue\n");
    assertThat(pivots("set")).containsExactly(4.0, 6.0);
    assertThat(pivots("set/red.lst")).containsExactly(6.0);
    assertThat(pivots("set/index.txt")).containsExactly(4.0);
  }
}
