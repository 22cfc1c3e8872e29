package org.zebraphotoz.io.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.zebraphotoz.io.text.TextSample.Line;

/** Recognises, from their first lines, the text tables that a delimiter alone would misread. */
final class Dialects {
  private static final int SAMPLE_LINES = 60;
  private static final Pattern RULE = Pattern.compile(" *[-=]+( +[-=]+)+ *");
  private static final Pattern RUN = Pattern.compile("[-=]+");

  private Dialects() {}

  static Optional<Dialect> detect(LineReader reader) throws IOException {
    List<Line> lines = new ArrayList<>();
    while (lines.size() < SAMPLE_LINES && reader.next()) {
      String text = reader.text();
      if (!text.isBlank() && !Fields.isComment(text)) {
        lines.add(new Line(reader.number(), text));
      }
    }
    return lines.size() < 2 ? Optional.empty() : ruled(lines).or(() -> withRowNames(lines));
  }

  /**
   * Columns of fixed width, which a rule marks out, as astropy prints them. A cell may be empty or
   * hold spaces.
   */
  private static Optional<Dialect> ruled(List<Line> lines) {
    for (int i = 0; i < Math.min(4, lines.size() - 1); i++) {
      String rule = lines.get(i).text();
      if (RULE.matcher(rule).matches()) {
        List<MatchResult> spans = RUN.matcher(rule).results().toList();
        int lastStart = spans.get(spans.size() - 1).start();
        // A rule may also underline groups of columns.
        List<Integer> widths =
            lines.stream()
                .map(Line::text)
                .filter(text -> !TextHeader.isRule(text))
                .map(text -> Fields.words(text).size())
                .distinct()
                .toList();
        boolean fits =
            (widths.size() != 1 || widths.get(0) == spans.size())
                && lines.stream().allMatch(line -> cut(line.text(), spans).isPresent())
                && lines.stream()
                    .skip(i + 1L)
                    .anyMatch(
                        line ->
                            !TextHeader.isRule(line.text())
                                && line.text().stripTrailing().length() > lastStart);
        return fits
            ? Optional.of(
                (number, line) ->
                    Fields.isComment(line)
                        ? line
                        : RULE.matcher(line).matches()
                            ? ""
                            : cut(line, spans)
                                .orElseGet(() -> String.join("\t", Fields.words(line))))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** The cells with tabs between them; empty if the line has text outside the spans. */
  private static Optional<String> cut(String line, List<MatchResult> spans) {
    StringJoiner cells = new StringJoiner("\t");
    int end = 0;
    for (MatchResult span : spans) {
      int start = Math.min(span.start(), line.length());
      if (!line.substring(end, start).isBlank()) {
        return Optional.empty();
      }
      end = Math.min(span.end(), line.length());
      cells.add(line.substring(start, end).strip());
    }
    return line.substring(end).isBlank() && line.indexOf('\t') < 0
        ? Optional.of(cells.toString())
        : Optional.empty();
  }

  /**
   * Rows that start with a label which the header does not name: R's quoted row names, or the index
   * 0, 1, 2, ... of pandas.
   */
  private static Optional<Dialect> withRowNames(List<Line> lines) {
    Line header = lines.get(0);
    for (Delimiter delimiter : Delimiter.values()) {
      List<String> names = Fields.split(header.text(), delimiter, Integer.MAX_VALUE);
      boolean fits =
          names.size() > 1
              && names.stream().allMatch(name -> TextSample.kindOf(name) == TextSample.Kind.WORD);
      Set<String> labels = new HashSet<>();
      for (int row = 1; fits && row < lines.size(); row++) {
        String text = lines.get(row).text();
        List<String> cells = Fields.split(text, delimiter, Integer.MAX_VALUE);
        fits =
            cells.size() == names.size() + 1
                && !cells.get(names.size()).isEmpty()
                && labels.add(cells.get(0))
                && (header.text().startsWith("\"")
                    ? text.startsWith("\"")
                    : header.text().startsWith(" ")
                        && cells.get(0).equals(Integer.toString(row - 1)));
      }
      if (fits) {
        return Optional.of(
            (number, line) ->
                number == header.number() ? "row" + delimiter.character() + line : line);
      }
    }
    return Optional.empty();
  }
}
