package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.testing.SharedData;

class ClassesTest extends PhysicsFixture {
  private static String objectClasses() {
    return " stars="
        + SharedData.path("templates/stars")
        + " agn="
        + SharedData.path("templates/agn")
        + " ";
  }

  /** The default model, the paper's templates, and sums. */
  @ParameterizedTest
  @ValueSource(strings = {"", "cww_kinney interp=2", "fsps12 combine=sum"})
  void findsSimulatedStars(String galaxies) {
    String templates =
        galaxies.isEmpty() ? "" : " templates=" + SharedData.path("templates") + "/" + galaxies;
    String model = cosmos() + objectClasses() + "prior=hdfn zmax=4 dz=0.01" + templates;
    simulate(model + " rows=600 snr=30 floor=0 starprior=0.4 agnprior=0.3");
    Result result = fit(model + " in=./mock.fits keep=class_true");

    assertThat(share(result, "star", "star")).isGreaterThanOrEqualTo(0.95);
    assertThat(share(result, "galaxy", "star")).isLessThanOrEqualTo(0.02);
    assertThat(share(result, "agn", "star")).isLessThanOrEqualTo(0.05);
  }

  @Test
  void anAgnHasItsOwnRedshift() {
    String model = TOY + "zmax=4 dz=0.005 prior=hdfn agn=builtin ";
    simulate(model + "rows=300 snr=30 agnprior=0.999 magrange=19,22");
    Result result = fit(model + "in=./mock.fits keep=class_true");

    assertThat(share(result, "agn", "agn")).isGreaterThan(0.85);
    assertThat(result.coverage("z_agn", "z_spec")).isBetween(0.6, 0.76);
    assertThat(Quantiles.median(result.combined("z_agn", "z_spec", (a, b) -> Math.abs(a - b))))
        .isLessThan(0.05);
    assertThat(Quantiles.median(result.combined("z_phot", "z_spec", (a, b) -> Math.abs(a - b))))
        .isGreaterThan(0.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"builtin", "templates/stars"})
  void anMDwarfHasItsChiSquareBesideTheGalaxys(String stars) {
    String model = cosmos() + "templates=seed zmax=3 dz=0.02 ";
    simulate(
        model
            + "rows=1 snr=30 starprior=0.999 stars="
            + SharedData.path("templates/stars/m3v.sed.ext"));
    Result result =
        fit(
            model
                + "in=./mock.fits mode=ml floor=0.05 stars="
                + (stars.equals("builtin") ? stars : SharedData.path(stars)));

    assertThat(result.cells("class")).containsExactly("star");
    assertThat(result.numbers("chi2_star")[0]).isLessThan(result.numbers("chi2")[0]);
    assertThat((String) result.cells("template_star").get(0)).matches("m3v.*|star_3[0-5]..K");
  }

  /** A power law looks the same in every class and at every redshift, so only the priors tell. */
  @ParameterizedTest
  @ValueSource(
      strings = {"prior=hdfn", "mode=ml", "prior=flat combine=sum templateerror=none floor=0.03"})
  void equalFitsLeaveThePriors(String mode) {
    write("flat.csv", "mag_r,mag_i,mag_J\n22,22.1,22\n");
    Result result =
        fit(
            TOY
                + "in=./flat.csv errs=0.1 templates=./toy/t4.sed stars=./toy/t4.sed"
                + " agn=./toy/t4.sed agnabsmag=none starprior=0.3 agnprior=0.2 "
                + mode);
    assertThat(
            Stream.of("p_galaxy", "p_star", "p_agn")
                .mapToDouble(name -> result.numbers(name)[0])
                .toArray())
        .containsExactly(new double[] {0.5, 0.3, 0.2}, within(1e-3));
  }

  @Test
  void aStarIsFoundWhereNoGalaxyIsAllowed() {
    write("bright.csv", "mag_r,mag_i\n5,5\n");
    Result result = fit(TOY + "in=./bright.csv errs=0.1 absmag=-22,-16 prior=flat stars=builtin");
    assertThat(result.numbers("z_phot")[0]).isNaN();
    assertThat(result.cells("p_star")).containsExactly(1f);
  }

  private static double share(Result result, String truth, String called) {
    List<Object> truths = result.cells("class_true");
    List<Object> classes = result.cells("class");
    return IntStream.range(0, truths.size())
        .filter(i -> truths.get(i).equals(truth))
        .map(i -> classes.get(i).equals(called) ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
