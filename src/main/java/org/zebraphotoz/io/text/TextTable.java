package org.zebraphotoz.io.text;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.CellRows;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.AbstractStarTable;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowSequence;

/**
 * A CSV, tab-separated, ASCII or SExtractor table. Opening it takes one pass, which finds the row
 * count and the type of each column; nothing else is kept in memory.
 *
 * <p>A column is Long if that loses nothing, Double if it holds numbers, and otherwise String: so
 * are 007 and integers beyond 64 bits.
 */
public final class TextTable extends AbstractStarTable {
  private static final int ROWS_PER_CANCEL_CHECK = 1 << 14;
  private static final String SCANNING = "Counting rows";

  private final Path file;
  private final String name;
  private final Charset charset;
  private final List<Dialect> dialects = new ArrayList<>();
  private final TextLayout layout;
  private final List<Census> censuses = new ArrayList<>();
  private final List<ColumnInfo> columns = new ArrayList<>();
  private long rowCount;

  private TextTable(
      Path file,
      String name,
      Charset charset,
      TextOptions options,
      @Nullable String wanted,
      List<String> notes)
      throws IOException {
    this.file = file;
    this.name = name;
    this.charset = charset;
    try (LineReader reader = lines()) {
      VizierTables.choose(reader, name, wanted, notes).ifPresent(dialects::add);
    }
    if (options.delimiter() == null) {
      try (LineReader reader = lines()) {
        Dialects.detect(reader).ifPresent(dialects::add);
      }
    }
    try (LineReader reader = lines()) {
      this.layout = TextLayout.detect(reader, name, options);
    }
  }

  /**
   * Reads the layout and the types.
   *
   * @param name what messages call the file
   * @param wanted the name or number of a table in VizieR's text; null for the first
   */
  public static TextTable open(
      Path file, String name, TextOptions options, @Nullable String wanted, Progress progress)
      throws IOException {
    return TextFiles.decode(
        file,
        name,
        options.encoding(),
        progress,
        charset -> {
          List<String> notes = new ArrayList<>();
          TextTable table = new TextTable(file, name, charset, options, wanted, notes);
          table.scan(progress);
          notes.forEach(progress::note);
          return table;
        });
  }

  /** The comments at the top of the file, each with its '#'. */
  public List<String> comments() {
    return layout.comments();
  }

  /**
   * Makes a column of identifiers text unless it is whole numbers, so that 1e5 and 1.10 survive.
   */
  public void keepExact(int column) {
    if (columns.get(column).getContentClass() == Double.class || censuses.get(column).blankWords) {
      makeText(column);
    }
  }

  /** A pass in which any column can be read as numbers, whatever its class. */
  public TableCells cells() throws IOException {
    return new TextCells(new TextRows(lines(), layout));
  }

  @Override
  public int getColumnCount() {
    return columns.size();
  }

  @Override
  public long getRowCount() {
    return rowCount;
  }

  @Override
  public ColumnInfo getColumnInfo(int column) {
    return columns.get(column);
  }

  @Override
  public RowSequence getRowSequence() throws IOException {
    return new CellRows(cells(), columns.size());
  }

  private LineReader lines() throws IOException {
    LineReader lines = new LineReader(TextFiles.reader(file, charset), name);
    for (Dialect dialect : dialects) {
      lines = new LineReader(dialect.applyTo(lines), name);
    }
    return lines;
  }

  private void scan(Progress progress) throws IOException {
    int width = layout.width();
    Stream.generate(Census::new).limit(width).forEach(censuses::add);
    long raggedCount = 0;
    String firstRagged = "";
    long commentCount;
    long headerCount;
    try (TextRows rows = new TextRows(lines(), layout)) {
      while (rows.next()) {
        if (rowCount++ % ROWS_PER_CANCEL_CHECK == 0) {
          Progress.checkCancelled();
          if (rowCount > 1) {
            progress.advance(SCANNING, rowCount, -1);
          }
        }
        for (int column = 0; column < (rows.isWhole() ? width : 1); column++) {
          Census census = censuses.get(column);
          boolean hadWords = census.words;
          census.add(rows.fields(), column, layout.decimalMark());
          if (census.words && !hadWords && rowCount > 1) {
            requireNoOtherHeader(rows);
          }
        }
        if (!rows.isWhole() && raggedCount++ == 0) {
          firstRagged =
              Text.format(
                  "%s, line %d: %s where the table has %d",
                  name, rows.lineNumber(), Text.count(rows.fields().count(), "cell"), width);
        }
      }
      if (rowCount > ROWS_PER_CANCEL_CHECK) {
        progress.advance(SCANNING, rowCount, rowCount);
      }
      commentCount = rows.commentCount();
      headerCount = rows.headerCount();
    }
    if (raggedCount > 1 && 2 * raggedCount > rowCount) {
      throw new InputException(
          firstRagged
              + ", and most rows are like it. Give delimiter=, or write nan in empty cells.");
    }
    if (raggedCount > 0) {
      progress.note(
          Text.format(
              "%s. The values of %s like this cannot be placed, and are not used.",
              firstRagged, Text.count(raggedCount, "row")));
    }
    if (commentCount > 0) {
      progress.note(
          Text.format("%s: left out %s starting with '#'.", name, Text.count(commentCount, "row")));
    }
    if (headerCount > 0) {
      progress.note(
          Text.format(
              "%s: left out %s of the header among the rows.",
              name, Text.count(headerCount, "repeat")));
    }
    List<TextSample.Row> skipped = layout.header().skipped();
    if (!skipped.isEmpty()) {
      progress.note(
          Text.format(
              "%s: skipped %s above the rows, from line %d: %s",
              name,
              Text.count(skipped.size(), "line"),
              skipped.get(0).number(),
              Fields.excerpt(String.join(" ", skipped.get(0).cells()).strip())));
    }
    describeColumns(raggedCount > 0);
  }

