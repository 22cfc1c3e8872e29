package org.zebraphotoz.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.BinaryTableHDU;
import nom.tam.fits.Fits;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ModelDigest;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.Physics;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.TrainingRange;
import org.zebraphotoz.model.Widening;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.Dust;
import org.zebraphotoz.model.template.LearnedCorrection;
import org.zebraphotoz.model.template.PropertyTable;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.model.template.TemplateSums;
import org.zebraphotoz.spectra.Cosmology;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Igm;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.spectra.Shapes;
import org.zebraphotoz.support.InputException;

class ModelFileTest {
  private static final int BLOCK = 2880;
  private static final Model WHOLE = whole();
  private static final byte[] BYTES = ModelFile.toBytes(WHOLE);

  @TempDir Path folder;

  @Test
  void everythingSurvivesARoundTrip() throws IOException {
    ModelFile.write(WHOLE, folder.resolve("m.fits"));
    Model read = ModelFile.read(folder.resolve("m.fits"));

    assertThat(read).usingRecursiveComparison().isEqualTo(WHOLE);
    assertThat(new String(BYTES, StandardCharsets.ISO_8859_1))
        .doesNotContainPattern("\\d\\d:\\d\\d:\\d\\d");
    assertThat(ModelDigest.of(read)).isEqualTo(ModelDigest.of(WHOLE));
    assertThat(ModelFile.toBytes(read)).isEqualTo(Files.readAllBytes(folder.resolve("m.fits")));
  }

  @Test
  void aPlainModelHasNoneOfTheOptionalParts() throws IOException {
    Model plain = Model.of(List.of(), List.of(new Template("t", curve(1))));
    assertThat(extensions(ModelFile.toBytes(plain)))
        .containsExactly("SETTINGS", "TEMPLATES", "SPECTRA");
    assertThat(read(ModelFile.toBytes(plain))).isEqualTo(plain);
  }

  @Test
  void theManualNamesEveryExtensionAndColumn() throws IOException {
    assertInManual(BYTES);
    for (Model model : ofFormat2()) {
      assertInManual(ModelFile.toBytes(model));
    }
  }

  private static void assertInManual(byte[] bytes) throws IOException {
    String manual = Files.readString(Path.of("docs/output.md"));
    try (Fits fits = new Fits(new ByteArrayInputStream(bytes))) {
      for (BasicHDU<?> hdu : fits.read()) {
        String name =
            hdu.getHeader()
                .getStringValue("EXTNAME", "ZEBRAFMT")
                .replaceFirst("^(STAR|AGN|SPS)_", "")
                .replaceFirst("PASS\\d+", "PRIOR");
        String line =
            manual
                .lines()
                .filter(each -> each.startsWith("| `" + name + "`"))
                .findFirst()
                .orElse("");
        assertThat(line).as(name).isNotEmpty();
        for (int c = 0; hdu instanceof BinaryTableHDU table && c < table.getNCols(); c++) {
          assertThat(line).contains("`" + table.getColumnName(c) + "`");
        }
      }
    }
  }

  @Test
  void aFileCutAnywhereIsRefused() {
    for (int length = BLOCK; length < BYTES.length; length += BLOCK / 2) {
      byte[] cut = Arrays.copyOf(BYTES, length);
      assertRefused(() -> read(cut), "m.fits is damaged", "cut short", "Copy it again");
    }
  }

