package org.zebraphotoz.task.samp;

import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.fitting.FitSession;
import org.zebraphotoz.task.option.FitOptions;

/** Fits single galaxies again, with the engine that made their result. */
final class Explainer implements AutoCloseable {
  private @Nullable FitResult current;
  private @Nullable FitSession session;

  synchronized GalaxyDetail explain(FitResult result, long row) {
    if (session == null || !result.equals(current)) {
      close();
      FitOptions options = FitOptions.of(result.command().settings());
      session =
          result
              .run()
              .kept()
              .map(prepared -> FitSession.reopen(options, prepared))
              .orElseGet(
                  () -> FitSession.open(options, Progress.SILENT, InputStream.nullInputStream()));
      result.run().keep(session.prepared());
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
