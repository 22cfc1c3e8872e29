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
  /** A result, with its first rows and its figure if it has one. */
  record Result(
      FitResult fit,
      long rows,
      List<ResultRow> listed,
      String accuracy,
      Optional<ResultFigures.Overview> overview) {}

  /** The current galaxy, which the user chose in the window or in another program. */
  record Portrait(FitResult fit, ResultRow galaxy, GalaxyDetail detail, boolean chosenHere) {}

  /** Background work has begun, or all of it has ended. */
  void busy(boolean working);

  /** {@code total} is negative where it is not known. */
  void advance(String stage, long done, long total);

  void note(String message);

  /** An empty message takes the last one away. */
  void error(String message);

  void hub(boolean connected);

  void table(SourceTable table);

  void pairing(BandPairing pairing);

  /** The workbench has changed the setup to use a model, which it has just learned or saved. */
  void model(Setup setup, boolean learned);

  void result(Result result);

  void galaxy(Portrait portrait);

  /** Another program selected these rows of the result. */
  void subset(long[] rows);

  void comeForward();
}
