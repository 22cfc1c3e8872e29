package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.io.model.BuiltInModel;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.testing.Accuracy;
import org.zebraphotoz.testing.SharedData;
import org.zebraphotoz.testing.Terminal;

/** What docs/accuracy.md promises of train and the built-in model, on galaxies they never saw. */
@Order(1)
class TrainAccuracyTest {
  private static final String LSST = " filters=$DATA/filters/lsst ";

  @TempDir static Path folder;
  private static Accuracy cosmos;

  private static Accuracy scored(String label, String command) {
    Accuracy accuracy = Accuracy.of(new Terminal(folder).table(command));
    System.out.println(label + ": " + accuracy);
    return accuracy;
  }

  private static Accuracy trained(String label, String training, String test) {
    new Terminal(folder).run("train outmodel=./m.fits in=" + training);
    return scored(label, "fit model=./m.fits in=" + test);
  }

  private static Accuracy cosmos() {
    if (cosmos == null) {
      cosmos =
          trained(
              "COSMOS",
              "$DATA/catalogs/cosmos_train.csv" + Terminal.COSMOS,
              "$DATA/catalogs/cosmos_valid.csv");
    }
    return cosmos;
  }

  private static int column(String catalogue, String name) throws IOException {
    return List.of(Files.readAllLines(SharedData.path("catalogs/" + catalogue)).get(0).split(","))
        .indexOf(name);
  }

  /** Writes a changed copy of a catalogue into the scratch folder. */
  private static void rewrite(String catalogue, String name, UnaryOperator<Stream<String[]>> change)
      throws IOException {
    List<String> lines = Files.readAllLines(SharedData.path("catalogs/" + catalogue));
    Stream<String> rows =
        change
            .apply(lines.stream().skip(1).map(line -> line.split(",")))
            .map(cells -> String.join(",", cells));
    Files.write(folder.resolve(name), Stream.concat(Stream.of(lines.get(0)), rows).toList());
  }

  private static void assertHonest(Accuracy accuracy) {
    assertThat(accuracy.bias()).isCloseTo(0, within(0.002));
    assertThat(accuracy.cover68()).isCloseTo(0.68, within(0.03));
    assertThat(accuracy.cover95()).isCloseTo(0.95, within(0.02));
  }

  @Test
  void cosmosIsAsAccurateAsMachineLearning() {
    assertThat(cosmos().sigmaNmad()).isLessThanOrEqualTo(0.0113);
    assertThat(cosmos().outliers()).isLessThanOrEqualTo(0.009);
    assertHonest(cosmos());
  }

  @Test
  void dc2IsAsAccurateAsMachineLearning() {
    Accuracy accuracy =
        trained("DC2", "$DATA/catalogs/dc2_train.csv" + LSST, "$DATA/catalogs/dc2_valid.csv");
    assertThat(accuracy.sigmaNmad()).isLessThanOrEqualTo(0.0178);
    assertThat(accuracy.outliers()).isLessThanOrEqualTo(0.022);
    assertHonest(accuracy);
  }

  /** Its catalogue overstates the errors several times. */
  @Test
  void bossIsAsAccurateAsMachineLearning() {
    String boss = "$DATA/surveys/boss/";
    Accuracy accuracy =
        trained(
            "BOSS",
            boss + "train.csv unit=ujy filters=" + boss + "filters",
            boss + "valid.csv unit=ujy");
    assertThat(accuracy.sigmaNmad()).isLessThanOrEqualTo(0.0197);
    assertHonest(accuracy);
  }

  @Test
  void twoHundredGalaxiesAreEnough() throws IOException {
    rewrite("cosmos_train.csv", "few.csv", rows -> rows.limit(200));
    Accuracy accuracy =
        trained(
            "COSMOS, 200 galaxies",
            "./few.csv templates=seed" + Terminal.COSMOS,
            "$DATA/catalogs/cosmos_valid.csv");
    assertThat(accuracy.sigmaNmad()).isLessThanOrEqualTo(0.018);
    assertThat(accuracy.cover68()).isCloseTo(0.68, within(0.06));
  }

  @Test
  void wrongRedshiftsDoLittleHarm() throws IOException {
    int z = column("cosmos_train.csv", "z_spec");
    SplittableRandom random = new SplittableRandom(1);
    rewrite(
        "cosmos_train.csv",
        "wrong.csv",
        rows ->
            rows.peek(
                cells ->
                    cells[z] =
                        random.nextDouble() < 0.03 ? "" + random.nextDouble(0.01, 1.5) : cells[z]));
    Accuracy accuracy =
        trained(
            "COSMOS, 3% wrong", "./wrong.csv" + Terminal.COSMOS, "$DATA/catalogs/cosmos_valid.csv");
    assertThat(accuracy).isNotEqualTo(cosmos());
    assertThat(accuracy.sigmaNmad()).isLessThanOrEqualTo(1.05 * cosmos().sigmaNmad());
  }

