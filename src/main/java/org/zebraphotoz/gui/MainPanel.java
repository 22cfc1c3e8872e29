package org.zebraphotoz.gui;

import com.formdev.flatlaf.util.SystemInfo;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Toolkit;
import java.awt.datatransfer.StringSelection;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.JToolBar;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.input.BandPairing;
import org.zebraphotoz.task.samp.FitResult;
import org.zebraphotoz.task.samp.SourceTable;

/** All that is inside the window. It can be made without a display. */
final class MainPanel implements View {
  private static final int MOST_LOG_CHARACTERS = 500_000;
  private static final int MOST_BANNER_CHARACTERS = 600;
  private static final int RESULT_TAB = 0;
  private static final int MESSAGES_TAB = 1;
  private static final String WELCOME =
      """
      1. Open a table of photometry, or send one from TOPCAT: Interop > Send table to > zebra.

      2. Choose your filters, or a survey, and check the bands.

      3. Press Run. Then click a galaxy to see why it got its redshift.\
      """;

  private final Workbench workbench;
  private final Consumer<String> retitle;
  private final Runnable raise;
  private final JPanel panel = new JPanel(new BorderLayout());
  private final FileDialogs dialogs = new FileDialogs(panel);
  private final JTextArea banner = Widgets.prose();
  private final JTextArea log = new JTextArea();
  private final JTabbedPane tabs = new JTabbedPane();
  private final JLabel status = new JLabel(" ");
  private final JLabel hub = new JLabel();
  private final JProgressBar progress = new JProgressBar(0, 1000);
  private final Map<Action, BooleanSupplier> conditions = new HashMap<>();
  private final SetupPanel setup;
  private final ResultPanel results;
  private String tableName = "";
  private String lastNote = " ";
  private boolean working;

  /** Leaving a field starts a check of the pairing, which must not swallow the click on Run. */
  private boolean running;

  /** Whether other work is under way: a task for another program, or the reading of a result. */
  private boolean serving;

  private boolean hasModel;
  private boolean modelIsNewer;
  private @Nullable Result result;
  private @Nullable Portrait portrait;

