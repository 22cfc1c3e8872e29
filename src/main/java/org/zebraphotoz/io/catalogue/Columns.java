package org.zebraphotoz.io.catalogue;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zebraphotoz.io.text.Fields;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.StarTable;

/** Finds a table's columns by the names that users give. */
public final class Columns {
  private static final Pattern ELEMENT = Pattern.compile("(.+)\\[(\\d{1,6})]");
  private static final Pattern POSITION = Pattern.compile("(?:\\$|col)(\\d{1,6})");
  private static final int MAX_LISTED = 60;

  private final String table;
  private final List<ColumnRef> all;
  private final Map<String, List<ColumnRef>> byLowerCase;

  public Columns(StarTable table, String name) {
    this.table = name;
    this.all =
        IntStream.range(0, table.getColumnCount())
            .mapToObj(
                i ->
                    new ColumnRef(
                        i, 0, table.getColumnInfo(i).getName().strip(), table.getColumnInfo(i)))
            .toList();
    this.byLowerCase =
        all.stream().collect(Collectors.groupingBy(each -> each.label().toLowerCase(Locale.ROOT)));
  }

  /** What messages call the table. */
  public String table() {
    return table;
  }

  public List<ColumnRef> all() {
    return all;
  }

  /** The column of this name; failing that, in any case; failing that, by a position like col3. */
  public Optional<ColumnRef> find(String name) {
    List<ColumnRef> alike = inAnyCase(name);
    List<ColumnRef> found = alike.stream().filter(column -> column.label().equals(name)).toList();
    if (found.isEmpty()) {
      found = alike;
    }
    if (found.size() > 1) {
      throw new InputException(
          Text.format(
              "%s has several columns called %s. Choose one by its position: %s.",
              table,
              name,
              found.stream()
                  .map(column -> "col" + (column.index() + 1))
                  .collect(Collectors.joining(" or "))));
    }
    Matcher position = POSITION.matcher(name);
    return found.isEmpty() && position.matches()
        ? at(Integer.parseInt(position.group(1)))
        : found.stream().findFirst();
  }

  public List<ColumnRef> inAnyCase(String name) {
    return byLowerCase.getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
  }

  /** Whether a name, less any [element], is that of a column. */
  public boolean has(String name) {
    return find(name).or(() -> find(name.replaceFirst("\\[\\d+]$", ""))).isPresent();
  }

  /**
   * How many elements a vector column has, or how many columns are called NAME[1], NAME[2] and so
   * on. It is 0 for any other name, and Integer.MAX_VALUE if the length varies.
   */
  public int vectorLength(String name) {
    int length = find(name).map(Columns::length).orElse(0);
    if (length > 0) {
      return length == 1 ? 0 : length;
    }
    while (!inAnyCase(name + "[" + (length + 1) + "]").isEmpty()) {
      length++;
    }
    return length;
  }

  /** The column at a position counted from 1. */
  public Optional<ColumnRef> at(int position) {
    return position >= 1 && position <= all.size()
        ? Optional.of(all.get(position - 1))
        : Optional.empty();
  }

  /**
   * The column that {@link #find} gives, or an error that suggests another.
   *
   * @param source the parameter or the line that named the column
   */
  public ColumnRef get(String name, String source) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    Text.format(
                        "%s: %s has no column '%s'.%s %s",
                        source, table, name, Text.suggestion(name, names()), listing())));
  }

  /** A column of single numbers, or one element of a vector column: NAME[1] is the first. */
  public ColumnRef number(String name, String source) {
    Matcher indexed = ELEMENT.matcher(name);
    if (find(name).isPresent() || !indexed.matches() || find(indexed.group(1)).isEmpty()) {
      if (find(name).isEmpty() && find(name + "[1]").isPresent()) {
        throw vector(name, source);
      }
      ColumnRef column = get(name, source);
      if (column.info().isArray() && length(column) != 1) {
        throw vector(name, source);
      }
      return column;
    }
    ColumnRef column = get(indexed.group(1), source);
    int element = Integer.parseInt(indexed.group(2));
    if (element < 1 || element > length(column)) {
      throw new InputException(
          Text.format(
              "%s: %s has no element %d. Elements count from 1%s.",
              source,
              column.label(),
              element,
              length(column) == Integer.MAX_VALUE ? "" : " to " + length(column)));
    }
    return new ColumnRef(
        column.index(), element - 1, column.label() + "[" + element + "]", column.info());
  }

  /** A sentence that lists the columns. */
  public String listing() {
    if (all.stream().allMatch(column -> column.label().equals("col" + (column.index() + 1)))) {
      return Text.format(
          "It has no header line with a name for each of its %d columns, so they are col1 to"
              + " col%d.",
          all.size(), all.size());
    }
    String start =
        all.stream()
            .limit(MAX_LISTED)
            .map(column -> Fields.excerpt(column.label()))
            .collect(Collectors.joining(", "));
    return "Its columns are "
        + start
        + (all.size() > MAX_LISTED ? " and " + (all.size() - MAX_LISTED) + " more." : ".");
  }

  private List<String> names() {
    return all.stream().map(ColumnRef::label).toList();
  }

  private static int length(ColumnRef column) {
    int[] shape = column.info().getShape();
    if (!column.info().isArray() || shape == null) {
      return column.info().isArray() ? Integer.MAX_VALUE : 1;
    }
    int length = IntStream.of(shape).reduce(1, (a, b) -> a * b);
    return length < 0 ? Integer.MAX_VALUE : length;
  }

  private static InputException vector(String name, String source) {
    return new InputException(
        Text.format(
            "%s: %s is a vector column. Name one element, such as %s[1] for the first.",
            source, name, name));
  }
}
