package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.testing.Sheet;

class PhotcheckTest extends LearningFixture {
  private static final String SEED = " filters=./filters templates=seed floor=0.02 zmax=3 dz=0.01";
  private static final String CHECK = "photcheck outmodel=./checked.fits" + SEED + " in=./";

  @BeforeEach
  void drawCleanAndShiftedMocks() throws IOException {
    zebra("simulate rows=600 magrange=20,23 depth=28 out=./clean.csv" + SEED);
    rewrite("clean.csv", "shifted.csv", "mag_u", (row, mag) -> mag + 0.2);
    rewrite("shifted.csv", "shifted.csv", "mag_r", (row, mag) -> mag - 0.1);
    rewrite("shifted.csv", "shifted.csv", "mag_J", (row, mag) -> mag + 0.15);
  }

  private Calibration calibration(String band) {
    Model model = model("checked.fits");
    return model.bands().get(model.bandNames().indexOf(band)).calibration();
  }

  private double[] offsets() {
    return BANDS.stream().mapToDouble(band -> calibration(band).offsetMag(22)).toArray();
  }

  private void assertShiftsUndone() {
    assertThat(offsets())
        .containsExactly(new double[] {-0.2, 0, 0.1, 0, 0, -0.15, 0}, within(0.01));
  }

  /**
   * Two bands of 0.022 mag each give an error of 0.022 sqrt(2 / N): 0.0013 for these 600 galaxies,
   * and 0.0031 for the 100 that the regularised method counts them as.
   */
  @ParameterizedTest
  @CsvSource({"paper, 0.001, 0.002", "regularised, 0.0025, 0.004"})
  void offsetsComeBackWithTheirSignAndErrors(String method, double least, double most) {
    String printed = zebra(CHECK + "shifted.csv method=" + method);
    assertShiftsUndone();
    assertThat(printed)
        .contains(
            "Add these to the catalogue's magnitudes", "spectroscopic", "(reference)", "Converged");

    Matcher error = Pattern.compile("\n  r .*\\+-(\\S+)").matcher(printed);
    assertThat(error.find()).isTrue();
    assertThat(Double.parseDouble(error.group(1))).isBetween(least, most);
  }

  @ParameterizedTest
  @ValueSource(strings = {" method=paper", " method=regularised"})
  void offsetsComeBackWithoutRedshifts(String method) {
    assertThat(zebra(CHECK + "shifted.csv zspec=none" + method))
        .contains("photometric redshifts", "Converged");
    assertShiftsUndone();
  }

