package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.template.SeedTemplates;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.output.Reports;
import org.zebraphotoz.task.param.Command;

class ReportTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>&";
  private static final String FIT = "filters=samples/filters dz=0.03 zmax=4";

  @TempDir Path folder;

  private String zebra(String command) {
    return zebra(folder, command);
  }

  /** Runs a task, with @ standing for the scratch folder, and returns what it printed. */
  static String zebra(Path folder, String command) {
    List<String> words =
        Arrays.stream(command.split(" +")).map(word -> word.replace("@", folder + "/")).toList();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Jobs.named(words.get(0))
        .parse(words.subList(1, words.size()))
        .run(Progress.SILENT, InputStream.nullInputStream(), printed);
    return printed.toString(StandardCharsets.UTF_8);
  }

  private void catalogue(int rows, UnaryOperator<String> change) throws IOException {
    List<String> lines = Files.readAllLines(Path.of("samples/galaxies.csv"));
    Files.write(
        folder.resolve("in.csv"),
        Stream.concat(Stream.of(lines.get(0)), lines.stream().skip(1).limit(rows).map(change))
            .toList());
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  private static List<String> all(String html, String pattern) {
    return Pattern.compile(pattern).matcher(html).results().map(match -> match.group(1)).toList();
  }

  private static List<String> figures(String html) {
    return all(html, "alt=\"([^\"]*)\"");
  }

  @Test
  void theNumbersAreThoseWorkedOutByHand() throws IOException {
    // d is -0.02, 0, 0.01, 0.02 and 0.5: the median is 0.01, and the median deviation 0.01.
    Files.writeString(
        folder.resolve("other.csv"),
        "id,zs,zp,flags\na,1,0.96,1\nb,1,1,1\nc,1,1.02,1\nd,1,1.04,1\ne,1,2,1\nf,-99,3,1\n");

    String html = zebra("report in=@other.csv zspec=zs zphot=zp out=-");

    assertThat(all(html, "<dd>([^<]*)")).startsWith("6", "6", "5", "0.0148", "20.0%", "+0.0100");
    assertThat(all(html, "<p>Galaxy (\\w):").get(0)).isEqualTo("e");
    assertThat(html).as("another program's flags are not read as ours").doesNotContain("no fit");
  }

  @Test
  void aFitAndItsStoredResultGiveTheSamePageInWhichNamesStayText() throws IOException {
    catalogue(40, line -> MARKUP + line);
    Files.write(
        folder.resolve("fit.args"),
        List.of(
            ("in="
                    + folder.resolve("in.csv")
                    + " prior=hdfn out="
                    + folder.resolve("not-written.fits")
                    + " "
                    + FIT)
                .split(" ")));

    zebra("fit in=@in.csv prior=hdfn pz=true out=@result.vot report=@live.html " + FIT);
    String live = read("live.html");
    String refitted = zebra("report in=@result.vot fitfile=@fit.args out=-");
    String alone = zebra("report in=@result.vot out=-");

    assertThat(figures(live))
        .contains("z_phot against z_spec", "PIT", "n(z)", "Filters", "Templates");
    assertThat(figures(live).stream().filter(name -> name.matches("(Spectrum|p\\(z\\)) of .*")))
        .hasSize(20);
    assertThat(figures(refitted)).isEqualTo(figures(live));
    assertThat(folder.resolve("not-written.fits")).doesNotExist();
    assertThat(all(alone, "<dd>([^<]*)")).isEqualTo(all(live, "<dd>([^<]*)")).hasSize(9);
    assertThat(figures(alone).stream().filter(name -> name.startsWith("Galaxy"))).hasSize(10);
    for (String html : List.of(live, alone)) {
      assertThat(html)
          .contains("&lt;img src=x onerror=alert(1)&gt;&amp;")
          .doesNotContain(MARKUP, "<script", "<link", "url(");
      assertThat(all(html, "(?:src|href)=\"([^\"]{0,22})"))
          .isNotEmpty()
          .allMatch(target -> target.startsWith("#") || target.equals("data:image/png;base64,"));
    }

    catalogue(39, line -> line);
    assertThatThrownBy(() -> zebra("report in=@result.vot fitfile=@fit.args out=@wrong.html"))
        .hasMessageContaining("39 rows and the result 40");
    List<String> lines = Files.readAllLines(Path.of("samples/galaxies.csv"));
    catalogue(40, line -> lines.get(lines.indexOf(line) + 1));
    assertThatThrownBy(() -> zebra("report in=@result.vot fitfile=@fit.args out=@wrong.html"))
        .hasMessageContaining("comes out at z");
    assertThat(folder.resolve("wrong.html")).doesNotExist();
  }

  @Test
  void withoutTrueRedshiftsThePageIsStillOfUseAndTheResultIsTheSame() throws IOException {
    catalogue(6, line -> line);
    String fit = "fit in=@in.csv zspec=none mode=ml ofmt=csv " + FIT;

    assertThat(zebra(fit + " report=@page.html")).isEqualTo(zebra(fit));

    assertThat(read("page.html")).contains("accuracy cannot be measured", "Highest χ² per band");
    assertThat(figures(read("page.html")))
        .contains("n(z)", "z_phot against magnitude", "Quality of the fits")
        .doesNotContain("PIT", "z_phot against z_spec");
  }

  @Test
  void fixedRedshiftsClaimNoAccuracy() throws IOException {
    catalogue(1, line -> line);
    zebra(
        "fit in=@in.csv fixz=true omode=discard report=@page.html filters=samples/filters dz=0.03");
    assertThat(read("page.html")).contains("fixed at z_spec").doesNotContain("<dt>σ_NMAD");
    assertThat(figures(read("page.html")))
        .anyMatch(name -> name.startsWith("Spectrum"))
        .noneMatch(name -> name.startsWith("p(z)"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1,\n", "0,0\n", "1e30,1e30\n", "NaN,Infinity\n", "0.5,-99\n"})
  void anOddResultStillGetsAPage(String rows) throws IOException {
    Files.writeString(folder.resolve("odd.csv"), "z_spec,z_phot\n" + rows);
    assertThat(all(zebra("report in=@odd.csv out=-"), "<dd>([^<]*)"))
        .startsWith(rows.isEmpty() ? "0" : "1");
  }

  @Test
  void aLearnedModelShowsWhatWasLearned() throws IOException {
    String seed =
        " in=samples/training.csv floor=0.05 filters=samples/filters dz=0.03 templates=seed ";
    zebra("optimize" + seed + "offset.u=0.05 zbins=0-4 outmodel=@m.fits");
    zebra("fit in=samples/training.csv model=@m.fits outmodel=@m.fits omode=discard");

    assertThat(figures(zebra("report model=@m.fits out=-")))
        .contains(
            "Filters",
            "Zero points",
            "Template 1 before and after",
            "Prior by template",
            "Iteration of the prior",
            "Convergence")
        .anyMatch(name -> name.startsWith("Residuals of template"));
  }

  @Test
  void heldOutOutcomesHeadTheModelsPage() throws IOException {
    Command command = new FitJob().parse(List.of("report=" + folder.resolve("page.html")));
    Interval interval = new Interval(1.05, 1.15);
    Reports.forModel(
        new Outputs(
            OutputOptions.of(command.settings()), Progress.SILENT, OutputStream.nullOutputStream()),
        "cat.csv",
        Model.of(List.of(), SeedTemplates.templates()),
        Collections.nCopies(10, new RedshiftComparison(1, 1.1, 22, interval, interval, 0.1, 0)));
    assertThat(read("page.html")).contains("held-out", "<dd>+0.0500</dd>");
    assertThat(figures(read("page.html")))
        .contains("PIT", "Templates")
        .doesNotContain("Residuals by template");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "report in=@in.csv out=@page.html | fit it first",
        "report in=@in.csv out=@in.csv | would overwrite the input",
        "report zphot=z out=@page.html | no effect without a result",
        "report in=@in.csv | needs out=",
        "fit in=@in.csv report=- | standard output is for the table",
        "fit in=@in.csv report=@nowhere/page.html | does not exist"
      })
  void aMistakeIsExplained(String command, String advice) throws IOException {
    catalogue(2, line -> line);
    assertThatThrownBy(() -> zebra(command))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(advice);
    assertThat(folder.resolve("page.html")).doesNotExist();
  }
}
