package org.zebraphotoz.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Container;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.SwingUtilities;
import javax.swing.plaf.basic.BasicHTML;
import javax.swing.text.JTextComponent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.SampJob;
import org.zebraphotoz.task.samp.FitResult;
import org.zebraphotoz.task.samp.SampListener;
import org.zebraphotoz.task.samp.SampServer;
import org.zebraphotoz.testing.Eventually;
import org.zebraphotoz.testing.TestHub;
import uk.ac.starlink.table.StarTable;

/** The window's panel without a display, at a real hub. */
class WindowTest {
  private static final String LOAD = "table.load.votable";
  private static final String HIGHLIGHT = "table.highlight.row";
  private static final String SELECT = "table.select.rowList";
  private static final String MARKUP = "<html><b>";

  @TempDir Path folder;
  private TestHub hub;
  private SampServer server;
  private Workbench workbench;
  private MainPanel panel;
  private volatile String title = "";

  @BeforeEach
  void open() throws Exception {
    hub = new TestHub(folder).start();
    server =
        SampJob.newServer(
            Jobs.named("samp")
                .parse(List.of("filters=samples/filters", "dz=0.03", "starthub=false")),
            hub.address());
    server.start();
    workbench = new Workbench(server, SwingUtilities::invokeLater);
    act(
        () -> {
          Widgets.installLook();
          panel = new MainPanel(workbench, text -> title = text, () -> {}, () -> {});
          workbench.attach(panel);
        });
  }

  @AfterEach
  void close() {
    workbench.close();
    server.close();
    hub.close();
  }

  private static <T> T ask(Callable<T> question) throws Exception {
    FutureTask<T> task = new FutureTask<>(question);
    SwingUtilities.invokeLater(task);
    return task.get();
  }

  /** Does something as the user would, and waits for the work that it starts. */
  private void act(Runnable deed) throws Exception {
    SwingUtilities.invokeAndWait(deed);
    Eventually.holds("the work ends", () -> ask(() -> !title.endsWith("working")));
  }

  private void press(String name) {
    assertThat(panel.component().getActionMap().get(name).isEnabled()).as(name).isTrue();
    panel.component().getActionMap().get(name).actionPerformed(null);
  }

  private static Stream<Component> partsOf(Component part) {
    return Stream.concat(
        Stream.of(part),
        part instanceof Container parent
            ? Arrays.stream(parent.getComponents()).flatMap(WindowTest::partsOf)
            : Stream.empty());
  }

  private <T> T part(String name, Class<T> type) {
    return type.cast(
        partsOf(panel.component())
            .filter(each -> name.equals(each.getName()))
            .findFirst()
            .orElseThrow());
  }

  private String text(String name) throws Exception {
    return ask(() -> part(name, JTextComponent.class).getText());
  }

  private Object cell(String table, int row, int column) throws Exception {
    return ask(() -> part(table, JTable.class).getValueAt(row, column));
  }

  private void awaitGalaxy(String id) throws Exception {
    Eventually.holds("galaxy " + id + " is shown", () -> title.endsWith("Galaxy " + id));
  }

  private Path catalogue(int rows, UnaryOperator<String> change) throws IOException {
    return Files.write(
        folder.resolve("in.csv"),
        Files.readAllLines(Path.of("samples/galaxies.csv")).stream()
            .limit(rows + 1)
            .map(change)
            .toList());
  }

  private static String runCommand(String commandLine) {
    List<String> words = List.of(commandLine.replace("out=result.fits", "ofmt=csv").split(" "));
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Jobs.named(words.get(1))
        .parse(words.subList(2, words.size()))
        .run(Progress.SILENT, InputStream.nullInputStream(), printed);
    return printed.toString(StandardCharsets.UTF_8);
  }

