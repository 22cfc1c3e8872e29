package org.zebraphotoz.io.text;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** One pass over the rows of a text table. */
final class TextRows implements Closeable {
  static final int MAX_LINES_IN_CELL = 50;

  /** Ends the rows of a tab-separated table (TST). */
  private static final String END_OF_DATA = "[EOD]";

  private final LineReader reader;
  private final TextLayout layout;
  private final Fields fields;
  private boolean whole;
  private long commentCount;
  private long headerCount;

  TextRows(LineReader reader, TextLayout layout) {
    this.reader = reader;
    this.layout = layout;
    this.fields = new Fields(layout.delimiter(), layout.maxFields());
  }

  boolean next() throws IOException {
    while (reader.next()) {
      if (reader.number() <= layout.header().lastLine()) {
        continue;
      }
      if (Fields.isComment(reader.buffer(), reader.start(), reader.end())) {
        commentCount += split() && layout.delimiter() != Delimiter.SPACE && hasAllCells() ? 1 : 0;
        continue;
      }
      if (!split()) {
        joinQuotedLines();
      }
      whole = hasAllCells();
      if (whole && repeatsHeader()) {
        headerCount++;
      } else if (fields.count() == 1 && fields.is(0, END_OF_DATA)) {
        return false;
      } else if (!fields.isEmptyFrom(0) && (whole || !TextHeader.isRule(reader.text()))) {
        return true;
      }
    }
    return false;
  }

  Fields fields() {
    return fields;
  }

  /** False for a row with too few or too many cells, where only the first is surely in place. */
  boolean isWhole() {
    return whole;
  }

  long lineNumber() {
    return reader.number();
  }

  /** How many rows so far were commented out. */
  long commentCount() {
    return commentCount;
  }

  /** How many lines so far repeated the header, as where files were joined end to end. */
  long headerCount() {
    return headerCount;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private boolean repeatsHeader() {
    List<TextHeader.Column> columns = layout.header().columns();
    for (int i = 0; i < columns.size(); i++) {
      if (!fields.is(i, columns.get(i).name())) {
        return false;
      }
    }
    return layout.header().named() && columns.size() > 1;
  }

  private boolean split() {
    return fields.split(reader.buffer(), reader.start(), reader.end());
  }

  private boolean hasAllCells() {
    return fields.count() >= layout.width() && fields.isEmptyFrom(layout.width());
  }

  /** A quoted cell may hold line ends; a stray quote must not swallow the rows below it. */
  private void joinQuotedLines() throws IOException {
    boolean closed = false;
    if (layout.delimiter() != Delimiter.SPACE && !hasAllCells()) {
      for (int i = 0; i < MAX_LINES_IN_CELL && !closed && reader.extend(); i++) {
        closed = split();
      }
    } else if (layout.delimiter() != Delimiter.SPACE) {
      closed = closesInLastCell();
    }
    if (!closed || !hasAllCells()) {
      reader.retract();
      split();
    }
  }

  /**
   * The row looks whole already, so a following line that is itself a whole row ends the search.
   */
  private boolean closesInLastCell() throws IOException {
    Fields following = new Fields(layout.delimiter(), layout.maxFields());
    for (int i = 0; i < MAX_LINES_IN_CELL; i++) {
      int length = reader.end() - reader.start();
      if (!reader.extend()) {
        return false;
      }
      following.split(reader.buffer(), reader.start() + length, reader.end());
      if (following.count() == layout.width()) {
        return false;
      }
      if (split()) {
        return true;
      }
    }
    return false;
  }
}
