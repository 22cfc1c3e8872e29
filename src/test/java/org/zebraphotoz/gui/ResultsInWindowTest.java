package org.zebraphotoz.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.swing.JComboBox;
import javax.swing.JTable;
import javax.swing.text.JTextComponent;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.samp.FitResult;
import org.zebraphotoz.task.samp.SampListener;
import org.zebraphotoz.testing.Eventually;
import org.zebraphotoz.testing.TestHub;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.JoinFixAction;
import uk.ac.starlink.table.JoinStarTable;
import uk.ac.starlink.table.RowPermutedStarTable;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

/** Several results and tables at once, and what is shown of each. */
class ResultsInWindowTest extends WindowFixture {
  private final List<FitResult> results = new CopyOnWriteArrayList<>();
  private TestHub.Desktop topcat;

  @BeforeEach
  void listen() throws Exception {
    topcat = hub.join("topcat", LOAD, HIGHLIGHT, SELECT);
    server.addListener(
        new SampListener() {
          @Override
          public void note(String message) {}

          @Override
          public void resultReady(FitResult result) {
            results.add(result);
          }
        });
  }

  private void send(Path file, String id, String name) throws Exception {
    assertThat(
            topcat
                .call(LOAD, Map.of("url", file.toUri().toString(), "table-id", id, "name", name))
                .isOK())
        .isTrue();
  }

  private void fitField(int rows) throws Exception {
    send(catalogue(rows, line -> line), "t1", "field");
    awaitGalaxy("1");
    act(() -> {});
  }

  private void click(String id, int row) throws Exception {
    assertThat(topcat.call(HIGHLIGHT, Map.of("table-id", id, "row", "" + row)).isOK()).isTrue();
  }

  private void awaitText(String name, String expected) throws Exception {
    Eventually.holds(name + " says " + expected, () -> text(name).contains(expected));
  }

  private int marked() throws Exception {
    return ask(
        () ->
            part("overview", FigurePanel.class)
                .getChart()
                .getXYPlot()
                .getDatasets()
                .values()
                .stream()
                .filter(data -> data != null && data.indexOf("subset") >= 0)
                .mapToInt(data -> data.getItemCount(0))
                .sum());
  }

  @Test
  void aClickShowsTheFitOfTheTableThatWasClicked() throws Exception {
    fitField(8);
    assertThat(Tables.getColumnInfos(topcat.tables.take()))
        .extracting(ColumnInfo::getName)
        .contains("mag_u", "magerr_K", "z_phot");
    runWith("dz=0.03 zmax=1");
    awaitGalaxy("1 of field (zebra 2)");

    click(results.get(0).name().id(), 7);
    awaitGalaxy("8 of field (zebra)");
    assertThat(label("summary")).matches("z_phot [12]\\.[1-9].*");
    assertThat(text("problem")).isEmpty();
    click("t1", 2);
    awaitGalaxy("3 of field (zebra)");
    click(results.get(1).name().id(), 7);
    awaitGalaxy("8 of field (zebra 2)");
    assertThat(label("summary")).matches("z_phot (0\\.|1\\.0).*");
  }

  @Test
  void aSubsetHasItsOwnStatisticsAndIsMarked() throws Exception {
    fitField(8);
    String deviation = Text.format("bias %+.4f", (Double) cell("galaxies", 1, 4));
    assertThat(label("statistics")).startsWith("8 rows").doesNotContain(deviation);
    topcat.call(SELECT, Map.of("table-id", "t1", "row-list", List.of("1")));
    Eventually.holds(
        "the subset is shown", () -> label("statistics").startsWith("Subset of 1 row"));
    assertThat(label("statistics")).contains(deviation);
    assertThat(marked()).isEqualTo(1);
  }

