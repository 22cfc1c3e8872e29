package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import nom.tam.fits.Fits;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.testing.Sheet;

/**
 * p(z) and its summaries where they can be worked out by hand. The galaxy has one break, which a
 * template puts at 4000 Angstrom, and another at 1200.
 */
class PosteriorTest extends LearningFixture {
  private static final String FIT =
      "fit in=./in.csv unit=ujy filters=./filters igm=none prior=flat pz=true out=./fit.fits ";
  private static final String ONE = FIT + "templates=./templates/1balmer.sed ";
  private static final List<String> QUANTILES =
      List.of("z_lo95", "z_lo68", "z_median", "z_hi68", "z_hi95");

  @BeforeEach
  void writeTemplates() {
    write("templates/1balmer.sed", step(4000));
    write("templates/2lyman.sed", step(1200));
  }

  /** Flat in f_nu, and 0.3 as bright below the break. */
  private static Curve step(double breakA) {
    return Curve.of(
        IntStream.range(-1500, 2000)
            .mapToDouble(k -> breakA * Math.exp(0.002 * (k + 0.5)))
            .toArray(),
        a -> (a < breakA ? 0.3 : 1) * 1e7 / (a * a));
  }

  private void observe(double z, double zSpec, double errorShare) {
    writeCatalogue("in.csv", new double[] {zSpec}, List.of(fluxes(step(4000), z)), errorShare);
  }

  private Sheet fit(String command) {
    zebra(command);
    return table("fit.fits");
  }

  private static double[] grid(Sheet fit) {
    return (double[]) fit.table().getParameterByName("zgrid").getValue();
  }

  /** The stored p(z), integrated by the trapezium rule. */
  private static double below(Sheet fit, double redshift) {
    float[] p = (float[]) fit.cell(0, "pz");
    return new Curve(
            DoubleStream.of(grid(fit)).map(z -> 1 + z).toArray(),
            IntStream.range(0, p.length).mapToDouble(i -> p[i]).toArray())
        .areaBelow(1 + redshift);
  }

  private static double[] values(Sheet fit, List<String> columns) {
    return columns.stream().mapToDouble(name -> fit.number(0, name)).toArray();
  }

  private static boolean has(Sheet fit, Flag flag) {
    return flag.isIn((int) fit.number(0, "flags"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "loops", "plain"})
  void aTerribleFitStillHasUnitProbabilityAndIsFlagged(String kernel) {
    double[] fluxes = fluxes(step(4000), 0.2);
    fluxes[5] *= 2;
    writeCatalogue("in.csv", new double[1], List.of(fluxes), 0.005);
    Sheet fit = fit(ONE + "kernel=" + kernel);
    assertThat(fit.number(0, "chi2")).isGreaterThan(5000);
    assertThat(below(fit, 6)).isCloseTo(1, within(1e-3));
    assertThat(fit.number(0, "z_phot")).isCloseTo(0.2, within(0.02));
    assertThat(has(fit, Flag.POOR_FIT)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"zmin=0.2 zmax=1, true", "zmin=0 zmax=0.2, true", "zmin=0 zmax=1, false"})
  void aGalaxyAtEitherEndOfTheGridIsFoundThereAndFlagged(String range, boolean atEdge) {
    observe(0.2, 0.2, 0.01);
    for (String command :
        List.of(ONE, ONE.replace("flat", "hdfn"), ONE.replace("prior=flat", "mode=ml"))) {
      Sheet fit = fit(command + range);
      assertThat(values(fit, List.of("z_ml", "z_phot")))
          .containsExactly(new double[] {0.2, 0.2}, within(0.005));
      assertThat(has(fit, Flag.GRID_EDGE)).isEqualTo(atEdge);
    }
  }

  @Test
  void quantilesAreOrderedAndAgreeWithTheStoredDensity() {
    observe(0.2, 0.21, 0.08);
    Sheet fit = fit(ONE + "zmax=1");
    assertThat(DoubleStream.of(values(fit, QUANTILES)).map(z -> below(fit, z)).toArray())
        .containsExactly(new double[] {0.025, 0.1587, 0.5, 0.8413, 0.975}, within(0.003));
    assertThat(fit.number(0, "pit")).isCloseTo(below(fit, 0.21), within(0.003));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.08, 0.005})
  void linearAndLogGridsGiveTheSamePeakAndQuantilesEvenBetweenNodes(double errorShare) {
    observe(0.2037, 0, errorShare);
    Sheet fine = fit(ONE + "zmax=1 dz=0.0002");
    double width = fine.number(0, "z_hi68") - fine.number(0, "z_lo68");
    for (String grid : List.of("linear", "log")) {
      Sheet fit = fit(ONE + "zmax=1 dz=0.01 zgrid=" + grid);
      assertThat(fit.number(0, "z_peak")).isCloseTo(0.2037, within(0.1 * width));
      assertThat(values(fit, QUANTILES))
          .containsExactly(values(fine, QUANTILES), within(0.1 * width));
    }
  }

