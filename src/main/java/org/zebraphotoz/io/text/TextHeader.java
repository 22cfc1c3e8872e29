package org.zebraphotoz.io.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zebraphotoz.io.text.TextSample.Kind;
import org.zebraphotoz.io.text.TextSample.Line;
import org.zebraphotoz.io.text.TextSample.Row;

/**
 * The names and units of a text table's columns, wherever above the rows they stand.
 *
 * @param named false where the file names no columns, which are then col1, col2, ...
 * @param lastLine the line after which the rows start
 * @param skipped the lines without '#' that were taken for a title
 */
record TextHeader(List<Column> columns, boolean named, long lastLine, List<Row> skipped) {
  /** The unit is empty where none is given. */
  record Column(String name, String unit) {}

  private static final Pattern SEXTRACTOR =
      Pattern.compile("(?i)(?:col(?:umn)?\\.? *)?(\\d{1,5})[.:)]?\\s+([^\\s\\d,;(][^\\s,;(]*)(.*)");
  private static final Pattern SEXTRACTOR_UNIT =
      Pattern.compile("^\\s*\\(([^()]+)\\)(?:,|$)|\\[([^\\[\\]]+)]\\s*$");
  private static final Pattern NAME_WITH_UNIT =
      Pattern.compile("(.*?\\S) ?[(\\[]([^()\\[\\]]*[^()\\[\\]\\d][^()\\[\\]]*)[)\\]]");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[].*[)\\]]|(ab ?)?mag|deg|[mun\u00B5]?jy|nm|um|microns?|angstroms?|erg.*");
  private static final Pattern RULE = Pattern.compile("[-=+:_| ]*");

  static TextHeader of(TextSample sample, List<Line> comments, int maxFields) {
    List<Row> preamble = sample.preamble();
    Row names = null;
    for (Row row : preamble) {
      if (fits(row.cells(), sample.width()) && (names == null || isBetter(row, names))) {
        names = row;
      }
    }
    if (names != null) {
      return fromRow(names, preamble, sample);
    }
    long firstRow =
        preamble.size() < sample.rows().size()
            ? sample.rows().get(preamble.size()).number()
            : Long.MAX_VALUE;
    List<String> remarks =
        comments.stream()
            .filter(line -> line.number() < firstRow)
            .map(line -> line.text().strip().replaceFirst("^#+", "").strip())
            .toList();
    Map<Integer, Column> numbered = numbered(remarks, sample.width());
    List<Column> columns =
        numbered.size() == sample.width() ? List.of() : listed(remarks, sample, maxFields);
    boolean named = !columns.isEmpty() || !numbered.isEmpty();
    return new TextHeader(
        columns.isEmpty() ? expanded(numbered, sample.width()) : columns,
        named,
        firstRow - 1,
        preamble);
  }

  /** Whether text is a line drawn across a table. */
  static boolean isRule(String text) {
    return RULE.matcher(text).matches();
  }

  private static TextHeader fromRow(Row names, List<Row> preamble, TextSample sample) {
    int index = preamble.indexOf(names);
    List<Row> skipped = new ArrayList<>(preamble.subList(0, index));
    List<String> units = List.of();
    long lastLine = names.number();
    for (Row row : preamble.subList(index + 1, preamble.size())) {
      boolean rule = isRule(String.join("", row.cells()));
      if (!rule && (row.count(Kind.NUMBER) > 0 || !sample.hasWordsForNumbers(row))) {
        break;
      }
      if (!rule && units.isEmpty() && isUnits(row) && row.cells().size() == names.cells().size()) {
        units = row.cells();
      } else if (!rule) {
        skipped.add(row);
      }
      lastLine = row.number();
    }
    return new TextHeader(columns(names.cells(), units, sample.width()), true, lastLine, skipped);
  }

  /** A header may differ from the rows by empty cells at the end, on either side. */
  private static boolean fits(List<String> names, int width) {
    int used = names.size();
    while (used > 0 && names.get(used - 1).isEmpty()) {
      used--;
    }
    return used <= width
        && names.size() >= width
        && 2 * distinctWords(names) > used
        && 2 * used > width;
  }

  private static boolean isBetter(Row later, Row earlier) {
    long gain = distinctWords(later.cells()) - distinctWords(earlier.cells());
    return gain > 0 || (gain == 0 && !isUnits(later));
  }

  private static boolean isUnits(Row row) {
    return row.cells().stream().anyMatch(cell -> UNIT.matcher(cell).matches());
  }

  private static long distinctWords(List<String> cells) {
    return cells.stream()
        .filter(cell -> TextSample.kindOf(cell) == Kind.WORD && !isRule(cell))
        .distinct()
        .count();
  }

  /** Of the comments with a word for each column, the first that looks least like prose. */
  private static List<Column> listed(List<String> remarks, TextSample sample, int maxFields) {
    List<String> best = List.of();
    long bestScore = -1;
    for (String remark : remarks) {
      for (Delimiter delimiter :
          List.of(sample.delimiter(), Delimiter.SPACE, Delimiter.BAR, Delimiter.COMMA)) {
        String joined =
            delimiter == Delimiter.SPACE ? remark.replaceAll("(?<=\\w) (?=[(\\[])", "") : remark;
        List<String> names = Fields.split(joined, delimiter, maxFields);
        if (fits(names, sample.width())
            && names.stream().noneMatch(name -> TextSample.kindOf(name) == Kind.NUMBER)) {
          long score =
              distinctWords(names)
                  + names.stream()
                      .filter(name -> name.matches("(?i)id|.*([_(\\[\\d]|err|mag|flux|wave).*"))
                      .distinct()
                      .count();
          if (score > bestScore) {
            best = names;
            bestScore = score;
          }
          break;
        }
      }
    }
    return best.isEmpty() ? List.of() : columns(best, List.of(), sample.width());
  }

  private static List<Column> columns(List<String> names, List<String> units, int width) {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      String name = names.get(i).strip();
      Matcher withUnit = NAME_WITH_UNIT.matcher(name);
      String unit = i < units.size() ? units.get(i).replaceAll("^[(\\[]|[)\\]]$|^-+$", "") : "";
      columns.add(
          name.length() < 200 && withUnit.matches()
              ? new Column(withUnit.group(1), withUnit.group(2))
              : new Column(name, unit));
    }
    return columns;
  }

  /** SExtractor's header: a comment for each column, with its number, name and unit. */
  private static Map<Integer, Column> numbered(List<String> remarks, int width) {
    Map<Integer, Column> columns = new HashMap<>();
    int last = 0;
    for (String remark : remarks) {
      Matcher entry = SEXTRACTOR.matcher(remark);
      int number = entry.matches() ? Integer.parseInt(entry.group(1)) : 0;
      if (number > last && number <= width && (last > 0 || number == 1)) {
        Matcher unit = SEXTRACTOR_UNIT.matcher(entry.group(3));
        columns.put(
            number,
            new Column(
                entry.group(2),
                unit.find() ? Objects.requireNonNullElse(unit.group(1), unit.group(2)) : ""));
        last = number;
      }
    }
    return columns.size() < 2 ? Map.of() : columns;
  }

  /** A gap in the numbering is the rest of a vector, whose cells become NAME[1], NAME[2], ... */
  private static List<Column> expanded(Map<Integer, Column> numbered, int width) {
    List<Column> columns = new ArrayList<>();
    int first = 1;
    for (int number = 1; number <= width; number++) {
      first = numbered.containsKey(number) ? number : first;
      Column column = numbered.getOrDefault(first, new Column("", ""));
      boolean vector = !numbered.isEmpty() && first < width && !numbered.containsKey(first + 1);
      columns.add(
          vector
              ? new Column(column.name() + "[" + (number - first + 1) + "]", column.unit())
              : column);
    }
    return columns;
  }
}
