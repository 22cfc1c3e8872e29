package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.fitting.FitSession;
import org.zebraphotoz.task.input.InputFixture;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.testing.Accuracy;
import org.zebraphotoz.testing.Sheet;
import org.zebraphotoz.testing.Terminal;
import uk.ac.starlink.table.Tables;

/** The fit task as a user meets it, on the samples. */
@Order(1)
class FitTaskTest {
  private static final String SEED_FIT =
      "fit " + Terminal.SAMPLES + "templates=seed mode=ml zmax=4 dz=0.02 ";

  @TempDir Path folder;
  private Terminal zebra;

  @BeforeEach
  void open() {
    zebra = new Terminal(folder);
  }

  @Test
  void theSamplesComeBackWithNothingButFilters() {
    Sheet result = zebra.table("fit " + Terminal.SAMPLES);
    assertThat(result.column("id"))
        .isEqualTo(Sheet.read(Path.of("samples/galaxies.csv")).column("id"));
    Accuracy accuracy = Accuracy.of(result);
    assertThat(accuracy.sigmaNmad()).isLessThan(0.035);
    assertThat(accuracy.cover95()).isGreaterThan(0.93);
    assertThat(Tables.getColumnInfos(result.table()))
        .allMatch(column -> column.getUCD() != null && column.getDescription() != null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mode=ml dz=0.04",
        "pz=true dz=0.04",
        "kernel=vector",
        "fixz=true dz=0.04",
        "templates=seed prior=iterate dz=0.02"
      })
  void anyNumberOfThreadsGivesTheSameBytes(String options) {
    String command = "fit " + Terminal.SAMPLES + options + " ofmt=csv out=- threads=";
    assertThat(zebra.run(command + 5).out())
        .hasLineCount(1001)
        .isEqualTo(zebra.run(command + 1).out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "interp=2",
        "lininterp=2",
        "igm=none",
        "igm=madau",
        "igm=meiksin",
        "floor=0.1",
        "floor.g=0.1",
        "offset.g=0.1",
        "filtersmooth=400",
        "response.g=energy",
        "absmag=-24,-19",
        "zgrid=linear",
        "zmin=0.5"
      })
  void everyOptionOfTheModelChangesTheFit(String option) {
    assertThat(zebra.table(SEED_FIT + option).column("chi2"))
        .isNotEqualTo(zebra.table(SEED_FIT).column("chi2"));
  }

  @Test
  void bothKindsOfInterpolantAreTriedTogether() {
    double[] log = zebra.table(SEED_FIT + "interp=1").column("chi2");
    double[] linear = zebra.table(SEED_FIT + "lininterp=1").column("chi2");
    double[] both = zebra.table(SEED_FIT + "interp=1 lininterp=1").column("chi2");
    for (int row = 0; row < both.length; row++) {
      assertThat(both[row])
          .isCloseTo(Math.min(log[row], linear[row]), within(0.05 + 1e-3 * both[row]));
    }
  }

  @Test
  void theWindowBoundsTheAbsoluteMagnitude() {
    double[] mags = zebra.table(SEED_FIT + "absmag=-22,-18 dz=0.005").column("abs_mag_B");
    assertThat(Arrays.stream(mags).filter(Double::isFinite).boxed())
        .hasSizeGreaterThan(990)
        .allMatch(mag -> mag > -22.05 && mag < -17.95);
  }

  @Test
  void halvingTheHubbleConstantDoublesDistances() {
    Sheet usual = zebra.table(SEED_FIT);
    Sheet slow = zebra.table(SEED_FIT + "h0=35");
    assertThat(slow.number(0, "dist_lum") / usual.number(0, "dist_lum")).isCloseTo(2, within(1e-5));
    assertThat(slow.number(0, "abs_mag_B") - usual.number(0, "abs_mag_B"))
        .isCloseTo(-5 * Math.log10(2), within(1e-4));
  }

  @Test
  void aFixedRedshiftIsKeptAndFindsTheTrueTemplate() {
    zebra.run("simulate filters=samples/filters templates=seed rows=50 depth=32 out=./mock.csv");
    Sheet result =
        zebra.table(
            "fit in=./mock.csv filters=samples/filters templates=seed fixz=true floor=0.002"
                + " keep=template_true");
    assertThat(result.column("z_phot")).containsExactly(result.column("z_spec"), within(1e-6));
    assertThat(result.column("template_ml")).isEqualTo(result.column("template_true"));
  }

