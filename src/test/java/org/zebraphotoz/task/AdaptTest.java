package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.io.model.BuiltInModel;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.testing.Accuracy;
import org.zebraphotoz.testing.Sheet;

/** Adapting to a catalogue, on mocks whose faults are known. */
@Order(1)
class AdaptTest extends LearningFixture {
  private static final String BANDS_AND_GRID = " filters=./filters zmax=5 dz=0.015 ";
  private static final String SIMULATE =
      "simulate rows=600 magrange=20,23.5 depth=27 depth.u=24.5 floor=0.02 unit=ujy"
          + BANDS_AND_GRID;

  /** In a warm JVM the vectors are quicker even for so few rows. */
  private static final String FIT = "fit kernel=vector unit=ujy" + BANDS_AND_GRID + "in=./";

  @BeforeEach
  void simulate() {
    zebra(SIMULATE + "out=./clean.csv");
  }

  private Sheet fit(String words) {
    zebra(FIT + words + " out=./z.fits");
    return table("z.fits");
  }

  /** Makes a band fainter by some magnitudes. */
  private void shift(String from, String to, String band, double mag) throws IOException {
    rewrite(from, to, "flux_" + band, (row, flux) -> flux * Math.pow(10, -0.4 * mag));
    rewrite(to, to, "fluxerr_" + band, (row, error) -> error * Math.pow(10, -0.4 * mag));
  }

  private double[] offsets() {
    return model("m.fits").bands().stream()
        .mapToDouble(band -> band.calibration().offsetMag(22))
        .toArray();
  }

  @Test
  void findsWrongZeroPointsAndErrorsAndRestoresTheRedshifts() throws IOException {
    double clean = Accuracy.of(fit("clean.csv adapt=none floor=0.02")).sigmaNmad();
    shift("clean.csv", "wrong.csv", "g", 0.15);
    shift("wrong.csv", "wrong.csv", "J", -0.25);
    rewrite("wrong.csv", "wrong.csv", "fluxerr_u", (row, error) -> error / 2.5);
    assertThat(Accuracy.of(fit("wrong.csv adapt=none")).sigmaNmad()).isGreaterThan(1.3 * clean);
    Accuracy adapted = Accuracy.of(fit("wrong.csv kernel=auto outmodel=./m.fits"));
    assertThat(adapted.sigmaNmad()).isLessThan(1.1 * clean);
    assertThat(adapted.cover68()).isCloseTo(0.68, within(0.07));
    assertThat(offsets()).containsExactly(new double[] {0, -0.15, 0, 0, 0, 0.25, 0}, within(0.03));
    assertThat(model("m.fits").bands().get(0).calibration().errorScale())
        .isCloseTo(2.5, within(0.6));
    assertThat(said())
        .containsPattern("g +-0\\.1\\d\\d \\+- 0\\.0\\d\\d")
        .doesNotContain("Warning");
  }

  @Test
  void aSelectionInRedshiftIsNotTakenForAZeroPoint() throws IOException {
    zebra(SIMULATE + "rows=2000 out=./all.csv");
    List<String> lines = Files.readAllLines(folder.resolve("all.csv"));
    Stream<String> kept =
        lines.stream()
            .skip(1)
            .filter(line -> Math.abs(Double.parseDouble(line.split(",")[3]) - 0.75) < 0.25);
    Files.write(folder.resolve("cut.csv"), Stream.concat(Stream.of(lines.get(0)), kept).toList());
    Accuracy plain = Accuracy.of(fit("cut.csv bands=g,r,i,z,J adapt=none"));
    Accuracy adapted = Accuracy.of(fit("cut.csv bands=g,r,i,z,J outmodel=./m.fits"));
    assertThat(offsets()).containsExactly(new double[5], within(0.02));
    assertThat(adapted.bias()).isCloseTo(plain.bias(), within(0.005));
    assertThat(adapted.sigmaNmad()).isLessThan(1.03 * plain.sigmaNmad());
    assertThat(share(model("m.fits"), 0.5, 1))
        .isGreaterThan(share(BuiltInModel.CURRENT.load(), 0.5, 1) + 0.15);
  }

  /** The prior's probability between two redshifts at magnitude 23. */
  private static double share(Model model, double from, double to) {
    RedshiftGrid z = new RedshiftGrid(model.prior().z());
    double[] density = model.prior().byRedshift(23);
    return IntStream.range(0, z.size())
        .filter(i -> z.z(i) > from && z.z(i) < to)
        .mapToDouble(i -> density[i] * z.width(i))
        .sum();
  }

