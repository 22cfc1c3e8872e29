package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.testing.Terminal;

/** What pairing makes of a whole table, and what it says of the rest. */
class ColumnFamiliesTest extends InputFixture {
  private static final String BODY = CLEAN.substring(CLEAN.indexOf('\n'));

  /** The words of each suggestion in a message, unquoted. */
  private static List<List<String>> suggested(String message) {
    return message
        .lines()
        .filter(line -> line.matches(" +\\S+=.*\\(\\d+ bands?.*"))
        .map(
            line ->
                List.of(line.replaceFirst(" +\\(\\d.*", "").replace("'", "").strip().split(" ")))
        .toList();
  }

  private String refusal(String text, String... words) {
    Throwable refused = catchThrowable(() -> read(text, words));
    assertThat(refused).isInstanceOf(InputException.class);
    return String.valueOf(refused.getMessage());
  }

  private double[] fluxes(String text, List<String> words, String... more) {
    return read(text, Stream.concat(words.stream(), Stream.of(more)).toArray(String[]::new))
        .get(0)
        .photometry()
        .fluxUjy();
  }

  private static String votable(String fields, String... rows) {
    return "<VOTABLE version='1.3'><RESOURCE><TABLE>"
        + fields
        + "<DATA><TABLEDATA>"
        + Stream.of(rows)
            .map(row -> "<TR><TD>" + row.replace(",", "</TD><TD>") + "</TD></TR>")
            .collect(Collectors.joining())
        + "</TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>";
  }

  @Test
  void everySuggestedFamilyWorksAndKeepsTheOtherInstruments() {
    String text =
        "g_psf_flux,g_psf_fluxerr,g_kron_flux,g_kron_fluxerr,r_psf_flux,r_psf_fluxerr,r_kron_flux,"
            + "r_kron_fluxerr,r_aper_flux,g_aper_flux,f_z,e_z\n1,.1,2,.1,3,.1,4,.1,8,9,5,.1\n";
    String message = refusal(text);
    assertThat(message).contains("also needs unit=").doesNotContain("cols='*_aper_flux'");
    List<List<String>> suggestions = suggested(message);
    assertThat(suggestions).hasSize(2);
    assertThat(fluxes(text, suggestions.get(0), "unit=ujy")).containsExactly(1, 3, 5);
    assertThat(fluxes(text, suggestions.get(1), "unit=ujy")).containsExactly(2, 4, 5);
  }

  @Test
  void aPatternReachesBandsThatNameTheirCameraButNotAnotherFamily() {
    String cameras = "flux_g_ap,e_g,flux_r_hsc_ap,e_r_hsc,flux_z_psf_ap,e_z\n1,.1,2,.1,3,.1\n";
    assertThat(fluxes(cameras, List.of("cols=flux_*_ap", "errs=e_*", "unit=ujy")))
        .containsExactly(1, 2);
    assertThat(said()).contains("col.z=flux_z_psf_ap");
    String twins = "f_g,e_g,f_r,e_r,f_r_sdss,e_r_sdss,f_z_sdss,e_z_sdss\n1,.1,2,.1,3,.1,4,.1\n";
    assertThat(fluxes(twins, List.of("cols=f_*", "unit=ujy"))).containsExactly(1, 2);
  }

  @Test
  void theOnlyFamilyThatCoversTheBandsIsTaken() {
    assertThat(
            fluxes(
                "f_g,e_g,f_r,e_r,f_z,e_z,flux_auto_r,fluxerr_auto_r\n1,.1,2,.1,3,.1,9,.1\n"
                    .replace("f_", "flux_iso_")
                    .replace("e_", "fluxerr_iso_"),
                List.of("unit=ujy")))
        .containsExactly(1, 2, 3);
  }

  @Test
  void aFamilyThatIsPassedOverIsNamedWithWhatSelectsIt() {
    String text =
        "MAG_AUTO_G,MAGERR_AUTO_G,MAG_AUTO_G_DERED,MAG_AUTO_R,MAGERR_AUTO_R,MAG_AUTO_R_DERED\n"
            + "23.9,0.1,21.4,23.9,0.1,18.9\n";
    assertThat(fluxes(text, List.of())).containsExactly(1, 1);
    assertThat(suggested(said())).containsExactly(List.of("cols=MAG_AUTO_*_DERED"));
    assertThat(fluxes(text, suggested(said()).get(0)))
        .containsExactly(new double[] {10, 100}, within(1e-9));
  }

