package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.TrainingRange;
import org.zebraphotoz.model.template.SeedTemplates;
import org.zebraphotoz.testing.Sheet;
import org.zebraphotoz.testing.Terminal;

class TrainingRangeTest {
  private static final String FIT =
      "fit in=./bright.csv filters=samples/filters dz=0.05 threads=1 ";

  @TempDir Path folder;
  private Terminal zebra;

  @BeforeEach
  void simulateGalaxiesBrighterThanTheRange() {
    zebra = new Terminal(folder);
    ModelFile.write(
        Model.of(List.of(), SeedTemplates.templates())
            .withTrainingRange(new TrainingRange(7700, 20, 24, 0, 20)),
        folder.resolve("m.fits"));
    zebra.run(
        "simulate filters=samples/filters templates=seed dz=0.05 rows=120 magrange=17,18 snr=30"
            + " out=./bright.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"prior=flat", "prior=hdfn", "prior=iterate", "mode=ml", "fixz=true"})
  void everyKindOfFitFlagsThemAndSaysWhy(String words) {
    String notes = zebra.run(FIT + "model=./m.fits out=./z.fits " + words).err();
    assertThat(notes)
        .contains("120 brighter than magnitude 20.0", "A wrong unit would do that")
        .doesNotContain("fainter");
    assertThat(flagged(Sheet.read(folder.resolve("z.fits")))).isEqualTo(120);
  }

  @Test
  void itOutlivesThePriorAndGoesWithTheTemplates() {
    zebra.run(
        FIT + "model=./m.fits prior=iterate priorpasses=1 omode=discard outmodel=./iterated.fits");
    zebra.run(
        "photcheck in=./bright.csv model=./iterated.fits iterations=1 outmodel=./checked.fits");
    assertThat(flagged(zebra.table(FIT + "model=./checked.fits"))).isEqualTo(120);
    assertThat(flagged(zebra.table(FIT + "model=./checked.fits templates=seed prior=hdfn")))
        .isZero();
  }

  private static long flagged(Sheet result) {
    return Arrays.stream(result.column("flags"))
        .filter(flags -> Flag.OUTSIDE_TRAINING.isIn((int) flags))
        .count();
  }
}
