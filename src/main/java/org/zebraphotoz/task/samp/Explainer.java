package org.zebraphotoz.task.samp;

import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.fitting.FitSession;
import org.zebraphotoz.task.option.FitOptions;

/** Fits single galaxies again, keeping the latest result's model ready for the next click. */
final class Explainer implements AutoCloseable {
  private @Nullable FitResult current;
  private @Nullable FitSession session;

  synchronized GalaxyDetail explain(FitResult result, long row) {
    if (session == null || !result.equals(current)) {
      close();
      session =
          FitSession.open(
              FitOptions.of(result.command().settings()),
              Progress.SILENT,
              InputStream.nullInputStream());
      current = result;
    }
    return session.explain(row);
  }

  @Override
  public synchronized void close() {
    if (session != null) {
      session.close();
      session = null;
    }
  }
}
