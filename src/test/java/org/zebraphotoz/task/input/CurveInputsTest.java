package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.zebraphotoz.io.curve.CurveFile;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.testing.SharedData;

class CurveInputsTest extends InputFixture {
  private static final String RAMP = "4000 0\n4500 0.5\n5000 1\n5500 0\n";

  private Passband filter(String text, String... words) {
    write("q.dat", text);
    return FromWords.bands(
            run(
                Stream.concat(Stream.of("filter.q=./q.dat"), Stream.of(words))
                    .toArray(String[]::new)),
            List.of(),
            0)
        .get(0)
        .passband();
  }

  private Curve template(String text, String... words) {
    return FromWords.templates(write("t.sed", text).toString(), run(words)).get(0).spectrum();
  }

  static Stream<String> messyCurves() {
    return Stream.of(
        "5500 0\n5000 1\n4500 0.5\n4000 0\n",
        "4500 0.5\n5500 0\n4000 0\n5000 1\n",
        "4500 0.4\n5500 0\n4000 0\n5000 1\n4500 0.6\n",
        "4000 -0.01\n4500 0.5\n5000 1\n5500 -0.02\n",
        "4\n" + RAMP,
        "4 1\n" + RAMP,
        "Subaru g band, measured in 2004\n" + RAMP,
        RAMP.replace("4500", "4200 nan\n4500"),
        "400 0\n450 0.5\n500 1\n550 0\n",
        "0.4 0\n0.45 0.5\n0.5 1\n0.55 0\n");
  }

  @ParameterizedTest
  @MethodSource("messyCurves")
  void repairsAMessyFilterWithANote(String text) {
    Passband clean = filter(RAMP);
    assertThat(notes).isEmpty();
    assertThat(filter(text).sameShapeAs(clean)).isTrue();
    assertThat(notes).isNotEmpty();
  }

  static Stream<String> soundCurves() {
    return Stream.of(
        "4000 0\n4500 50\n5000 100\n5500 0\n",
        "# Wavelength(nm) Throughput\n400 0\n450 0.5\n500 1\n550 0\n",
        "wave_um;response\n0,4;0\n0,45;0,5\n0,5;1\n0,55;0\n",
        "# central wavelength in microns is 0.48\n" + RAMP,
        "# g(SDSS) filter\n" + RAMP,
        "throughput,wavelength\n0,4000\n0.5,4500\n1,5000\n0,5500\n",
        "1 4000 0\n2 4500 0.5\n3 5000 1\n4 5500 0\n");
  }

  @ParameterizedTest
  @MethodSource("soundCurves")
  void readsASoundFilterWithoutANote(String text) {
    assertThat(filter(text).sameShapeAs(filter(RAMP))).isTrue();
    assertThat(notes).isEmpty();
  }

  @Test
  void aRepeatedWavelengthInOrderIsAStep() {
    assertThat(filter("4000 0\n4000 1\n5000 1\n5000 0\n").pivotA())
        .isCloseTo(pivot(4000, 5000), within(0.1));
  }

  @Test
  void readsOneCurveAsPhotonOrEnergy() {
    double energyPivotA = Math.sqrt(4000.0 * 6000);
    String text =
        "4000 1\n"
            + IntStream.rangeClosed(41, 60)
                .mapToObj(i -> i + "00 1\n")
                .collect(Collectors.joining());
    assertThat(filter(text).pivotA()).isCloseTo(pivot(4000, 6000), within(0.1));
    assertThat(filter(text, "response=energy").pivotA()).isCloseTo(energyPivotA, within(0.1));
    assertThat(filter("# energy\n" + text).pivotA()).isCloseTo(energyPivotA, within(0.1));
    assertThat(filter("# energy\n" + text, "response.q=photon").pivotA())
        .isCloseTo(pivot(4000, 6000), within(0.1));
  }

  @Test
  void aBandsNameExposesAWrongUnit() {
    write("filters/K.dat", topHat(2000, 2400));
    write("filters/u.dat", "#Wavelength(nm) Transmission\n" + topHat(3300, 4000));
    List<Band> bands = FromWords.bands(run("filters=./filters", "bands=K,u"), List.of(), 0);
    assertThat(bands.get(0).passband().pivotA()).isCloseTo(pivot(20_000, 24_000), within(1.0));
    assertThat(bands.get(1).passband().pivotA()).isCloseTo(pivot(3300, 4000), within(1.0));
    assertThat(said())
        .contains(
            "K.dat: read as nm",
            "u.dat: its stated unit, nm, is ignored and the file is read as Angstrom, because");
  }

  @Test
  void refusesAFilterThatMayBeInEitherUnit() {
    write("nm/blue.dat", topHat(400, 500));
    write("nm/red.dat", topHat(1500, 1800));
    assertRefused(
        () -> FromWords.bands(run("filters=./nm"), List.of(), 0), "red.dat", "filterunit=nm");
    assertThat(
            FromWords.bands(run("filters=./nm", "filterunit=nm"), List.of(), 0)
                .get(1)
                .passband()
                .pivotA())
        .isCloseTo(pivot(15_000, 18_000), within(1.0));
  }

  @Test
  void refusesWhatIsNoCurve() {
    assertRefused(() -> filter("4000 1\n"), "two or more rows");
    assertRefused(() -> filter("4000\n5000\n"), "two columns");
    assertRefused(() -> filter("4000 0\n5000 -1\n"), "nowhere positive");
    assertRefused(() -> filter("1 1\n".repeat(CurveFile.MAX_POINTS + 1)), "2,000,000 points");
    assertRefused(() -> FromWords.bands(run(), List.of(), 0), "filters=");
  }