  @Test
  void aSecondFamilyWhoseNameStartsWithSDoesNotDisplaceTheFirst() {
    String text =
        "mag_g,magerr_g,mag_g_sersic,magerr_g_sersic,mag_r,magerr_r,mag_r_sersic,magerr_r_sersic\n"
            + "23.9,0.1,21.4,0.1,23.9,0.1,21.4,0.1\n";
    assertThat(fluxes(text, List.of())).containsExactly(1, 1);
    assertThat(suggested(said())).containsExactly(List.of("cols=mag_*_sersic"));
  }

  @Test
  void aFamilyThatMakesNoSenseInTheGivenUnitIsNotSuggested() {
    String text =
        "mag_g,magerr_g,mag_r,magerr_r,flux_g,fluxerr_g,flux_r,fluxerr_r\n"
            + "22,.1,22,.1,1e-9,1e-10,1e-9,1e-10\n".repeat(2);
    read(text, "unit=abmag");
    assertThat(suggested(said())).isEmpty();
  }

  @Test
  void aPlainTableDrawsNoRemark() {
    assertClean(read(CLEAN, "bands=g,r"));
    assertThat(notes.get(0).lines()).hasSize(5);
  }

  @Test
  void anAliasFindsItsOwnErrors() {
    write("in.csv", "Ks_MAG,Ks_MAGERR,Ksw_MAG,Ksw_MAGERR\n21,0.5,23.9,0.1\n");
    assertThat(
            rows(open(
                    "in=./in.csv",
                    "survey=cosmos",
                    "bands=Ks",
                    "filter.Ks=./filters/z.dat",
                    "col.Ks=Ksw_MAG"))
                .get(0)
                .photometry()
                .errorUjy())
        .containsExactly(new double[] {0.0921034}, within(1e-6));
  }

  @Test
  void severalErrorsAreEachOffered() {
    String text = "mag_g,magerr_g,magsig_g,mag_r,magerr_r,magsig_r\n23.9,0.1,0.2,23.9,0.1,0.2\n";
    assertThat(suggested(refusal(text)))
        .containsExactly(List.of("errs=magerr_*"), List.of("errs=magsig_*"));
  }

  @Test
  void unitsUcdsAndDescriptionsFindWhatNamesDoNot() {
    String id = "<FIELD name='id' datatype='int'/>";
    String[] body = BODY.strip().split("\n", -1);
    String field = "<FIELD name='%s' datatype='double' %s><DESCRIPTION>%s</DESCRIPTION></FIELD>";
    assertClean(
        read(
            votable(
                id
                    + field.formatted("g_ap3", "unit='mag'", "")
                    + field.formatted("g_ap3_e", "", "")
                    + field.formatted("r_ap3", "ucd='phot.mag;em.opt.R'", "")
                    + field.formatted("s3", "ucd='stat.error;phot.mag'", ""),
                body)));
    assertClean(
        read(
            votable(
                id
                    + field.formatted("m1", "unit='mag'", "Total magnitude in g")
                    + field.formatted("s1", "unit='mag'", "Error of the g-band magnitude")
                    + field.formatted("m2", "unit='mag'", "Total magnitude in r")
                    + field.formatted("e_m2", "unit='mag'", "Its uncertainty"),
                body)));
    assertClean(read("id,g_CIRC1,g_CIRC1_e,r_CIRC1,r_CIRC1_e" + BODY));
  }

  @Test
  void weakEvidenceNeverSpoilsATableThatNamesSettle() {
    String text =
        CLEAN
            .replace("magerr_r", "magerr_r,z_ap [mag],z_ap_err,z_big [mag],z_big_err")
            .replace("0.2\n", "0.2,20,0.1,20,0.1\n")
            .replace("0.01\n", "0.01,20,0.1,20,0.1\n");
    assertClean(read(text));
    assertThat(suggested(said())).contains(List.of("col.z=z_ap"), List.of("col.z=z_big"));
  }

  @Test
  void flagsAreNeverFluxes() {
    String number = "<FIELD name='%s' datatype='double' unit='uJy'/>";
    String text =
        votable(
            Stream.of("flux_g", "fluxerr_g", "flux_r", "fluxerr_r")
                    .map(number::formatted)
                    .collect(Collectors.joining())
                + "<FIELD name='has_flux_g' datatype='boolean'/>"
                + "<FIELD name='flux_z' datatype='int' ucd='meta.code.qual'/>",
            "1,0.1,2,0.1,T,3");
    assertThat(fluxes(text, List.of("errs=5%"))).containsExactly(1, 2);
    assertRefused(() -> read(text, "col.g=has_flux_g", "errs=5%"), "is a flag", "flag.g=");
  }

