package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.paper.TemplateOptimisation;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Quantiles;

class OptimizeTest extends LearningFixture {
  /** The paper's grid: 800 points even in ln(wavelength). */
  private static final double[] GRID_A =
      IntStream.range(0, 800).mapToDouble(k -> 1100 * Math.exp(0.004 * k)).toArray();

  private static final Curve RED =
      normalised(a -> Math.pow(a / 4400, 2) / (1 + Math.pow(a / 5500, 3.5)));
  private static final Curve BLUE = normalised(a -> Math.pow(a / 4400, -1.7));
  private static final String OPTIMIZE =
      "optimize in=./in.csv unit=ujy filters=./filters templates=./templates igm=none"
          + " outmodel=./m.fits ";
  private static final int ROWS = 60;

  private final double[] z =
      IntStream.range(0, ROWS).mapToDouble(i -> 0.1 + i / (double) ROWS).toArray();
  private final List<double[]> observed = new ArrayList<>();

  @BeforeEach
  void writeTemplates() {
    write("templates/1red.sed", RED);
    write("templates/2blue.sed", BLUE);
  }

  private static Curve normalised(DoubleUnaryOperator shape) {
    Curve curve =
        Curve.of(
            DoubleStream.concat(
                    DoubleStream.concat(DoubleStream.of(500), DoubleStream.of(GRID_A)),
                    DoubleStream.of(60_000))
                .toArray(),
            shape);
    return curve.times(
        Math.pow(Passband.BESSELL_B.pivotA(), 2) / Passband.BESSELL_B.meanFnu(curve));
  }

  private static double bump(double a, double centreA) {
    return Math.exp(-0.5 * Math.pow(Math.log(a / centreA) / 0.2, 2));
  }

  private static Curve mixed(Curve red, Curve blue, double g) {
    return red.map((a, flux) -> Math.pow(flux, 1 - g) * Math.pow(blue.at(a), g));
  }

  private void observe(IntFunction<Curve> truth, double errorShare) {
    IntStream.range(0, ROWS).forEach(i -> observed.add(fluxes(truth.apply(i), z[i])));
    writeCatalogue("in.csv", z, observed, errorShare);
  }

  private void observeBumpedRed() {
    observe(i -> RED.map((a, flux) -> flux * (1 + 0.3 * bump(a, 7000))), 0.02);
  }

  private Curve template(int sequence, int t) {
    return model("m.fits").templates().sequences().get(sequence).templates().get(t).spectrum();
  }

  /**
   * How a spectrum compares with the red template at a wavelength, both scaled at 3300 Angstrom.
   */
  private static double excess(Curve spectrum, double a) {
    return spectrum.at(a) / RED.at(a) / (spectrum.at(3300) / RED.at(3300));
  }

  /** A galaxy's best log-interpolant and amplitude. */
  private record Best(int row, double g, double amplitude) {}

  private double misfit(Best best, Curve red, Curve blue) {
    double[] model = fluxes(mixed(red, blue, best.g()), z[best.row()]);
    double[] seen = observed.get(best.row());
    return IntStream.range(0, seen.length)
        .mapToDouble(n -> Math.pow((best.amplitude() * model[n] - seen[n]) / (0.1 * seen[n]), 2))
        .sum();
  }

  private Best best(int row, Curve red, Curve blue) {
    List<Best> tried = new ArrayList<>();
    for (double g : new double[] {0, 1 / 3.0, 2 / 3.0, 1}) {
      double[] model = fluxes(mixed(red, blue, g), z[row]);
      double[] ratios =
          IntStream.range(0, model.length)
              .mapToDouble(n -> model[n] / observed.get(row)[n])
              .toArray();
      tried.add(
          new Best(
              row,
              g,
              DoubleStream.of(ratios).sum() / DoubleStream.of(ratios).map(r -> r * r).sum()));
    }
    return Collections.min(tried, Comparator.comparingDouble(each -> misfit(each, red, blue)));
  }

  /** Equation 1 of the paper for the red template, with sigma = 0.5 and rho = 0.02. */
  private double paperChi2(Curve red, Curve blue, List<Best> galaxies) {
    double[] xi = DoubleStream.of(GRID_A).map(a -> red.at(a) - RED.at(a)).toArray();
    double chi2 =
        galaxies.stream().mapToDouble(best -> misfit(best, red, blue)).average().orElseThrow();
    for (int k = 0; k < xi.length; k++) {
      chi2 += Math.pow(xi[k] / 0.5, 2) + (k == 0 ? 0 : Math.pow((xi[k] - xi[k - 1]) / 0.02, 2));
    }
    return chi2;
  }