  /**
   * @param retitle takes the window's title
   * @param raise brings the window to the front
   */
  MainPanel(Workbench workbench, Consumer<String> retitle, Runnable raise, Runnable quit) {
    this.workbench = workbench;
    this.retitle = retitle;
    this.raise = raise;
    results = new ResultPanel(workbench);
    setup =
        new SetupPanel(
            workbench,
            dialogs,
            command("Run", KeyEvent.VK_R, "Run the task", () -> !running, this::run),
            command(
                "Cancel",
                KeyEvent.VK_PERIOD,
                "Stop what is running",
                () -> working || serving,
                workbench::cancel));
    command("Quit", KeyEvent.VK_Q, "Close the window", () -> true, quit);

    JTextArea welcome = Widgets.prose();
    welcome.setText(WELCOME);
    welcome.setFocusable(false);
    welcome.setBorder(BorderFactory.createEmptyBorder(60, 60, 0, 60));
    log.setName("log");
    log.setEditable(false);
    log.setLineWrap(true);
    log.setFont(new Font(Font.MONOSPACED, Font.PLAIN, log.getFont().getSize() - 1));
    tabs.addTab("Result", welcome);
    tabs.addTab("Messages", new JScrollPane(log));
    banner.setName("error");
    banner.setForeground(Widgets.ALARM);
    banner.setBackground(new Color(0xfdece4));
    banner.setBorder(
        BorderFactory.createEmptyBorder(Widgets.GAP, Widgets.GAP, Widgets.GAP, Widgets.GAP));
    banner.setVisible(false);
    JPanel right = new JPanel(new BorderLayout());
    right.add(banner, BorderLayout.NORTH);
    right.add(tabs);
    right.setMinimumSize(new Dimension(0, 0));
    panel.add(toolBar(), BorderLayout.NORTH);
    panel.add(new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, setup.component(), right));
    panel.add(statusBar(), BorderLayout.SOUTH);
    refresh();
  }

  JComponent component() {
    return panel;
  }

  /** Asks the user, if work would be lost. */
  boolean mayClose() {
    return !workbench.hasUnsavedWork()
        || dialogs.confirm("Some work has not been saved or sent. Quit all the same?");
  }

  @Override
  public void busy(boolean now) {
    working = now;
    running &= now;
    serving = false;
    progress.setIndeterminate(now);
    refresh();
  }

  @Override
  public void advance(String stage, long done, long total) {
    serving = !working;
    progress.setIndeterminate(total <= 0);
    progress.setValue(total <= 0 ? 0 : (int) (progress.getMaximum() * done / total));
    status.setText(
        stage
            + (done == 0
                ? "…"
                : total <= 0
                    ? Text.format(": %,d", done)
                    : Text.format(": %,d of %,d", done, total)));
    refresh();
  }

  @Override
  public void note(String message) {
    log.append(message.stripTrailing() + "\n");
    if (log.getDocument().getLength() > MOST_LOG_CHARACTERS) {
      log.replaceRange("", 0, log.getDocument().getLength() - MOST_LOG_CHARACTERS / 2);
    }
    log.setCaretPosition(log.getDocument().getLength());
    lastNote = message.lines().findFirst().orElse(" ");
    status.setText(lastNote);
    serving = false;
    refresh();
  }

  @Override
  public void error(String message) {
    banner.setText(
        message.length() > MOST_BANNER_CHARACTERS
            ? message.substring(0, MOST_BANNER_CHARACTERS) + "… (see Messages)"
            : message);
    banner.setVisible(!message.isEmpty());
    if (!message.isEmpty()) {
      note("Error: " + message);
      status.setText(" ");
    }
    refresh();
  }

  @Override
  public void hub(boolean connected) {
    hub.setText(connected ? "SAMP: connected" : "SAMP: no hub");
    hub.setForeground(connected ? Widgets.MUTED : Widgets.ALARM);
  }

  @Override
  public void table(SourceTable table) {
    tableName = table.label();
    setup.show(table);
    refresh();
  }

  @Override
  public void pairing(BandPairing pairing) {
    setup.show(pairing);
  }

  @Override
  public void model(Setup changed, boolean learned) {
    setup.show(changed);
    if (learned) {
      hasModel = true;
      modelIsNewer = true;
      tabs.setSelectedIndex(MESSAGES_TAB);
    }
    refresh();
  }

  @Override
  public void result(Result replacement) {
    result = replacement;
    portrait = null;
    modelIsNewer = false;
    serving = false;
    status.setText(lastNote);
    results.show(replacement);
    tabs.setComponentAt(RESULT_TAB, results.component());
    tabs.setSelectedIndex(RESULT_TAB);
    refresh();
  }

  @Override
  public void galaxy(Portrait replacement) {
    portrait = replacement;
    results.show(replacement);
    refresh();
  }

  @Override
  public void subset(long[] rows) {
    results.showSubset(rows);
  }

  @Override
  public void comeForward() {
    raise.run();
  }

  private JComponent toolBar() {
    BooleanSupplier hasResult = () -> result != null;
    JToolBar bar = new JToolBar();
    bar.add(
        command(
            "Open table…",
            KeyEvent.VK_O,
            "Open a table of photometry",
            () -> true,
            () -> dialogs.open("Open a table", false).ifPresent(workbench::open)));
    bar.addSeparator();
    bar.add(
        command(
            "Save result…",
            KeyEvent.VK_S,
            "Save as .fits, .vot, .csv, .ecsv or .parquet",
            hasResult,
            () ->
                dialogs
                    .save("Save the result", "result.fits")
                    .ifPresent(file -> workbench.saveResult(fit(), file))));
    bar.add(
        command(
            "Save model…",
            KeyEvent.VK_M,
            "Save the model that was learned",
            () -> hasModel,
            () -> dialogs.save("Save the model", "model.fits").ifPresent(workbench::saveModel)));
    bar.add(
        command(
            "Save report…",
            KeyEvent.VK_E,
            "Save figures of the newest result or model as an HTML page",
            () -> result != null || hasModel,
            () ->
                dialogs
                    .save("Save the report", "report.html")
                    .ifPresent(file -> workbench.saveReport(modelIsNewer ? null : fit(), file))));
    bar.addSeparator();
    bar.add(
        command(
            "Send result",
            KeyEvent.VK_T,
            "Send the result to TOPCAT and Aladin",
            hasResult,
            () -> workbench.sendResult(fit())));
    bar.add(
        command(
            "Send subset",
            KeyEvent.VK_U,
            "Make the selected rows a subset in TOPCAT and Aladin",
            hasResult,
            () -> workbench.sendSubset(fit(), results.selectedRows())));
    bar.add(
        command(
            "Send galaxy",
            KeyEvent.VK_G,
            "Send this galaxy's p(z), plane, spectrum and photometry as tables",
            () -> portrait != null,
            () -> workbench.sendGalaxy(Objects.requireNonNull(portrait))));
    bar.addSeparator();
    bar.add(
        command(
            "Copy command",
            KeyEvent.VK_L,
            "Copy the command line that does what Run does",
            () -> true,
            this::copyCommand));
    return bar;
  }

  private JComponent statusBar() {
    Box right = Box.createHorizontalBox();
    right.add(progress);
    right.add(Box.createHorizontalStrut(2 * Widgets.GAP));
    right.add(hub);
    JPanel bar = new JPanel(new BorderLayout(Widgets.GAP, 0));
    bar.setBorder(BorderFactory.createEmptyBorder(4, Widgets.GAP, 4, Widgets.GAP));
    bar.add(status);
    bar.add(right, BorderLayout.EAST);
    return bar;
  }

  private void run() {
    running = true;
    workbench.run();
    refresh();
  }

  private void copyCommand() {
    try {
      String command = workbench.commandLine();
      Toolkit.getDefaultToolkit()
          .getSystemClipboard()
          .setContents(new StringSelection(command), null);
      error("");
      note("Copied: " + command);
    } catch (InputException e) {
      error(SerialExecutor.describe(e));
    }
  }

  private FitResult fit() {
    return Objects.requireNonNull(result).fit();
  }

  /** An action with a shortcut, enabled while a condition holds. */
  private Action command(
      String name, int key, String tooltip, BooleanSupplier condition, Runnable effect) {
    String shortcut = (SystemInfo.isMacOS ? "⌘" : "Ctrl+") + (char) key;
    Action action = Widgets.action(name, tooltip + " (" + shortcut + ")", effect);
    panel
        .getInputMap(JComponent.WHEN_IN_FOCUSED_WINDOW)
        .put(
            KeyStroke.getKeyStroke(
                key, SystemInfo.isMacOS ? InputEvent.META_DOWN_MASK : InputEvent.CTRL_DOWN_MASK),
            name);
    panel.getActionMap().put(name, action);
    conditions.put(action, condition);
    return action;
  }

  private void refresh() {
    conditions.forEach((action, condition) -> action.setEnabled(condition.getAsBoolean()));
    progress.setVisible(working || serving);
    retitle.accept(
        Stream.of(
                "zebra",
                tableName,
                portrait == null ? "" : portrait.galaxy().name(),
                working ? "working" : banner.isVisible() ? "error" : "")
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(" - ")));
  }
}