  @ParameterizedTest
  @CsvSource({"flag, True, False", "flag, 4, 0", "flag, T, ''", "valid, False, True"})
  void aFailureFlagLeavesOutItsCell(String name, String failed, String sound) {
    String text =
        "g_kronMag,g_kronMagErr,g_kron_%1$s,g_psf_%1$s,r_kronMag,r_kronMagErr\n22,.1,%2$s,%3$s,22,.1\n22,.1,%3$s,%2$s,22,.1\n"
            .formatted(name, failed, sound);
    assertThat(read(text).get(0).photometry().kinds()).containsOnly(Measurement.MEASURED);
    assertThat(said()).contains("flags='*_kron_" + name + "'");
    assertThat(read(text, "flags=*_kron_" + name))
        .extracting(row -> row.photometry().kinds()[0])
        .containsExactly(Measurement.MISSING, Measurement.MEASURED);
    assertThat(said()).contains("Left out for a failure flag: g 1");
    assertRefused(() -> read(text, "flags=bad_*"), "flags=bad_* fits no column");
  }

  @Test
  void aLimitingMagnitudeGivesTheErrorOfANonDetection() {
    String text = "mag_g,magerr_g,depth_g,mag_r,magerr_r,depth_r\n99,99,26.4,23.9,0.1,26\n";
    assertThat(read(text).get(0).photometry().kinds()[0]).isEqualTo(Measurement.MISSING);
    assertThat(said()).contains("maglims='depth_*'");
    Photometry photometry = read(text, "maglims=depth_*", "maglimsigma=5").get(0).photometry();
    assertThat(photometry.kinds()).containsExactly(Measurement.UNDETECTED, Measurement.MEASURED);
    assertThat(photometry.errorUjy()[0]).isCloseTo(0.02, within(1e-9));
    assertThat(read(text, "maglim.g=23.9").get(0).photometry().errorUjy()[0]).isEqualTo(1);
    assertRefused(() -> read(text, "maglimsigma=5"), "without maglims=");
  }

  @Test
  void extinctionThatIsNotUsedIsNamedAndEachFormWorks() {
    String text =
        "f_g,e_g,f_r,e_r,E(B-V),A_g,A_r,trans_g,lp_ebv\n1,.1,1,.1,0.5,2.5,5,0.25,0.3\n"
            .replace("trans_g", "mw_transmission_g")
            .replace("E(B-V)", "EBV_SFD");
    assertThat(fluxes(text, List.of("unit=ujy"))).containsExactly(1, 1);
    assertThat(said())
        .contains("mwebv=EBV_SFD or mwext='A_*' or mwext='mw_transmission_*'")
        .doesNotContain("lp_ebv");
    assertThat(fluxes(text, List.of("unit=ujy", "mwext=A_*")))
        .containsExactly(new double[] {10, 100}, within(1e-9));
    assertThat(fluxes(text, List.of("unit=ujy", "mwext=mw_transmission_*")))
        .containsExactly(new double[] {4, 1}, within(1e-9));
    assertThat(said()).contains("Not corrected for the Milky Way: r");
    read("dered_g,err_g,dered_r,err_r,ebv\n20,.1,20,.1,.1\n", "mwebv=ebv");
    assertThat(said()).contains("corrected again");
  }

  @Test
  void photometryWithoutAFilterAndAnIdThatRepeatsAreNamed() {
    read(
        "number,tile,ra,ra_err,g,g_err,r,r_err,Ks,Ks_err,flux_24,fluxerr_24,size,size_err\n"
            + "1,7,20,.1,20,.1,20,.1,19,.1,5,1,0.5,.1\n1,8,20,.1,20,.1,20,.1,19,.1,5,1,0.6,.1\n");
    assertThat(said())
        .contains("for want of a filter: Ks, flux_24.", "number repeats", "keep=tile");
  }

  @Test
  void aRedshiftCalledZIsSetApartByWhatTheMessageSuggests() {
    String text =
        "z,g,g_err,r,r_err,petro_z_mag,z_err\n0.1,22,.1,21,.1,20,.1\n0.3,22,.1,21,.1,20,.1\n";
    String message = refusal(text);
    assertThat(message).doesNotContain("unit=abmag");
    assertThat(suggested(message)).containsExactly(List.of("zspec=z"));
    CatalogueRow row = read(text, "zspec=z").get(0);
    assertThat(row.zSpec()).isEqualTo(0.1);
    assertThat(row.photometry().bandCount()).isEqualTo(3);
  }