  @Test
  void aRowThatCannotBeFittedStaysWithAFlag() {
    zebra.write(
        "few.csv",
        "id,mag_g,mag_r,mag_i,mag_z\na,23,22,21.5,21.3\nb,-99,-99,-99,21\nc,24,23.8,23.5,23\n");
    Sheet result = zebra.table("fit in=./few.csv filters=samples/filters errs=0.05");
    assertThat(IntStream.range(0, 3).mapToObj(row -> result.cell(row, "id").toString()))
        .containsExactly("a", "b", "c");
    assertThat(result.number(1, "z_phot")).isNaN();
    assertThat((int) result.number(1, "flags") & Flag.NO_FIT.bit()).isNotZero();
    assertThat(result.number(2, "z_phot")).isPositive();
  }

  @Test
  void aChangedFilterIsNoticedAndLosesItsCalibration() throws IOException {
    zebra.run(
        "fit "
            + Terminal.SAMPLES
            + "templates=seed dz=0.05 offset.g=0.2 offset.r=0.1 omode=discard outmodel=./m.fits");
    for (String band : List.of("u", "g", "r", "i")) {
      zebra.write(
          "other/" + band + ".dat", Files.readString(Path.of("samples/filters/" + band + ".dat")));
    }
    zebra.write("other/g.dat", InputFixture.topHat(4200, 5400));
    String said =
        zebra.run("fit in=samples/galaxies.csv model=./m.fits filters=./other omode=discard").err();
    assertThat(said)
        .containsPattern("\n +g .* \\+0\\.000 ")
        .containsPattern("\n +r .* \\+0\\.100 ");
  }

  @Test
  void theDrawnSpectrumPassesThroughTheModelPhotometry() {
    FitOptions options =
        FitOptions.of(
            Jobs.named("fit")
                .parse(List.of((Terminal.SAMPLES + "kernel=vector").split(" ")))
                .settings());
    try (FitSession session =
        FitSession.open(options, Progress.SILENT, InputStream.nullInputStream())) {
      FluxGrid grid = session.engine().grid();
      for (GalaxyDetail galaxy : session.explain(List.of(0L, 1L, 2L, 3L))) {
        Solution best = galaxy.fit().result().best();
        Curve fluxLambda = best.spectrum(grid).map((a, fluxUjy) -> fluxUjy / (a * a));
        for (int b = 0; b < grid.bandCount(); b++) {
          assertThat(grid.model().passbands().get(b).meanFnu(fluxLambda))
              .isCloseTo(best.fluxesUjy(grid)[b], withinPercentage(0.5));
        }
      }
    }
  }

  @Test
  void mistakesAreNamedWithTheirFix() {
    zebra.assertRefused(
        "fit in=./nowhere.csv filters=samples/filters", "nowhere.csv", "does not exist");
    zebra.assertRefused(SEED_FIT + "zmx=3", "'zmx'", "zmax");
    zebra.assertRefused(SEED_FIT + "igm=fog", "igm=fog", "inoue");
    zebra.assertRefused(SEED_FIT + "prior=flat", "prior", "mode=bayes");
    zebra.assertRefused(SEED_FIT + "floor.Y=0.1", "floor.Y");
    zebra.assertRefused("inspect " + Terminal.SAMPLES + "bands=u,g,Ks", "Did you mean K?");
    zebra.assertRefused("fti", "'fti'", "fit");
    zebra.write("Y.dat", InputFixture.topHat(9700, 10_700));
    zebra.assertRefused(SEED_FIT + "filter.Y=./Y.dat", "Y", "col.Y");
    zebra.write("short/optical.sed", "3000 1\n5000 2\n9000 1\n");
    zebra.assertRefused(SEED_FIT + "templates=./short", "optical", "9000", "bands=");
    zebra.assertRefused(SEED_FIT + "dz=0.000001 interp=1000", "dz");
    zebra.assertRefused(SEED_FIT + "pzout=./pz.csv", "pz.csv", ".fits");
  }

  @Test
  void aFailedRunLeavesTheOlderResult() {
    Path older = zebra.write("z.csv", "older");
    zebra.assertRefused(SEED_FIT + "out=./z.csv pzout=./absent/pz.fits", "absent");
    assertThat(older).hasContent("older");
  }

  @Test
  void helpExplainsEveryTaskAndParameter() {
    for (Job job : Jobs.all()) {
      assertThat(zebra.run("--help").out()).containsIgnoringWhitespaces(job.summary());
      assertThat(zebra.run(job.name() + " help").out())
          .contains(job.parameters().stream().map(parameter -> parameter.name() + "=").toList());
    }
    assertThat(zebra.run("FIT help=ZMAX").out())
        .contains("greatest redshift")
        .doesNotContain("zmin=");
  }
}
