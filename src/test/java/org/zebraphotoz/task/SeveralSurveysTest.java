package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.testing.ToyModels;

/** Training on a deep field beside a wide one. */
class SeveralSurveysTest extends LearningFixture {
  private static final String TRAIN =
      "train model=./start.fits zmax=3 dz=0.02 outmodel=./shared.fits ";

  @BeforeEach
  void simulate() {
    ModelFile.write(ToyModels.fewTrainedTemplates(), folder.resolve("start.fits"));
    String simulate = "simulate model=./start.fits zmax=3 dz=0.02 rows=150 floor=0.02 ";
    zebra(simulate + "filters=./filters magrange=21,24 depth=28 offset.r=0.15 out=./deep.csv");
    zebra(
        simulate
            + "filters=samples/filters bands=g,r,i,z,J magrange=18,21 depth=25 offset.z=-0.15"
            + " unit=ujy seed=2 out=./wide.csv");
    write(
        "deep.par",
        "in=%1$s/deep.csv\nfilters=%1$s/filters\noutmodel=%1$s/deep.fits\n".formatted(folder));
    write(
        "wide.par",
        "in=%1$s/wide.csv\nfilters=samples/filters\nunit=ujy\noutmodel=%1$s/wide.fits\n"
            .formatted(folder));
  }

  private double offset(String model, String band) {
    return model(model)
        .bands()
        .get(model(model).bandNames().indexOf(band))
        .calibration()
        .offsetMag(21);
  }

  @Test
  void eachSurveyHasItsOwnCalibrationAndAllShareTheTemplates() {
    String printed = zebra(TRAIN + "catalogues=./deep.par," + folder.resolve("wide.par"));
    assertThat(printed).contains("like those of deep", "like those of wide");
    assertThat(offset("deep.fits", "r")).isCloseTo(0.15, within(0.04));
    assertThat(offset("deep.fits", "z")).isCloseTo(0, within(0.04));
    assertThat(offset("wide.fits", "r")).isCloseTo(0, within(0.04));
    assertThat(offset("wide.fits", "z")).isCloseTo(-0.15, within(0.04));
    assertThat(model("wide.fits").bandNames()).containsExactly("g", "r", "i", "z", "J");
    assertThat(model("shared.fits").bands()).isEmpty();
    assertThat(model("wide.fits").templates())
        .isEqualTo(model("deep.fits").templates())
        .isEqualTo(model("shared.fits").templates());
    assertThat(model("shared.fits").trainingRange().brightestMag()).isLessThan(19);
    assertThat(model("shared.fits").trainingRange().faintestMag()).isGreaterThan(23.5);
  }

  @Test
  void theCatalogueOfInGivesTheMainModelItsBands() {
    zebra(TRAIN + "in=./deep.csv filters=./filters catalogues=./wide.par");
    assertThat(offset("shared.fits", "r")).isCloseTo(0.15, within(0.04));
    assertThat(folder.resolve("wide.fits")).exists();
  }

  @Test
  void refusesWhatWouldBeIgnoredOrOverwritten() {
    assertRefused(
        TRAIN + "catalogues=./wide.par floor=0.1", "floor describes the catalogue of in=");
    write("odd.par", "in=deep.csv\nzmax=2\n");
    assertRefused(TRAIN + "catalogues=./odd.par", "odd.par", "zmax");
    write(
        "odd.par",
        "in=%1$s/deep.csv\nfilters=%1$s/filters\noutmodel=%1$s/wide.csv\n".formatted(folder));
    assertRefused(
        TRAIN + "catalogues=./odd.par," + folder.resolve("wide.par"), "would overwrite the input");
    write("odd.par", "in=%1$s/absent.csv\nfilters=%1$s/filters\n".formatted(folder));
    assertRefused(TRAIN + "catalogues=./odd.par", "odd.par", "absent.csv");
    assertThat(folder.resolve("shared.fits")).doesNotExist();
  }
}
