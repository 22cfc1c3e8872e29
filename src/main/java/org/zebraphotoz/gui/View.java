package org.zebraphotoz.gui;

import java.util.List;
import java.util.Optional;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.plot.ResultFigures;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.task.input.BandPairing;
import org.zebraphotoz.task.samp.FitResult;
import org.zebraphotoz.task.samp.SourceTable;

/** What shows the state of a {@link Workbench}. All calls come on the view's own thread. */
interface View {
  /** Rows of a result: how many, the first of them, and their accuracy in words. */
  record Rows(long count, List<ResultRow> listed, String accuracy) {}

  /** A result, with its figure if it has one. */
  record Result(
      FitResult fit, Rows all, List<String> warnings, Optional<ResultFigures.Overview> overview) {}

  /** Where a galaxy was chosen: in the list, otherwise in the window, or not in the window. */
  enum Origin {
    LIST,
    SEARCH,
    ELSEWHERE
  }

  /**
   * The current galaxy.
   *
   * @param problem why it has no detail; empty if it has
   */
  record Portrait(
      FitResult fit,
      ResultRow galaxy,
      Optional<GalaxyDetail> detail,
      String problem,
      Origin origin) {}

  /** Background work has begun, or all of it has ended. */
  void busy(boolean working);

  /** {@code total} is negative where it is not known. */
  void advance(String stage, long done, long total);

  void note(String message);

  /** An empty message takes the last one away. */
  void error(String message);

  /** Something has happened in the background that the user should see. */
  void news(String message);

  void hub(boolean connected);

  /** A table is at hand, and may be the one that Run fits. */
  void table(SourceTable table, boolean current);

  void pairing(BandPairing pairing);

  /** The workbench has changed the setup to use a model, which it has just learned or saved. */
  void model(Setup setup, boolean learned);

  /** A result is at hand, and is not on show yet. */
  void offer(FitResult result);

  void result(Result result);

  void galaxy(Portrait portrait);

  /** Another program selected these rows of the result. */
  void subset(Rows rows);

  void comeForward();
}
