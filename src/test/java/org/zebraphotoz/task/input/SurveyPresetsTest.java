package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.testing.MockService;
import org.zebraphotoz.vo.Survey;
import uk.ac.starlink.fits.FitsTableWriter;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowListStarTable;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

/** Made-up rows under each survey's own column names. The curves come from a mock service. */
class SurveyPresetsTest extends InputFixture {
  private final MockService service = new MockService();
  private final Map<String, String> cells = new LinkedHashMap<>();
  private List<String> bands = List.of();

  /** Every curve is the same, so that the bands stay in the order of their presets. */
  @BeforeEach
  void serveCurves() {
    service.on(
        "/fps.php",
        exchange ->
            MockService.ok(
                    """
                    <VOTABLE version="1.1"><RESOURCE><TABLE>
                    <PARAM name="filterID" value="%s" datatype="char" arraysize="*"/>
                    <FIELD name="Wavelength" unit="Angstrom" datatype="float"/>
                    <FIELD name="Transmission" datatype="float"/><DATA><TABLEDATA>
                    <TR><TD>5400</TD><TD>1</TD></TR><TR><TD>5600</TD><TD>1</TD></TR>
                    </TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>
                    """
                        .formatted(exchange.getRequestURI().getQuery().substring("ID=".length())))
                .handle(exchange));
  }

  @AfterEach
  void stopService() {
    service.close();
  }

  /** Adds PATTERN=CELL for each of the bands. */
  private void columns(String names, String... patterns) {
    for (String band : names.split(" ", -1)) {
      for (String pattern : patterns) {
        String[] parts = pattern.split("=", -1);
        cells.put(parts[0].replace("*", band), parts[1]);
      }
    }
  }

  private Run served(String... words) {
    List<String> all =
        new ArrayList<>(
            placed(
                "in=./in.csv", "cache=./cache", "svourl=" + service.url("/fps.php"), "proxy=none"));
    all.addAll(placed(words));
    return new Run(
        Jobs.named("fit").parse(all).settings(),
        notes::add,
        InputStream.nullInputStream(),
        OutputStream.nullOutputStream());
  }

  private Photometry first(String... words) {
    write(
        "in.csv",
        String.join(",", cells.keySet()) + "\n" + String.join(",", cells.values()) + "\n");
    Catalogue catalogue = FromWords.catalogue(served(words));
    bands = catalogue.bands().stream().map(Band::name).toList();
    return rows(catalogue).get(0).photometry();
  }

  private double flux(Photometry photometry, String band) {
    return photometry.fluxUjy()[bands.indexOf(band)];
  }

  private void rubin() {
    columns(
        "", "objectId=7", "coord_ra=53", "coord_dec=-28", "ebv=0.1", "x=100", "y=200", "yErr=1");
    columns(
        "u g r i z y",
        "*_psfFlux=500",
        "*_psfFluxErr=10",
        "*_psfFlux_flag=False",
        "*_cModelFlux=2000",
        "*_cModelFluxErr=10",
        "*_cModel_flag=False",
        "*_gaap1p0Flux=1000",
        "*_gaap1p0FluxErr=10",
        "*_gaapFlux_flag=False",
        "*_extendedness=1");
  }

  @Test
  void rubinHasItsColumnsUnitFlagsAndDust() {
    rubin();
    cells.put("u_gaapFlux_flag", "True");
    Photometry photometry = first("survey=rubin");
    assertThat(photometry.kinds()[0]).isEqualTo(Measurement.MISSING);
    assertThat(flux(photometry, "g")).isCloseTo(Math.pow(10, 0.4 * 0.364), within(1e-9));
    assertThat(said()).contains("id (from objectId)");
    assertThat(first("survey=lsst", "mwebv=none", "flags=none").fluxUjy()).containsOnly(1);
    assertThat(first("survey=lsst", "mwebv=none", "cols=*_cModelFlux").fluxUjy()).containsOnly(2);
  }

  @Test
  void euclidTakesTheGroundBasedBandsThatHaveData() {
    columns("", "object_id=-5", "gal_ebv=0", "flux_vis_psf=9", "flux_vis_to_y_templfit=9");
    columns(
        "vis y j h g_ext_hsc i_ext_panstarrs",
        "flux_*_2fwhm_aper=3",
        "fluxerr_*_2fwhm_aper=1",
        "flux_*_1fwhm_aper=2",
        "fluxerr_*_1fwhm_aper=1",
        "flag_*=2");
    columns("g_ext_decam g_ext_lsst", "flux_*_2fwhm_aper=", "fluxerr_*_2fwhm_aper=");
    assertThat(first("survey=euclid").fluxUjy()).containsOnly(3);
    assertThat(bands).containsExactly("VIS", "Y", "J", "H", "g_ext_hsc", "i_ext_panstarrs");
    assertThat(service.requests()).hasSize(6).contains("GET /fps.php?ID=Subaru/HSC.g");
    assertThat(said()).contains("columns are empty: g_ext_decam, g_ext_lsst", "E(B-V): gal_ebv");
    assertThat(flux(first("survey=euclid", "filter.g=./filters/g.dat"), "g")).isEqualTo(3);
  }

