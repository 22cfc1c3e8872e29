package org.zebraphotoz.plot;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.jfree.chart.JFreeChart;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;

/**
 * An HTML page that needs no other file. Every string given to it is escaped, and the page forbids
 * scripts and the loading of anything.
 */
public final class Page {
  /**
   * A figure that can be written to a file of its own.
   *
   * @param subject the galaxy, band or template, if the name stands for one of each; or else empty
   * @param shown whether the page itself shows it
   */
  public record Entry(FigureName name, String subject, Figure figure, boolean shown) {}

  /** Two usual figures and the gap between them. */
  private static final Figure.Size TWO_COLUMNS = Figure.Size.ofPixels(858, 330);

  /** Image pixels per CSS pixel, for sharp screens and print. */
  private static final int SHARPNESS = 2;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <style>
      body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 1300px; margin: 0 auto; padding: 1em min(1.5em, 3vw) 3em; overflow-wrap: anywhere; }
      h1 { font-size: 1.6em; margin: .3em 0; }
      h2 { font-size: 1.25em; margin: 1.3em 0 .5em; border-bottom: 1px solid #ddd; }
      h3 { font-size: 1em; margin: 1.2em 0 0; }
      h2, h3 { break-after: avoid; }
      p { margin: .4em 0; }
      nav a { display: inline-block; margin-right: 1.2em; color: #0072b2; text-decoration: none; }
      pre { font-size: 13px; background: #f5f6f7; padding: .6em .8em; white-space: pre-wrap; }
      pre.columns { white-space: pre; overflow-x: auto; }
      .warning { background: #fdf0e6; border-left: 4px solid #d55e00; padding: .5em .8em; }
      code { color: #666; white-space: nowrap; }
      .figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(330px, 100%), 1fr)); gap: .8em 1.2em; }
      figure { margin: 0; break-inside: avoid; }
      @media (min-width: 760px) { .wide { grid-column: span 2; } }
      img { width: 100%; height: auto; }
      figcaption { font-size: 13px; color: #555; padding: 0 1em; }
      dl { display: flex; flex-wrap: wrap; gap: .6em; margin: .7em 0; }
      dl div { background: #f5f6f7; padding: .4em 1em; border-radius: 4px; }
      dt { font-size: 13px; color: #555; }
      dd { margin: 0; font-size: 1.3em; font-weight: 600; }
      table { border-collapse: collapse; margin: .6em 0; font-variant-numeric: tabular-nums; }
      th, td { text-align: left; padding: .2em 1.5em .2em 0; border-bottom: 1px solid #eee; overflow-wrap: normal; vertical-align: top; }
      .table { overflow-x: auto; }
      .wide table { width: 100%; }
      @media (max-width: 600px) { table { font-size: 13px; } th, td { padding-right: .6em; } }
      </style>
      """;

  private final String title;
  private final List<String> headings = new ArrayList<>();
  private final List<Entry> figures = new ArrayList<>();

  /** No picture is drawn until the HTML is asked for. */
  private final List<Supplier<String>> body = new ArrayList<>();

  private boolean amongFigures;

  public Page(String title) {
    this.title = title;
  }

  /** Draws a small chart, and so throws whatever this Java throws if it cannot. */
  public static void tryDrawing() {
    picture(new Chart(Axes.linear("x", 0, 1), Axes.linear("y", 0, 1)).build(), Figure.Size.USUAL);
  }

  public void heading(String text) {
    headings.add(text);
    block("<h2 id=\"part" + headings.size() + "\">" + escaped(text) + "</h2>");
  }

  public void paragraph(String text) {
    block(element("p", text));
  }

  public void warning(String text) {
    block("<p class=\"warning\">" + escaped(text) + "</p>");
  }

  /** Text in columns, whose lines are never broken. */
  public void columns(String text) {
    block("<pre class=\"columns\">" + escaped(text) + "</pre>");
  }

  /** In the order added. */
  public List<Entry> figures() {
    return List.copyOf(figures);
  }

  /** Text whose lines and spaces are kept. */
  public void verbatim(String text) {
    block(element("pre", text));
  }

  public String html() {
    block("");
    String links =
        IntStream.range(0, headings.size())
            .mapToObj(i -> "<a href=\"#part" + (i + 1) + "\">" + escaped(headings.get(i)) + "</a>")
            .collect(Collectors.joining(" ", "<nav>", "</nav>\n"));
    return HEAD
        + element("title", title)
        + "\n</head>\n<body>\n"
        + element("h1", title)
        + links
        + body.stream().map(Supplier::get).collect(Collectors.joining())
        + "</body>\n</html>\n";
  }

  void subheading(String text) {
    block(element("h3", text));
  }

  /** Headline numbers by name. */
  void numbers(Map<String, String> values) {
    block(
        values.entrySet().stream()
            .map(
                entry ->
                    "<div>"
                        + element("dt", entry.getKey())
                        + element("dd", entry.getValue())
                        + "</div>")
            .collect(Collectors.joining("", "<dl>", "</dl>")));
  }

  void table(List<String> header, List<List<String>> rows) {
    block("<div class=\"table\">" + tableHtml(header, rows) + "</div>");
  }

  /** A table that shares its row with the figure that follows. */
  public void tableBesideFigure(List<String> header, List<List<String>> rows) {
    addAmongFigures(() -> "<div class=\"table wide\">" + tableHtml(header, rows) + "</div>\n");
  }

  /**
   * Figures that follow one another share rows.
   *
   * @param subject as in {@link Entry}
   * @param title stands for the picture where that is not seen
   * @param caption may be empty
   */
  void figure(FigureName name, String subject, String title, String caption, JFreeChart chart) {
    add(new Entry(name, subject, Figure.of(chart), true), title, caption, chart);
  }

  void figure(FigureName name, String title, String caption, Optional<JFreeChart> chart) {
    chart.ifPresent(present -> figure(name, "", title, caption, present));
  }

  /** A figure that takes the room of two, unless the screen is narrow. */
  void wideFigure(FigureName name, String title, String caption, JFreeChart chart) {
    add(
        new Entry(name, "", Figure.of(chart).withSize(Figure.Size.WIDE), true),
        title,
        caption,
        chart);
  }

  /** One of a galaxy's figures, which leave room for a spectrum's names and legend. */
  void tallFigure(FigureName name, String subject, String title, JFreeChart chart) {
    add(
        new Entry(name, subject, Figure.of(chart).withSize(Figure.Size.TALL), true),
        title,
        "",
        chart);
  }

  /** A figure for a file alone. */
  void offer(FigureName name, String subject, Figure figure) {
    figures.add(new Entry(name, subject, figure, false));
  }

  private void add(Entry entry, String title, String caption, JFreeChart chart) {
    figures.add(entry);
    addAmongFigures(() -> figureHtml(entry, title, caption, chart));
  }

  private void addAmongFigures(Supplier<String> html) {
    String start = amongFigures ? "" : "<div class=\"figures\">\n";
    body.add(() -> start + html.get());
    amongFigures = true;
  }

  private static String tableHtml(List<String> header, List<List<String>> rows) {
    return rows.stream()
        .map(cells -> row("td", cells))
        .collect(Collectors.joining("", "<table>" + row("th", header), "</table>"));
  }

  private static String figureHtml(Entry entry, String title, String caption, JFreeChart chart) {
    Progress.checkCancelled();
    boolean wide = entry.figure().size().equals(Figure.Size.WIDE);
    String word = "figure=" + Text.word(entry.name());
    String image =
        Text.format(
            "<img alt=\"%s\" title=\"%s\" src=\"%s\">",
            escaped(title), word, picture(chart, wide ? Figure.Size.USUAL : entry.figure().size()));
    return (!wide
            ? "<figure>" + image
            : Text.format(
                "<figure class=\"wide\"><picture><source media=\"(min-width: 760px)\""
                    + " srcset=\"%s\">%s</picture>",
                picture(chart, TWO_COLUMNS), image))
        + (caption.isEmpty()
            ? ""
            : Text.format(
                "<figcaption>%s %s %s</figcaption>",
                element("b", title + "."), escaped(caption), element("code", word)))
        + "</figure>\n";
  }

  private void block(String html) {
    String text = (amongFigures ? "</div>\n" : "") + html + "\n";
    body.add(() -> text);
    amongFigures = false;
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> element(tag, cell))
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escaped(text) + "</" + tag + ">";
  }

  /** XML's five entities serve HTML too, and characters that neither allows are dropped. */
  private static String escaped(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }

  private static String picture(JFreeChart chart, Figure.Size size) {
    return "data:image/png;base64,"
        + Base64.getEncoder()
            .encodeToString(FigureFormat.png(Figure.of(chart).withSize(size), SHARPNESS));
  }
}
