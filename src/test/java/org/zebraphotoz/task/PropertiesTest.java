package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.testing.SharedData;

/** Rest-frame magnitudes and physical properties. */
class PropertiesTest extends PhysicsFixture {
  /** AB 22 at z = 0.5, where astropy gives a distance modulus of 42.2612. */
  private static final double ABSOLUTE_MAG = 22 - 42.2612 + 2.5 * Math.log10(1.5);

  private static final String FLAT = TOY + "in=./flat.csv errs=0.01 fixz=true ";

  @BeforeEach
  void writeFlatGalaxy() {
    write("flat.csv", "z_spec,mag_g,mag_r,mag_i,mag_J\n0.5,22,22,22,22\n");
  }

  /** nu L_nu in V (5490 Angstrom) in solar luminosities; AB 0 at 10 pc is 4.345e20 erg/s/Hz. */
  private static double luminosityV(double absoluteMag) {
    return 4.345e20 * Math.pow(10, -0.4 * absoluteMag) * (2.998e18 / 5490) / 3.828e33;
  }

  @ParameterizedTest
  @ValueSource(strings = {"combine=single", "combine=sum templateerror=none"})
  void aFlatSpectrumByHand(String combine) {
    Result result = fit(FLAT + "properties=./properties.csv restbands=u,K " + combine);
    assertThat(result.numbers("rest_mag_K")[0]).isCloseTo(ABSOLUTE_MAG, within(0.003));
    assertThat(result.numbers("rest_color_u_K")[0]).isCloseTo(0, within(0.003));
    assertThat(result.numbers("mass")[0])
        .isCloseTo(luminosityV(ABSOLUTE_MAG) * 0.5 / 2, withinPercentage(0.5));
    assertThat(result.numbers("metallicity")[0]).isCloseTo(0.004, within(1e-5));
    // Four bands of 0.01 mag each.
    assertThat(result.numbers("rest_mag_u_hi68")[0] - result.numbers("rest_mag_u_lo68")[0])
        .isCloseTo(0.01, within(0.002));
  }

  @Test
  void spectraInSolarUnitsNeedNoLuminosityColumn() {
    write("named.csv", "name,mass\nother,7\nsome/t4.sed,1\n");
    Result result = fit(FLAT + "templates=./toy/t4.sed properties=./named.csv templatelum=1e-4");
    double templateLv = 1e-4 * 5500 * 5500 / 5490;
    assertThat(result.numbers("mass")[0])
        .isCloseTo(luminosityV(ABSOLUTE_MAG) / templateLv, withinPercentage(0.5));
  }

  /** Grey dust of 4 x 0.25 mag hides the same share of the stars in every band. */
  @Test
  void dustHidesLightButNoMass() {
    write("grey.dat", "500 4\n50000 4\n");
    Result result =
        fit(FLAT + "properties=./properties.csv restbands=bessell_V ebv=0.25 dustlaw=./grey.dat");
    assertThat(result.numbers("rest_mag_bessell_V")[0]).isCloseTo(ABSOLUTE_MAG, within(0.003));
    assertThat(result.numbers("mass")[0])
        .isCloseTo(luminosityV(ABSOLUTE_MAG - 1) / 4, withinPercentage(0.5));
  }

  /** The universe is 9 Gyr old at z = 0.42 (astropy). */
  @ParameterizedTest
  @ValueSource(strings = {"kernel=auto", "kernel=loops", "kernel=plain", "combine=sum"})
  void templatesOlderThanTheUniverseAreRuledOut(String how) {
    write(
        "old.ecsv",
        "# %ECSV 1.0\n"
            + "# ---\n"
            + "# datatype:\n"
            + "# - {name: age, unit: Myr, datatype: float64}\n"
            + "age\n"
            + "9000\n");
    String model = TOY + "templates=./toy/t1.sed dz=0.005 ";
    simulate(model + "rows=5 zmin=0.8 zmax=0.9");
    String words = model + "in=./mock.fits floor=0.3 properties=./old.ecsv " + how;

    assertThat(Arrays.stream(fit(words + " prior=flat").numbers("z_ml")).max().orElseThrow())
        .isBetween(0.41, 0.425);
    assertThat(fit(words + " fixz=true").numbers("flags")).containsOnly(1);
    assertThat(Quantiles.median(fit(words + " prior=flat agecol=none").numbers("z_ml")))
        .isGreaterThan(0.7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mass,Lv;1,1;1,1|2 rows for 4 templates",
        "mass;1;1;1;1|Add a positive column Lv",
        "mass,Lv;1,1;,1;1,1;1,1|has no number for template 2, t2",
        "mass,Lv;1,1;1,1;n/a,1;1,1|has no number for template 3, t3",
        "sfr,Lv;1,1;-0.3,1;1,1;1,1|looks like a logarithm",
        "age;1e9;1e9;1e9;1e9|does not hold ages from 0 to 25 Gyr",
        "name,age;t1,1;t2,1;t3,1;t3,1|names template t3 in 2 rows",
        "Chi2;1;1;1;1|second column called Chi2",
        "kind;a;b;c;d|no column of numbers",
      })
  void refusesABadTable(String lines, String message) {
    write("bad.csv", lines.replace(';', '\n') + "\n");
    assertRefused(() -> fit(FLAT + "properties=./bad.csv"), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"combine=single", "combine=sum"})
  void massesOfMocksComeBackWithHonestIntervals(String combine) {
    String model =
        fsps()
            + cosmos()
            + "propertycols=mass,sfr restbands=bessell_V prior=hdfn zmax=4 "
            + combine;
    simulate(model + " rows=1000");
    Result result = fit(model + " in=./mock.fits keep=all");

    double[] dex =
        result.combined("mass", "mass_true", (found, truth) -> Math.log10(found / truth));
    assertThat(Quantiles.median(dex)).isCloseTo(0, within(0.05));
    assertThat(Arrays.stream(dex).average().orElseThrow()).isCloseTo(0, within(0.05));
    for (String quantity : List.of("mass", "sfr", "rest_mag_bessell_V")) {
      assertThat(result.coverage(quantity, quantity + "_true")).as(quantity).isBetween(0.61, 0.75);
    }
  }

  /** Band Vz is Bessell V stretched by 1.5, so at z = 0.5 it measures the V luminosity. */
  @Test
  void anFspsMassByHand() {
    Curve bessell = Passband.BESSELL_V.photonResponse();
    write(
        "Vz.dat",
        DoubleStream.of(bessell.wavelengthsA())
            .mapToObj(a -> 1.5 * a + " " + bessell.at(a) + "\n")
            .collect(Collectors.joining()));
    String model = " filters=samples/filters filter.Vz=./Vz.dat zmin=0.4999 zmax=0.5001 ";
    Result mock =
        simulate(
            model
                + "rows=1 snr=1000 templates="
                + SharedData.path("templates/fsps12/tweak_fsps_QSF_12_v3_003.dat"));

    double absoluteMag = ABSOLUTE_MAG + mock.numbers("mag_Vz")[0] - 22;
    assertThat(fit(model + fsps() + "in=./mock.fits fixz=true").numbers("mass")[0])
        .isCloseTo(luminosityV(absoluteMag) * 1.6633 / 1.0273, withinPercentage(0.7));
  }

  private static String fsps() {
    Path set = SharedData.path("templates/fsps12");
    return " templates=" + set + " properties=" + set.resolve("properties.fits") + " ";
  }
}