  @Test
  void anotherTableDoesNotDisplaceTheWork() throws Exception {
    fitField(8);
    click("t1", 4);
    awaitGalaxy("5");
    send(
        Files.writeString(folder.resolve("stars.csv"), "name,parallax\nVega,130\n"), "t2", "stars");
    awaitText("news", "stars has arrived");
    send(catalogue(3, line -> line), "t3", "other");
    awaitText("news", "other has arrived and was fitted");

    assertThat(topcat.tables).extracting(StarTable::getRowCount).containsExactly(8L, 3L);
    assertThat(title).startsWith("zebra - field - Galaxy 5 of field");
    assertThat(text("error")).isEmpty();
    act(() -> part("tables", JComboBox.class).setSelectedItem("stars"));
    assertThat(title).startsWith("zebra - stars");
  }

  @Test
  void afterAMatchClicksArriveByRowOrByPosition() throws Exception {
    fitField(8);
    StarTable result = topcat.tables.take();
    topcat.call(
        "coord.pointAt.sky",
        Map.of("ra", "" + result.getCell(5, 1), "dec", "" + result.getCell(5, 2)));
    awaitGalaxy("6");

    StarTable rows = new RowPermutedStarTable(result, new long[] {6, 2});
    Path matched = folder.resolve("matched.vot");
    Outputs.writeFile(
        matched,
        new JoinStarTable(
            new StarTable[] {rows, rows},
            new JoinFixAction[] {
              JoinFixAction.makeRenameAllAction("_1"), JoinFixAction.makeRenameAllAction("_2")
            }));
    send(matched, "t2", "match(1,2)");
    awaitText("news", "linked");
    click("t2", 1);
    awaitGalaxy("3");
    assertThat(results).hasSize(1);
  }

  @Test
  void aResultIsNotSentToAProgramThatHoldsIt() throws Exception {
    fitField(3);
    act(() -> press("Send result"));
    assertThat(text("log")).contains("topcat has field (zebra) already");
    assertThat(text("error")).isEmpty();
    assertThat(topcat.tables).hasSize(1);

    Object first = topcat.next(LOAD).getParam("table-id");
    server.send(results.get(0), server.viewers());
    String second = (String) topcat.next(LOAD).getParam("table-id");
    assertThat(second).isNotEqualTo(first);
    click(second, 2);
    awaitGalaxy("3");
  }

  @Test
  void whatWasAdaptedIsShownSavedAndNotLearnedAgain() throws Exception {
    int column =
        List.of(Files.readAllLines(Path.of("samples/galaxies.csv")).get(0).split(","))
            .indexOf("mag_K");
    Path file =
        catalogue(
            150,
            line -> {
              String[] cells = line.split(",", -1);
              if (cells[column].matches("[12]\\d\\..*")) {
                cells[column] = Text.number(Double.parseDouble(cells[column]) - 1.85);
              }
              return String.join(",", cells);
            });
    act(() -> workbench.open(file));
    act(() -> press("Run"));
    awaitGalaxy("1");
    assertThat(text("warnings")).contains("band K", "Vega", "“More”");
    assertThat(text("adapted")).contains("zero points (largest K +1.", "prior");
    Path model = folder.resolve("adapted.fits");
    act(() -> workbench.saveAdaptedModel(results.get(0), model));
    assertThat(ModelFile.read(model).bands().get(6).calibration().offsetMag(22))
        .isBetween(1.6, 2.1);

    act(() -> part("adapt", JComboBox.class).setSelectedItem("none"));
    act(() -> press("Run"));
    awaitGalaxy("1 of in.csv (zebra 2)");
    assertThat(text("adapted")).isEmpty();
    assertThat(text("warnings")).startsWith("Most fits are poor");

    // Too few rows are left to adapt to, so only the first run's own engine repeats its redshift.
    Files.write(file, Files.readAllLines(file).subList(0, 5));
    act(() -> part("results", JComboBox.class).setSelectedIndex(0));
    awaitGalaxy("1 of in.csv (zebra)");
    assertThat(text("problem")).isEmpty();
  }

