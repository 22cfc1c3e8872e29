package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.template.SeedTemplates;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.testing.Sheet;

class PriorIterationTest extends LearningFixture {
  private static final String SEED = " filters=./filters templates=seed floor=0.03 zmax=4 dz=0.01";
  private static final String FIT =
      "fit in=./mock.csv unit=ujy out=./fit.fits outmodel=./m.fits" + SEED;

  private void draw(int rows) {
    zebra(
        "simulate unit=ujy prior=hdfn magrange=23,24 depth=25.5 out=./mock.csv rows="
            + rows
            + SEED);
  }

  /** The largest gap between a prior's cumulative n(z) and that of some redshifts. */
  private static double gap(TabulatedPrior prior, double[] redshifts) {
    double[] z = prior.z();
    double[] density = prior.byRedshift(23.5);
    double below = 0;
    double gap = 0;
    for (int i = 1; i < z.length; i++) {
      below += (z[i] - z[i - 1]) * (density[i] + density[i - 1]) / 2;
      double edge = z[i];
      gap =
          Math.max(
              gap,
              Math.abs(
                  below
                      - DoubleStream.of(redshifts).filter(each -> each < edge).count()
                          / (double) redshifts.length));
    }
    return gap;
  }

  @Test
  void recoversTheTrueRedshiftsAndGivesHonestIntervals() {
    draw(10_000);
    zebra(FIT);
    assertThat(said()).contains("Converged");
    double[] truth = table("mock.csv").column("z_spec");
    List<Provenance.PriorPass> passes = model("m.fits").provenance().priorHistory();
    Sheet score = score("fit.fits");
    assertThat(gap(passes.get(0).prior(), truth)).as("the flat start").isGreaterThan(0.4);
    assertThat(gap(model("m.fits").prior(), truth))
        .isLessThan(0.015)
        .isLessThan(gap(passes.get(1).prior(), truth));
    assertThat(score.number(0, "cover68")).isCloseTo(0.68, within(0.02));
    assertThat(score.number(0, "cover95")).isCloseTo(0.95, within(0.02));
  }

  @Test
  void theSavedPriorGivesTheSameRedshiftsAgainOnAnyThreads() {
    draw(1500);
    zebra(FIT + " threads=1 priorpasses=2");
    assertThat(said()).contains("Not converged");
    assertThat(model("m.fits").provenance().priorHistory()).hasSize(3);
    double[] z = table("fit.fits").column("z_phot");
    zebra(FIT + " threads=3 priorpasses=2");
    assertThat(table("fit.fits").column("z_phot")).isEqualTo(z);
    zebra("fit in=./mock.csv unit=ujy model=./m.fits out=./fit.fits");
    assertThat(said()).doesNotContain("iterated");
    assertThat(table("fit.fits").column("z_phot")).isEqualTo(z);
  }

  @Test
  void anotherStartLeadsToTheSamePrior() {
    draw(1000);
    double[] truth = table("mock.csv").column("z_spec");
    zebra(FIT);
    double[] fromFlat = model("m.fits").prior().byRedshift(0);
    zebra(FIT + " priorstart=hdfn");
    assertThat(gap(model("m.fits").provenance().priorHistory().get(0).prior(), truth))
        .isLessThan(0.2);
    assertThat(model("m.fits").prior().byRedshift(0)).containsExactly(fromFlat, within(0.03));
  }

  @ParameterizedTest
  @CsvSource({"priorsmooth=0.05, 0.1", "priorsmooth=0.15 priorkernel=fixed, 0.15"})
  void galaxiesAtOneRedshiftGiveTheSmoothingGaussian(String words, double sigma) {
    double[] fluxes = fluxes(SeedTemplates.templates().get(0).spectrum(), 1);
    double[] z = new double[400];
    List<double[]> rows =
        IntStream.range(0, z.length)
            .mapToObj(
                i ->
                    DoubleStream.of(fluxes)
                        .map(flux -> flux == fluxes[6] ? flux * (1 + 1e-5 * i) : flux)
                        .toArray())
            .toList();
    writeCatalogue("mock.csv", z, rows, 0.001);
    zebra(FIT + " igm=none " + words);
    TabulatedPrior prior = model("m.fits").prior();
    Curve density =
        new Curve(DoubleStream.of(prior.z()).map(each -> 1 + each).toArray(), prior.byRedshift(0));
    assertThat(density.at(2)).isCloseTo(1 / (sigma * Math.sqrt(2 * Math.PI)), withinPercentage(3));
    assertThat(density.areaBelow(2 + sigma) - density.areaBelow(2 - sigma))
        .isCloseTo(0.683, within(0.015));
  }

  @Test
  void poorFitsAndSparseRowsAreLeftOut() throws IOException {
    draw(1000);
    rewrite("mock.csv", "mock.csv", "flux_r", (row, flux) -> row < 100 ? 20 * flux : flux);
    rewrite("mock.csv", "mock.csv", "flux_K", (row, flux) -> row >= 800 ? -99 : flux);
    // The threshold also cuts up to 1% of sound rows, or a little more: templates are discrete.
    zebra(FIT + " priorpasses=1");
    assertThat(said()).containsPattern("the 8[789]\\d good fits of 1,000");
    zebra(FIT + " priorpasses=1 priorbands=7");
    assertThat(said()).containsPattern("the 6[789]\\d good fits");
    zebra(FIT + " priorpasses=1 priorpercentile=50");
    assertThat(said()).contains("the 500 good fits");
  }

  @Test
  void aSmallCatalogueFallsBackToHdfnWithANote() {
    draw(100);
    zebra(FIT);
    assertThat(said()).contains("a prior needs 300: using prior=hdfn instead");
    assertThat(model("m.fits").prior()).isNull();
    double[] z = table("fit.fits").column("z_phot");
    String fit = FIT.replace("outmodel=./m.fits", "");
    zebra(fit + " prior=hdfn");
    assertThat(table("fit.fits").column("z_phot")).isEqualTo(z);
    zebra(fit + " prior=flat");
    assertThat(table("fit.fits").column("z_phot")).isNotEqualTo(z);
  }

  @Test
  void saysWhichBandStandsInForThePriorsAndFlagsRowsThatLackIt() throws IOException {
    draw(2);
    rewrite("mock.csv", "mock.csv", "flux_z", (row, flux) -> row == 0 ? -99 : flux);
    zebra("fit in=./mock.csv unit=ujy prior=hdfn bands=u,g,r,z,J,K out=./fit.fits" + SEED);
    assertThat(said()).contains("magnitude at 8000 Angstrom; band z");
    Sheet fit = table("fit.fits");
    assertThat(
            DoubleStream.of(fit.column("flags"))
                .mapToObj(flags -> Flag.PRIOR_BAND_MISSING.isIn((int) flags)))
        .containsExactly(true, false);
    assertThat(fit.number(0, "z_phot")).isPositive();
  }

  @Test
  void refusesSettingsThatItWouldIgnore() {
    draw(2);
    assertRefused(
        FIT + " prior=hdfn priorsmooth=0.1", "priorsmooth", "unless the prior is iterated");
    assertRefused(FIT + " prior=flat", "outmodel", "unless the fit learns something");
    assertRefused(FIT + " priorstart=model", "no prior of its own");
  }
}
