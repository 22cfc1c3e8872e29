package org.zebraphotoz.io.text;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.CellRows;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.AbstractStarTable;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;

/**
 * A machine-readable table of the AAS journals or the CDS: a byte-by-byte description of the
 * columns, any notes, and rows of fixed width. Rules part the notes from the rows, and may stand
 * among the rows.
 *
 * <p>STIL's reader takes astropy's "Notes:" for rows, and misses a blank value after limits.
 */
public final class MrtTable extends AbstractStarTable {
  private static final Pattern RULE = Pattern.compile("(-{6,}|={6,})\\s*");
  private static final Pattern COLUMN =
      Pattern.compile(
          "\\s*(?:(\\d{1,6})\\s*-)?\\s*(\\d{1,6})\\s+(\\d*)([AIFE])[\\d.]+\\s+(\\S+)\\s+(\\S+)\\s*(.*)");

  /** An explanation may start with a mark for a note, limits, and the value that means blank. */
  private static final Pattern BLANK_VALUE =
      Pattern.compile("\\*?(?:[\\[\\]][^\\[\\]]*[\\[\\]])?\\?=(\\S+)\\s*(.*)");

  private static final Pattern HEADING =
      Pattern.compile("(?i)\\s*notes?\\b.*|[a-z][a-z ]+:(\\s.*)?");

  /** Characters from start to end, counted from 0. */
  private record Field(ColumnInfo info, int start, int end, String blank, double blankNumber) {
    /** Empty for a blank. */
    String text(String line) {
      String text =
          line.substring(Math.min(start, line.length()), Math.min(end, line.length())).strip();
      return text.equals(blank) || (end - start > 1 && text.chars().allMatch(c -> c == '-'))
          ? ""
          : text;
    }

    double number(String line) {
      double number = Numbers.parse(text(line));
      return number == blankNumber && number != TableCells.UNREADABLE ? Double.NaN : number;
    }
  }

  /** The lines between two rules. */
  private static final class Section {
    private long firstLine;
    private long lastLine;
    private long lineCount;
    private boolean isNotes;
    private boolean hasNumbers;
  }

  private final Path file;
  private final String name;
  private final Charset charset;
  private final List<Field> fields = new ArrayList<>();
  private final List<Section> rowSections = new ArrayList<>();

  private MrtTable(Path file, String name, Charset charset) {
    this.file = file;
    this.name = name;
    this.charset = charset;
  }

  public static StarTable open(Path file, String name, Progress progress) throws IOException {
    return TextFiles.decode(
        file,
        name,
        null,
        progress,
        charset -> {
          MrtTable table = new MrtTable(file, name, charset);
          try (LineReader lines = table.lines()) {
            table.readColumns(lines);
            table.findRows(lines);
          }
          return table;
        });
  }

  @Override
  public int getColumnCount() {
    return fields.size();
  }

  @Override
  public ColumnInfo getColumnInfo(int column) {
    return fields.get(column).info;
  }

  @Override
  public long getRowCount() {
    return rowSections.stream().mapToLong(section -> section.lineCount).sum();
  }

  @Override
  public RowSequence getRowSequence() throws IOException {
    return new CellRows(cells(), fields.size());
  }

  /** A pass that, unlike the rows, tells an unreadable number from a blank. */
  public TableCells cells() throws IOException {
    LineReader lines = lines();
    return new TableCells() {
      private String line = "";
      private int section;

      @Override
      public boolean next() throws IOException {
        while (section < rowSections.size() && lines.next()) {
          Section current = rowSections.get(section);
          line = lines.text();
          if (lines.number() == current.lastLine) {
            section++;
          }
          if (lines.number() >= current.firstLine && isRow(line)) {
            return true;
          }
        }
        return false;
      }

      @Override
      public double number(int column, int element) {
        return fields.get(column).number(line);
      }

      @Override
      public @Nullable Object value(int column) {
        return cell(fields.get(column), line);
      }

      @Override
      public void close() throws IOException {
        lines.close();
      }
    };
  }

  private LineReader lines() throws IOException {
    return new LineReader(TextFiles.reader(file, charset), name);
  }

