package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.BufferedReader;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.testing.Terminal;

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

  /**
   * Runs the script's commands in this JVM, which is warm. Its launcher sends their words on
   * descriptor 3, and waits for the exit code on 4.
   */
  private Map<String, Row> runScript() throws Exception {
    Path launcher =
        Files.writeString(
            folder.resolve("zebra"),
            """
            #!/bin/bash
            IFS=$'\\t'
            printf '%s\\n' "$*" >&3
            read -r status <&4
            cat "$0.out"
            cat "$0.err" >&2
            exit "$status"
            """);
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Path printed = folder.resolve("printed");
    ProcessBuilder builder =
        new ProcessBuilder(
            "bash", "-c", "scripts/four-way 3>&1 4<&0 >\"$0\" 2>&1", printed.toString());
    builder.environment().put("ZEBRA", launcher.toString());
    Process script = builder.start();
    try (BufferedReader commands = script.inputReader();
        PrintStream statuses = new PrintStream(script.getOutputStream(), true)) {
      for (String line = commands.readLine(); line != null; line = commands.readLine()) {
        Terminal.Ending ending = Terminal.attempt(List.of(line.split("\t")));
        Files.writeString(folder.resolve("zebra.out"), ending.out());
        Files.writeString(folder.resolve("zebra.err"), ending.err());
        statuses.println(ending.status());
      }
    }
    int status = script.waitFor();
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
