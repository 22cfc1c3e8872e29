package org.zebraphotoz.io.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.zebraphotoz.io.TableCells;

/** The first lines of a text table, split at one delimiter to see how well it fits. */
final class TextSample {
  /** A line that is neither empty nor a comment. */
  record Line(long number, String text) {}

  /** A line's cells. */
  record Row(long number, List<String> cells, List<Kind> kinds) {
    int count(Kind kind) {
      return Collections.frequency(kinds, kind);
    }
  }

  /** What a cell holds. */
  enum Kind {
    BLANK,
    NUMBER,
    WORD
  }

  private final Delimiter delimiter;
  private final List<Row> rows = new ArrayList<>();
  private final int width;
  private final boolean[] numeric;

  TextSample(List<Line> lines, Delimiter delimiter, int maxFields) {
    this.delimiter = delimiter;
    for (Line line : lines) {
      List<String> cells = Fields.split(line.text(), delimiter, maxFields);
      if (!String.join("", cells).isEmpty()) {
        rows.add(new Row(line.number(), cells, cells.stream().map(TextSample::kindOf).toList()));
      }
    }
    this.width = usualWidth(rows);
    this.numeric = new boolean[width];
    List<Row> full = rows.stream().filter(row -> row.cells().size() == width).toList();
    int[] balance = new int[width];
    for (Row row : full.subList(full.size() / 2, full.size())) {
      for (int column = 0; column < width; column++) {
        Kind kind = row.kinds().get(column);
        numeric[column] |= kind == Kind.NUMBER;
        balance[column] += kind == Kind.WORD ? -1 : 1;
      }
    }
    for (int column = 0; column < width; column++) {
      numeric[column] &= balance[column] >= 0;
    }
  }

  /** A number may have either decimal mark here. */
  static Kind kindOf(String cell) {
    double value = Numbers.parse(cell.endsWith(",") ? cell : cell.replace(',', '.'));
    return Double.isNaN(value)
        ? Kind.BLANK
        : value == TableCells.UNREADABLE ? Kind.WORD : Kind.NUMBER;
  }

  Delimiter delimiter() {
    return delimiter;
  }

  /** The number of cells in most rows. */
  int width() {
    return width;
  }

  List<Row> rows() {
    return rows;
  }

  /** The rows above the first one that has numbers where the later ones do. */
  List<Row> preamble() {
    if (IntStream.range(0, width).noneMatch(column -> numeric[column])) {
      int first = 0;
      while (first < rows.size() && rows.get(first).cells().size() != width) {
        first++;
      }
      return rows.subList(0, Math.min(rows.size(), first + 1));
    }
    return rows.stream().takeWhile(row -> !isData(row)).toList();
  }

  /** The share of the cells below the preamble that are numbers in rows of the usual width. */
  double numericShare() {
    double numbers = 0;
    double all = 0;
    for (Row row : rows.subList(preamble().size(), rows.size())) {
      numbers += row.cells().size() == width ? row.count(Kind.NUMBER) : 0;
      all += row.count(Kind.NUMBER) + row.count(Kind.WORD);
    }
    return all == 0 ? 0 : numbers / all;
  }

  /** Whether a row has a word in a column of numbers. */
  boolean hasWordsForNumbers(Row row) {
    return IntStream.range(0, Math.min(width, row.cells().size()))
        .anyMatch(column -> numeric[column] && row.kinds().get(column) == Kind.WORD);
  }

  private boolean isData(Row row) {
    if (row.cells().size() != width) {
      // A damaged first row must be reported as such, not dropped as a title.
      return row.count(Kind.NUMBER) >= 3 && row.count(Kind.NUMBER) > 2 * row.count(Kind.WORD);
    }
    int balance = 0;
    boolean nan = false;
    for (int column = 0; column < width; column++) {
      Kind kind = row.kinds().get(column);
      if (numeric[column] && kind != Kind.BLANK) {
        balance += kind == Kind.NUMBER ? 1 : -1;
      }
      nan |= numeric[column] && kind == Kind.BLANK && !TextHeader.isRule(row.cells().get(column));
    }
    return balance > 0 || (!hasWordsForNumbers(row) && (nan || row.count(Kind.NUMBER) > 0));
  }

  /** Rows with numbers outvote titles; of equally common widths the larger is taken. */
  private static int usualWidth(List<Row> rows) {
    Map<Integer, Integer> votes = new TreeMap<>(Comparator.reverseOrder());
    for (Row row : rows) {
      votes.merge(row.cells().size(), row.count(Kind.NUMBER) > 1 ? 10 : 1, Integer::sum);
    }
    return votes.isEmpty()
        ? 0
        : Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
