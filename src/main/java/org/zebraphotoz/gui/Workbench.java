package org.zebraphotoz.gui;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.plot.FigureFormat;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.input.BandPairing;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.task.samp.FitResult;
import org.zebraphotoz.task.samp.RunRecord;
import org.zebraphotoz.task.samp.SampListener;
import org.zebraphotoz.task.samp.SampServer;
import org.zebraphotoz.task.samp.SavedResults;
import org.zebraphotoz.task.samp.SourceTable;
import org.zebraphotoz.task.samp.WindowActions;

/**
 * All that the window does, without the window. Every method returns at once: the work goes on in
 * the background, and its outcome or its failure reaches the view.
 */
final class Workbench implements AutoCloseable {
  private final SampServer server;
  private final Executor viewThread;
  private final SerialExecutor executor;
  private final Browser browser;
  private final Sender sender;
  private final AtomicReference<Setup> setup;
  private final Set<Path> unsaved = ConcurrentHashMap.newKeySet();
  private final Map<String, Path> newestResults = new ConcurrentHashMap<>();
  private final Listener listener = new Listener();
  private volatile @Nullable View view;
  private volatile @Nullable SourceTable source;

  /** The model that was learned last, in the server's scratch folder. */
  private volatile @Nullable Path learned;

  /** That run's own report, which alone has its held-out accuracy or its residuals. */
  private volatile @Nullable Path learnedPage;

  Workbench(SampServer server, Executor viewThread) {
    this.server = server;
    this.viewThread = viewThread;
    setup = new AtomicReference<>(Setup.from(server.command()));
    executor =
        new SerialExecutor(
            "zebra-work", listener::failed, working -> tell(each -> each.busy(working)));
    browser = new Browser(server, this::tell, listener);
    sender = new Sender(server, listener);
  }

  /** Starts to serve a view, and to take over the tables that arrive. */
  void attach(View shown) {
    view = shown;
    server.addListener(listener);
    executor.submit(() -> listener.hubChanged(server.isConnected()));
  }

  Setup setup() {
    return Objects.requireNonNull(setup.get());
  }

  void edit(UnaryOperator<Setup> change) {
    setup.updateAndGet(change);
  }

  void open(Path file) {
    start(() -> take(SourceTable.local(file, String.valueOf(file.getFileName()))));
  }

  /** Makes a table that is at hand the one that Run fits. */
  void use(SourceTable table) {
    start(() -> take(table));
  }

  void openResult(Path file) {
    Setup chosen = setup();
    start(
        () -> {
          Setup fit = chosen.activity().fits() ? chosen : chosen.withMore("").with(Activity.BAYES);
          show(
              SavedResults.open(server, file, fit.toRun(file.toString(), "result.fits"), listener));
        });
  }

  /** Pairs the table's columns with the bands again, as the setup now stands. */
  void checkPairing() {
    if (source != null) {
      start(() -> pair(table()));
    }
  }

  void run() {
    Setup chosen = setup();
    start(() -> execute(chosen, table(), true));
  }

  /** Stops the window's own work, and any that other programs asked for. */
  void cancel() {
    executor.cancel();
    browser.cancel();
    server.cancel();
    listener.note("Cancelled.");
  }

  void show(FitResult result) {
    browser.show(result, 0, View.Origin.ELSEWHERE);
  }

  /** Shows a galaxy, and highlights it in the other programs. */
  void choose(FitResult result, long row, View.Origin origin) {
    browser.show(result, row, origin);
  }

  void find(FitResult result, String id) {
    browser.find(result, id);
  }

  /** In the format of the file's extension. */
  void saveResult(FitResult result, Path target) {
    start(
        () -> {
          WindowActions.saveResult(result, target, listener);
          unsaved.remove(result.votable());
          listener.note("Wrote " + target);
        });
  }

  void saveAdaptedModel(FitResult result, Path target) {
    start(() -> WindowActions.saveModel(result, target, listener));
  }

  void saveModel(Path target) {
    start(
        () -> {
          Path model = Objects.requireNonNull(learned);
          WindowActions.checkOutputs(
              Activity.BAYES.job().parse(List.of("in=" + table().file(), "outmodel=" + target)));
          ModelFile.write(ModelFile.read(model), target);
          unsaved.remove(model);
          edit(
              old ->
                  old.value(Setup.MODEL).equals(model.toString())
                      ? old.with(Setup.MODEL, target.toString())
                      : old);
          tell(each -> each.model(setup(), false));
          listener.note("Wrote the model " + target);
        });
  }