  @Test
  void aSavedResultOpensAndAnIdIsFound() throws Exception {
    Path file = catalogue(12, line -> line);
    Path saved = folder.resolve("it's saved.fits");
    Jobs.named("fit")
        .parse(List.of("in=" + file, "filters=samples/filters", "dz=0.1", "zmax=1", "out=" + saved))
        .run(Progress.SILENT);
    act(() -> workbench.openResult(file));
    assertThat(text("error")).contains("no result");
    act(() -> workbench.openResult(saved));
    awaitGalaxy("1");
    assertThat(text("problem")).isEmpty();
    act(() -> part("galaxies", JTable.class).getRowSorter().toggleSortOrder(1));
    assertThat(cell("galaxies", 9, 1)).isEqualTo("10");

    Files.delete(file);
    act(() -> workbench.openResult(saved));
    awaitText("problem", "cannot be drawn");
    act(() -> workbench.find(results.get(1), "11"));
    awaitGalaxy("11");
    act(() -> workbench.find(results.get(1), "13"));
    awaitText("error", "no galaxy with the id 13");
  }

  @Test
  void aResultWithItsColumnsNeedsNoCatalogue() throws Exception {
    fitField(3);
    Path saved = folder.resolve("saved.fits");
    act(() -> workbench.saveResult(results.get(0), saved));
    Files.delete(results.get(0).source().file());
    act(() -> workbench.openResult(saved));
    awaitGalaxy("1 of saved.fits");
    assertThat(text("problem")).isEmpty();
  }

  @Test
  void aFixedRedshiftShowsTheFixedFit() throws Exception {
    act(() -> part("more", JTextComponent.class).setText("fixz=true"));
    fitField(8);
    click("t1", 6);
    awaitGalaxy("7");
    assertThat(label("summary")).startsWith("z_phot 2.988");
    assertThat(text("problem")).isEmpty();
    assertThat(server.explain(results.get(0), 6).fit().result().best().z()).isBetween(2.987, 2.989);
  }

  @Test
  void messagesNameTheWindowsControls() {
    assertThat(Wording.of("Give filters=DIR, a folder of curves, or survey=NAME."))
        .isEqualTo("Give “Filters”, a folder of curves, or “Survey”.");
    assertThat(Wording.of("Give unit=abmag, or col.g= and err.g=."))
        .isEqualTo(
            "Give “Flux unit” = abmag, or g's “Value” under Bands and g's “Error” under Bands.");
    assertThat(Wording.of("Give unit.g=ujy."))
        .isEqualTo("Give unit.g=ujy. (Such parameters go in “More”.)");
    assertThat(Wording.of("Cannot read /a/model=$1.fits"))
        .isEqualTo("Cannot read /a/model=$1.fits");
  }

  @Test
  void aResultThatWasMadeWithAFigureCanBeSavedAgain() throws Exception {
    Path saved = folder.resolve("saved.fits");
    Jobs.named("fit")
        .parse(
            List.of(
                "in=" + catalogue(3, line -> line),
                "filters=samples/filters",
                "dz=0.1",
                "out=" + saved,
                "report=" + folder.resolve("nz.svg"),
                "figure=nz"))
        .run(Progress.SILENT);
    act(() -> workbench.openResult(saved));
    act(() -> workbench.saveResult(results.get(0), folder.resolve("again.csv")));
    assertThat(folder.resolve("again.csv")).exists();
  }

  @Test
  void theResultOfAnotherFileOfTheSameNameIsStillUnsaved() throws Exception {
    Path first = catalogue(3, line -> line);
    for (Path file :
        List.of(
            first,
            Files.copy(first, Files.createDirectory(folder.resolve("other")).resolve("in.csv")))) {
      act(() -> workbench.open(file));
      act(() -> press("Run"));
    }
    act(() -> workbench.saveResult(results.get(1), folder.resolve("second.csv")));
    assertThat(workbench.hasUnsavedWork()).isTrue();
    act(() -> workbench.saveResult(results.get(0), folder.resolve("first.csv")));
    assertThat(workbench.hasUnsavedWork()).isFalse();
  }
}
