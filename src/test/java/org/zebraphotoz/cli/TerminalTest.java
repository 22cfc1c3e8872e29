package org.zebraphotoz.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.support.Stage;
import org.zebraphotoz.support.Text;

/** What a person at a terminal sees. .ci/terminal.py does the same through the launcher. */
class TerminalTest {
  private static final long SECOND = 1_000_000_000;
  private static final String FIT =
      "fit in=samples/galaxies.csv filters=samples/filters adapt=none dz=0.2";

  private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
  private final PrintStream stream = new PrintStream(shown, true, StandardCharsets.UTF_8);

  private String printed(Terminals terminals, String command) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(
            new Main(InputStream.nullInputStream(), out, stream, terminals)
                .run(List.of(command.split(" "))))
        .isZero();
    return out.toString(StandardCharsets.UTF_8);
  }

  @Test
  void aStageGivesItsRateAndTheTimeLeft() {
    Stage first = Stage.after(null, "Fitting", 1000, 100_000, 0);
    assertThat(first.figures(3 * SECOND)).isEqualTo("1% 1,000 of 100,000, 0:03 so far");
    Stage later = Stage.after(first, "Fitting", 5000, 100_000, 8 * SECOND);
    assertThat(later.figures(8 * SECOND)).isEqualTo("5% 5,000 of 100,000, 500/s, 3:10 left");
    assertThat(later.figures(18 * SECOND)).endsWith("3:00 left");
    assertThat(Stage.after(later, "Reading", 7, -1, 9 * SECOND).figures(10 * SECOND))
        .isEqualTo("7, 0:01 so far");
  }

  @Test
  void aNoteTakesTheBarAwayAndWarningsComeLast() {
    try (TerminalProgress progress = new TerminalProgress(stream, new Terminals(true, true, 80))) {
      progress.note("Adapted:\n  u +0.1\nWarning: band K is too bright.");
      progress.advance("Fitting", 50, 100);
      progress.draw(System.nanoTime() + SECOND);
      progress.note("Fitted.");
      progress.repeatWarnings();
    }
    assertThat(shown.toString(StandardCharsets.UTF_8))
        .containsPattern("\rFitting \\[#{15}-{15}\\] 50%")
        .endsWith(" \rFitted.\nWarning: band K is too bright.\n");
  }

  @Test
  void workThatReportsNoStageGetsAClock() {
    try (TerminalProgress progress = new TerminalProgress(stream, new Terminals(true, true, 80))) {
      progress.draw(System.nanoTime() + 60 * SECOND);
      assertThat(shown.size()).isZero();
      progress.expectWork();
      progress.draw(System.nanoTime() + 60 * SECOND);
    }
    assertThat(shown.toString(StandardCharsets.UTF_8)).containsPattern("\rWorking 1:\\d\\d so far");
  }

  @Test
  void aScreenGetsTheFirstRowsRoundedUnlessAFormatIsNamed() {
    Terminals screen = new Terminals(true, false, 60);
    List<String> lines = printed(screen, FIT).lines().toList();
    List<String> whole = printed(screen, FIT + " ofmt=csv").lines().toList();
    int zPhot = List.of(whole.get(0).split(",")).indexOf("z_phot");

    assertThat(whole).hasSize(1001);
    assertThat(lines).hasSize(17);
    assertThat(lines.subList(0, 16)).allMatch(line -> line.length() <= 60);
    assertThat(lines.get(15).strip().split(" +"))
        .startsWith(
            "15", Text.format("%.3f", Double.parseDouble(whole.get(15).split(",", -1)[zPhot])));
    assertThat(lines.get(16)).contains("15 of 1,000 rows", "out=FILE");
  }

  @Test
  void helpWrapsBetweenWords() {
    for (String command : List.of("help", "fit help", "train help")) {
      String narrow = printed(new Terminals(true, true, 60), command);
      assertThat(narrow.lines()).allMatch(line -> line.length() <= 60);
      assertThat(narrow.split("\\s+"))
          .isEqualTo(printed(new Terminals(true, true, 999), command).split("\\s+"));
    }
  }
}
