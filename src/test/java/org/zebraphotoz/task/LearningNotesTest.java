package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import uk.ac.starlink.table.StoragePolicy;

/** What a learning task cannot honour, it says. */
class LearningNotesTest extends PhysicsFixture {
  private static final String FEW =
      " in=./few.csv filters=samples/filters templates=./toy zmax=2 dz=0.2 ";

  @BeforeEach
  void writeFew() throws IOException {
    write(
        "few.csv",
        Files.readAllLines(Path.of("samples/training.csv")).stream()
            .limit(31)
            .collect(Collectors.joining("\n")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"train method=release1", "optimize iterations=1", "photcheck iterations=1"})
  void keepIsIdle(String task) {
    zebra(task + FEW + "keep=template_true outmodel=./model.fits");
    assertThat(said()).contains("keep has no effect on " + task.split(" ", 2)[0]);
  }

  @Test
  void aRigidModelOfAClassGetsNoScatter() {
    zebra("photcheck iterations=1" + FEW + "outmodel=./rigid.fits");
    zebra("inspect agn=./rigid.fits");
    assertThat(said()).doesNotContain("no effect");
    zebra("inspect agn=./rigid.fits classscatter=true");
    assertThat(said()).contains("classscatter=true has no effect", "its templates are rigid");
  }

  @Test
  void aFixedLimitIsCorrectedInANote() {
    Result corrected = table("photcheck iterations=1 maglim.u=26.5" + FEW, "corrected.fits");
    double offsetMag = corrected.numbers("mag_u")[0] - 23.877024;
    assertThat(Math.abs(offsetMag)).isGreaterThan(0.005);
    String limit = said().replaceFirst("(?s).*Fit it with maglim\\.u=(\\d+\\.\\d+).*", "$1");
    assertThat(Double.parseDouble(limit)).isCloseTo(26.5 + offsetMag, within(1e-3));
  }

  @Test
  void theDepthThatWasReadIsTheOneThatMoves() throws IOException {
    String table = "g,g_err,g_lim,r,r_err\n99,99,26,99,99\n99,25,,21,0.1\n22,0.1,26,21,0.1\n";
    try (Catalogue catalogue = openText(table, "maglim.g=g_lim", "maglim.r=27")) {
      List<Band> bands =
          catalogue.bands().stream()
              .map(band -> band.withCalibration(Calibration.constant(0.5)))
              .toList();
      Result moved =
          new Result(StoragePolicy.PREFER_MEMORY.copyTable(catalogue.calibratedTable(bands)));
      assertThat(moved.numbers("g_lim")[0]).isEqualTo(26.5);
      assertThat(moved.numbers("g_err")).containsExactly(99, 25.5, 0.1);
      assertThat(moved.numbers("r_err")[0]).isEqualTo(99);
    }
  }

  @Test
  void aSharedLimitStaysAndAFixedFluxErrorIsScaled() throws IOException {
    Calibration fainter = Calibration.constant(2.5);
    try (Catalogue catalogue =
        openText("g,g_err,r,r_err,lim\n99,99,99,99,26\n22,0.1,21,0.1,26\n", "maglims=lim")) {
      List<Band> bands =
          catalogue.bands().stream().map(band -> band.withCalibration(fainter)).toList();
      Result moved =
          new Result(StoragePolicy.PREFER_MEMORY.copyTable(catalogue.calibratedTable(bands)));
      assertThat(moved.numbers("lim")).containsOnly(26);
      assertThat(
              catalogue
                  .pairedBands()
                  .get(0)
                  .recalibratedParameters(fainter, catalogue.pairedBands()))
          .containsExactly("maglim.g=(a column of lim+2.500)");
    }
    try (Catalogue catalogue = openText("f_g,f_r\n5,6\n", "unit=ujy", "errs=2")) {
      assertThat(
              catalogue
                  .pairedBands()
                  .get(0)
                  .recalibratedParameters(fainter, catalogue.pairedBands()))
          .containsExactly("err.g=0.2000");
    }
  }
}