  @Test
  void pairsFiltersThatShareAPrefixAndReadsOnlyThoseInUse() {
    write("lsst/total_g.dat", topHat(4000, 5500));
    write("lsst/total_r.dat", topHat(5500, 7000));
    write("lsst/total_y.dat", "not a curve");
    write("lsst/README", "text");
    assertClean(read(CLEAN, "filters=./lsst"));
    assertThat(said()).contains("total_g mag_g magerr_g AB mag 4730", "without columns: total_y");
  }

  @Test
  void keepsTheModelsCalibrationOnlyForItsOwnCurves() {
    List<Band> model =
        FromWords.bands(run("filters=./filters"), List.of(), 0).stream()
            .map(band -> band.withFloor(0.07).withCalibration(Calibration.constant(0.2)))
            .toList();
    assertThat(FromWords.bands(run(), model, 0.01)).isEqualTo(model);
    write("other.dat", topHat(5600, 7000));
    List<Band> bands =
        FromWords.bands(run("filter.r=./other.dat", "floor.z=0.3", "offset.z=-0.1"), model, 0.01);
    assertThat(bands).extracting(Band::floor).containsExactly(0.07, 0.01, 0.3);
    assertThat(bands)
        .extracting(band -> band.calibration().offsetMag(20))
        .containsExactly(0.2, 0.0, -0.1);
    assertThat(FromWords.bands(run("filters=./filters"), model, 0.01)).isEqualTo(model);
    assertThat(said()).contains("kept only for bands with its own curves: g, z");
    assertRefused(
        () -> FromWords.bands(run("filtersmooth=100"), model, 0), "filtersmooth has no effect");
  }

  @Test
  void convertsSpectraToFlambdaAgainstAngstrom() {
    for (Curve spectrum :
        List.of(
            template("1000 1\n10000 1\n", "templateflux=fnu"),
            template("# wavelength[um] flux[Jy]\n0.1 1\n1 1\n"),
            template("wave,fnu\n100,1\n1000,1\n"),
            template("freq [Hz],flux [Jy]\n2.99792458e15,1\n2.99792458e14,1\n"),
            template("100 100\n1000 1\n", "templateunit=nm"))) {
      assertThat(spectrum.wavelengthsA())
          .containsExactly(new double[] {1000, 10_000}, within(1e-6));
      assertThat(spectrum.values()[0] / spectrum.values()[1]).isCloseTo(100, within(1e-6));
    }
  }

  @Test
  void ordersTemplatesByTheirListOrElseByNumber() {
    Stream.of("sed10", "sed2", "my sed")
        .forEach(name -> write("seds/" + name + ".sed", "1000 1\n9000 -1\n"));
    assertThat(FromWords.templates(run("templates=./seds")).orElseThrow())
        .extracting(Template::name)
        .containsExactly("my sed", "sed2", "sed10");
    assertThat(notes).singleElement().asString().contains("and 2 more", "negative");
    write("seds/all.list", "# reddest first\nsed10.sed\nmy sed.sed\n");
    assertThat(FromWords.templates(run("templates=./seds")).orElseThrow())
        .extracting(Template::name)
        .containsExactly("sed10", "my sed");
    write("seds/all.list", "sed3.sed\n");
    assertRefused(
        () -> FromWords.templates(run("templates=./seds")),
        "all.list, line 1",
        "sed3.sed does not exist");
    assertThat(FromWords.templates(run())).isEmpty();
  }

  @Test
  void leavesAFunctionsValuesAlone() {
    assertThat(FromWords.curve(write("law.dat", "900 12\n22000 -0.5\n").toString(), run()).values())
        .containsExactly(12, -0.5);
  }

  @Test
  void readsWhatTheServicesSend() throws IOException {
    Path file = SharedData.path("vo/fps-NIRCam.F070W.xml");
    String published =
        Files.readString(file)
            .replaceFirst("(?s).*name=\"WavelengthPivot\" value=\"([\\d.]+)\".*", "$1");
    double photonPivotA =
        FromWords.bands(run("filter.a=" + file, "response=energy"), List.of(), 0)
            .get(0)
            .passband()
            .pivotA();
    // SVO computes every pivot as if the curve were an energy response.
    double energyPivotA =
        FromWords.bands(run("filter.a=" + file, "response.a=energy"), List.of(), 0)
            .get(0)
            .passband()
            .pivotA();
    assertThat(energyPivotA).isCloseTo(Double.parseDouble(published), within(0.5));
    assertThat(photonPivotA).isGreaterThan(energyPivotA + 20);
    assertThat(
            FromWords.templates(SharedData.path("vo/svo-theory-kurucz.txt").toString(), run())
                .get(0)
                .spectrum()
                .at(252.4))
        .isEqualTo(1.04239e-22);
    assertThat(
            FromWords.templates(SharedData.path("vo/sed-ned-3c66a.vot").toString(), run())
                .get(0)
                .spectrum()
                .lastA())
        .isCloseTo(2.998e18 / 7.38e7, withinPercentage(0.1));
  }

  @Test
  void thePublicLsstFiltersLieWhereTheyShould() {
    List<Band> bands =
        FromWords.bands(run("filters=" + SharedData.path("filters/lsst")), List.of(), 0);
    assertThat(bands).extracting(Band::name).containsExactly("u", "g", "r", "i", "z", "y");
  }
}
