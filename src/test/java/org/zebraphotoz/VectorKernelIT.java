package org.zebraphotoz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.testing.SharedData;

/** Which kernel the launcher and the packaged jar run, as Java's log of loaded classes shows it. */
class VectorKernelIT {
  private static final Pattern VECTOR_KERNEL = Pattern.compile("zebraphotoz\\S*\\.Simd\\w*Kernel ");
  private static final Path SAMPLES = Path.of("samples").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void theDefaultFitOfALongCatalogueRunsOnVectors() throws Exception {
    List<String> lines = Files.readAllLines(SAMPLES.resolve("galaxies.csv"));
    List<String> repeated = new ArrayList<>(lines);
    while (repeated.size() < 50_000) {
      repeated.addAll(lines.subList(1, lines.size()));
    }
    Path catalogue = Files.write(folder.resolve("long.csv"), repeated);
    assertThat(runsOnVectors(catalogue, SAMPLES.resolve("filters"))).isTrue();
  }

  @Test
  void cosmosRunsOnVectorsUnlessLoopsAreAskedFor() throws Exception {
    Path catalogue = SharedData.path("catalogs/cosmos_valid.csv");
    Path filters = SharedData.path("filters/cosmos");
    assertThat(runsOnVectors(catalogue, filters)).isTrue();
    assertThat(runsOnVectors(catalogue, filters, "kernel=loops")).isFalse();
  }

  private boolean runsOnVectors(Path catalogue, Path filters, String... more) throws Exception {
    Path log = folder.resolve("printed.log");
    ProcessBuilder launcher =
        new ProcessBuilder("scripts/zebra", "fit", "in=" + catalogue, "filters=" + filters)
            .redirectError(log.toFile())
            .redirectOutput(folder.resolve("classes.log").toFile());
    launcher.command().add("omode=discard");
    launcher.command().addAll(List.of(more));
    launcher.environment().put("ZEBRA_OPTS", "-Xlog:class+load");
    Process process = launcher.start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroy();
    }
    String printed = Files.readString(log);
    assertThat(process.exitValue()).as(printed).isZero();
    assumeFalse(printed.contains("fused multiply-add"), "needs a processor with FMA");
    return VECTOR_KERNEL.matcher(Files.readString(folder.resolve("classes.log"))).find();
  }
}