  @Test
  void halfAGaussianAtTheEndOfTheGridHasItsMeanMedianAndPit() {
    observe(0.2, 0.2, 0.03);
    Sheet whole = fit(ONE + "zmax=1 dz=0.002");
    double sigma = (whole.number(0, "z_hi68") - whole.number(0, "z_lo68")) / 2;
    observe(0.2, 0.2 - sigma, 0.03);
    Sheet half = fit(ONE + "zmax=0.2 dz=0.002");
    assertThat(below(half, 0.2)).isCloseTo(1, within(1e-3));
    assertThat((0.2 - half.number(0, "z_mean")) / sigma)
        .isCloseTo(Math.sqrt(2 / Math.PI), within(0.02));
    assertThat((0.2 - half.number(0, "z_median")) / sigma).isCloseTo(0.6745, within(0.02));
    assertThat(half.number(0, "pit")).isCloseTo(0.3173, within(0.01));
  }

  /** The peaks are alike in ln(1 + z), so a prior flat in z weighs them as 1.2 to 4. */
  @Test
  void eachEstimateOfATwoPeakedGalaxyMeansWhatItSays() {
    observe(0.2, 0.7, 0.05);
    Sheet fit = fit(FIT + "templates=./templates");
    double low = 1.2 / 5.2;
    assertThat(fit.number(0, "z_spec")).isEqualTo(0.7);
    assertThat(fit.number(0, "z_phot")).isCloseTo(3, within(0.01));
    assertThat(fit.number(0, "odds")).isCloseTo(1 - low, within(0.005));
    assertThat(fit.number(0, "z_mean")).isCloseTo(0.2 * low + 3 * (1 - low), within(0.02));
    assertThat(fit.number(0, "z_median")).isBetween(2.9, 3.0);
    assertThat(fit.number(0, "template_peak")).isEqualTo(2);
    assertThat(fit.number(0, "z_map")).isEqualTo(fit.number(0, "z_ml"));
    assertThat(has(fit, Flag.MULTIMODAL)).isTrue();
    List<String> estimates = List.of("z_phot", "z_ml", "z_map", "z_peak", "z_mean", "z_median");
    assertThat(values(fit(FIT + "templates=./templates zspec=none"), estimates))
        .as("a known redshift replaces none of them")
        .isEqualTo(values(fit, estimates));
  }

  @Test
  void bothPeaksComeWithTheirWeightsAndTemplatesAndInTheCube() throws IOException {
    // A grid with a node at 0.2 and none at 3 makes the first the higher of two equal peaks.
    observe(0.2, 0, 0.05);
    Sheet fit =
        fit(FIT + "templates=./templates zgrid=linear zmin=0.01 dz=0.019 cubeout=./cube.fits");
    assertThat(
            values(
                fit,
                List.of(
                    "z_peak", "z_phot", "z_second", "p_second", "template_map", "template_second")))
        .as("z_phot is on the lower and heavier peak, so z_second is the higher")
        .containsExactly(new double[] {0.2, 3, 0.2, 1.2 / 5.2, 1, 1}, within(0.012));
    Sheet even = fit(FIT + "templates=./templates");
    assertThat(values(even, List.of("z_phot", "z_second", "p_second")))
        .containsExactly(new double[] {3, 0.2, 1.2 / 5.2}, within(0.012));
    try (Fits cube = new Fits(folder.resolve("cube.fits").toFile())) {
      float[][] posterior = ((float[][][]) cube.getHDU(0).getKernel())[0];
      double[] z = grid(fit);
      assertThat(
              0.019
                  * IntStream.range(0, z.length)
                      .filter(i -> z[i] < 1)
                      .mapToDouble(i -> posterior[0][i])
                      .sum())
          .isCloseTo(1.2 / 5.2, within(0.01));
      assertThat(
              0.019
                  * IntStream.range(0, z.length)
                      .filter(i -> z[i] > 1)
                      .mapToDouble(i -> posterior[1][i])
                      .sum())
          .isCloseTo(4 / 5.2, within(0.01));
    }
  }

  @Test
  void roundingDoesNotRepeatTheLastRedshift() {
    observe(0.2, 0, 0.05);
    assertThat(grid(fit(ONE + "zgrid=linear zmax=0.3 dz=0.1")))
        .containsExactly(new double[] {0, 0.1, 0.2, 0.3}, within(1e-12));
  }
}
