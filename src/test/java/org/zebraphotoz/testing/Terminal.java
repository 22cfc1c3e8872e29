package org.zebraphotoz.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.zebraphotoz.cli.Main;
import org.zebraphotoz.cli.Terminals;

/**
 * Runs zebra's command line in this JVM, with a scratch folder for "./" and "$DATA" for the data.
 */
public record Terminal(Path folder) {
  public static final String SAMPLES = "in=samples/galaxies.csv filters=samples/filters ";
  public static final String COSMOS = " filters=$DATA/filters/cosmos bands=u,B,g,V,r,i,z,Ks ";

  /** How a run ended. */
  public record Ending(int status, String out, String err) {}

  /** The words are separated by spaces. */
  public Ending attempt(String command) {
    return attempt(
        Stream.of(command.strip().split(" +"))
            .map(
                word ->
                    word.contains("$DATA")
                        ? word.replace("$DATA", SharedData.path("").toString())
                        : word.replace("=./", "=" + folder + "/"))
            .toList());
  }

  /** Takes the words as they are. */
  public static Ending attempt(List<String> words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        new Main(
                InputStream.nullInputStream(),
                out,
                new PrintStream(err, true, StandardCharsets.UTF_8),
                Terminals.NONE)
            .run(words);
    return new Ending(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Runs a command that must succeed. */
  public Ending run(String command) {
    Ending ending = attempt(command);
    assertThat(ending.status()).as("%s%n%s", command, ending.err()).isZero();
    return ending;
  }

  /** The table that a command makes. */
  public Sheet table(String command) {
    run(command + " out=./table.fits");
    return Sheet.read(folder.resolve("table.fits"));
  }

  /** Checks that a command is refused with a message that holds the phrases, and no stack trace. */
  public void assertRefused(String command, String... phrases) {
    Ending ending = attempt(command);
    assertThat(ending.status()).as(ending.err()).isEqualTo(1);
    assertThat(ending.err().substring(ending.err().indexOf("Error: ")))
        .contains(phrases)
        .doesNotContain("Exception", "\tat ");
  }

  public Path write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