  @ParameterizedTest
  @ValueSource(strings = {" method=paper", " method=regularised"})
  void aShiftOfTheReferenceBandMovesAllTheOthers(String method) {
    zebra(CHECK + "shifted.csv refband=r" + method);
    assertThat(offsets())
        .containsExactly(new double[] {-0.3, -0.1, 0, -0.1, -0.1, -0.25, -0.1}, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {" method=paper", " method=regularised"})
  void aLineAndAParabolaComeBackInTheBandsThatAskForThem(String method) throws IOException {
    rewrite("clean.csv", "bent.csv", "mag_r", (row, mag) -> mag + 0.05 * (mag - 22));
    rewrite(
        "bent.csv", "bent.csv", "mag_z", (row, mag) -> mag + 0.03 * (mag - 21.5) * (mag - 21.5));
    zebra(CHECK + "bent.csv order.r=1 order.z=2" + method);
    for (double mag = 20.5; mag < 23; mag++) {
      double inR = 0.05 * (mag - 22);
      double inZ = 0.03 * (mag - 21.5) * (mag - 21.5);
      assertThat(calibration("r").offsetMag(mag + inR)).isCloseTo(-inR, within(0.01));
      assertThat(calibration("z").offsetMag(mag + inZ)).isCloseTo(-inZ, within(0.01));
    }
    assertThat(calibration("g").coefficientsMag()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {" method=paper", " method=regularised"})
  void wildMagnitudesAndWrongRedshiftsDoNotMoveTheOffsets(String method) throws IOException {
    // A mean would move by 0.15 mag in g.
    rewrite("shifted.csv", "wild.csv", "mag_g", (row, mag) -> row % 10 == 0 ? mag - 1.5 : mag);
    rewrite("wild.csv", "wild.csv", "z_spec", (row, z) -> row % 20 == 1 ? 2.9 - z * 0.9 : z);
    zebra(CHECK + "wild.csv" + method);
    assertShiftsUndone();
  }

  @Test
  void theCorrectedCatalogueUndoesTheShiftsAndKeepsTheRest() throws IOException {
    zebra(CHECK + "shifted.csv out=./corrected.csv");
    assertThat(said()).contains("they apply twice");
    Sheet clean = table("clean.csv");
    Sheet corrected = table("corrected.csv");
    String header = Files.readAllLines(folder.resolve("clean.csv")).get(0);
    assertThat(folder.resolve("corrected.csv")).content().startsWith(header + "\n");
    for (String name : header.split(",", -1)) {
      double[] got = corrected.column(name);
      double[] wanted = clean.column(name);
      // Where u is undetected, the shifted 99 is no magnitude and its depth moves instead.
      int[] rows =
          IntStream.range(0, got.length)
              .filter(row -> clean.number(row, "mag_u") < 90 && clean.number(row, "mag_g") < 90)
              .toArray();
      assertThat(
              IntStream.of(rows)
                  .mapToDouble(row -> Math.abs(got[row] - wanted[row]))
                  .max()
                  .orElseThrow())
          .as(name)
          .isLessThan(name.startsWith("mag_") ? 0.01 : 1e-6);
    }
    zebra(CHECK + "corrected.csv");
    assertThat(offsets()).containsExactly(new double[BANDS.size()], within(0.001));
  }

  @Test
  void savedOrGivenOffsetsApplyToAFitAndLeaveNoResidual() {
    zebra(CHECK + "shifted.csv");
    String fit = "fit in=./shifted.csv fixz=true dz=0.01 modelmags=true out=./fit.fits";
    for (String source :
        List.of(
            " model=./checked.fits",
            SEED.replace(" dz=0.01", "") + " offset.u=-0.2 offset.r=0.1 offset.J=-0.15")) {
      zebra(fit + source);
      assertThat(Quantiles.median(table("fit.fits").column("resid_r"))).isCloseTo(0, within(0.005));
    }
    zebra(fit + " model=./checked.fits offset.r=0");
    assertThat(Quantiles.median(table("fit.fits").column("resid_r")))
        .as("a given offset replaces the model's")
        .isGreaterThan(0.05);
  }

  @Test
  void aSecondCheckGivesTheWholeCorrectionAgain() {
    zebra(CHECK + "shifted.csv");
    zebra("photcheck in=./shifted.csv model=./checked.fits outmodel=./checked.fits");
    assertShiftsUndone();
  }

  @Test
  void redshiftsOffTheGridAreSkippedAndCounted() throws IOException {
    double[] odd = {-1, 0, 9};
    rewrite("shifted.csv", "odd.csv", "z_spec", (row, z) -> row < odd.length ? odd[(int) row] : z);
    zebra(CHECK + "odd.csv");
    assertThat(said()).contains("Learning from 597 rows", "outside zmin to zmax");
    assertShiftsUndone();
    zebra("optimize in=./odd.csv model=./checked.fits outdir=./out zbins=0-3 iterations=1");
    assertThat(said()).contains("Learning from 597 rows");
  }

  @Test
  void theDefaultModelFindsOffsetsInItsOwnMockAndOptimizeSaysWhereItStarts() {
    zebra(
        "simulate filters=./filters rows=400 magrange=20,23 depth=28 floor=0.02 offset.r=0.1"
            + " out=./own.csv");
    zebra("photcheck in=./own.csv filters=./filters floor=0.02 outmodel=./checked.fits");
    assertThat(calibration("r").offsetMag(22)).isCloseTo(0.1, within(0.015));
    zebra("optimize in=./own.csv filters=./filters floor=0.02 outdir=./out zbins=0-9 iterations=1");
    assertThat(said()).contains("starts from templates=seed");
  }

  @ParameterizedTest
  @ValueSource(strings = {" method=paper", " method=regularised"})
  void saysWhenItHasNotConverged(String method) {
    assertThat(zebra(CHECK + "shifted.csv iterations=1" + method)).contains("Not converged");
  }

  @Test
  void theResultDoesNotDependOnTheThreads() {
    assertThat(zebra(CHECK + "shifted.csv threads=1"))
        .isEqualTo(zebra(CHECK + "shifted.csv threads=3"));
  }

  @Test
  void refusesWhatItCannotDo() {
    assertRefused(CHECK + "clean.csv refband=k", "refband=k", "Did you mean K?");
    assertRefused(CHECK + "clean.csv refband=r order.r=1", "order.r has no effect");
    assertRefused(CHECK + "clean.csv fixz=true zspec=none", "needs spectroscopic redshifts");
    assertRefused(CHECK + "clean.csv absmag=-50,-45", "No template fits");
    zebra("simulate rows=3 out=./three.csv" + SEED);
    assertRefused(CHECK + "three.csv", "Too few of the 3 usable rows");
    assertThat(folder.resolve("checked.fits")).doesNotExist();
  }
}
