package org.zebraphotoz.task.samp;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/**
 * Which rows of which tables are the same galaxy. TOPCAT sends a sorted table under a new id, and
 * may go on reporting clicks under the old one, so every table received is kept with its own order.
 */
final class RowLinks {
  /** Rows of a source table, and so of each of its results. */
  record Rows(SourceTable source, long[] numbers) {}

  private final List<SourceTable> sources = new CopyOnWriteArrayList<>();
  private final List<FitResult> results = new CopyOnWriteArrayList<>();
  private final Map<Path, RowIndex> indexes = new ConcurrentHashMap<>();
  private final Map<TableName, FitResult> aliases = new ConcurrentHashMap<>();

  void add(SourceTable source) {
    sources.add(0, source);
  }

  void add(FitResult result) {
    results.add(result);
  }

  /** A further name of a result. */
  void add(FitResult result, TableName alias) {
    aliases.put(alias, result);
  }

  List<TableName> names(FitResult result) {
    return Stream.concat(
            Stream.of(result.name()),
            aliases.keySet().stream().filter(alias -> result.equals(aliases.get(alias))))
        .toList();
  }

  /** Oldest first. */
  List<FitResult> results() {
    return results;
  }

  Optional<FitResult> result(TableName name) {
    return results.stream()
        .filter(result -> names(result).stream().anyMatch(name::means))
        .findFirst();
  }

  /**
   * The source behind a name of a source or of a result. A name that was reused means the newest.
   */
  Optional<SourceTable> source(TableName name) {
    return result(name)
        .map(FitResult::source)
        .or(() -> sources.stream().filter(source -> source.name().means(name)).findFirst());
  }

  /** Whether other programs still mean this table by its name. */
  boolean ownsItsName(SourceTable source) {
    return source(source.name()).filter(source::equals).isPresent();
  }

  /** The same galaxies in a result, which may hold none of them. */
  long[] in(FitResult result, Rows rows) {
    SourceTable from = rows.source();
    SourceTable to = result.source();
    if (!from.equals(to) && from.senderId().isEmpty()) {
      return new long[0];
    }
    int size = from.equals(to) ? index(result).size() : index(from).size();
    for (long row : rows.numbers()) {
      if (row < 0 || row >= size) {
        throw new InputException(
            Text.format(
                "%s has no row %d: it has %s, counted from 0.",
                from.label(), row, Text.count(size, "row")));
      }
    }
    if (from.equals(to)) {
      return rows.numbers();
    }
    long[] sameFit = index(from).findFits(rows.numbers(), index(result));
    return sameFit.length > 0 || to.senderId().isEmpty()
        ? sameFit
        : index(from).find(rows.numbers(), index(to));
  }

  /** The results whose redshifts a table holds, as one does that was matched with a result. */
  List<FitResult> heldBy(SourceTable table) {
    try {
      return results.stream().filter(result -> index(table).sharesFits(index(result))).toList();
    } catch (InputException unreadable) {
      // Whoever tries to fit the table hears why.
      return List.of();
    }
  }

  RowIndex index(FitResult result) {
    return indexes.computeIfAbsent(result.votable(), file -> RowIndex.read(file, result.label()));
  }

  private RowIndex index(SourceTable source) {
    return indexes.computeIfAbsent(source.file(), file -> RowIndex.read(file, source.label()));
  }
}
