package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.testing.Terminal;

class GuardsTest {
  private static final String FIT = "fit in=./few.csv templates=seed dz=0.2 threads=1 ";

  @TempDir Path folder;
  private Terminal zebra;

  @BeforeEach
  void writeInputs() throws IOException {
    zebra = new Terminal(folder);
    zebra.write(
        "few.csv",
        String.join("\n", Files.readAllLines(Path.of("samples/galaxies.csv")).subList(0, 4)));
    for (String band : List.of("g", "r", "i")) {
      zebra.write(
          "filters/" + band + ".res", Files.readString(Path.of("samples/filters", band + ".dat")));
    }
    zebra.write("bands.list", "filters/g.res\nfilters/r.res\nfilters/i.res\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"filters=./filters", "filters=./bands.list"})
  void anOutputMayNotReplaceACurveThatIsRead(String filters) {
    zebra.assertRefused(
        FIT + filters + " mode=ml out=./filters/g.res ofmt=ascii",
        "would overwrite the input",
        "g.res");
    assertThat(folder.resolve("filters/g.res"))
        .hasSameTextualContentAs(Path.of("samples/filters/g.dat"));
  }

  @Test
  void anOlderResultBesideTheCurvesIsReplaced() {
    zebra.write("filters/z.csv", "older");
    zebra.run(FIT + "filters=./bands.list mode=ml out=./filters/z.csv");
    assertThat(folder.resolve("filters/z.csv")).content().contains("z_phot");
  }

  @ParameterizedTest
  @CsvSource({
    "mode=ml seed=3, seed",
    "mode=ml kernel=loops combine=sum, kernel",
    "fixz=true kernel=plain, kernel",
    "prior=iterate seed=3 kernel=loops, ",
    "mode=ml combine=sum kernel=plain, "
  })
  void aSeedOrKernelWithoutEffectGetsANote(String words, String idle) {
    assertThat(
            zebra
                .run(FIT + "filters=./filters " + words)
                .err()
                .lines()
                .filter(line -> line.contains(" has no effect "))
                .map(line -> line.split(" ")[0]))
        .containsExactlyElementsOf(Stream.ofNullable(idle).toList());
  }

  @Test
  void adaptingUsesTheSeed() throws IOException {
    zebra.write(
        "few.csv",
        String.join("\n", Files.readAllLines(Path.of("samples/galaxies.csv")).subList(0, 130)));
    assertThat(zebra.run(FIT + "filters=samples/filters mode=ml adapt=zeropoints seed=3").err())
        .doesNotContain("has no effect");
  }

  @Test
  void theArraysOfTheThreadsCountTowardsTheHeap() {
    zebra.assertRefused(
        FIT + "filters=./filters interp=100 zgrid=linear zmax=3 dz=0.002 threads=1024",
        "1024 threads",
        "Give threads=");
  }
}
