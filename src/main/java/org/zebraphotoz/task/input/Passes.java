package org.zebraphotoz.task.input;

import java.util.List;
import java.util.function.Consumer;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.io.catalogue.CatalogueRows;
import org.zebraphotoz.support.Progress;

/** Plain passes over a catalogue. */
public final class Passes {
  private static final int ROWS_PER_REPORT = 8192;

  private Passes() {}

  /** Hands every row to a consumer, and returns the counts of missing and undetected values. */
  public static String read(
      Progress progress,
      Catalogue catalogue,
      String stage,
      List<String> extraColumns,
      Consumer<CatalogueRow> consumer) {
    try (CatalogueRows rows = catalogue.rows(extraColumns)) {
      for (long done = 1; rows.hasNext(); done++) {
        consumer.accept(rows.next());
        if (done % ROWS_PER_REPORT == 0) {
          Progress.checkCancelled();
          progress.advance(stage, done, catalogue.rowCount());
        }
      }
      return rows.tally();
    }
  }
}