  /** The most that adding one bump to the red template takes off that chi-square. */
  private double roomLeft(String regularisation) {
    zebra(OPTIMIZE + "interp=2 zbins=0-2 iterations=40 " + regularisation);
    Curve red = template(1, 0);
    Curve blue = template(1, 1);
    List<Best> galaxies =
        IntStream.range(0, ROWS)
            .mapToObj(row -> best(row, red, blue))
            .filter(best -> best.g() < 0.5)
            .toList();
    assertThat(galaxies).extracting(Best::g).contains(0.0, 1 / 3.0);
    double here = paperChi2(red, blue, galaxies);
    double most = 0;
    for (double centreA : new double[] {2000, 3000, 4500, 7000, 11_000, 17_000}) {
      double up =
          paperChi2(red.map((a, flux) -> flux * (1 + 0.02 * bump(a, centreA))), blue, galaxies);
      double down =
          paperChi2(red.map((a, flux) -> flux * (1 - 0.02 * bump(a, centreA))), blue, galaxies);
      assertThat(up + down).isGreaterThan(2 * here);
      most = Math.max(most, Math.pow(up - down, 2) / (8 * (up + down - 2 * here)));
    }
    return most;
  }

  @Test
  void theSolutionIsAMinimumOfThePapersChiSquare() {
    Curve red = RED.map((a, flux) -> flux * (1 + 0.4 * bump(a, 7000) - 0.2 * bump(a, 3000)));
    observe(i -> mixed(red, BLUE, i % 4 / 3.0), 0.1);
    assertThat(roomLeft("sigma=0.5 rho=0.02")).isLessThan(0.001);
    assertThat(roomLeft("sigma=0.707 rho=0.141"))
        .as("the matrix as the paper prints it")
        .isGreaterThan(0.05);
  }

  @Test
  void aMissingFeatureIsLearnedAndTheOriginalsAreKept() {
    observeBumpedRed();
    zebra(OPTIMIZE + "zbins=0-2");
    assertThat(excess(template(1, 0), 7000)).isCloseTo(1.3, within(0.03));
    assertThat(excess(template(1, 0), 14_000)).isCloseTo(1, within(0.03));
    assertThat(excess(template(0, 0), 7000)).isCloseTo(1, within(1e-5));
  }

  @Test
  void aTemplateWithTooFewGalaxiesIsLeftAloneWithANote() {
    observe(i -> i < 4 ? BLUE.map((a, flux) -> flux * (1 + 0.3 * bump(a, 7000))) : RED, 0.1);
    assertThat(zebra(OPTIMIZE + "zbins=0-2"))
        .containsPattern("z0-2 +56 +-\n")
        .contains("left alone", "fewer than 5");
    assertThat(template(1, 1)).isEqualTo(template(0, 1));
    assertThat(zebra(OPTIMIZE + "zbins=0-2 mingalaxies=4"))
        .containsPattern("z0-2 +56 +4\n")
        .doesNotContain("left alone");
  }

  @Test
  void noFluxGoesNegative() {
    // The blue bands of these galaxies are measured below zero.
    observe(i -> RED, 0.3);
    observed.forEach(fluxes -> fluxes[0] = -fluxes[0]);
    writeCatalogue("in.csv", z, observed, 0.3);
    assertThat(zebra(OPTIMIZE + "zbins=0-2 rho=inf sigma=50 interp=2 err.u=0.5"))
        .containsPattern("z0-2 +60");
    Curve corrected = template(1, 0);
    assertThat(corrected.at(2300)).isLessThan(0.1 * RED.at(2300));
    assertThat(DoubleStream.of(corrected.values()).min().orElseThrow()).isPositive();
  }

  @Test
  void galaxiesMoveToTheTemplateThatComesToFitThem() {
    // Half start nearer the blue template, which is held still while the red one comes to them.
    observe(i -> mixed(RED, BLUE, i < 30 ? 0.5 : 0.7), 0.1);
    assertThat(zebra(OPTIMIZE + "zbins=0-2 sigma.2=0.001 iterations=1"))
        .containsPattern("z0-2 +30 +30");
    assertThat(zebra(OPTIMIZE + "zbins=0-2 sigma.2=0.001")).containsPattern("z0-2 +60 ");
  }

