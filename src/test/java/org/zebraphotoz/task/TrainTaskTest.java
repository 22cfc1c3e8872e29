package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.io.model.BuiltInModel;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ModelDigest;
import org.zebraphotoz.model.Widening;
import org.zebraphotoz.task.input.InputFixture;
import org.zebraphotoz.testing.Accuracy;
import org.zebraphotoz.testing.Sheet;
import org.zebraphotoz.testing.Terminal;
import org.zebraphotoz.testing.ToyModels;

/** The train task on mocks, whose truth is known. */
@Order(1)
class TrainTaskTest {
  private static final String TRAIN = "train filters=samples/filters zmax=4 dz=0.02 ";

  /** For the tests that judge no redshift or zero point. */
  private static final String QUICKLY = " model=./start.fits";

  private static String digestOf60;

  @TempDir Path folder;
  private Terminal zebra;
  private List<String> lines;

  @BeforeEach
  void open() throws IOException {
    zebra = new Terminal(folder);
    ModelFile.write(ToyModels.fewTrainedTemplates(), folder.resolve("start.fits"));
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

  /** The digest of what one thread learns from the first 60 rows. It is trained once. */
  private String digestOf60() {
    if (digestOf60 == null) {
      writeRows(60, "", (row, cells) -> String.join(",", cells));
      digestOf60 = ModelDigest.of(train("in=./in.csv threads=1" + QUICKLY));
    }
    return digestOf60;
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
  void repeatedRowsCountOnce() {
    zebra.write(
        "again.csv",
        lines.get(0) + "\n" + (String.join("\n", lines.subList(1, 61)) + "\n").repeat(4));
    assertThat(zebra.run(TRAIN + "in=./again.csv outmodel=./again.fits" + QUICKLY).err())
        .containsPattern("236 rows of .* are 59 galaxies");
    assertThat(ModelDigest.of(ModelFile.read(folder.resolve("again.fits"))))
        .isEqualTo(digestOf60());

    zebra.write(
        "few.csv",
        lines.get(0) + "\n" + (String.join("\n", lines.subList(1, 11)) + "\n").repeat(4));
    zebra.assertRefused(
        TRAIN + "in=./few.csv outmodel=./few.fits", "are 10 galaxies", "at least 20");
  }

  @Test
  void aTargetGivesThePriorWhereTheSpectraDoNotReach() {
    String simulate = "simulate filters=samples/filters depth=27 floor=0.02 ";
    zebra.run(simulate + "rows=150 magrange=19,22 out=./in.csv");
    zebra.run(simulate + "rows=500 magrange=23,24.5 zmin=0.8 zmax=1.4 seed=2 out=./survey.csv");
    Terminal.Ending ending = zebra.run(TRAIN + "in=./in.csv target=./survey.csv outmodel=./m.fits");
    assertThat(ending.out())
        .contains("come from 500 rows of the target")
        .containsPattern("(9\\d|100)% of the target has no spectra like it");

    Model model = ModelFile.read(folder.resolve("m.fits"));
    double[] z = model.prior().z();
    double[] density = model.prior().byRedshift(24);
    ToDoubleFunction<DoublePredicate> mass =
        range ->
            IntStream.range(0, z.length)
                .filter(i -> range.test(z[i]))
                .mapToDouble(i -> (1 + z[i]) * density[i])
                .sum();
    assertThat(
            mass.applyAsDouble(each -> each > 0.7 && each < 1.5) / mass.applyAsDouble(each -> true))
        .isGreaterThan(0.75);
    assertThat(Accuracy.of(zebra.table("fit in=./survey.csv model=./m.fits")).cover95())
        .isGreaterThan(0.9);

    zebra.write(
        "other.csv", "mag_g,magerr_g,mag_r,magerr_r,mag_i,magerr_i\n24,0.1,24,0.1,24,0.1\n");
    zebra.assertRefused(
        TRAIN + "in=./in.csv target=./other.csv outmodel=./n.fits", "other.csv", "bands=");
  }

  @Test
  void intervalsWidenByTheStoredSlopeBeyondTheTrainingMagnitudes() throws IOException {
    Model plain = BuiltInModel.CURRENT.load();
    Files.write(folder.resolve("plain.fits"), ModelFile.toBytes(plain));
    Widening widening =
        new Widening(
            7500, 20, Math.log(1.2), new Widening.Edge(10, 0), new Widening.Edge(21, 0.25));
    Files.write(
        folder.resolve("wide.fits"),
        ModelFile.toBytes(plain.withLikelihood(plain.likelihood().withWidening(widening))));
    assertThat(ModelFile.read(folder.resolve("wide.fits")).likelihood().widening())
        .isEqualTo(widening);

    // At magnitude 22 the factor is 1.2 times 1.25, and the temperature has its square.
    Files.write(
        folder.resolve("warm.fits"),
        ModelFile.toBytes(
            plain.withLikelihood(
                plain.likelihood().withTemperature(2.25 * plain.likelihood().temperature()))));
    for (List<String> magsAndTwin :
        List.of(List.of("19.9,20.1", "plain.fits"), List.of("21.9,22.1", "warm.fits"))) {
      zebra.run(
          "simulate filters=samples/filters rows=100 snr=50 out=./in.csv magrange="
              + magsAndTwin.get(0));
      ToDoubleFunction<String> width =
          model -> {
            Sheet result =
                zebra.table(
                    "fit in=./in.csv filters=samples/filters zmax=3 dz=0.003 prior=flat model=./"
                        + model);
            return StatUtils.percentile(
                IntStream.range(0, result.size())
                    .mapToDouble(row -> result.number(row, "z_hi68") - result.number(row, "z_lo68"))
                    .toArray(),
                50);
          };
      assertThat(width.applyAsDouble("wide.fits"))
          .isCloseTo(width.applyAsDouble(magsAndTwin.get(1)), withinPercentage(10));
    }
  }

  @Test
  void theModelGrowsWhenTheGalaxiesAreOfManyKinds() {
    SplittableRandom random = new SplittableRandom(1);
    for (int t = 10; t < 40; t++) {
      StringBuilder spectrum = new StringBuilder();
      for (double wavelengthA = 900; wavelengthA < 40_000; wavelengthA *= 1.2) {
        double flux =
            (wavelengthA > 4000 ? 3 : 1) * Math.exp(0.25 * random.nextGaussian()) / wavelengthA;
        spectrum.append(wavelengthA).append(' ').append(flux).append('\n');
      }
      zebra.write("kinds/t" + t + ".sed", spectrum.toString());
    }
    String grid = " filters=samples/filters zmin=0.3 zmax=0.9 dz=0.01 ";
    String simulate = "simulate templates=./kinds prior=flat snr=50 floor=0" + grid;
    zebra.run(simulate + "rows=4300 out=./in.fits");
    zebra.run(simulate + "rows=500 seed=2 out=./test.fits");
    zebra.run("train in=./in.fits outmodel=./m.fits" + grid);
    assertThat(ModelFile.read(folder.resolve("m.fits")).templates().originals()).hasSize(21);
    assertThat(Accuracy.of(zebra.table("fit in=./test.fits model=./m.fits")).cover68())
        .isCloseTo(0.68, within(0.07));
  }

  @Test
  void theSameSeedGivesTheSameModelOnAnyThreads() {
    writeRows(60, "", (row, cells) -> String.join(",", cells));
    assertThat(ModelDigest.of(train("in=./in.csv threads=3" + QUICKLY))).isEqualTo(digestOf60());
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
    assertThat(meanZ.applyAsDouble(train("in=./in.csv weight=w" + QUICKLY)))
        .isGreaterThan(meanZ.applyAsDouble(train("in=./in.csv" + QUICKLY)) + 0.2);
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
