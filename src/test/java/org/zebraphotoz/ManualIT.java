package org.zebraphotoz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.testing.Accuracy;
import org.zebraphotoz.testing.SharedData;
import org.zebraphotoz.testing.Sheet;

/** Runs what the manual shows, with the packaged jar and the real launcher. */
@Execution(ExecutionMode.CONCURRENT)
class ManualIT {
  private static final Path HOME = Path.of("").toAbsolutePath();

  private static final List<String> LINKED = List.of("samples", "scripts", "target");

  @TempDir Path folder;

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
          Stream.of(Path.of("README.md")),
          docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList()
          .stream();
    }
  }

  /** Those that train come first, so that no long page is left to run alone. */
  static Stream<Path> pagesWithCommands() throws IOException {
    return pages()
        .filter(page -> !blocks(page, "sh").isEmpty())
        .sorted(Comparator.comparing(page -> !blocks(page, "sh").contains("zebra train")));
  }

  private static Stream<MatchResult> matches(Path page, String regex) {
    try {
      return Pattern.compile(regex).matcher(Files.readString(page)).results();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String blocks(Path page, String language) {
    return matches(page, "(?ms)^```" + language + "\n(.*?)^```$")
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }

  /** Runs a script beside samples/ and target/, and returns all that it printed. */
  private String run(String script) throws Exception {
    for (String name : LINKED) {
      Files.createSymbolicLink(folder.resolve(name), HOME.resolve(name));
    }
    Path log = folder.resolve("printed.log");
    ProcessBuilder bash =
        new ProcessBuilder("bash", "-euo", "pipefail", "-c", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    bash.environment().merge("PATH", HOME + "/scripts", (path, scripts) -> scripts + ":" + path);
    if (script.contains("$DATA")) {
      bash.environment().put("DATA", SharedData.path("").toString());
    }
    Process process = bash.start();
    try {
      assertThat(process.waitFor(20, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
      for (String name : LINKED) {
        Files.delete(folder.resolve(name));
      }
    }
    String printed = Files.readString(log);
    assertThat(process.exitValue()).as(printed).isZero();
    return printed;
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void theCommandsRunQuietly(Path page) throws Exception {
    assertThat(run(blocks(page, "sh"))).doesNotContain("WARNING", "Exception");
    if (page.endsWith("tutorial.md")) {
      assertTheTutorialsClaims();
    }
  }

  private void assertTheTutorialsClaims() {
    Accuracy trained = Accuracy.of(Sheet.read(folder.resolve("redshifts.fits")));
    assertThat(trained.sigmaNmad())
        .isLessThan(Accuracy.of(Sheet.read(folder.resolve("untrained.fits"))).sigmaNmad());
    assertThat(trained.cover68()).isCloseTo(0.68, within(0.06));
    Model model = ModelFile.read(folder.resolve("model.fits"));
    assertThat(model.bands().get(model.bandNames().indexOf("g")).calibration().offsetMag(23))
        .isCloseTo(0.15, within(0.03));
  }

  /** Its galaxy has lost u and half of g, as one does between z = 3 and 4. */
  @Test
  void theJavaExampleCompilesAndRuns() throws Exception {
    Path page = Path.of("docs/programs.md");
    Files.writeString(folder.resolve("Example.java"), blocks(page, "java"));
    assertThat(run(blocks(page, "bash")))
        .containsPattern("z = 3[.,]\\d \\(")
        .doesNotContain("INFO");
    assertThat(Sheet.read(folder.resolve("redshifts.fits")).size()).isEqualTo(1000);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) {
    matches(page, "]\\((?!http)([^)#]*)(?:#([^)]*))?\\)")
        .forEach(
            link -> {
              Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
              assertThat(target).exists();
              if (link.group(2) != null) {
                assertThat(
                        matches(target, "(?m)^#+ (.*)")
                            .map(
                                heading ->
                                    heading
                                        .group(1)
                                        .toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .replace(' ', '-')))
                    .contains(link.group(2));
              }
            });
  }
}