  /** Files that were joined end to end may have their columns in different orders. */
  private void requireNoOtherHeader(TextRows rows) {
    List<String> names = layout.header().columns().stream().map(TextHeader.Column::name).toList();
    Fields cells = rows.fields();
    long moved =
        IntStream.range(0, Math.min(names.size(), cells.count()))
            .filter(
                i ->
                    cells.length(i) > 0
                        && !cells.is(i, names.get(i))
                        && names.contains(cells.text(i)))
            .count();
    // A row of data may name columns too, as in the band of detection, but it also has numbers.
    if (moved > 1
        && IntStream.range(0, cells.count())
            .mapToObj(cells::text)
            .noneMatch(text -> !names.contains(text) && Double.isFinite(Numbers.parse(text)))) {
      throw new InputException(
          Text.format(
              "%s, line %d: a second header, with the columns in another order. Join the tables by"
                  + " their columns' names, or fit them apart.",
              name, rows.lineNumber()));
    }
  }

  private void describeColumns(boolean ragged) {
    List<TextHeader.Column> headings = layout.header().columns();
    int width = headings.size();
    while (width > 1
        && headings.get(width - 1).name().isEmpty()
        && censuses.get(width - 1).maxBytes == 0) {
      width--;
    }
    for (int column = 0; column < width; column++) {
      TextHeader.Column heading = headings.get(column);
      Census census = censuses.get(column);
      ColumnInfo info =
          new ColumnInfo(heading.name().isEmpty() ? "col" + (column + 1) : heading.name());
      info.setUnitString(heading.unit().isEmpty() ? null : heading.unit());
      info.setContentClass(census.longs && !census.decimals ? Long.class : Double.class);
      info.setNullable(census.blanks || (ragged && column > 0));
      columns.add(info);
      if (census.words || (census.otherIntegers && !census.decimals)) {
        makeText(column);
      } else if (heading.name().equalsIgnoreCase("id")) {
        keepExact(column);
      }
    }
  }

  private void makeText(int column) {
    columns.get(column).setContentClass(String.class);
    columns.get(column).setElementSize(Math.max(1, censuses.get(column).maxBytes));
  }

  /** The kinds of cell seen in one column. */
  private static final class Census {
    private boolean blanks;
    private boolean blankWords;
    private boolean longs;
    private boolean otherIntegers;
    private boolean decimals;
    private boolean words;
    private int maxBytes;

    void add(Fields fields, int column, DecimalMark mark) {
      int length = fields.length(column);
      if (words && length > 0) {
        maxBytes = Math.max(maxBytes, fields.byteLength(column));
        return;
      }
      maxBytes = Math.max(maxBytes, length);
      if (!decimals && fields.isPlainLong(column)) {
        longs = true;
        return;
      }
      double value = fields.number(column, mark, false);
      if (Double.isNaN(value)) {
        blanks = true;
        blankWords |= length > 0;
      } else if (value == TableCells.UNREADABLE) {
        words = true;
        maxBytes = Math.max(maxBytes, fields.byteLength(column));
      } else if (!decimals && fields.isDigits(column)) {
        otherIntegers = true;
      } else {
        decimals = true;
      }
    }
  }

  private final class TextCells implements TableCells {
    private final TextRows rows;
    private final Fields fields;

    TextCells(TextRows rows) {
      this.rows = rows;
      this.fields = rows.fields();
    }

    @Override
    public boolean next() throws IOException {
      return rows.next();
    }

    @Override
    public double number(int column, int element) {
      return rows.isWhole() ? fields.number(column, layout.decimalMark(), true) : UNREADABLE;
    }

    @Override
    public @Nullable Object value(int column) {
      if ((column > 0 && !rows.isWhole()) || fields.length(column) == 0) {
        return null;
      }
      Class<?> type = columns.get(column).getContentClass();
      if (type == String.class) {
        return fields.text(column);
      }
      if (type == Long.class) {
        return fields.isPlainLong(column) ? Long.valueOf(fields.text(column)) : null;
      }
      return fields.number(column, layout.decimalMark(), true);
    }

    @Override
    public void close() throws IOException {
      rows.close();
    }
  }
}