  @Test
  void dependsOnNeitherKnownRedshiftsNorThreadsNorOrder() throws IOException {
    double[] z = fit("clean.csv threads=1").column("z_phot");
    rewrite("clean.csv", "lying.csv", "z_spec", (row, known) -> 3 - known / 2);
    assertThat(fit("lying.csv threads=3").column("z_phot")).isEqualTo(z);
    List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("clean.csv")));
    Collections.reverse(lines.subList(1, lines.size()));
    Files.write(folder.resolve("reversed.csv"), lines);
    assertThat(fit("reversed.csv").number(z.length - 1, "z_phot")).isEqualTo(z[0]);
  }

  @Test
  void textAndFloatsGiveTheSameCalibration() {
    zebra(SIMULATE + "out=./clean.fits");
    fit("clean.csv outmodel=./m.fits");
    double[] fromText = offsets();
    fit("clean.fits outmodel=./m.fits");
    assertThat(offsets()).containsExactly(fromText, within(5e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mode=bayes", "mode=ml", "fixz=true"})
  void outmodelFreezesIt(String mode) throws IOException {
    shift("clean.csv", "wrong.csv", "r", 0.1);
    Sheet adapted = fit("wrong.csv outmodel=./m.fits " + mode);
    Sheet frozen = fit("wrong.csv model=./m.fits " + mode);
    assertThat(said()).doesNotContain("Adapted");
    assertThat(offsets()[2]).isCloseTo(-0.1, within(0.02));
    assertThat(frozen.column("z_phot")).isEqualTo(adapted.column("z_phot"));
    assertThat(frozen.column("chi2")).isEqualTo(adapted.column("chi2"));
  }

  @Test
  void adaptsOnlyWhatIsAskedAndNothingThatIsGiven() throws IOException {
    shift("clean.csv", "wrong.csv", "r", 0.1);
    fit("wrong.csv adapt=zeropoints outmodel=./m.fits");
    assertThat(offsets()[2]).isCloseTo(-0.1, within(0.02));
    assertThat(model("m.fits").bands())
        .allMatch(band -> band.floor() == 0.025 && band.calibration().errorScale() == 1);
    assertThat(model("m.fits").prior().z()).isEqualTo(BuiltInModel.CURRENT.load().prior().z());
    fit("wrong.csv adapt=errors,prior outmodel=./m.fits");
    assertThat(offsets()).containsOnly(0);
    assertThat(model("m.fits").bands().get(2).floor()).isGreaterThan(0.04);
    fit("wrong.csv offset.r=-0.07 floor.g=0.08 outmodel=./m.fits");
    assertThat(offsets()[2]).isEqualTo(-0.07);
    assertThat(model("m.fits").bands().get(1).floor()).isEqualTo(0.08);
  }

  @Test
  void isOffUnlessAskedForOtherModelsAndForFewRows() {
    for (String model : List.of("model=builtin:1", "templates=seed prior=hdfn")) {
      fit("clean.csv " + model);
      assertThat(said()).doesNotContain("dapted");
      fit("clean.csv adapt=all " + model);
      assertThat(said()).contains("Adapted to the photometry of 600 rows");
    }
    zebra(SIMULATE + "rows=50 out=./few.csv");
    double[] z = fit("few.csv").column("z_phot");
    assertThat(said()).contains("Not adapted", "100 different rows");
    assertThat(fit("few.csv adapt=none").column("z_phot")).isEqualTo(z);
    assertRefused(FIT + "few.csv adapt=colours", "zeropoints,errors,prior");
    assertRefused(FIT + "few.csv model=builtin:7", "builtin:1", "builtin:2");
  }

  @Test
  void saysWhenABandLooksLikeVega() throws IOException {
    shift("clean.csv", "vega.csv", "K", -1.8);
    shift("vega.csv", "vega.csv", "J", -0.9);
    fit("vega.csv outmodel=./m.fits");
    assertThat(said()).contains("band K is", "band J is", "Vega", "offset.K=");
    assertThat(offsets()).containsExactly(new double[] {0, 0, 0, 0, 0, 0.9, 1.8}, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({"u, 7.5", "i, -7.5", "z, 2.5"})
  void saysWhenABandHasTheWrongUnit(String band, double mag) throws IOException {
    shift("clean.csv", "wrong.csv", band, mag);
    fit("wrong.csv outmodel=./m.fits");
    assertThat(said()).contains("Warning: band " + band, "unit");
    assertThat(offsets()[BANDS.indexOf(band)]).isCloseTo(-mag, within(0.15));
  }

  @ParameterizedTest
  @CsvSource({"g, r", "i, z", "u, J"})
  void saysWhenTwoColumnsAreExchanged(String one, String other) {
    fit(
        "clean.csv col.%1$s=flux_%2$s err.%1$s=fluxerr_%2$s col.%2$s=flux_%1$s err.%2$s=fluxerr_%1$s"
            .formatted(one, other));
    assertThat(said())
        .contains("bands " + one + " and " + other + " fit better with each other's columns");
  }
}
