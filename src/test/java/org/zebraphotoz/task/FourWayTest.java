package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The conclusions of the paper's appendix C, from the table that scripts/four-way prints. */
class FourWayTest {
  @TempDir Path folder;

  private record Row(double sigma, double bias, double clippedPercent) {}

  @Test
  void bothCorrectionsTogetherAreBestAndUnbiased() throws Exception {
    Map<String, Row> table = runScript();
    assertThat(table).hasSize(8);
    for (String catalogue : List.of("training", "evaluation")) {
      Row neither = table.get(catalogue + " no no");
      Row both = table.get(catalogue + " yes yes");
      for (String one : List.of(" yes no", " no yes")) {
        assertThat(table.get(catalogue + one).sigma())
            .isStrictlyBetween(1.2 * both.sigma(), neither.sigma());
      }
      assertThat(Math.abs(both.bias())).isLessThanOrEqualTo(0.002);
      assertThat(both.clippedPercent()).isLessThan(2);
    }
    assertThat(table.get("evaluation yes yes").sigma())
        .isCloseTo(table.get("training yes yes").sigma(), withinPercentage(15));
  }

  private Map<String, Row> runScript() throws Exception {
    // Only the fits run long enough to repay the optimising compiler.
    Path launcher =
        Files.writeString(
            folder.resolve("zebra"),
            """
            #!/bin/sh
            if [ "$1" = fit ]; then option=--add-modules=jdk.incubator.vector; else option=-XX:TieredStopAtLevel=1; fi
            exec "$JAVA" $option -XX:+UseSerialGC org.zebraphotoz.cli.Main "$@"
            """);
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Path printed = folder.resolve("printed");
    ProcessBuilder script =
        new ProcessBuilder("scripts/four-way")
            .redirectErrorStream(true)
            .redirectOutput(printed.toFile());
    script
        .environment()
        .putAll(
            Map.of(
                "ZEBRA",
                launcher.toString(),
                "JAVA",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "CLASSPATH",
                System.getProperty("java.class.path")));
    int status = script.start().waitFor();
    assertThat(status).as(Files.readString(printed)).isZero();
    return Files.readAllLines(printed).stream()
        .skip(1)
        .map(line -> line.split(" +", -1))
        .collect(
            Collectors.toMap(
                cells -> String.join(" ", cells[0], cells[1], cells[2]),
                cells ->
                    new Row(
                        Double.parseDouble(cells[3]),
                        Double.parseDouble(cells[4]),
                        Double.parseDouble(cells[5]))));
  }
}