  @Test
  void aVectorHasAnElementForEachBand() {
    String vector = "<FIELD name='%s' datatype='%s' arraysize='3'/>";
    String text =
        votable(
            vector.formatted("flux", "double")
                + vector.formatted("flux_err", "double")
                + vector.formatted("bad", "boolean"),
            "1 2 3,0.1 0.2 0.3,F T F");
    assertThat(suggested(refusal(text))).containsExactly(List.of("bands=g,r,z", "cols=flux"));
    Photometry photometry =
        read(text, "bands=z,r,g", "cols=flux", "flags=bad", "unit=ujy").get(0).photometry();
    assertThat(photometry.fluxUjy()).containsExactly(1, 0, 3);
    assertThat(photometry.errorUjy()).containsExactly(0.1, 0, 0.3);
    assertRefused(() -> read(text, "bands=g,r", "cols=flux"), "each of its 3 elements");
    assertRefused(() -> read(CLEAN, "cols=mag_g"), "with * in place of the band");
  }

  @Test
  void curvesOfSeveralFacilitiesPairByTheirBands() {
    write("svo/PAN-STARRS_PS1.g.dat", topHat(4000, 5500));
    write("svo/r_mytelescope.dat", topHat(5500, 7000));
    write("svo/Spitzer_IRAC.I1.dat", topHat(32_000, 39_000));
    assertClean(read(CLEAN, "filters=./svo"));
    assertClean(read(CLEAN, "filters=./svo", "cols=mag_*", "bands=g,r"));
    assertThat(fluxes("f_g,e_g,f_ch1,e_ch1\n1,.1,2,.1\n", List.of("filters=./svo", "unit=ujy")))
        .containsExactly(1, 2);
    assertClean(
        read(
            "id,sdss_g,sdss_g_err,r_mag,r_magerr".replace("sdss_g", "sdss_g_mag") + BODY,
            "filters=./svo"));
    assertThat(said()).contains("another instrument than their curves are of: sdss_g_mag");
  }

  @Test
  void twoSetsOfCurvesInAFolderAreEachOffered() {
    for (String set : List.of("%s_airmass.txt", "%s_vacuum.txt")) {
      write("both/" + set.formatted("g"), topHat(4000, 5500));
      write("both/" + set.formatted("r"), topHat(5500, 7000));
    }
    List<List<String>> suggestions = suggested(refusal(CLEAN, "filters=./both"));
    assertThat(suggestions).hasSize(2);
    assertClean(read(CLEAN, suggestions.get(1).get(0)));
    assertThat(said()).contains("g_vacuum mag_g");
    assertClean(read(CLEAN, "filters=./b*/{g,r}_air*"));
    assertRefused(() -> read(CLEAN, "filters=./both/*.res"), "No file in", "*.res");
  }

  @Test
  void textInAColumnIsPlacedByItsRow() {
    assertRefused(() -> read("mag_g,magerr_g\n22,0.1\n22 mag,0.1\n23 mag,0.1\n"), "first in row 2");
  }

  @Test
  void bandsBeyondEveryTemplateAreLeftOutTogether() {
    write("filters/far.dat", topHat(2e6, 3e6));
    write("filters/further.dat", topHat(4e6, 6e6));
    write("in.csv", "g,dg,r,dr,far,dfar,further,dfurther\n22,.1,21,.1,17,.1,17,.1\n");
    Terminal terminal = new Terminal(folder);
    String fit =
        "fit in=./in.csv filters=./filters templates=seed dz=0.1 mode=ml threads=1 ofmt=csv";
    Terminal.Ending all = terminal.run(fit);
    assertThat(all.err()).contains("so far into the infrared: far, further.");
    assertThat(all.out()).isEqualTo(terminal.run(fit + " bands=g,r").out());
    terminal.assertRefused("kcorr filters=./filters templates=seed", "far, further", "bands=g,r,z");
  }

  @Test
  void tooManyBandsAreRefusedBeforeAnyCurveIsRead() {
    List<String> bands = IntStream.range(0, 3000).mapToObj(i -> "n" + i).toList();
    write(
        "many.list",
        bands.stream().map(band -> band + " absent.dat\n").collect(Collectors.joining()));
    String text =
        bands.stream()
                .map(band -> "mag_" + band + ",magerr_" + band)
                .collect(Collectors.joining(","))
            + "\n"
            + "22,0.1,".repeat(bands.size() - 1)
            + "22,0.1\n";
    assertThat(refusal(text, "filters=./many.list")).contains("3,000 bands").hasSizeLessThan(100);
    assertRefused(() -> FromWords.bands(run("filters=./many.list"), List.of(), 0), "3,000 bands");
    assertThat(notes).isEmpty();
  }
}
