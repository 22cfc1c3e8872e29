package org.zebraphotoz.io.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.json.JSONException;
import org.json.JSONObject;
import org.json.JSONTokener;
import org.zebraphotoz.io.text.Numbers;
import org.zebraphotoz.io.text.TextFiles;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/**
 * Tables in HTML, LaTeX and JSON, as astropy, pandas and STILTS write them. They are small, so each
 * is read whole and written again as tab-separated text.
 */
final class MarkupTables {
  private static final Pattern HTML_ROW = Pattern.compile("(?i)<tr\\b");
  private static final Pattern HTML_CELL =
      Pattern.compile("(?is)<t[hd]\\b[^>]*>(.*?)(?=<t[hd]\\b|\\z)");
  private static final Pattern LATEX_BODY =
      Pattern.compile(
          "(?s)\\\\begin\\{(tabular|deluxetable|longtable)\\*?}\\{[^\\n]*\\n(.*?)\\\\end\\{\\1");

  /** What is no part of any cell, with its argument. */
  private static final Pattern LATEX_LAYOUT =
      Pattern.compile(
          "\\\\tablecaption.*|(?<!\\\\)%.*|(?<=\\\\\\\\)\\[-?[\\d.]+ *[a-z]{2}]"
              + "|\\\\(cline|cmidrule(\\(\\w*\\))?|[hv]?phantom|tablenotemark|multicolumn\\{1})\\{[^}]*}");

  /** A macro that may change what a number means, as all but rules, spaces and fonts may. */
  private static final Pattern LATEX_SYMBOL =
      Pattern.compile(
          "\\\\(?!(hline|tableline|(top|mid|bottom)rule|end(data|head|firsthead)|ph[nsd]|q?quad"
              + "|(text|math)?(bf|it|rm|sf|tt)|text|emph|mbox)(?![a-zA-Z]))[a-zA-Z]");

  private MarkupTables() {}

