package org.zebraphotoz.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Container;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JTable;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.SampJob;
import org.zebraphotoz.task.samp.SampServer;
import org.zebraphotoz.testing.Eventually;
import org.zebraphotoz.testing.TestHub;

/** The window's panel without a display, at a real hub. */
@ResourceLock(TestHub.LOCK)
abstract class WindowFixture {
  static final String LOAD = "table.load.votable";
  static final String HIGHLIGHT = "table.highlight.row";
  static final String SELECT = "table.select.rowList";
  static final String MARKUP = "<html><b>";

  @TempDir Path folder;
  TestHub hub;
  SampServer server;
  Workbench workbench;
  MainPanel panel;
  volatile String title = "";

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

  static <T> T ask(Callable<T> question) throws Exception {
    FutureTask<T> task = new FutureTask<>(question);
    SwingUtilities.invokeLater(task);
    return task.get();
  }

  /** Does something as the user would, and waits for the work that it starts. */
  void act(Runnable deed) throws Exception {
    SwingUtilities.invokeAndWait(deed);
    Eventually.holds("the work ends", () -> ask(() -> !title.endsWith("working")));
  }

  void press(String name) {
    assertThat(panel.component().getActionMap().get(name).isEnabled()).as(name).isTrue();
    panel.component().getActionMap().get(name).actionPerformed(null);
  }

  static Stream<Component> partsOf(Component part) {
    return Stream.concat(
        Stream.of(part),
        part instanceof Container parent
            ? Arrays.stream(parent.getComponents()).flatMap(WindowFixture::partsOf)
            : Stream.empty());
  }

  <T> T part(String name, Class<T> type) {
    return type.cast(
        partsOf(panel.component())
            .filter(each -> name.equals(each.getName()))
            .findFirst()
            .orElseThrow());
  }

  String text(String name) throws Exception {
    return ask(() -> part(name, JTextComponent.class).getText());
  }

  Object cell(String table, int row, int column) throws Exception {
    return ask(() -> part(table, JTable.class).getValueAt(row, column));
  }

  /** The label that paints what is chosen in a drop-down list. */
  Component choice(String name) {
    @SuppressWarnings("unchecked")
    JComboBox<Object> box = part(name, JComboBox.class);
    return box.getRenderer()
        .getListCellRendererComponent(new JList<>(), box.getSelectedItem(), -1, false, false);
  }

  String label(String name) throws Exception {
    return ask(() -> part(name, JLabel.class).getText());
  }

  void runWith(String more) throws Exception {
    act(() -> part("more", JTextComponent.class).setText(more));
    act(() -> press("Run"));
  }

  void awaitGalaxy(String id) throws Exception {
    Eventually.holds("galaxy " + id + " is shown", () -> title.endsWith("Galaxy " + id));
  }

  Path catalogue(int rows, UnaryOperator<String> change) throws IOException {
    return Files.write(
        folder.resolve("in.csv"),
        Files.readAllLines(Path.of("samples/galaxies.csv")).stream()
            .limit(rows + 1)
            .map(change)
            .toList());
  }

  static String runCommand(String commandLine) {
    List<String> words = List.of(commandLine.replace("out=result.fits", "ofmt=csv").split(" "));
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Jobs.named(words.get(1))
        .parse(words.subList(2, words.size()))
        .run(Progress.SILENT, InputStream.nullInputStream(), printed);
    return printed.toString(StandardCharsets.UTF_8);
  }
}
