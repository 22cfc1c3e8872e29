package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ModelDigest;
import org.zebraphotoz.task.input.InputFixture;
import org.zebraphotoz.testing.Accuracy;
import org.zebraphotoz.testing.Sheet;
import org.zebraphotoz.testing.Terminal;

/** The train task on mocks, whose truth is known. */
class TrainTaskTest {
  private static final String TRAIN = "train filters=samples/filters zmax=4 dz=0.02 ";

  @TempDir Path folder;
  private Terminal zebra;
  private List<String> lines;

  @BeforeEach
  void open() throws IOException {
    zebra = new Terminal(folder);
    lines = Files.readAllLines(Path.of("samples/training.csv"));
  }

  private Model train(String options) {
    zebra.run(TRAIN + "outmodel=./m.fits " + options);
    return ModelFile.read(folder.resolve("m.fits"));
  }

  /**
   * The first rows of the training sample, with further columns' names and a change to each row.
   */
  private void writeRows(
      int count, String moreColumns, BiFunction<Integer, String[], String> change) {
    zebra.write(
        "in.csv",
        lines.get(0)
            + moreColumns
            + "\n"
            + IntStream.rangeClosed(1, count)
                .mapToObj(row -> change.apply(row, lines.get(row).split(",")) + "\n")
                .collect(Collectors.joining()));
  }

  @Test
  void findsAZeroPointAndFlagsWhatItNeverSaw() {
    zebra.run(
        "simulate filters=samples/filters rows=400 magrange=20,23 depth=26.5 floor=0.02"
            + " offset.r=0.15 out=./in.csv");
    Model model = train("in=./in.csv");
    for (Band band : model.bands()) {
      assertThat(band.calibration().offsetMag(22))
          .as(band.name())
          .isCloseTo(band.name().equals("r") ? 0.15 : 0, within(0.025));
    }
    zebra.run(
        "simulate filters=samples/filters rows=600 magrange=21,24.5 depth=26.5 floor=0.02"
            + " offset.r=0.15 seed=9 out=./test.csv");
    Sheet result = zebra.table("fit in=./test.csv model=./m.fits");
    assertThat(Accuracy.of(result).cover68()).isCloseTo(0.68, within(0.08));
    for (int row = 0; row < result.size(); row++) {
      boolean outside = ((int) result.number(row, "flags") & Flag.OUTSIDE_TRAINING.bit()) != 0;
      if (result.number(row, "mag_ref") > 24) {
        assertThat(outside).isTrue();
      } else if (result.number(row, "mag_ref") < 22.5 && result.number(row, "z_phot") < 1) {
        assertThat(outside).isFalse();
      }
    }
  }

  @Test
  void theSameSeedGivesTheSameModelOnAnyThreads() {
    writeRows(60, "", (row, cells) -> String.join(",", cells));
    assertThat(ModelDigest.of(train("in=./in.csv threads=3")))
        .isEqualTo(ModelDigest.of(train("in=./in.csv threads=1")));
  }

  @Test
  void countsRowsWithoutARedshiftOrWeightAndTakesGapsInItsStride() {
    writeRows(
        120,
        ",w",
        (row, cells) -> {
          cells[3] = row <= 7 ? "" : cells[3];
          cells[5 + 2 * (row % 7)] = row % 3 == 0 ? "-99" : cells[5 + 2 * (row % 7)];
          return String.join(",", cells) + "," + (row > 115 ? 0 : 1 + row % 3);
        });
    Terminal.Ending ending =
        zebra.run(TRAIN + "in=./in.csv weight=w outmodel=./m.fits report=./m.html");
    assertThat(folder.resolve("m.html")).content().containsPattern("made by.*zebra train");
    assertThat(ending.err()).contains("7 without a redshift", "5 without a positive weight");
    assertThat(ending.out()).contains("Out of fold", "sigma_NMAD 0.0");
    assertThat(Accuracy.of(zebra.table("fit in=samples/galaxies.csv model=./m.fits")).sigmaNmad())
        .isLessThan(0.04);
  }

  @Test
  void weightsShapeThePrior() {
    writeRows(
        200,
        ",w",
        (row, cells) ->
            String.join(",", cells) + "," + (Double.parseDouble(cells[3]) > 0.9 ? 8 : 1));
    ToDoubleFunction<Model> meanZ =
        model -> {
          double[] z = model.prior().z();
          double[] density = model.prior().byRedshift(24);
          return IntStream.range(0, z.length).mapToDouble(i -> z[i] * (1 + z[i]) * density[i]).sum()
              / IntStream.range(0, z.length).mapToDouble(i -> (1 + z[i]) * density[i]).sum();
        };
    assertThat(meanZ.applyAsDouble(train("in=./in.csv weight=w")))
        .isGreaterThan(meanZ.applyAsDouble(train("in=./in.csv")) + 0.2);
  }

  @Test
  void refusesTooFewGalaxiesAndAMissingModelName() {
    writeRows(10, "", (row, cells) -> String.join(",", cells));
    zebra.assertRefused(TRAIN + "in=./in.csv outmodel=./m.fits", "at least 20", "in.csv");
    zebra.assertRefused(TRAIN + "in=./in.csv", "outmodel=");
  }

  @Test
  void theBuiltInModelFindsDropoutsAtRedshiftTen() {
    double[] edgesA = {8000, 10_000, 13_000, 17_000, 22_500, 31_500, 40_000, 50_000};
    for (int b = 0; b + 1 < edgesA.length; b++) {
      zebra.write(
          "ir/F" + (char) ('a' + b) + ".dat", InputFixture.topHat(edgesA[b], edgesA[b + 1]));
    }
    // Flat in f_nu, with a quarter of the third band lost blueward of Lyman alpha: z = 10.5.
    zebra.write("in.csv", "f_Fa,f_Fb,f_Fc,f_Fd,f_Fe,f_Ff,f_Fg\n0,0,22,30,29,28,29\n");
    assertThat(zebra.table("fit in=./in.csv filters=./ir unit=njy errs=1.5").number(0, "z_phot"))
        .isCloseTo(10.5, within(0.4));
  }
}