  @Test
  void overlappingBinsEachLearnTheirOwnGalaxies() {
    observe(
        i -> RED.map((a, flux) -> flux * (1 + (z[i] < 0.6 ? 0.3 : -0.3) * bump(a, 7000))), 0.03);
    assertThat(zebra(OPTIMIZE + "zbins=0-0.71,0.49-1.01,3-4 iterations=1"))
        .containsPattern("z0-0.71 +37")
        .containsPattern("z0.49-1.01 +31");
    assertThat(said()).contains("Not using 5 rows outside zbins");
    assertThat(zebra(OPTIMIZE + "zbins=0-0.71,0.49-1.01,3-4"))
        .containsPattern("z0-0.71 +30")
        .containsPattern("z0.49-1.01 +25")
        .containsPattern("z3-4 +- +-");
    assertThat(model("m.fits").templates().sequences())
        .extracting(TemplateSet.Sequence::label)
        .containsExactly("", "z0-0.71", "z0.49-1.01");
    assertThat(excess(template(1, 0), 7000)).isCloseTo(1.3, within(0.06));
    assertThat(excess(template(2, 0), 7000)).isCloseTo(0.7, within(0.06));
  }

  @Test
  void defaultBinsHoldEqualNumbersAndOverlapByHalf() {
    List<TrainingGalaxy> galaxies =
        IntStream.rangeClosed(0, 256)
            .mapToObj(
                i ->
                    new TrainingGalaxy(
                        Photometry.measured(new double[0], new double[0]), i / 128.0, 1))
            .toList();
    assertThat(TemplateOptimisation.defaultBins(galaxies))
        .containsExactly(new Interval(0, 1), new Interval(0.5, 1.5), new Interval(1, 2));
  }

  @Test
  void sigmaAndRhoGoByTemplateAndByWavelength() {
    observeBumpedRed();
    for (String stiff :
        List.of("sigma.1=0.0001", "sigma.1red=0.0001", "rho.1=0.00001 sigma.1=0.01")) {
      zebra(OPTIMIZE + "zbins=0-2 " + stiff);
      assertThat(excess(template(1, 0), 7000)).as(stiff).isCloseTo(1, within(0.01));
    }
    write("sigma.txt", "1000 0.0001\n6900 0.0001\n7000 2\n30000 2\n");
    zebra(OPTIMIZE + "zbins=0-2 sigma=./sigma.txt");
    assertThat(excess(template(1, 0), 6500)).isCloseTo(1, within(0.001));
    assertThat(excess(template(1, 0), 7800)).isGreaterThan(1.1);
  }

  @Test
  void exportedTemplatesFitAsTheModelsDo() {
    observeBumpedRed();
    zebra(OPTIMIZE + "zbins=0-2 outdir=./out");
    assertThat(folder.resolve("out").toFile().list())
        .containsExactlyInAnyOrder(
            "original.list",
            "z0-2.list",
            "01_1red_original.sed",
            "02_2blue_original.sed",
            "01_1red_z0-2.sed",
            "02_2blue_z0-2.sed");
    String fit = "fit in=./in.csv unit=ujy fixz=true dz=0.005 zmax=2 out=./fit.fits ";
    zebra(fit + "model=./m.fits");
    double[] chi2 = table("fit.fits").column("chi2");
    zebra(fit + "filters=./filters igm=none templates=./out/z0-2.list");
    assertThat(table("fit.fits").column("chi2")).containsExactly(chi2, within(0.01));
    zebra(fit + "filters=./filters igm=none templates=./out/original.list");
    assertThat(Quantiles.median(table("fit.fits").column("chi2")))
        .isGreaterThan(30)
        .isGreaterThan(100 * Quantiles.median(chi2));
  }

  @Test
  void theResultDoesNotDependOnTheThreadsOrOnEarlierCorrections() {
    observeBumpedRed();
    zebra(OPTIMIZE + "zbins=0-0.7,0.4-2 threads=1");
    Curve first = template(2, 0);
    zebra(
        "optimize in=./in.csv unit=ujy model=./m.fits outmodel=./m.fits zbins=0-0.7,0.4-2"
            + " threads=3");
    assertThat(said()).contains("Starting again from the model's originals");
    assertThat(template(2, 0).values()).containsExactly(first.values(), within(1e-6));
  }

  @Test
  void refusesWhatItCannotDo() {
    observeBumpedRed();
    assertRefused(OPTIMIZE.replace("outmodel=./m.fits", ""), "outmodel=FILE or outdir=FOLDER");
    assertRefused(OPTIMIZE + "zbins=0.5-0.2", "ascending ranges");
    assertRefused(OPTIMIZE + "zbins=3-4", "No galaxy lies in any of zbins", "0.100 to 1.083");
    assertRefused(OPTIMIZE + "sigma.3=1", "sigma.3 names no template", "1red, 2blue");
    assertRefused(OPTIMIZE + "sigma=0", "sigma=0");
    assertRefused(OPTIMIZE + "rho=-1", "rho=-1");
    assertRefused(OPTIMIZE + "zspec=none", "needs spectroscopic redshifts");
    assertThat(folder.resolve("m.fits")).doesNotExist();
  }
}
