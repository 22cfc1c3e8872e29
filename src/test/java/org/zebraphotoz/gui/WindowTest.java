package org.zebraphotoz.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.plaf.basic.BasicHTML;
import javax.swing.text.JTextComponent;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.samp.FitResult;
import org.zebraphotoz.task.samp.SampListener;
import org.zebraphotoz.testing.Eventually;
import org.zebraphotoz.testing.TestHub;
import uk.ac.starlink.table.StarTable;

/** Setting up, running and sending. */
class WindowTest extends WindowFixture {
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

    act(() -> workbench.saveReport(null, folder.resolve("check.html")));
    assertThat(folder.resolve("check.html")).content().contains("Residuals by band");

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
                      Stream.of(
                          list.prepareRenderer(list.getCellRenderer(0, 1), 0, 1),
                          choice("tables"),
                          choice("results")))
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
