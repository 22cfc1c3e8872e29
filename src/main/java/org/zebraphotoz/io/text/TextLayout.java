package org.zebraphotoz.io.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.text.TextSample.Kind;
import org.zebraphotoz.io.text.TextSample.Line;
import org.zebraphotoz.io.text.TextSample.Row;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** How a text table is laid out, judged from its first lines. */
record TextLayout(
    Delimiter delimiter,
    DecimalMark decimalMark,
    int maxFields,
    TextHeader header,
    List<String> comments) {
  private static final int SAMPLE_LINES = 60;
  private static final int SAMPLE_CHARS = 4_000_000;

  /** Spaces also occur inside cells, so they must fit clearly better than a mark does. */
  private static final double SPACE_HANDICAP = 0.75;

  private static final Pattern OPENING_QUOTE = Pattern.compile("(^|[,;\\t|]) *\"");
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  static TextLayout detect(LineReader reader, String name, TextOptions options) throws IOException {
    List<Line> lines = new ArrayList<>();
    List<Line> comments = new ArrayList<>();
    Delimiter declared = options.delimiter();
    long chars = 0;
    while (lines.size() < SAMPLE_LINES
        && (chars < SAMPLE_CHARS || lines.size() < 3)
        && reader.next()) {
      String text = reader.text();
      if (text.indexOf('\0') != text.lastIndexOf('\0')) {
        throw new InputException(
            name
                + " is neither text nor a table in a format that zebra reads. Save it as FITS,"
                + " VOTable, Parquet or CSV.");
      }
      if (reader.number() == 1 && text.matches("\"?sep=.\"?")) {
        char mark = text.charAt(text.indexOf('=') + 1);
        declared =
            Arrays.stream(Delimiter.values())
                .filter(d -> d.character() == mark)
                .findAny()
                .orElse(declared);
      } else if (!text.isBlank() && !Fields.isComment(text)) {
        lines.add(new Line(reader.number(), withQuotedLines(reader)));
      } else if (!text.isBlank() && chars < SAMPLE_CHARS) {
        comments.add(new Line(reader.number(), text));
      }
      chars += text.length();
    }
    if (lines.isEmpty() && comments.isEmpty()) {
      throw new InputException(name + " is empty. Check the step that wrote it.");
    }
    if (lines.isEmpty()) {
      Line last = comments.remove(comments.size() - 1);
      lines.add(new Line(last.number(), last.text().replaceFirst("^\\s*#+", "")));
    }
    return choose(lines, comments, declared, name, options);
  }

  int width() {
    return header.columns().size();
  }

  /** The current line, with those that a quoted cell runs on to. */
  private static String withQuotedLines(LineReader reader) throws IOException {
    String line = reader.text();
    if (hasOpenQuote(line) && OPENING_QUOTE.matcher(line).find()) {
      for (int i = 0; i < TextRows.MAX_LINES_IN_CELL && reader.extend(); i++) {
        if (!hasOpenQuote(reader.text())) {
          return reader.text();
        }
      }
      reader.retract();
    }
    return line;
  }

  private static boolean hasOpenQuote(String text) {
    return text.indexOf('"') >= 0 && text.chars().filter(c -> c == '"').count() % 2 == 1;
  }

  private static TextLayout choose(
      List<Line> lines,
      List<Line> comments,
      @Nullable Delimiter declared,
      String name,
      TextOptions options) {
    TextSample best = null;
    TextHeader bestHeader = null;
    double bestScore = -1;
    for (Delimiter delimiter : declared == null ? List.of(Delimiter.values()) : List.of(declared)) {
      boolean spaced = delimiter == Delimiter.SPACE;
      if (declared == null
          && !spaced
          && lines.stream().allMatch(line -> line.text().indexOf(delimiter.character()) < 0)) {
        continue;
      }
      TextSample sample = new TextSample(lines, delimiter, options.maxFields());
      TextHeader header = TextHeader.of(sample, comments, options.maxFields());
      double share = sample.numericShare();
      double score =
          sample.width() < 2
              ? (spaced ? 0.001 : 0)
              : 0.01 + share * (spaced ? SPACE_HANDICAP : 1) * (header.named() ? 2 : 1);
      if (score > bestScore) {
        best = sample;
        bestHeader = header;
        bestScore = score;
      }
    }
    TextSample sample = Objects.requireNonNull(best);
    if (sample.width() == 0) {
      throw new InputException(name + " holds no table. Check the step that wrote it.");
    }
    return new TextLayout(
        sample.delimiter(),
        options.decimalMark() == null ? decimalMark(sample, name) : options.decimalMark(),
        options.maxFields(),
        Objects.requireNonNull(bestHeader),
        comments.stream().map(Line::text).toList());
  }

  private static DecimalMark decimalMark(TextSample sample, String name) {
    int points = 0;
    List<String> commas = new ArrayList<>();
    long firstLine = 0;
    for (Row row : sample.rows()) {
      for (int i = 0; i < row.cells().size(); i++) {
        String cell = row.cells().get(i);
        if (row.kinds().get(i) == Kind.NUMBER && cell.contains(",")) {
          firstLine = commas.isEmpty() ? row.number() : firstLine;
          commas.add(cell);
        } else if (row.kinds().get(i) == Kind.NUMBER && cell.contains(".")) {
          points++;
        }
      }
    }
    if (commas.size() <= points) {
      return DecimalMark.POINT;
    }
    if (commas.stream().allMatch(cell -> THOUSANDS.matcher(cell).matches())) {
      throw new InputException(
          Text.format(
              "%s, line %d: the comma in %s may mark decimals or thousands. Give decimal=comma, or"
                  + " save the file without thousands separators.",
              name, firstLine, commas.get(0)));
    }
    return DecimalMark.COMMA;
  }
}