  @Test
  void presetsCombine() {
    rubin();
    columns("vis y j h", "flux_*_2fwhm_aper=3", "fluxerr_*_2fwhm_aper=1");
    Photometry photometry = first("survey=lsst,euclid", "mwebv=none");
    assertThat(bands).containsExactly("u", "g", "r", "i", "z", "y", "VIS", "Y", "J", "H");
    assertThat(photometry.fluxUjy()).containsExactly(1, 1, 1, 1, 1, 1, 3, 3, 3, 3);
    cells.clear();
    columns("g_hsc r_hsc", "mag_*=23.9", "magerr_*=0.1");
    columns("lsst_g lsst_u", "mag_*=21.4", "magerr_*=0.1");
    photometry = first("survey=hsc,lsst");
    assertThat(bands).containsExactly("g_hsc", "r_hsc", "u", "g_lsst");
    assertThat(photometry.fluxUjy()).containsExactly(new double[] {1, 1, 10, 10}, within(1e-9));
  }

  @Test
  void localCurvesStandInForThePresets() {
    rubin();
    Stream.of("u", "g", "r", "i", "z", "y")
        .forEach(band -> write("own/total_" + band + ".dat", topHat(5400, 5600)));
    assertThat(first("survey=lsst", "filters=./own", "mwebv=none").fluxUjy())
        .hasSize(6)
        .containsOnly(1);
    assertThat(service.requests()).isEmpty();
  }

  @Test
  void desTakesTheCorrectedMagnitudesOnce() {
    columns("", "COADD_OBJECT_ID=1", "EBV_SFD98=0.1");
    columns(
        "G R I Z Y",
        "BDF_MAG_*=24",
        "BDF_MAG_ERR_*=0.1",
        "BDF_MAG_*_CORRECTED=23.9",
        "MAG_AUTO_*=25",
        "MAGERR_AUTO_*=0.1");
    assertThat(first("survey=des").fluxUjy()).hasSize(5).containsOnly(1);
    assertThat(said()).doesNotContain("mwebv");
    assertThat(first("survey=des", "cols=BDF_MAG_*").magnitude(0))
        .isCloseTo(24 - 0.3186, within(1e-9));
  }

  @Test
  void hscHasAnExtinctionForEachBand() {
    columns(
        "g r i z y",
        "*_cmodel_flux=1000",
        "*_cmodel_fluxsigma=10",
        "*_cmodel_flag=f",
        "a_*=2.5",
        "*_psfflux_flux=1",
        "*_psfflux_fluxsigma=1");
    cells.put("y_cmodel_flag", "t");
    assertThat(first("survey=hsc").fluxUjy())
        .containsExactly(new double[] {10, 10, 10, 10, 0}, within(1e-9));
  }

  @Test
  void legacyDividesByTheTransmissionAndKeepsTheBrick() {
    columns("", "RELEASE=10000", "BRICKID=5", "OBJID=1", "EBV=0.3");
    columns(
        "G R Z W1 W2",
        "FLUX_*=1",
        "FLUX_IVAR_*=4",
        "MW_TRANSMISSION_*=0.5",
        "FIBERFLUX_*=0.2",
        "FRACFLUX_*=0");
    Photometry photometry = first("survey=legacy");
    assertThat(bands).containsExactly("g", "r", "z", "W1", "W2");
    assertThat(photometry.magnitude(0)).isCloseTo(22.5 - 2.5 * Math.log10(2), within(1e-9));
    assertThat(said())
        .contains("id (from OBJID), RELEASE, BRICKID", "legacynorth")
        .doesNotContain("repeats");
    first("survey=legacynorth");
    assertThat(service.requests()).contains("GET /fps.php?ID=KPNO/MzLS.z");
  }