  /** The page of a result; without one, that of the model that was learned. */
  void saveReport(@Nullable FitResult result, Path target) {
    start(
        () -> {
          Command report = Jobs.named("report").parse(List.of("out=" + target));
          Path page = learnedPage;
          if (result == null && page != null && FigureFormat.of(target.toString()).isEmpty()) {
            WindowActions.checkOutputs(report.with(Setup.MODEL, String.valueOf(learned)));
            WindowActions.copyReport(page, target, listener);
          } else if (result == null) {
            report.with(Setup.MODEL, String.valueOf(learned)).run(listener);
          } else {
            WindowActions.saveReport(result, report, listener);
          }
        });
  }

  void sendResult(FitResult result, long row) {
    start(() -> savedIf(sender.send(result, row), result));
  }

  /** Sends a galaxy's p(z), plane, spectrum and photometry as tables. */
  void sendGalaxy(View.Portrait portrait) {
    start(() -> sender.sendGalaxy(portrait));
  }

  void sendSubset(FitResult result, long[] rows) {
    start(() -> sender.sendSubset(result, rows));
  }

  /**
   * The command that does what Run would. Files that live only as long as the window get plain
   * names, under which the user saves them.
   */
  String commandLine() {
    Setup chosen = setup();
    if (chosen.value(Setup.MODEL).equals(String.valueOf(learned))) {
      chosen = chosen.with(Setup.MODEL, "model.fits");
    }
    SourceTable table = source;
    return chosen
        .toRun(
            table == null || !table.senderId().isEmpty() ? "table.vot" : table.file().toString(),
            chosen.activity().fits() ? "result.fits" : "new-model.fits")
        .commandLine();
  }

  /** Whether closing would lose a run, a model, or a result that no other program has. */
  boolean hasUnsavedWork() {
    return executor.isBusy() || !unsaved.isEmpty();
  }

  @Override
  public void close() {
    view = null;
    executor.close();
    browser.close();
  }

  private void start(Runnable work) {
    executor.submit(
        () -> {
          tell(each -> each.error(""));
          work.run();
        });
  }

  private SourceTable table() {
    SourceTable table = source;
    if (table == null) {
      throw new InputException(
          "There is no table yet. Open one, or send one from TOPCAT with Interop > Send table to >"
              + " zebra.");
    }
    return table;
  }

  /** A table that cannot be read is still taken, as a parameter such as hdu= may mend that. */
  private BandPairing take(SourceTable table) {
    source = table;
    tell(
        each -> {
          each.table(table, true);
          each.pairing(BandPairing.NONE);
        });
    return pair(table);
  }

  private BandPairing pair(SourceTable table) {
    BandPairing found = WindowActions.pairing(setup().toInspect(table.file().toString()));
    BandPairing pairing = new BandPairing(found.columns(), found.rows(), labelled(found.problem()));
    tell(each -> each.pairing(pairing));
    return pairing;
  }

  private void execute(Setup chosen, SourceTable table, boolean shown) {
    boolean fits = chosen.activity().fits();
    Path out = server.newPath(fits ? "zebra-fit.vot" : "learned-model.fits");
    Command asked = chosen.toRun(table.file().toString(), out.toString());
    Path page = fits || asked.has(OutputOptions.REPORT) ? null : server.newPath("learned.html");
    Command command = page == null ? asked : asked.with(OutputOptions.REPORT, page.toString());
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    listener.advance(chosen.activity().toString(), 0, -1);
    RunRecord run = new RunRecord(listener, table);
    run.run(command, printed);
    if (printed.size() > 0) {
      listener.note(printed.toString(StandardCharsets.UTF_8).stripTrailing());
    }
    if (fits) {
      // A result that the user has improved on is no loss.
      String name = table.senderId().isEmpty() ? table.file().toString() : table.label();
      Optional.ofNullable(newestResults.put(name, out)).ifPresent(unsaved::remove);
      unsaved.add(out);
      FitResult result = server.publish(table, out, command, run);
      if (shown) {
        show(result);
      }
      if (!table.senderId().isEmpty()) {
        savedIf(sender.sendBack(result), result);
      }
    } else {
      Optional.ofNullable(learned).ifPresent(unsaved::remove);
      learned = out;
      learnedPage = page;
      unsaved.add(out);
      edit(
          old ->
              old.with(Setup.MODEL, out.toString()).with(Setup.TEMPLATES, "").with(Activity.BAYES));
      tell(each -> each.model(setup(), true));
      listener.note("The new model is in use. Run fits with it, and Save model keeps it.");
    }
  }

