package org.zebraphotoz.gui;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.learn.score.Score;
import org.zebraphotoz.plot.ResultFigures;
import org.zebraphotoz.result.ResultReader;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.result.ResultSample;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.samp.FitResult;
import org.zebraphotoz.task.samp.SampListener;
import org.zebraphotoz.task.samp.SampServer;

/** The result and the galaxy on show. It has its own thread, so they answer during a long run. */
final class Browser implements AutoCloseable {
  /** A list longer than this is slow to sort; TOPCAT is the place for it. */
  static final int MOST_LISTED = 100_000;

  private record Request(FitResult fit, long row, View.Origin origin) {}

  private final SampServer server;
  private final Consumer<Consumer<View>> view;
  private final Progress progress;
  private final SerialExecutor executor;
  private final AtomicReference<@Nullable Request> pending = new AtomicReference<>();
  private volatile View.@Nullable Result shown;

  /** The result that is on show, or will be when the thread has caught up. */
  private volatile @Nullable FitResult wanted;

  Browser(SampServer server, Consumer<Consumer<View>> view, SampListener listener) {
    this.server = server;
    this.progress = listener;
    this.view = view;
    executor = new SerialExecutor("zebra-browser", listener::failed, working -> {});
  }

  boolean isEmpty() {
    return wanted == null;
  }

  /** Of several results, oldest first, the one on show if it is among them; else the newest. */
  FitResult prefer(Collection<FitResult> results) {
    FitResult current = wanted;
    return current != null && results.contains(current)
        ? current
        : List.copyOf(results).get(results.size() - 1);
  }

  /**
   * Shows a galaxy, and its result if that is not on show. Of several requests that wait, only the
   * last is met.
   */
  void show(FitResult fit, long row, View.Origin origin) {
    wanted = fit;
    pending.set(new Request(fit, row, origin));
    executor.submit(
        () -> {
          Request last = pending.getAndSet(null);
          if (last != null) {
            serve(last);
          }
        });
  }

  /** Shows the galaxy at a position, if the result on show has one there. */
  void showAt(double raDegrees, double decDegrees) {
    executor.submit(
        () -> {
          View.Result result = shown;
          if (result != null) {
            server
                .rowAt(result.fit(), raDegrees, decDegrees)
                .ifPresent(row -> serve(new Request(result.fit(), row, View.Origin.ELSEWHERE)));
          }
        });
  }

  /** Shows the first galaxy with this id. */
  void find(FitResult fit, String id) {
    executor.submit(
        () -> {
          List<ResultRow> found = rows(load(fit), galaxy -> galaxy.id().strip().equals(id));
          if (found.isEmpty()) {
            throw new InputException(fit.label() + " has no galaxy with the id " + id + ".");
          }
          view.accept(each -> each.error(""));
          serve(new Request(fit, found.get(0).row(), View.Origin.SEARCH));
        });
  }

  void showSubset(FitResult fit, long[] rows) {
    wanted = fit;
    long[] sorted = Arrays.stream(rows).sorted().distinct().toArray();
    executor.submit(
        () -> {
          List<ResultRow> listed =
              rows(load(fit), galaxy -> Arrays.binarySearch(sorted, galaxy.row()) >= 0);
          ResultSample<ResultRow> sample = new ResultSample<>();
          listed.forEach(galaxy -> sample.add(galaxy, galaxy));
          View.Rows subset = new View.Rows(sorted.length, listed, accuracy(sample));
          view.accept(each -> each.subset(subset));
        });
  }

  void cancel() {
    executor.cancel();
  }

  @Override
  public void close() {
    executor.close();
  }

  private void serve(Request request) {
    View.Result result = load(request.fit());
    long row = request.row();
    if (row >= result.all().count()) {
      return;
    }
    ResultRow galaxy =
        row < result.all().listed().size()
            ? result.all().listed().get((int) row)
            : rows(result, each -> each.row() == row).get(0);
    View.Portrait portrait = portrait(request, galaxy);
    view.accept(each -> each.galaxy(portrait));
    if (request.origin() != View.Origin.ELSEWHERE) {
      server.highlight(request.fit(), row);
    }
  }

  /** A fit that does not repeat the stored redshift is not shown as if it were that result's. */
  private View.Portrait portrait(Request request, ResultRow galaxy) {
    String problem;
    try {
      GalaxyDetail detail = server.explain(request.fit(), galaxy.row());
      RedshiftComparison again = RedshiftComparison.of(detail.fit(), Double.NaN, Double.NaN);
      if (again.repeats(galaxy.comparison())) {
        return new View.Portrait(request.fit(), galaxy, Optional.of(detail), "", request.origin());
      }
      problem =
          Text.format(
              "Fitted again it has z = %.3f, so its table, model or parameters have changed.",
              again.zPhot());
    } catch (InputException e) {
      problem = request.fit().source().labelIn(String.valueOf(e.getMessage()));
    }
    return new View.Portrait(
        request.fit(),
        galaxy,
        Optional.empty(),
        "This galaxy's fit cannot be drawn. " + Wording.of(problem),
        request.origin());
  }

  /** The first rows that are wanted, also from beyond the list. */
  private List<ResultRow> rows(View.Result result, Predicate<ResultRow> chosen) {
    if (result.all().listed().size() == result.all().count()) {
      return result.all().listed().stream().filter(chosen).toList();
    }
    List<ResultRow> found = new ArrayList<>();
    read(result.fit(), chosen, found);
    return found;
  }

  private ResultSample<float[]> read(
      FitResult fit, Predicate<ResultRow> chosen, List<ResultRow> found) {
    return ResultReader.read(
        fit.votable(),
        progress,
        galaxy -> {
          if (found.size() < MOST_LISTED && chosen.test(galaxy)) {
            found.add(galaxy);
          }
        });
  }

  private View.Result load(FitResult fit) {
    View.Result current = shown;
    if (current != null && current.fit().equals(fit)) {
      return current;
    }
    List<ResultRow> listed = new ArrayList<>();
    ResultSample<float[]> sample = read(fit, galaxy -> true, listed);
    View.Result result =
        new View.Result(
            fit,
            new View.Rows(sample.rows(), listed, accuracy(sample)),
            Wording.warnings(fit.run(), sample),
            new ResultFigures(sample).overview());
    shown = result;
    view.accept(each -> each.result(result));
    return result;
  }

  private static String accuracy(ResultSample<?> sample) {
    if (!sample.isTestable()) {
      return "";
    }
    Score score = Score.of(sample.withZSpec().stream().map(ResultRow::comparison).toList());
    return Text.format(
        "σ_NMAD %.4f · outliers %.1f%% · bias %+.4f",
        score.sigmaNmad(), 100 * score.outliers(), score.bias());
  }
}