  @Test
  void kidsUsesItsLimitsAndIsCorrectedAlready() {
    columns(
        "u g r i1 i2 Z Y J H Ks",
        "MAG_GAAP_*=23.9",
        "MAGERR_GAAP_*=0.1",
        "FLAG_GAAP_*=0",
        "MAG_LIM_*=26.4",
        "EXTINCTION_*=0.1",
        "FLUX_GAAP_*=5",
        "FLUXERR_GAAP_*=1");
    cells.putAll(Map.of("MAG_GAAP_u", "99", "MAGERR_GAAP_u", "99", "FLAG_GAAP_g", "1"));
    Photometry photometry = first("survey=kids");
    assertThat(photometry.fluxUjy()).containsExactly(0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
    assertThat(photometry.kinds()).startsWith(Measurement.UNDETECTED, Measurement.MISSING);
    assertThat(photometry.errorUjy()[0]).isCloseTo(0.1, within(1e-9));
    assertThat(said()).doesNotContain("mwext");
  }

  @Test
  void sdssHasAsinhMagnitudesAndVectors() {
    columns("u g r i z", "*=22.827", "err_*=0.5", "extinction_*=0");
    assertThat(flux(first("survey=sdss"), "z")).isCloseTo(0, within(1e-3));
    cells.clear();
    columns("1 2 3 4 5", "MODELFLUX[*]=1", "MODELFLUX_IVAR[*]=1", "EXTINCTION[*]=0");
    cells.put("EXTINCTION[3]", "2.5");
    assertThat(first("survey=sdss", "bands=r,g").fluxUjy()[0])
        .isCloseTo(36.308, withinPercentage(0.01));
  }

  @Test
  void cosmos2020IsNeverPairedWithTheOlderCameras() {
    columns("", "ID=1", "EBV_MW=0");
    columns(
        "CFHT_u CFHT_ustar HSC_g HSC_r UVISTA_Ks SC_IA484",
        "*_FLUX_APER2=2",
        "*_FLUXERR_APER2=1",
        "*_MAG_AUTO=20",
        "*_MAGERR_AUTO=0.1");
    columns("IRAC_CH1", "*_FLUX=9", "*_FLUXERR=1");
    assertThat(first("survey=cosmos2020").fluxUjy()).hasSize(6).containsOnly(2);
    assertThat(said()).contains("col.IRAC_CH1=IRAC_CH1_FLUX");
    first("survey=cosmos");
    assertThat(bands).containsExactly("u", "CFHT_u", "HSC_g", "HSC_r", "UVISTA_Ks", "SC_IA484");
    cells.clear();
    columns("HSC_g HSC_r IRAC_CH1", "*_FLUX=2", "*_FLUXERR=1", "*_VALID=True");
    cells.put("HSC_r_VALID", "False");
    assertThat(first("survey=cosmos2020").fluxUjy()).containsExactly(2, 0, 2);
  }

  @Test
  void anotherInstrumentsColumnIsNeverPairedInSilence() {
    columns("g r sdss_u", "mag_*=23.9", "magerr_*=0.1");
    first("survey=des");
    assertThat(bands).containsExactly("g", "r");
    assertThat(said()).contains("col.u=mag_sdss_u");
    first("survey=des", "col.u=mag_sdss_u");
    assertThat(said()).contains("another instrument than their curves are of: mag_sdss_u");
  }

  @Test
  void jwstKnowsDjaAndFindsTheTableOfJades() throws IOException {
    columns(
        "f115w f335m f444w f814w",
        "*_flux_aper_1=1",
        "*_fluxerr_aper_1=1",
        "*_tot_1=2",
        "*_etot_1=1");
    assertThat(first("survey=dja").fluxUjy()).containsOnly(2);
    assertThat(bands).containsExactly("F115W", "F444W", "F335M", "F814W");
    try (OutputStream out = Files.newOutputStream(folder.resolve("jades.fits"))) {
      new FitsTableWriter()
          .writeStarTables(
              Tables.arrayTableSequence(
                  new StarTable[] {
                    table("FLAG", "F090W_FLAG"),
                    table(
                        "CIRC_CONV",
                        "F090W_CIRC1",
                        "F090W_CIRC1_e",
                        "F182M_CIRC1",
                        "F182M_CIRC1_ei")
                  }),
              out);
    }
    assertThat(first("survey=jades", "in=./jades.fits").fluxUjy()).containsExactly(0.05, 0.05);
  }

  @Test
  void withoutACatalogueAPresetHasItsMainBandsOrThoseNamed() {
    assertThat(FromWords.bands(served("survey=jwst"), List.of(), 0)).hasSize(9);
    assertThat(FromWords.bands(served("survey=jwst", "bands=F606W,F480M"), List.of(), 0))
        .hasSize(2);
  }

  @ParameterizedTest
  @EnumSource(Survey.class)
  void everyPresetIsWellFormed(Survey survey) {
    assertThat(Stream.concat(survey.filters().stream(), survey.extraFilters().stream()))
        .allMatch(filter -> filter.svoId().matches("[\\w-]+/\\w+\\.\\w+"))
        .extracting(Survey.Filter::band)
        .doesNotHaveDuplicates();
    assertThat(survey.layouts())
        .isNotEmpty()
        .allMatch(layout -> FluxUnit.parse(layout.unit()).kind() != FluxUnit.Kind.VEGA);
  }

  private static StarTable table(String name, String... columns) {
    RowListStarTable table =
        new RowListStarTable(
            Stream.of(columns)
                .map(each -> new ColumnInfo(each, Double.class, null))
                .toArray(ColumnInfo[]::new));
    table.setName(name);
    table.addRow(Stream.of(columns).map(each -> 50.0).toArray());
    return table;
  }
}