  @Test
  void aCorrectedPairingReachesTheFitAndTheCommandLine() throws Exception {
    Path file = catalogue(8, line -> line.replace("mag_g,magerr_g", "green,noise"));
    List<FitResult> results = new CopyOnWriteArrayList<>();
    server.addListener(
        new SampListener() {
          @Override
          public void note(String message) {}

          @Override
          public void resultReady(FitResult result) {
            results.add(result);
          }
        });
    act(() -> workbench.open(file));
    assertThat(
            List.of(
                cell("pairing", 0, 1),
                cell("pairing", 0, 2),
                cell("pairing", 0, 3),
                cell("pairing", 0, 4)))
        .containsExactly("u", "mag_u", "magerr_u", "AB mag");
    assertThat(cell("pairing", 1, PairingTable.USE)).isEqualTo(false);

    act(() -> part("pairing", JTable.class).setValueAt("green", 1, PairingTable.VALUE));
    act(() -> part("pairing", JTable.class).setValueAt("noise", 1, PairingTable.ERROR));
    act(() -> part("pairing", JTable.class).setValueAt(false, 0, PairingTable.USE));
    assertThat(text("verdict")).startsWith("6 bands paired");
    act(() -> part("activity", JComboBox.class).setSelectedItem(Activity.ML));
    act(() -> press("Run"));
    awaitGalaxy("1");
    assertThat(workbench.hasUnsavedWork()).isTrue();
    act(() -> workbench.saveResult(results.get(0), file));
    assertThat(text("error")).contains("would overwrite the input");
    act(() -> workbench.saveResult(results.get(0), folder.resolve("saved.csv")));

    assertThat(text("error")).isEmpty();
    assertThat(workbench.hasUnsavedWork()).isFalse();
    assertThat(workbench.commandLine())
        .contains("col.g=green", "err.g=noise", "bands=g,r,i,z,J,K", "mode=ml");
    assertThat(folder.resolve("saved.csv")).hasContent(runCommand(workbench.commandLine()));
  }

  @Test
  void aReceivedTableComesBackAndRowsTravelBothWays() throws Exception {
    TestHub.Desktop topcat = hub.join("topcat", LOAD, HIGHLIGHT, SELECT);
    topcat.call(
        LOAD,
        Map.of(
            "url",
            catalogue(8, line -> line).toUri().toString(),
            "table-id",
            "t1",
            "name",
            "field"));
    topcat.next(LOAD);
    assertThat(topcat.tables.take().getRowCount()).isEqualTo(8);
    awaitGalaxy("1");

    topcat.call(HIGHLIGHT, Map.of("table-id", "t1", "row", "4"));
    awaitGalaxy("5");
    assertThat(ask(() -> part("galaxies", JTable.class).getSelectedRow())).isEqualTo(4);

    topcat.call(SELECT, Map.of("table-id", "t1", "row-list", List.of("6", "2", "3")));
    Eventually.holds(
        "the subset is listed", () -> ask(() -> part("galaxies", JTable.class).getRowCount() == 3));
    topcat.inbox.clear();
    act(
        () -> {
          JTable list = part("galaxies", JTable.class);
          list.getRowSorter().toggleSortOrder(0);
          list.getRowSorter().toggleSortOrder(0);
          list.setRowSelectionInterval(0, 0);
        });
    awaitGalaxy("7");
    assertThat(topcat.next(HIGHLIGHT).getParam("row")).isEqualTo("6");
    act(() -> press("Send subset"));
    assertThat(topcat.next(SELECT).getParam("row-list")).isEqualTo(List.of("6"));
    act(() -> press("Send galaxy"));
    assertThat(topcat.tables)
        .extracting(StarTable::getName)
        .hasSize(4)
        .contains("pz of row 7 of field");
  }

