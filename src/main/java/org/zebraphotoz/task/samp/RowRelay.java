package org.zebraphotoz.task.samp;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.vo.samp.SampClient;

/** Passes highlights and selections between linked tables, and on to the sky. */
final class RowRelay {
  static final String HIGHLIGHT = "table.highlight.row";
  static final String SELECT = "table.select.rowList";
  static final String POINT = "coord.pointAt.sky";

  private static final long ECHO_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final SampClient client;
  private final RowLinks links;
  private final Map<TableName, Sent> lastSent = new ConcurrentHashMap<>();
  private volatile long highlightedNanos = System.nanoTime() - 2 * ECHO_NANOS;

  private record Sent(Object rows, long nanos) {}

  RowRelay(SampClient client, RowLinks links) {
    this.client = client;
    this.links = links;
  }

  /**
   * Highlights a galaxy in every table but the one named, and points the sky viewers at it.
   *
   * @return its row in each result that holds it, oldest first
   */
  Map<FitResult, Long> highlight(SourceTable source, long row, TableName origin) {
    highlightedNanos = System.nanoTime();
    Map<FitResult, Long> found = new LinkedHashMap<>();
    find(source, new long[] {row}).forEach((result, rows) -> found.put(result, rows[0]));
    found.forEach(
        (result, same) ->
            links
                .names(result)
                .forEach(name -> send(HIGHLIGHT, name, origin, "row", same.toString())));
    if (!found.isEmpty() && links.ownsItsName(source)) {
      send(HIGHLIGHT, source.name(), origin, "row", Long.toString(row));
    }
    found.entrySet().stream()
        .reduce((older, newer) -> newer)
        .ifPresent(newest -> pointAt(newest.getKey(), newest.getValue()));
    return found;
  }

  /** As {@link #highlight}, for a selection. */
  Map<FitResult, long[]> select(SourceTable source, long[] rows, TableName origin) {
    Map<FitResult, long[]> found = find(source, rows);
    found.forEach(
        (result, same) ->
            links
                .names(result)
                .forEach(name -> send(SELECT, name, origin, "row-list", texts(same))));
    if (!found.isEmpty() && links.ownsItsName(source)) {
      send(SELECT, source.name(), origin, "row-list", texts(rows));
    }
    return found;
  }

  /** Does nothing for a row that has no position. */
  private void pointAt(FitResult result, long row) {
    double ra = links.index(result).raDegrees()[(int) row];
    double dec = links.index(result).decDegrees()[(int) row];
    if (Double.isFinite(ra) && Math.abs(dec) <= 90) {
      client.broadcast(
          POINT, Map.of("ra", Text.format("%.8f", ra), "dec", Text.format("%.8f", dec)));
    }
  }

  /** Whether a highlight only repeats what was just sent. Relaying that would never end. */
  boolean isEcho(TableName table, long row) {
    return wasJustSent(table, Long.toString(row));
  }

  /** TOPCAT may answer a highlight with its position, by when the user may have moved on. */
  boolean hasJustHighlighted() {
    return System.nanoTime() - highlightedNanos < 2 * ECHO_NANOS;
  }

  boolean isEcho(TableName table, long[] rows) {
    return wasJustSent(table, texts(rows));
  }

  private boolean wasJustSent(TableName table, Object rows) {
    return lastSent.entrySet().stream()
        .filter(sent -> sent.getKey().means(table))
        .map(Map.Entry::getValue)
        .anyMatch(
            sent -> sent.rows().equals(rows) && System.nanoTime() - sent.nanos() < ECHO_NANOS);
  }

  /** An empty selection clears the one before, so it is passed on among a source's own tables. */
  private Map<FitResult, long[]> find(SourceTable source, long[] rows) {
    Map<FitResult, long[]> found = new LinkedHashMap<>();
    for (FitResult result : links.results()) {
      long[] same = links.in(result, new RowLinks.Rows(source, rows));
      if (same.length > 0 || result.source().equals(source)) {
        found.put(result, same);
      }
    }
    return found;
  }

  private void send(String mtype, TableName table, TableName origin, String key, Object value) {
    if (!table.means(origin)) {
      lastSent.put(table, new Sent(value, System.nanoTime()));
      client.broadcast(mtype, table.with(key, value));
    }
  }

  private static List<String> texts(long[] rows) {
    return Arrays.stream(rows).mapToObj(Long::toString).toList();
  }
}
