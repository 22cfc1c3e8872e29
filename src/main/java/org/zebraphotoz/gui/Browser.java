package org.zebraphotoz.gui;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.learn.score.Score;
import org.zebraphotoz.plot.ResultFigures;
import org.zebraphotoz.result.ResultReader;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.result.ResultSample;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.samp.FitResult;
import org.zebraphotoz.task.samp.SampListener;
import org.zebraphotoz.task.samp.SampServer;

/** The result and the galaxy on show. It has its own thread, so they answer during a long run. */
final class Browser implements AutoCloseable {
  /** A list longer than this is slow to sort; TOPCAT is the place for it. */
  static final int MOST_LISTED = 100_000;

  private record Request(FitResult fit, long row, boolean broadcast) {}

  private final SampServer server;
  private final Consumer<Consumer<View>> view;
  private final Progress progress;
  private final SerialExecutor executor;
  private final AtomicReference<@Nullable Request> pending = new AtomicReference<>();
  private volatile View.@Nullable Result shown;

  Browser(SampServer server, Consumer<Consumer<View>> view, SampListener listener) {
    this.server = server;
    this.progress = listener;
    this.view = view;
    executor = new SerialExecutor("zebra-browser", listener::failed, working -> {});
  }

  /**
   * Shows a galaxy, and its result if that is not on show. Of several requests that wait, only the
   * last is met.
   *
   * @param broadcast whether other programs highlight it too
   */
  void show(FitResult fit, long row, boolean broadcast) {
    pending.set(new Request(fit, row, broadcast));
    executor.submit(
        () -> {
          Request last = pending.getAndSet(null);
          if (last != null) {
            serve(last);
          }
        });
  }

  void showSubset(FitResult fit, long[] rows) {
    executor.submit(
        () -> {
          load(fit);
          view.accept(each -> each.subset(rows));
        });
  }

  void cancel() {
    executor.cancel();
  }

  @Override
  public void close() {
    executor.close();
  }

  private void serve(Request wanted) {
    View.Result result = load(wanted.fit());
    long row = wanted.row();
    if (row >= result.rows()) {
      return;
    }
    GalaxyDetail detail = server.explain(wanted.fit(), row);
    ResultRow listed = row < result.listed().size() ? result.listed().get((int) row) : null;
    Fit fit = detail.fit();
    ResultRow galaxy =
        new ResultRow(
            row,
            listed == null ? "" : listed.id(),
            RedshiftComparison.of(fit, listed == null ? Double.NaN : listed.zSpec(), Double.NaN),
            Double.NaN,
            fit.result() == null ? Double.NaN : fit.result().best().chi2(),
            fit.usableBands(),
            fit.flags());
    view.accept(
        each -> each.galaxy(new View.Portrait(wanted.fit(), galaxy, detail, wanted.broadcast())));
    if (wanted.broadcast()) {
      server.highlight(wanted.fit(), row);
    }
  }

  private View.Result load(FitResult fit) {
    View.Result current = shown;
    if (current != null && current.fit().equals(fit)) {
      return current;
    }
    List<ResultRow> listed = new ArrayList<>();
    ResultSample<float[]> sample =
        ResultReader.read(
            fit.votable(),
            progress,
            galaxy -> {
              if (listed.size() < MOST_LISTED) {
                listed.add(galaxy);
              }
            });
    View.Result result =
        new View.Result(
            fit, sample.rows(), listed, accuracy(sample), new ResultFigures(sample).overview());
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