  /** A table that pairs is fitted at once; learning waits for the user. */
  private void replaceWith(SourceTable table) {
    tell(each -> each.error(""));
    String problem = take(table).problem();
    Setup chosen = setup();
    if (!problem.isEmpty()) {
      listener.failed(
          table.label()
              + " has arrived, but cannot be fitted yet. Correct the setup, and press Run.");
      listener.showRequested();
    } else if (chosen.activity().fits()) {
      execute(chosen, table, true);
    }
  }

  /**
   * SAMP does not tell a table that was meant for zebra from one that was broadcast. So only the
   * first table, or a new copy of the current one, takes the window over.
   */
  private void receive(SourceTable table) {
    SourceTable current = source;
    List<FitResult> held = server.resultsIn(table);
    if (held.isEmpty() && (current == null || current.label().equals(table.label()))) {
      replaceWith(table);
      return;
    }
    tell(each -> each.table(table, false));
    Setup chosen = setup();
    String news;
    if (!held.isEmpty()) {
      news = " holds redshifts of " + held.get(0).label() + ", so its rows are now linked to that.";
    } else if (chosen.activity().fits() && pairs(chosen, table)) {
      execute(chosen, table, false);
      news = " has arrived and was fitted. Its result is in the list above the galaxies.";
    } else {
      news = " has arrived. To work on it, choose it under “Table”.";
    }
    tell(each -> each.news(table.label() + news));
  }

  private static boolean pairs(Setup chosen, SourceTable table) {
    try {
      return WindowActions.pairing(chosen.toInspect(table.file().toString())).problem().isEmpty();
    } catch (InputException unreadable) {
      // The user hears why on choosing it.
      return false;
    }
  }

  /** A result that another program has loaded is not lost with the window. */
  private void savedIf(boolean loaded, FitResult result) {
    if (loaded) {
      unsaved.remove(result.votable());
    }
  }

  /** Messages call the table what the user calls it, and not by its private copy. */
  private String labelled(String message) {
    SourceTable table = source;
    return table == null ? message : table.labelIn(message);
  }

  private void tell(Consumer<View> news) {
    View shown = view;
    if (shown != null) {
      viewThread.execute(() -> news.accept(shown));
    }
  }

  /** Hears both the server and the window's own runs. */
  private final class Listener implements SampListener {
    @Override
    public void note(String message) {
      String text = labelled(message);
      tell(each -> each.note(text));
    }

    @Override
    public void advance(String stage, long done, long total) {
      tell(each -> each.advance(stage, done, total));
    }

    @Override
    public void failed(String message) {
      String text = labelled(message);
      tell(each -> each.error(text));
    }

    @Override
    public void hubChanged(boolean connected) {
      tell(each -> each.hub(connected));
    }

    @Override
    public boolean tableReceived(SourceTable table) {
      executor.submit(() -> receive(table));
      return view != null;
    }

    @Override
    public void resultReady(FitResult result) {
      tell(each -> each.offer(result));
      if (browser.isEmpty()) {
        show(result);
      }
    }

    @Override
    public void rowHighlighted(Map<FitResult, Long> rows) {
      FitResult result = browser.prefer(rows.keySet());
      browser.show(result, Objects.requireNonNull(rows.get(result)), View.Origin.ELSEWHERE);
    }

    @Override
    public void rowsSelected(Map<FitResult, long[]> rows) {
      FitResult result = browser.prefer(rows.keySet());
      browser.showSubset(result, Objects.requireNonNull(rows.get(result)));
    }

    @Override
    public void pointedAt(double raDegrees, double decDegrees) {
      browser.showAt(raDegrees, decDegrees);
    }

    @Override
    public void showRequested() {
      tell(View::comeForward);
    }
  }
}
