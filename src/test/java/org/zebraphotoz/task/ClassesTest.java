package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.io.model.BuiltInModel;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.testing.SharedData;
import org.zebraphotoz.testing.Sheet;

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
  @ValueSource(strings = {"builtin", "builtin:1", "templates/stars"})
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
                + (stars.startsWith("builtin") ? stars : SharedData.path(stars)));

    assertThat(result.cells("class")).containsExactly("star");
    assertThat(result.numbers("chi2_star")[0]).isLessThan(result.numbers("chi2")[0]);
    assertThat((String) result.cells("template_star").get(0))
        .matches(stars.equals("builtin") ? "star_3[3-7]..K" : "m3v.*|star_3[0-5]..K");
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

  @Test
  void findsRealQuasarsAmongRealGalaxies() {
    List<String> columns =
        Stream.concat(
                Stream.of("z_spec"),
                Stream.of("u", "g", "r", "i", "z")
                    .flatMap(band -> Stream.of("flux_" + band, "fluxerr_" + band)))
            .toList();
    StringBuilder mixed = new StringBuilder("class_true," + String.join(",", columns) + "\n");
    for (String survey : List.of("quasars-sdss", "sdss-2mass", "boss")) {
      Sheet sheet = Sheet.read(SharedData.path("surveys/" + survey + "/valid.csv"));
      boolean quasars = survey.startsWith("quasars");
      for (int row = 0; row < (quasars ? 1000 : 500); row++) {
        mixed.append(quasars ? "agn" : "galaxy");
        for (String column : columns) {
          mixed.append(',').append(sheet.number(row, column));
        }
        mixed.append('\n');
      }
    }
    write("mixed.csv", mixed.toString());
    Result result =
        fit(
            "in=./mixed.csv unit=ujy keep=class_true agn=builtin filters="
                + SharedData.path("surveys/quasars-sdss/filters"));

    assertThat(share(result, "agn", "agn")).isGreaterThan(0.9);
    assertThat(share(result, "galaxy", "agn")).isLessThan(0.02);
    double[] misses =
        Arrays.copyOf(
            result.combined("z_agn", "z_spec", (z, truth) -> Math.abs(z - truth) / (1 + truth)),
            1000);
    assertThat(1.4826 * Quantiles.median(misses)).isLessThan(0.05);
    assertThat(Arrays.stream(misses).filter(miss -> miss > 0.15).count()).isLessThan(200);
  }

  /** Stars are 80% of the bright objects, and none of the faint. */
  @Test
  void theSharesFollowMagnitudeAndStarsDoNotMisleadTheZeroPoints() throws IOException {
    String model = " filters=samples/filters zmax=3 dz=0.02 stars=builtin threads=1 ";
    zebra("simulate snr=30 rows=300 magrange=18,19.5 starprior=0.8 out=./bright.csv" + model);
    zebra(
        "simulate snr=30 rows=300 magrange=22,23.5 starprior=1e-9 seed=2 out=./faint.csv" + model);
    write(
        "both.csv",
        Files.readString(folder.resolve("bright.csv"))
            + Files.readString(folder.resolve("faint.csv")).replaceFirst(".*\\R", ""));
    Result result = fit("in=./both.csv keep=class_true kernel=loops outmodel=./m.fits" + model);

    Model adapted = ModelFile.read(folder.resolve("m.fits"));
    assertThat(adapted.objectClasses().get(0).shareAt(19)).isCloseTo(0.8, within(0.07));
    assertThat(adapted.objectClasses().get(0).shareAt(23)).isLessThan(0.03);
    assertThat(adapted.bands())
        .allSatisfy(
            band -> assertThat(band.calibration().offsetMag(22)).isCloseTo(0, within(0.03)));
    assertThat(fit("in=./both.csv keep=class_true kernel=loops model=./m.fits").all())
        .isEqualTo(result.all());

    zebra("fit in=./both.csv starprior=0.1 omode=discard outmodel=./held.fits" + model);
    assertThat(ModelFile.read(folder.resolve("held.fits")).objectClasses().get(0).shareAt(19))
        .isEqualTo(0.1);
  }

  /** As in {@link #equalFitsLeaveThePriors}. The usual shares are 0.94, 0.05 and 0.01. */
  @ParameterizedTest
  @CsvSource({
    "starprior=c, 0.81, 0.188, 0.81, 0.002", "agnprior=c, 0.01, 0.94, 0.05, 0.01",
        "starprior=c agnprior=c, 0.6, 0.4, 0.5, 0.1",
    "starprior=c agnprior=half, 0.2, 0.3, 0.2, 0.5",
        "starprior=c agnprior=half, 1, 0, 0.6667, 0.3333", "starprior=c, 0, 0.9895, 0, 0.0105",
    "starprior=c, -99, 0.94, 0.05, 0.01"
  })
  void aColumnGivesEachObjectItsPrior(
      String words, double value, double galaxy, double star, double agn) {
    write("flat.csv", "mag_r,mag_i,mag_J,c,half\n22,22.1,22," + value + ",0.5\n");
    Result result =
        fit(
            TOY
                + "in=./flat.csv errs=0.1 templates=./toy/t4.sed stars=./toy/t4.sed"
                + " agn=./toy/t4.sed agnabsmag=none prior=flat "
                + words);
    assertThat(
            Stream.of("p_galaxy", "p_star", "p_agn")
                .mapToDouble(name -> result.numbers(name)[0])
                .toArray())
        .containsExactly(new double[] {galaxy, star, agn}, within(1e-3));
  }

  @Test
  void aColumnMustHoldProbabilities() {
    write("flat.csv", "mag_r,mag_i,type\n22,22,0\n22,22,6\n");
    String words = TOY + "in=./flat.csv errs=0.1 prior=flat stars=builtin starprior=";
    assertRefused(() -> fit(words + "type"), "row 2", "holds 6", "from 0 to 1");
    assertRefused(() -> fit(words + "kind"), "starprior", "kind");
  }

  /**
   * The same templates, prior and errors as a class must be exactly as probable, whatever zero
   * point they share.
   */
  @Test
  void aTrainedModelIsJudgedAsTheGalaxiesAre() {
    Model builtIn = BuiltInModel.CURRENT.load();
    ModelFile.write(builtIn, folder.resolve("same.fits"));
    String grid = " filters=samples/filters zmax=3 dz=0.03 ";
    simulate(grid + "rows=10");
    Result result =
        fit(
            grid
                + "in=./mock.fits adapt=none offset.r=0.1 agn=./same.fits agnabsmag=none"
                + " agnprior=0.3");
    assertThat(DoubleStream.of(result.numbers("p_agn")).boxed())
        .allSatisfy(p -> assertThat(p).isCloseTo(0.3, within(1e-3)));
    assertThat(result.numbers("z_agn")).containsExactly(result.numbers("z_phot"), within(1e-3));
  }

  @Test
  void theBuiltInAgnHoldNothingOfTheirSurvey() {
    assertThat(BuiltInModel.agn().bands()).isEmpty();
    assertThat(BuiltInModel.agn().provenance().residuals()).isEmpty();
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
