package org.zebraphotoz.task.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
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
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.option.Combinations;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowListStarTable;

class OutputsTest {
  private static final List<Parameter<?>> FILES =
      List.of(
          Parameter.input("in", "FILE", ""),
          Parameter.input("model", "FILE", ""),
          Parameter.input("filter.X", "FILE", ""),
          Parameter.output("outmodel", "FILE", ""),
          Parameter.output("outdir", "FOLDER", ""));

  @TempDir Path folder;
  private final ByteArrayOutputStream stdout = new ByteArrayOutputStream();

  @BeforeEach
  void makeInputs() throws IOException {
    Path catalogue = Files.writeString(folder.resolve("cat.csv"), "input");
    Files.createSymbolicLink(folder.resolve("soft.csv"), catalogue);
    Files.createLink(folder.resolve("hard.csv"), catalogue);
    Files.createSymbolicLink(folder.resolve("here"), folder);
  }

  private static OutputOptions options(Settings settings) {
    Combinations.of(settings).checkWords();
    return OutputOptions.of(settings);
  }

  /** An @ stands for the test's folder. */
  private OutputOptions options(List<Parameter<?>> accepted, String words) {
    List<String> typed =
        Stream.of(words.split(" "))
            .filter(word -> !word.isEmpty())
            .map(word -> word.replace("@", folder.toString()))
            .toList();
    return options(Settings.parse("test", accepted, typed));
  }

  private OutputOptions options(String words) {
    return options(
        Stream.concat(FILES.stream(), OutputOptions.PARAMETERS.stream()).toList(), words);
  }

  private void write(String words) {
    RowListStarTable table =
        new RowListStarTable(new ColumnInfo[] {new ColumnInfo("id", Integer.class, null)});
    table.addRow(new Object[] {7});
    Outputs.check(options(words));
    new Outputs(options(words), Progress.SILENT, stdout).write(table);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          in=@/cat.csv out=@/cat.csv             | would overwrite the input in=
          in=@/cat.csv out=@/soft.csv            | would overwrite the input in=
          in=@/hard.csv out=@/here/./cat.csv     | would overwrite the input in=
          in=@/cat.csv#2 out=@/cat.csv           | would overwrite the input in=
          in=file://@/cat.csv out=@/cat.csv      | would overwrite the input in=
          filter.g=@/cat.csv outmodel=@/cat.csv  | would overwrite the input filter.g=
          model=@/cat.csv out=@/cat.csv          | would overwrite the input model=
          out=@/new.fits outmodel=@/here/new.fits | are the same file
          out=@/new.xlsx                         | does not show a format
          out=@/new.gz                           | does not show a format
          out=@/new.parquet.gz                   | Leave out the .gz
          out=@/absent/new.fits                  | Create the folder
          outmodel=@/absent/new.fits             | Create the folder
          out=@ ofmt=csv                         | is a folder
          out=s3://bucket/new.fits               | is a URL
          out=@/new.fits omode=discard           | out has no effect
          ofmt=csv omode=topcat                  | ofmt has no effect
          """)
  void refusesBeforeAnyWork(String words, String message) {
    assertThatThrownBy(() -> Outputs.check(options(words)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
    assertThat(folder.resolve("cat.csv")).hasContent("input");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model=@/cat.csv outmodel=@/cat.csv",
        "outdir=@",
        "outdir=@/new",
        "in=https://example.org/cat.csv in=svo:A/B.c",
        "in=- out=-"
      })
  void allowsWhatIsHarmless(String words) {
    write(words);
    assertThat(stdout.toString(StandardCharsets.UTF_8))
        .isEqualTo("+----+\n| id |\n+----+\n| 7  |\n+----+\n");
  }

  @Test
  void leavesTheFormatOfAnotherOutToItsTask() {
    List<Parameter<?>> report = List.of(Parameter.output("out", "FILE", "A page."));
    Outputs.check(options(report, "out=@/page.html"));
    assertThatThrownBy(() -> Outputs.check(options(report, "out=@/absent/page.html")))
        .isInstanceOf(InputException.class);
  }

  @Test
  void theFormatComesFromOfmtOrTheExtension() {
    write("out=@/a.CSV");
    write("out=@/b.fits ofmt=csv");
    write("out=- ofmt=csv");
    assertThat(folder.resolve("a.CSV")).hasContent("id\n7\n");
    assertThat(folder.resolve("b.fits")).hasContent("id\n7\n");
    assertThat(stdout.toString(StandardCharsets.UTF_8)).isEqualTo("id\n7\n");
  }

  @Test
  void discardPrintsNothing() {
    write("omode=discard");
    assertThat(stdout.size()).isZero();
    assertThat(options("omode=discard").tableRequested()).isTrue();
    assertThat(options("in=@/cat.csv").tableRequested()).isFalse();
  }
}