  /** The columns stand between the second and third rule after the description's title. */
  private void readColumns(LineReader lines) throws IOException {
    int rules = -1;
    while (rules < 3 && lines.next()) {
      String line = lines.text();
      Matcher column = COLUMN.matcher(line);
      if (rules < 0) {
        rules = line.strip().matches("(?i)byte-by-byte description.*") ? 0 : -1;
      } else if (RULE.matcher(line).matches()) {
        rules++;
      } else if (rules == 2 && column.matches()) {
        add(column);
      } else if (rules == 2
          && !fields.isEmpty()
          && (line.isBlank() || line.startsWith("       "))) {
        ColumnInfo last = fields.get(fields.size() - 1).info;
        last.setDescription((last.getDescription() + " " + line.strip()).strip());
      } else if (rules == 2 && !line.isBlank()) {
        throw new InputException(
            Text.format(
                "%s, line %d: '%s' does not describe a column by its bytes, format, units and"
                    + " label. Mend that line.",
                name, lines.number(), Fields.excerpt(line.strip())));
      }
    }
    if (rules < 3 || fields.isEmpty()) {
      throw new InputException(
          name + " has no whole byte-by-byte description of its columns. Download it again.");
    }
  }

  private void add(Matcher column) {
    int end = Integer.parseInt(column.group(2));
    int start =
        Math.max(
            0,
            Math.min(end, column.group(1) == null ? end : Integer.parseInt(column.group(1))) - 1);
    int width = end - start;
    Class<?> type =
        switch (column.group(3).isEmpty() ? column.group(4) : "A") {
          case "A" -> String.class;
          case "I" -> width <= 4 ? Short.class : width <= 9 ? Integer.class : Long.class;
          default -> Double.class;
        };
    Matcher marked = BLANK_VALUE.matcher(column.group(7));
    String blank = marked.matches() ? marked.group(1) : "";
    ColumnInfo info =
        new ColumnInfo(
            column.group(6), type, (blank.isEmpty() ? column.group(7) : marked.group(2)).strip());
    info.setUnitString(column.group(5).matches("-+") ? null : column.group(5));
    fields.add(new Field(info, start, end, blank, Numbers.parse(blank)));
  }

  /** The rows start with the first section that holds numbers, or else are the last section. */
  private void findRows(LineReader lines) throws IOException {
    List<Section> sections = new ArrayList<>();
    Section section = new Section();
    while (lines.next()) {
      String line = lines.text();
      if (RULE.matcher(line).matches()) {
        section = new Section();
      } else if (isRow(line)) {
        if (section.lineCount++ == 0) {
          sections.add(section);
          section.firstLine = lines.number();
          section.isNotes = HEADING.matcher(line).matches() && !holdsNumbers(line);
        }
        section.lastLine = lines.number();
        section.hasNumbers = section.hasNumbers || holdsNumbers(line);
      }
    }
    sections.stream()
        .filter(each -> !each.isNotes)
        .dropWhile(each -> !each.hasNumbers)
        .forEach(rowSections::add);
    if (rowSections.isEmpty() && !sections.isEmpty()) {
      rowSections.add(sections.get(sections.size() - 1));
    }
  }

  /** Whether the numeric columns of a line hold more numbers than words. */
  private boolean holdsNumbers(String line) {
    return fields.stream()
            .filter(field -> field.info.getContentClass() != String.class)
            .mapToDouble(field -> Numbers.parse(field.text(line)))
            .map(number -> number == TableCells.UNREADABLE ? -1 : Double.isNaN(number) ? 0 : 1)
            .sum()
        > 0;
  }

  private static boolean isRow(String line) {
    return !line.isBlank() && !line.startsWith("(End)") && !line.strip().equals("Notes:");
  }

  private static @Nullable Object cell(Field field, String line) {
    String text = field.text(line);
    Class<?> type = field.info.getContentClass();
    if (text.isEmpty()) {
      return null;
    }
    if (type == String.class) {
      return text;
    }
    double number = Numbers.parse(text);
    if (number == TableCells.UNREADABLE || number == field.blankNumber) {
      return null;
    }
    try {
      return type == Double.class
          ? (Object) number
          : type == Long.class
              ? (Object) Long.valueOf(text)
              : type == Integer.class
                  ? (Object) Integer.valueOf(text)
                  : (Object) Short.valueOf(text);
    } catch (NumberFormatException e) {
      return null;
    }
  }
}