  static void convert(Path file, String name, InputFormat format, OutputStream out)
      throws IOException {
    String text = String.join("\n", TextFiles.lines(file));
    List<List<String>> rows =
        switch (format) {
          case HTML -> html(text);
          case LATEX -> latex(text);
          default -> json(text, name);
        };
    if (rows.size() < 2) {
      throw new InputException(
          Text.format(
              "%s is %s without a table of a header and rows. It may be a service's error page.",
              name, format));
    }
    for (List<String> row : rows) {
      String line =
          row.stream()
              .map(cell -> '"' + cell.replaceAll("\\s+", " ").strip().replace("\"", "\"\"") + '"')
              .collect(Collectors.joining("\t", "", "\n"));
      out.write(line.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** The first table, if it starts with a row of headings. */
  private static List<List<String>> html(String text) {
    List<String> rows =
        HTML_ROW
            .splitAsStream(
                text.replaceAll("(?s)<!--.*?(-->|\\z)", "").replaceFirst("(?is)</table.*", ""))
            .skip(1)
            .toList();
    if (rows.isEmpty() || !rows.get(0).matches("(?is).*<th\\b.*")) {
      return List.of();
    }
    return rows.stream()
        .map(
            row ->
                HTML_CELL.matcher(row).results().map(cell -> withoutTags(cell.group(1))).toList())
        .toList();
  }

  /** A footnote's mark or a second line stays apart, so that its digits do not join a number. */
  private static String withoutTags(String cell) {
    return StringEscapeUtils.unescapeHtml4(
        cell.replaceAll("(?i)<sup\\b[^>]*>", "^")
            .replaceAll("(?i)<sub\\b[^>]*>", "_")
            .replaceAll("(?i)<(br|p|div)\\b[^>]*>", " ")
            .replaceAll("<[^>]*>", ""));
  }

  private static List<List<String>> latex(String text) {
    Matcher body = LATEX_BODY.matcher(text);
    if (!body.find()) {
      return List.of();
    }
    return Stream.of(
            LATEX_LAYOUT
                .matcher(body.group(2))
                .replaceAll("")
                .replaceAll("\\\\textminus(?![a-zA-Z])\\s*", "-")
                .split("\\\\\\\\|\\\\startdata", -1))
        .map(
            row -> Stream.of(row.split("(?<!\\\\)&", -1)).map(MarkupTables::withoutMacros).toList())
        .filter(row -> !String.join("", row).isBlank())
        .toList();
  }

  /**
   * A cell such as \gtrsim 25 or 23\pm1 stays as it is, since it is not the number that would be
   * left.
   */
  private static String withoutMacros(String cell) {
    String plain =
        cell.replaceAll("\\\\mu\\b\\s*", "u")
            .replaceAll("(?<=\\\\left\\()\\s+|\\s+(?=\\\\right)|(?<!\\\\)\\$", "")
            .replaceAll("\\\\[a-zA-Z]+|(?<!\\\\)[{}]|\\\\(?=[_&%#$])", "");
    return Double.isFinite(Numbers.parse(plain)) && LATEX_SYMBOL.matcher(cell).find()
        ? cell
        : plain;
  }

  /** A list of records, or an object of columns that are lists or pandas' objects by row label. */
  private static List<List<String>> json(String text, String name) {
    Object root;
    try {
      JSONTokener tokens = new JSONTokener(text);
      List<Object> values = new ArrayList<>();
      while (tokens.nextClean() != 0) {
        tokens.back();
        values.add(value(tokens, 0));
      }
      // One line of JSON Lines is a record, not an object of columns.
      root =
          values.size() == 1
                  && members(values.get(0)).values().stream().noneMatch(String.class::isInstance)
              ? values.get(0)
              : values;
    } catch (JSONException e) {
      throw new InputException(
          name + " is not a table in JSON: " + e.getMessage() + ". Write it as a list of records.",
          e);
    }
    Map<String, Map<String, String>> byRow = new LinkedHashMap<>();
    Set<String> columns = new LinkedHashSet<>();
    boolean isRecords = root instanceof List;
    members(root)
        .forEach(
            (outer, group) ->
                members(group)
                    .forEach(
                        (inner, cell) -> {
                          String column = isRecords ? inner : outer;
                          columns.add(column);
                          byRow
                              .computeIfAbsent(isRecords ? outer : inner, label -> new HashMap<>())
                              .put(column, cell instanceof String scalar ? scalar : "");
                        }));
    List<List<String>> rows = new ArrayList<>(List.of(List.copyOf(columns)));
    byRow
        .values()
        .forEach(
            row -> rows.add(columns.stream().map(column -> row.getOrDefault(column, "")).toList()));
    return rows;
  }

  private static Map<String, Object> members(Object node) {
    Map<String, Object> members = new LinkedHashMap<>();
    if (node instanceof Map<?, ?> map) {
      map.forEach((key, value) -> members.put(String.valueOf(key), value));
    } else if (node instanceof List<?> list) {
      list.forEach(value -> members.put(Integer.toString(members.size()), value));
    }
    return members;
  }

  /** A list, a map or text. The library's own objects would lose the order of the keys. */
  private static Object value(JSONTokener tokens, int depth) {
    char opening = tokens.nextClean();
    if (opening != '{' && opening != '[') {
      tokens.back();
      Object scalar = tokens.nextValue();
      return JSONObject.NULL.equals(scalar) ? "" : scalar.toString();
    }
    if (depth > 2) {
      throw tokens.syntaxError("it is nested more deeply than a table");
    }
    Map<String, Object> members = new LinkedHashMap<>();
    char closing = opening == '{' ? '}' : ']';
    for (char next = tokens.nextClean(); next != closing; next = tokens.nextClean()) {
      if (next == 0) {
        throw tokens.syntaxError("it ends too soon");
      } else if (next != ',') {
        tokens.back();
        String key =
            opening == '{' ? tokens.nextValue().toString() : Integer.toString(members.size());
        if (opening == '{' && tokens.nextClean() != ':') {
          throw tokens.syntaxError("a colon is missing");
        }
        members.put(key, value(tokens, depth + 1));
      }
    }
    return opening == '{' ? members : List.copyOf(members.values());
  }
}