  @Test
  void aFlippedBitAnywhereIsRefused() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      byte[] flipped = BYTES.clone();
      flipped[random.nextInt(trial < 50 ? BLOCK : flipped.length)] ^=
          (byte) (1 << random.nextInt(8));
      assertRefused(() -> read(flipped), "m.fits");
    }
  }

  @Test
  void aNewerFormatIsRefused() {
    byte[] newer =
        new String(BYTES, StandardCharsets.ISO_8859_1)
            .replaceFirst("(ZEBRAFMT= +)1", "$13")
            .getBytes(StandardCharsets.ISO_8859_1);
    assertRefused(() -> read(newer), "format version 3", "reads up to 2", "newer zebra");
  }

  @Test
  void aFileHasTheLowestVersionThatHoldsItsModel() throws IOException {
    assertThat(version(BYTES)).isEqualTo(1);
    for (Model model : ofFormat2()) {
      byte[] bytes = ModelFile.toBytes(model);
      assertThat(version(bytes)).isEqualTo(2);
      assertThat(read(bytes)).usingRecursiveComparison().isEqualTo(model);
      assertThat(ModelDigest.of(read(bytes)))
          .isEqualTo(ModelDigest.of(model))
          .isNotEqualTo(ModelDigest.of(WHOLE));
    }
  }

  /** Each has one thing that version 1 lacks. */
  static List<Model> ofFormat2() {
    Physics physics = WHOLE.physics();
    Model inner = WHOLE.withObjectClasses(List.of());
    List<Template> byRedshift =
        List.of(
            new Template("plain", curve(1)),
            Template.of(
                "sfhz",
                List.of(
                    new Template.AtRedshift(0.1, curve(2)), new Template.AtRedshift(2, curve(3)))));
    return List.of(
        WHOLE.withPhysics(
            new Physics(physics.redshifts(), Igm.ASADA, physics.cosmology(), physics.window())),
        WHOLE.withTemplates(TemplateSet.of(byRedshift)),
        WHOLE.withObjectClasses(
            List.of(new ObjectClass(ObjectClass.Kind.AGN, byRedshift, 0.1, LuminosityWindow.NONE))),
        WHOLE.withLibrary(inner),
        WHOLE.withObjectClasses(
            List.of(WHOLE.objectClasses().get(0).withModel(inner), WHOLE.objectClasses().get(1))),
        WHOLE.withObjectClasses(
            List.of(WHOLE.objectClasses().get(1).withShares(0.2, List.of(0.1, 0.3)))),
        WHOLE.withLikelihood(
            WHOLE
                .likelihood()
                .withWidening(
                    new Widening(
                        7700, 21, 0.02, new Widening.Edge(18, 0.1), new Widening.Edge(23, 0.3)))),
        WHOLE.withPrior(null),
        WHOLE.withTrainingRange(null),
        WHOLE.withTrainingRange(new TrainingRange(6200, 17, 24, 0.01, 1.4)));
  }

  static int version(byte[] bytes) throws IOException {
    try (Fits fits = new Fits(new ByteArrayInputStream(bytes))) {
      return fits.readHDU().getHeader().getIntValue("ZEBRAFMT");
    }
  }

  @Test
  void otherFilesAreRefused() {
    assertRefused(() -> read(new byte[0]), "not a zebra model");
    assertRefused(() -> ModelFile.read(Path.of("samples/galaxies.csv")), "not a zebra model");
    assertRefused(() -> ModelFile.read(folder.resolve("none.fits")), "does not exist");
    assertRefused(() -> ModelFile.read(folder), "not a folder");
  }

  static List<String> extensions(byte[] bytes) throws IOException {
    try (Fits fits = new Fits(new ByteArrayInputStream(bytes))) {
      return Stream.of(fits.read())
          .skip(1)
          .map(hdu -> hdu.getHeader().getStringValue("EXTNAME"))
          .toList();
    }
  }

  /** Every part of the format, with awkward names and no two numbers alike. */
  static Model whole() {
    Band band =
        new Band(
            "Å 100%+",
            Passband.of(curve(2), Response.PHOTON),
            new Calibration(List.of(0.1, -0.02), 22, 18, 25, 1.3),
            0.03);
    Band plain = new Band("y", Passband.of(curve(3), Response.ENERGY));
    LearnedCorrection correction =
        new LearnedCorrection(curve(4), curve(5), List.of(curve(6), curve(7)), 0.4, 0.1, 0.9);
    List<Template> originals =
        List.of(new Template(" spaced ", curve(8)), new Template("星", curve(9), correction));
    List<TabulatedPrior.Row> rows =
        List.of(new TabulatedPrior.Row("a", 0, 1), new TabulatedPrior.Row("b", 1, 1.5));
    double[] z = {0, 1.25};
    return new Model(
        List.of(band, plain),
        new TemplateSet(
            List.of(
                new TemplateSet.Sequence("", originals),
                new TemplateSet.Sequence(
                    "z0-1", List.of(new Template("c", curve(13)), new Template("d", curve(14))))),
            3,
            2,
            new Dust(
                List.of(0.0, 0.15),
                List.of(
                    new Dust.Screen("one", curve(10), 1, 2),
                    new Dust.Screen("two", curve(11), 2, 2))),
            List.of(0.5, 2.0),
            new TemplateSums(curve(12), 0.2),
            new PropertyTable(
                List.of(
                    new PropertyTable.Property("mass", "solMass", true, List.of(1.5, 1e44)),
                    new PropertyTable.Property("Z", "", false, List.of(-0.3, 0.02))),
                List.of(2.5, 3.5),
                List.of(0.7, 11.0))),
        new Physics(
            new RedshiftRange(0.05, 3, 0.02, RedshiftRange.Spacing.LINEAR),
            Igm.MEIKSIN,
            new Cosmology(67, 0.32, 0.6),
            new LuminosityWindow(-24, -13)),
        new LikelihoodShape(8, 1.1, 0.04),
        new TabulatedPrior(
            rows,
            z,
            new float[][] {{1, 2, 3, 4}, {5, 6, 7, 8}},
            new TabulatedPrior.Dependence(7700, 19, 0.5)),
        new Provenance(
            List.of("zebra train 'in=a b'\n", "zebra fit"),
            List.of(
                new Provenance.PriorPass(
                    new TabulatedPrior(rows, z, new float[][] {{4, 3, 2, 1}}, null), 0.25)),
            List.of(new Provenance.Residual(1, 4100, 12, 0.11, 0.12, 0.013, 0.014))),
        List.of(
            new ObjectClass(
                ObjectClass.Kind.STAR,
                List.of(new Template("s", curve(15)), new Template("t", curve(16))),
                0.06,
                LuminosityWindow.NONE),
            new ObjectClass(
                ObjectClass.Kind.AGN,
                List.of(new Template("q", curve(17))),
                0.015,
                new LuminosityWindow(-30, -21))),
        List.of(new Band("U", Passband.of(curve(18), Response.PHOTON))),
        new TrainingRange(7700, 17, 24, 0.01, 1.4),
        null);
  }

  private static Curve curve(int seed) {
    return Curve.of(Shapes.logSpaced(3000 + seed, 6000, 0.1 + 0.02 * seed), a -> seed / a);
  }

  private static Model read(byte[] bytes) throws IOException {
    return ModelFile.read(new ByteArrayInputStream(bytes), "m.fits");
  }

  private static void assertRefused(ThrowableAssert.ThrowingCallable action, String... phrases) {
    assertThatThrownBy(action).isInstanceOf(InputException.class).hasMessageContainingAll(phrases);
  }
}
