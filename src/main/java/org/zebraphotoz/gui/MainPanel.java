package org.zebraphotoz.gui;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Toolkit;
import java.awt.datatransfer.StringSelection;
import java.awt.event.KeyEvent;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.plot.Figure;
import org.zebraphotoz.plot.GalaxyFigures;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Stage;
import org.zebraphotoz.task.input.BandPairing;
import org.zebraphotoz.task.output.FigureFiles;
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
  private final JTextArea banner = Widgets.banner("error", Widgets.ALARM, new Color(0xfdece4));
  private final JTextArea news = Widgets.banner("news", Color.BLACK, new Color(0xe3f0fa));
  private final JTextArea log = new JTextArea();
  private final JTabbedPane tabs = new JTabbedPane();
  private final JLabel status = new JLabel(" ");
  private final JLabel hub = new JLabel();
  private final JProgressBar progress = new JProgressBar(0, 1000);
  private final Commands commands = new Commands(panel);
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
  private @Nullable Stage stage;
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
    results = new ResultPanel(workbench, this::saveFigure);
    setup =
        new SetupPanel(
            workbench,
            dialogs,
            commands.action("Run", KeyEvent.VK_R, "Run the task", () -> !running, this::run),
            commands.action(
                "Cancel",
                KeyEvent.VK_PERIOD,
                "Stop what is running",
                () -> working || serving,
                workbench::cancel));
    commands.action(
        "Find", KeyEvent.VK_F, "Find an id", () -> result != null, results::startFinding);
    commands.action("Quit", KeyEvent.VK_Q, "Close the window", () -> true, quit);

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
    JPanel banners = new JPanel(new BorderLayout());
    banners.add(banner, BorderLayout.NORTH);
    banners.add(news);
    JPanel right = new JPanel(new BorderLayout());
    right.add(banners, BorderLayout.NORTH);
    right.add(tabs);
    right.setMinimumSize(new Dimension(0, 0));
    addFileButtons();
    addSendButtons();
    panel.add(commands.toolBar(), BorderLayout.NORTH);
    JSplitPane split = new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, setup.component(), right);
    split.setOneTouchExpandable(true);
    panel.add(split);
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
  public void advance(String name, long done, long total) {
    long now = System.nanoTime();
    stage = Stage.after(stage, name, done, total, now);
    serving = !working;
    progress.setIndeterminate(total <= 0);
    progress.setValue((int) (progress.getMaximum() * stage.share()));
    status.setText(name + (done == 0 ? "…" : ": " + stage.figures(now)));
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
    Widgets.say(
        banner,
        Wording.of(
            message.length() > MOST_BANNER_CHARACTERS
                ? message.substring(0, MOST_BANNER_CHARACTERS) + "… (see Messages)"
                : message));
    Widgets.say(news, "");
    if (!message.isEmpty()) {
      note("Error: " + message);
      status.setText(" ");
    }
    refresh();
  }

  @Override
  public void news(String message) {
    Widgets.say(news, message);
    note(message);
  }

  @Override
  public void hub(boolean connected) {
    hub.setText(connected ? "SAMP: connected" : "SAMP: no hub");
    hub.setForeground(connected ? Widgets.MUTED : Widgets.ALARM);
  }

  @Override
  public void table(SourceTable table, boolean current) {
    if (current) {
      tableName = table.label();
    }
    setup.show(table, current);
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
  public void offer(FitResult fit) {
    results.offer(fit);
    refresh();
  }

  @Override
  public void result(Result replacement) {
    result = replacement;
    portrait = null;
    modelIsNewer = false;
    endReading();
    Widgets.say(news, "");
    results.show(replacement);
    tabs.setComponentAt(RESULT_TAB, results.component());
    tabs.setSelectedIndex(RESULT_TAB);
    refresh();
  }

  @Override
  public void galaxy(Portrait replacement) {
    portrait = replacement;
    endReading();
    results.show(replacement);
    refresh();
  }

  @Override
  public void subset(Rows rows) {
    endReading();
    results.showSubset(rows);
    refresh();
  }

  @Override
  public void comeForward() {
    raise.run();
  }

  private void endReading() {
    serving = false;
    if (!working) {
      status.setText(lastNote);
    }
  }

  private void addFileButtons() {
    commands.button(
        "Open table…",
        KeyEvent.VK_O,
        "Open a table of photometry",
        () -> true,
        () -> dialogs.open("Open a table", false).ifPresent(workbench::open));
    commands.button(
        "Open result…",
        KeyEvent.VK_I,
        "Open a result that was saved",
        () -> true,
        () -> dialogs.open("Open a result", false).ifPresent(workbench::openResult));
    commands.button(
        "Save result…",
        KeyEvent.VK_S,
        "Save as .fits, .vot, .csv, .ecsv or .parquet",
        () -> result != null,
        () -> {
          FitResult shown = fit();
          dialogs
              .save("Save the result", "result.fits")
              .ifPresent(file -> workbench.saveResult(shown, file));
        });
    commands.button(
        "Save model…",
        KeyEvent.VK_M,
        "Save the model that was adapted or learned",
        () -> hasModel || showsAdaptedModel(),
        this::saveModel);
    commands.button(
        "Save report…",
        KeyEvent.VK_E,
        "Save figures of the result, or of a newer model, as an HTML page",
        () -> result != null || hasModel,
        () -> {
          FitResult shown = modelIsNewer ? null : fit();
          dialogs
              .save("Save the report", "report.html")
              .ifPresent(file -> workbench.saveReport(shown, file));
        });
    commands.button(
        "Save figure…",
        KeyEvent.VK_P,
        "Save this galaxy's figure as .pdf, .svg or .png. A right click saves any other",
        this::hasDetail,
        () -> {
          Portrait shown = Objects.requireNonNull(portrait);
          saveFigure(GalaxyFigures.portrait(shown.galaxy(), shown.detail().orElseThrow()));
        });
  }

  private void addSendButtons() {
    commands.button(
        "Send result",
        KeyEvent.VK_T,
        "Send the result to TOPCAT and Aladin",
        () -> result != null,
        () -> workbench.sendResult(fit(), portrait == null ? 0 : portrait.galaxy().row()));
    commands.button(
        "Send subset",
        KeyEvent.VK_U,
        "Make the selected rows a subset in TOPCAT and Aladin",
        () -> result != null,
        () -> workbench.sendSubset(fit(), results.selectedRows()));
    commands.button(
        "Send galaxy",
        KeyEvent.VK_G,
        "Send this galaxy's p(z), plane, spectrum and photometry as tables",
        this::hasDetail,
        () -> workbench.sendGalaxy(Objects.requireNonNull(portrait)));
    commands.button(
        "Copy command",
        KeyEvent.VK_L,
        "Copy the command line that does what Run does",
        () -> true,
        this::copyCommand);
  }

  private boolean hasDetail() {
    return portrait != null && portrait.detail().isPresent();
  }

  private boolean showsAdaptedModel() {
    return !modelIsNewer && result != null && result.fit().run().adaptedModel().isPresent();
  }

  private void saveModel() {
    if (showsAdaptedModel()) {
      FitResult shown = fit();
      dialogs
          .save("Save the model", "adapted.fits")
          .ifPresent(file -> workbench.saveAdaptedModel(shown, file));
    } else {
      dialogs.save("Save the model", "model.fits").ifPresent(workbench::saveModel);
    }
  }

  /** On this thread, as the figure's charts may be on the screen. */
  private void saveFigure(Figure figure) {
    dialogs
        .save("Save the figure", "figure.pdf")
        .ifPresent(
            file -> {
              try {
                FigureFiles.save(figure, file);
                error("");
                note("Wrote " + file);
              } catch (InputException e) {
                error(SerialExecutor.describe(e));
              }
            });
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

  private void refresh() {
    commands.refresh();
    progress.setVisible(working || serving);
    retitle.accept(
        Stream.of(
                "zebra",
                tableName,
                portrait == null
                    ? ""
                    : portrait.galaxy().name()
                        + (results.resultCount() > 1 ? " of " + portrait.fit().label() : ""),
                working ? "working" : banner.isVisible() ? "error" : "")
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(" - ")));
  }
}