  @Test
  void brightSpectraAndATargetGiveFaintGalaxiesHonestIntervals() throws IOException {
    int i = column("dc2_train.csv", "mag_i");
    rewrite(
        "dc2_train.csv",
        "bright.csv",
        rows -> rows.filter(cells -> Double.parseDouble(cells[i]) < 23.5));
    rewrite(
        "dc2_valid.csv",
        "faint.csv",
        rows -> rows.filter(cells -> Double.parseDouble(cells[i]) > 24.5));
    Accuracy accuracy =
        trained(
            "DC2 faint, trained on bright",
            "./bright.csv target=$DATA/catalogs/dc2_valid.csv" + LSST,
            "./faint.csv");
    assertThat(accuracy.sigmaNmad()).isLessThanOrEqualTo(0.036);
    assertThat(accuracy.cover68()).isCloseTo(0.68, within(0.06));
    assertThat(accuracy.cover95()).isGreaterThanOrEqualTo(0.92);
  }

  @Test
  void theBuiltInModelServesOtherSurveysUntrained() {
    Accuracy dc2 = scored("DC2, untrained", "fit in=$DATA/catalogs/dc2_valid.csv" + LSST);
    Accuracy hdfn =
        scored(
            "HDF-N, untrained",
            "fit convention=eazy in=$DATA/peer-formats/eazy/hdfn_fs99_eazy.cat");
    assertThat(dc2.sigmaNmad()).isLessThanOrEqualTo(0.042);
    assertThat(dc2.outliers()).isLessThanOrEqualTo(0.065);
    assertThat(hdfn.sigmaNmad()).isLessThanOrEqualTo(0.037);
    assertThat(hdfn.outliers()).isLessThanOrEqualTo(0.07);
  }

  @Test
  void aSurveyThatTheBuiltInModelNeverSawBeatsRelease1() {
    builtInModel("without.fits", "deep2");
    String deep2 =
        "fit in=$DATA/surveys/deep2/valid.csv filters=$DATA/surveys/deep2/filters unit=ujy ";
    Accuracy before = scored("DEEP2, release 1", deep2 + "model=builtin:1");
    Accuracy leftOut = scored("DEEP2, left out", deep2 + "model=./without.fits adapt=all");
    assertThat(leftOut.sigmaNmad()).isLessThan(0.82 * before.sigmaNmad());
    assertThat(leftOut.outliers()).isLessThanOrEqualTo(before.outliers());
    assertThat(leftOut.bias()).isCloseTo(0, within(0.005));
    assertThat(leftOut.cover68()).isBetween(0.58, 0.78);
  }

  /** As scripts/make-builtin-model makes it. */
  private static Model builtInModel(String name, String leftOut) {
    List<String> files = new ArrayList<>();
    for (String survey :
        "sdss-2mass des-gama boss deep2 vandels-uds primer-uds primer-cosmos jades-gs cosmos"
            .split(" ")) {
      String words =
          survey.equals("cosmos")
              ? "in=$/catalogs/cosmos_train.csv\nfilters=$/filters/cosmos"
              : "in=$/surveys/%s/train.csv\nfilters=$/surveys/%<s/filters\nunit=ujy"
                  .formatted(survey);
      if (!survey.equals(leftOut)) {
        files.add(
            new Terminal(folder)
                .write(survey, words.replace("$", SharedData.path("").toString()))
                .toString());
      }
    }
    new BuiltInModelJob()
        .parse(List.of("catalogues=" + String.join(",", files), "outmodel=" + folder.resolve(name)))
        .run(note -> {});
    return ModelFile.read(folder.resolve(name));
  }

  @Test
  void theBuiltInModelIsWhatItsScriptMakesAndHoldsNoBand() {
    Model made = builtInModel("made.fits", "");
    Model shipped = BuiltInModel.CURRENT.load();
    assertThat(shipped.bands()).isEmpty();
    assertThat(shipped.likelihood()).isEqualTo(made.likelihood());
    for (int t = 0; t < made.templates().originals().size(); t++) {
      Template expected = made.templates().originals().get(t);
      Template template = shipped.templates().originals().get(t);
      assertThat(template.spectrum().heldAt(1000))
          .isCloseTo(expected.spectrum().heldAt(1000), withinPercentage(1e-6));
      assertThat(template.correction().shape().values())
          .containsExactly(expected.correction().shape().values(), within(0.01));
    }
  }
}
