package org.zebraphotoz.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import nom.tam.fits.Fits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ModelDigest;
import org.zebraphotoz.testing.Sheet;
import org.zebraphotoz.testing.Terminal;

/**
 * Frozen files of each version stand for those that users hold. If this fails, mend the code, not
 * them.
 */
class FrozenModelsTest {
  private static final Path FROZEN = Path.of("src/test/resources/org/zebraphotoz/io/model");

  @TempDir Path folder;

  @Test
  void theyUseEveryExtension() throws IOException {
    List<String> used = new ArrayList<>(ModelFileTest.extensions(bytes("v1-trained")));
    used.addAll(ModelFileTest.extensions(bytes("v1-rigid")));
    assertThat(used)
        .containsAll(ModelFileTest.extensions(ModelFile.toBytes(ModelFileTest.whole())));

    used.addAll(ModelFileTest.extensions(bytes("v2-range")));
    used.addAll(ModelFileTest.extensions(bytes("v2-inner")));
    assertThat(used).contains("STAR_MODES", "SPS_Z_SPECTRA", "AGN_PRIOR");
    for (Model model : ModelFileTest.ofFormat2()) {
      assertThat(used)
          .containsAll(
              ModelFileTest.extensions(ModelFile.toBytes(model)).stream()
                  .map(name -> name.replaceFirst("^(STAR|AGN|SPS)_", ""))
                  .toList());
    }
  }

  /** Whatever the reader dropped would be missing when the model is written again. */
  @ParameterizedTest
  @ValueSource(strings = {"v1-trained", "v1-rigid", "v2-range", "v2-inner"})
  void theyOpenWhole(String name) throws IOException {
    byte[] again = ModelFile.toBytes(ModelFile.read(new ByteArrayInputStream(bytes(name)), name));
    assertThat(dataSums(again)).isEqualTo(dataSums(bytes(name)));
    assertThat(ModelFileTest.version(again)).isEqualTo(ModelFileTest.version(bytes(name)));
  }

  /** As release 1's inspect prints them. */
  @ParameterizedTest
  @CsvSource({"v1-trained, dafb31e9", "v1-rigid, 187c964e"})
  void theyKeepTheirChecksums(String name, String digest) throws IOException {
    assertThat(ModelDigest.of(ModelFile.read(new ByteArrayInputStream(bytes(name)), name)))
        .isEqualTo(digest);
  }

  @ParameterizedTest
  @CsvSource({
    "v1-trained, z_phot z_lo68 z_hi68 z_ml",
    "v1-rigid, z_phot z_lo68 z_hi68 z_ml z_agn p_star ebv_mean chi2_star",
    "v2-range, z_phot z_lo68 z_hi68 z_ml flags",
    "v2-inner, z_phot z_lo68 z_hi68 z_ml z_agn p_star p_agn chi2_star chi2_library age"
  })
  void theyGiveTheRecordedRedshifts(String name, String columns) throws IOException {
    Files.write(folder.resolve("m.fits"), bytes(name));
    Sheet result =
        new Terminal(folder).table("fit model=./m.fits in=" + FROZEN.resolve("v1-galaxies.csv"));
    Sheet recorded = Sheet.read(FROZEN.resolve(name + ".csv"));

    assertThat(recorded.size()).isEqualTo(12);
    for (String column : columns.split(" ", -1)) {
      assertThat(result.column(column))
          .as(column)
          .containsExactly(recorded.column(column), within(2e-3));
    }
  }

  private static List<String> dataSums(byte[] bytes) throws IOException {
    try (Fits fits = new Fits(new ByteArrayInputStream(bytes))) {
      return Stream.of(fits.read())
          .map(hdu -> hdu.getHeader().getStringValue("EXTNAME") + " " + hdu.getStoredDatasum())
          .toList();
    }
  }

  private static byte[] bytes(String name) throws IOException {
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(FROZEN.resolve(name + ".fits.gz")))) {
      return in.readAllBytes();
    }
  }
}
