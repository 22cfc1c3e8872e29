package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.support.InputException;

/** Figures in files of their own, and what each task's report holds. */
class PlotTaskTest {
  private static final String FIT = " in=@in.csv filters=samples/filters dz=0.05 zmax=3 threads=1 ";

  @TempDir Path folder;

  private String zebra(String command) {
    return ReportTest.zebra(folder, command);
  }

  @BeforeEach
  void writeCatalogue() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("samples/galaxies.csv")));
    lines.set(3, "../a" + lines.get(3));
    lines.set(4, lines.get(4).replaceFirst("^4", "..:a3"));
    Files.write(folder.resolve("in.csv"), lines.subList(0, 21));
    Files.write(folder.resolve("more.csv"), lines.subList(0, 121));
  }

  private List<String> pages(String name) throws IOException {
    List<String> pages = new ArrayList<>();
    try (PDDocument pdf = Loader.loadPDF(folder.resolve(name).toFile())) {
      PDFTextStripper reader = new PDFTextStripper();
      for (int page = 1; page <= pdf.getNumberOfPages(); page++) {
        reader.setStartPage(page);
        reader.setEndPage(page);
        pages.add(reader.getText(pdf));
      }
    }
    return pages;
  }

  private List<String> written() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> !name.endsWith(".csv"))
          .toList();
    }
  }

  @Test
  void eachGalaxyGetsAPageWithTheRedshiftThatFitGives() throws IOException {
    List<String> result = zebra("fit ofmt=csv" + FIT).lines().toList();
    List<String> columns = List.of(result.get(0).split(","));

    zebra("plot galaxy=7,2 out=@two.PDF pzout=@unwritten.fits" + FIT);

    List<String> pages = pages("two.PDF");
    assertThat(pages).hasSize(2);
    for (int row : List.of(7, 2)) {
      String[] cells = result.get(row).split(",", -1);
      assertThat(pages.get(row == 7 ? 0 : 1))
          .contains(
              "Galaxy " + row,
              String.format(
                  Locale.ROOT,
                  "best fit: z = %.3f",
                  Double.valueOf(cells[columns.indexOf("z_phot")])),
              String.format(
                  Locale.ROOT,
                  "spectroscopic: z = %.3f",
                  Double.valueOf(cells[columns.indexOf("z_spec")])));
    }
    assertThat(written()).containsExactly("two.PDF");
  }

  @Test
  void formatsWithoutPagesGetAFileForEachGalaxyWhateverItsId() throws IOException {
    zebra(
        "plot galaxy=1,../a3,..:a3 figure=spectrum fluxaxis=log size=84,70 out=@f.png fixz=true"
            + FIT);

    assertThat(written()).containsExactlyInAnyOrder("f-1.png", "f-.._a3.png", "f-.._a3-2.png");
    assertThat(ImageIO.read(folder.resolve("f-1.png").toFile()).getWidth()).isEqualTo(84 * 12);
  }

  @Test
  void aReportsFiguresAreDrawnFromAFitAResultOrAModel() throws IOException {
    zebra("plot figure=zphot_zspec out=@fit.pdf" + FIT);
    zebra("fit out=@result.csv" + FIT);
    zebra("report in=@result.csv figure=zphot_zspec out=@stored.pdf");
    zebra("report in=@result.csv out=@all.pdf");
    zebra("plot filters=samples/filters figure=filters out=@filters.svg");

    assertThat(pages("fit.pdf")).singleElement().asString().contains("Spectroscopic redshift");
    assertThat(pages("stored.pdf")).isEqualTo(pages("fit.pdf"));
    assertThat(pages("all.pdf")).containsAll(pages("fit.pdf")).hasSizeGreaterThan(5);
    assertThat(folder.resolve("filters.svg")).content().contains("<svg", ">Photon response");
  }

  @Test
  void theReportOfAPhotometryCheckShowsItsCorrectionsAndNoTemplates() throws IOException {
    String printed = zebra("photcheck" + FIT + "in=@more.csv iterations=3 report=@page.html");

    String correction =
        printed.lines().filter(line -> line.startsWith("  g ")).findFirst().orElseThrow();
    assertThat(folder.resolve("page.html"))
        .content()
        .contains(
            correction.replaceAll(".* [-+]", "").replace("+-", " ± "),
            "alt=\"Residuals in g\"",
            "Not converged")
        .doesNotContain("before and after", "alt=\"Templates");
  }

  @Test
  void theReportOfAFitShowsWhatItAdaptedAndItsClasses() throws IOException {
    String result =
        zebra("fit" + FIT + "in=@more.csv mode=ml stars=builtin ofmt=csv report=@page.html");

    long galaxies = result.lines().filter(line -> line.contains(",galaxy,")).count();
    assertThat(folder.resolve("page.html"))
        .content()
        .contains(
            "What was adapted",
            "alt=\"Adapted zero points\"",
            "<td>galaxy</td><td>" + galaxies + "<")
        .doesNotContain("before and after", "alt=\"Prior");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plot out=@f.pdf | needs galaxy=ID,... or figure=NAME",
        "plot galaxy=1 out=@f.html | End the name in .pdf, .svg or .png",
        "plot galaxy=1,404 out=@f.pdf | has no galaxy 404.",
        "plot galaxy=1 figure=pit out=@f.pdf | Choose among fit, spectrum, pz, plane.",
        "plot galaxy=1 figure=sed out=@f.pdf | one of fit, spectrum",
        "plot galaxy=1 size=84 out=@f.pdf | a width and a height",
        "plot galaxy=1 mode=ml prior=flat out=@f.pdf | prior has no effect",
        "plot figure=nz fluxaxis=log out=@f.pdf | no effect without galaxy=",
        "fit report=@f.png | choose it with figure=",
        "fit report=@f.fits | names a format that no report has",
        "fit report=@f.html figure=nz | no effect unless report= ends in .pdf",
        "fit out=@f.pdf ofmt=csv | would hold no figure",
        "train outmodel=@f.svg | would hold no figure"
      })
  void aMistakeIsExplainedAndNothingIsWritten(String command, String advice) throws IOException {
    assertThatThrownBy(() -> zebra(command + FIT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(advice);
    assertThat(written()).isEmpty();
  }
}
