package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.io.model.BuiltInModel;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.testing.SharedData;

/** Properties from a library, at the redshifts of another model. */
class LibraryTest extends PhysicsFixture {
  private static final String GRID = " filters=samples/filters zmax=2 dz=0.02 threads=1 ";
  private static final String LIBRARY = " library=./toy properties=./properties.csv ";

  /** At a known redshift the main model has no say, so the library alone must give the same. */
  @ParameterizedTest
  @ValueSource(strings = {"combine=single", "combine=sum", "ebv=0:0.2:0.1 lines=true"})
  void atAKnownRedshiftItGivesWhatItsTemplatesDo(String words) {
    simulate(TOY + "properties=./properties.csv rows=20 snr=30 prior=hdfn " + words);
    String fit = GRID + "in=./mock.fits fixz=true floor=0.05 " + words;
    Result alone = fit(fit + " templates=./toy properties=./properties.csv");
    Result beside = fit(fit + " adapt=none" + LIBRARY);
    assertThat(beside.numbers("chi2_library")).containsExactly(alone.numbers("chi2"), within(1e-3));
    for (String column : List.of("mass", "mass_lo68", "mass_hi68")) {
      double[] ratios =
          IntStream.range(0, 20)
              .mapToDouble(row -> beside.numbers(column)[row] / alone.numbers(column)[row])
              .toArray();
      assertThat(Quantiles.median(ratios)).as(column).isCloseTo(1, within(0.01));
    }
    if (words.contains("ebv")) {
      assertThat(beside.numbers("ebv_ml")).containsExactly(alone.numbers("ebv_ml"));
      assertThat(beside.numbers("ebv_mean"))
          .containsExactly(alone.numbers("ebv_mean"), within(0.01));
    }
  }

  /**
   * A flat spectrum fits at any redshift, so its mass is a function of z, and has the quantiles of
   * p(z).
   */
  @Test
  void theRedshiftsAreTheMainModelsAndTheMassesFollowThem() {
    write("flat.csv", "mag_g,mag_r,mag_i,mag_J\n22,22,22,22\n");
    write("one.csv", "mass,Lv\n1,1\n");
    String fit =
        GRID + "in=./flat.csv errs=0.001 floor=0.01 igm=none templates=./toy/t4.sed prior=hdfn ";
    Result result = fit(fit + "library=./toy/t4.sed properties=./one.csv");
    assertThat(result.numbers("z_phot")).isEqualTo(fit(fit).numbers("z_phot"));
    for (String end : List.of("_lo68", "_hi68")) {
      write(
          "fixed.csv",
          "z_spec,mag_g,mag_r,mag_i,mag_J\n" + result.numbers("z" + end)[0] + ",22,22,22,22\n");
      assertThat(result.numbers("mass" + end)[0])
          .isCloseTo(
              fit(GRID
                      + "in=./fixed.csv errs=0.001 igm=none fixz=true templates=./toy/t4.sed"
                      + " properties=./one.csv")
                  .numbers("mass")[0],
              withinPercentage(4));
    }
  }

  @Test
  void itIsStoredAndCanBeDropped() {
    simulate(GRID + "rows=150");
    Result first =
        fit(GRID + "in=./mock.fits kernel=loops combine=sum outmodel=./m.fits" + LIBRARY);
    assertThat(fit("in=./mock.fits model=./m.fits kernel=loops").numbers("mass"))
        .isEqualTo(first.numbers("mass"));
    assertThat(fit("in=./mock.fits model=./m.fits library=none").names()).doesNotContain("mass");
    assertThat(zebra("inspect model=./m.fits"))
        .contains("Library, for physical properties: 4 templates");
  }

  @Test
  void aLibraryFromPhotcheckBringsItsOwnCalibration() {
    simulate(TOY + "rows=100 snr=100 offset.r=0.3 prior=hdfn");
    zebra(
        "photcheck in=./mock.fits properties=./properties.csv floor=0.02 outmodel=./library.fits"
            + TOY);
    String fit = GRID + "in=./mock.fits fixz=true adapt=none ";
    double calibrated =
        Quantiles.median(fit(fit + "library=./library.fits").numbers("chi2_library"));
    assertThat(calibrated).isLessThan(10);
    assertThat(
            Quantiles.median(
                fit(fit + "library=./library.fits offset.r=0").numbers("chi2_library")))
        .isGreaterThan(50);
  }

  /** Adapting finds the bad band for the library too. */
  @Test
  void aFaultOfOneBandIsCorrectedForIt() {
    simulate(GRID + "templates=seed prior=hdfn rows=300 snr=50 offset.r=0.5");
    zebra("fit in=./mock.fits omode=discard outmodel=./m.fits" + GRID + LIBRARY);
    for (Band band :
        Objects.requireNonNull(ModelFile.read(folder.resolve("m.fits")).library()).bands()) {
      assertThat(band.calibration().offsetMag(22))
          .as(band.name())
          .isCloseTo(band.name().equals("r") ? 0.5 : 0, within(band.name().equals("r") ? 0.06 : 0));
    }
  }

  @Test
  void refusesALibraryWithoutPropertiesOrWithTrainedTemplates() {
    simulate(GRID + "rows=2");
    ModelFile.write(BuiltInModel.CURRENT.load(), folder.resolve("trained.fits"));
    assertRefused(() -> fit(GRID + "in=./mock.fits library=./toy"), "properties=");
    assertRefused(() -> fit(GRID + "in=./mock.fits library=./trained.fits"), "trained templates");
  }

  @ParameterizedTest
  @ValueSource(strings = {"combine=single", "combine=sum"})
  void massesOfMocksComeBackAtTheBuiltInModelsRedshifts(String combine) {
    Path set = SharedData.path("templates/fsps12");
    String words =
        cosmos() + "propertycols=mass properties=" + set.resolve("properties.fits") + " " + combine;
    simulate(words + " prior=hdfn zmax=4 rows=1000 templates=" + set);
    Result result = fit(words + " in=./mock.fits keep=all library=" + set);
    assertThat(
            Quantiles.median(
                result.combined("mass", "mass_true", (found, truth) -> Math.log10(found / truth))))
        .isCloseTo(0, within(0.1));
    assertThat(result.coverage("mass", "mass_true")).isBetween(0.6, 0.76);
  }
}
