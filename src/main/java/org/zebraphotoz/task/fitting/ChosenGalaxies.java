package org.zebraphotoz.task.fitting;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.plot.GalaxyFigures.FluxAxis;
import org.zebraphotoz.plot.Page;
import org.zebraphotoz.plot.ResultSections;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.input.Passes;
import uk.ac.starlink.table.ColumnInfo;

/** The figures of the galaxies that a user names. */
public final class ChosenGalaxies {
  private record Found(long index, CatalogueRow row) {}

  private ChosenGalaxies() {}

  /** Fits them and adds them in the order asked. Without ids, rows are named by number from 1. */
  public static void add(
      Page page, FitSession session, List<String> ids, FluxAxis scale, Progress progress) {
    Catalogue catalogue = session.catalogue();
    int column = catalogue.copiedColumns().stream().map(ColumnInfo::getName).toList().indexOf("id");
    Set<String> wanted = new LinkedHashSet<>(ids);
    Map<String, Found> found = new HashMap<>();
    Set<String> repeated = new TreeSet<>();
    AtomicLong rows = new AtomicLong();
    Passes.read(
        progress,
        catalogue,
        "Finding the galaxies",
        List.of(),
        row -> {
          long index = rows.getAndIncrement();
          String id = column < 0 ? Long.toString(index + 1) : text(row.copied()[column]);
          if (wanted.contains(id) && found.putIfAbsent(id, new Found(index, row)) != null) {
            repeated.add(id);
          }
        });
    List<String> missing = wanted.stream().filter(id -> !found.containsKey(id)).toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          Text.format(
              "%s has no galaxy %s. %s",
              catalogue.name(),
              String.join(", ", missing),
              column < 0
                  ? Text.format(
                      "It has no evident ids: name their column with id=, or give a row from 1 to"
                          + " %d.",
                      rows.get())
                  : "Check galaxy=, or name another column of ids with id=."));
    }
    repeated.forEach(
        id -> progress.note("Several rows have the id " + id + "; the first is drawn."));
    for (String id : wanted) {
      Progress.checkCancelled();
      Found galaxy = Objects.requireNonNull(found.get(id));
      double zSpec = galaxy.row().zSpec();
      GalaxyDetail detail = session.refit(galaxy.row().photometry(), zSpec);
      Fit fit = detail.fit();
      Fit.Result result = fit.result();
      ResultSections.portrait(
          page,
          new ResultRow(
              galaxy.index(),
              column < 0 ? "" : id,
              RedshiftComparison.of(fit, zSpec, Double.NaN),
              Double.NaN,
              result == null ? Double.NaN : result.best().chi2(),
              fit.usableBands(),
              fit.flags()),
          detail,
          scale);
    }
  }

  /** An id that is stored as 17.0 is typed as 17. */
  private static String text(@Nullable Object id) {
    return (id instanceof Double || id instanceof Float)
            && Double.isFinite(((Number) id).doubleValue())
        ? new BigDecimal(id.toString()).stripTrailingZeros().toPlainString()
        : Objects.toString(id, "").strip();
  }
}