  @Test
  void aLearnedModelIsUsedAndSaved() throws Exception {
    act(() -> workbench.open(Path.of("samples/training.csv")));
    act(() -> part("activity", JComboBox.class).setSelectedItem(Activity.PHOTCHECK));
    act(() -> part("more", JTextComponent.class).setText("dz=0.03 iterations=2"));
    act(() -> press("Run"));
    assertThat(text("log")).contains("Add these to the catalogue's magnitudes");
    act(() -> part("more", JTextComponent.class).setText(""));
    assertThat(workbench.commandLine()).startsWith("zebra fit ").contains(" model=model.fits");

    Path saved = folder.resolve("my model.fits");
    act(() -> workbench.saveModel(saved));

    assertThat(ModelFile.read(saved).bands().get(0).calibration()).isNotEqualTo(Calibration.NONE);
    assertThat(text("model")).isEqualTo(saved.toString());
    assertThat(workbench.commandLine()).contains("'model=" + saved + "'");
  }

  @Test
  void anActivityWritesAResultOrAModel() {
    for (Activity activity : EnumSet.range(Activity.BAYES, Activity.OPTIMIZE)) {
      assertThat(workbench.setup().with(activity).toRun("a.fits", "b.fits").words())
          .contains("in=a.fits", activity.fits() ? "out=b.fits" : "outmodel=b.fits");
    }
  }

  @Test
  void errorsAppearInTheWindowWhichGoesOn() throws Exception {
    act(() -> press("Run"));
    assertThat(text("error")).contains("no table yet");
    act(() -> workbench.open(folder.resolve("absent.fits")));
    assertThat(text("error")).contains("absent.fits");
    Path file = catalogue(3, line -> line);
    act(() -> workbench.open(file));
    assertThat(text("error")).isEmpty();
    act(() -> part("more", JTextComponent.class).setText("zmaxx=3"));
    act(() -> press("Run"));
    assertThat(text("error")).contains("Did you mean zmax?");
    act(() -> part("more", JTextComponent.class).setText("out=mine.fits"));
    act(() -> press("Run"));
    assertThat(text("error")).contains("Save result");
    act(() -> part("more", JTextComponent.class).setText("zmax='3'  dz=0.03"));
    act(() -> press("Run"));
    awaitGalaxy("1");
    act(() -> press("Send result"));
    assertThat(text("error")).contains("Start TOPCAT");
  }

  @Test
  void cancelInterruptsTheWorkAndDropsWhatWaits() throws Exception {
    List<String> events = Collections.synchronizedList(new ArrayList<>());
    CountDownLatch started = new CountDownLatch(1);
    try (SerialExecutor executor = new SerialExecutor("test", events::add, working -> {})) {
      executor.submit(
          () -> {
            started.countDown();
            while (true) {
              Progress.checkCancelled();
            }
          });
      executor.submit(() -> events.add("dropped"));
      started.await();
      executor.cancel();
      executor.submit(() -> events.add("interrupted: " + Thread.currentThread().isInterrupted()));
      Eventually.holds("the executor is idle", () -> !executor.isBusy());
    }
    assertThat(events).containsExactly("interrupted: false");
  }

  @Test
  void namesStayTextAndEverythingPaints() throws Exception {
    TestHub.Desktop topcat = hub.join("topcat", LOAD);
    Path file = catalogue(3, line -> line.startsWith("id") ? line : MARKUP + line);
    topcat.call(LOAD, Map.of("url", file.toUri().toString(), "name", MARKUP + "field"));
    awaitGalaxy(MARKUP + "1");

    List<JLabel> marked =
        ask(
            () -> {
              panel.component().setSize(1400, 850);
              partsOf(panel.component()).forEach(Component::doLayout);
              panel
                  .component()
                  .paint(new BufferedImage(1400, 850, BufferedImage.TYPE_INT_RGB).createGraphics());
              JTable list = part("galaxies", JTable.class);
              return Stream.concat(
                      partsOf(panel.component()),
                      Stream.of(list.prepareRenderer(list.getCellRenderer(0, 1), 0, 1)))
                  .filter(
                      each ->
                          each instanceof JLabel label
                              && String.valueOf(label.getText()).startsWith(MARKUP))
                  .map(JLabel.class::cast)
                  .toList();
            });

    assertThat(marked)
        .hasSizeGreaterThanOrEqualTo(3)
        .allMatch(label -> label.getClientProperty(BasicHTML.propertyKey) == null);
  }
}
