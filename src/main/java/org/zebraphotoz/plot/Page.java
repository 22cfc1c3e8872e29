package org.zebraphotoz.plot;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private static final int WIDTH = 420;
  private static final int HEIGHT = 330;
  private static final int GAP = 18;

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
      body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 1300px; margin: 0 auto; padding: 1em 1.5em 3em; overflow-wrap: anywhere; }
      h1 { font-size: 1.6em; margin: .3em 0; }
      h2 { font-size: 1.25em; margin: 1.3em 0 .5em; border-bottom: 1px solid #ddd; }
      h3 { font-size: 1em; margin: 1.2em 0 0; }
      h2, h3 { break-after: avoid; }
      p { margin: .4em 0; }
      nav a { margin-right: 1.2em; color: #0072b2; text-decoration: none; }
      pre { font-size: 13px; background: #f5f6f7; padding: .6em .8em; white-space: pre-wrap; }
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
      th, td { text-align: left; padding: .2em 1.5em .2em 0; border-bottom: 1px solid #eee; overflow-wrap: normal; }
      </style>
      """;

  private final String title;
  private final List<String> headings = new ArrayList<>();
  private final StringBuilder body = new StringBuilder();
  private boolean amongFigures;

  public Page(String title) {
    this.title = title;
  }

  /** Draws a small chart, and so throws whatever this Java throws if it cannot. */
  public static void tryDrawing() {
    png(new Chart(Axes.linear("x", 0, 1), Axes.linear("y", 0, 1)).build(), WIDTH);
  }

  public void heading(String text) {
    headings.add(text);
    block("<h2 id=\"part" + headings.size() + "\">" + escaped(text) + "</h2>");
  }

  public void paragraph(String text) {
    block(element("p", text));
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
        + body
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
    block(
        rows.stream()
            .map(cells -> row("td", cells))
            .collect(Collectors.joining("", "<table>" + row("th", header), "</table>")));
  }

  /**
   * Figures that follow one another share rows.
   *
   * @param name stands for the picture where that is not seen
   * @param caption may be empty
   */
  void figure(String name, String caption, JFreeChart chart) {
    figure(name, caption, chart, false);
  }

  void figure(String name, String caption, Optional<JFreeChart> chart) {
    chart.ifPresent(present -> figure(name, caption, present));
  }

  /** A figure that takes the room of two. */
  void wideFigure(String name, String caption, JFreeChart chart) {
    figure(name, caption, chart, true);
  }

  private void figure(String name, String caption, JFreeChart chart, boolean wide) {
    int width = wide ? 2 * WIDTH + GAP : WIDTH;
    Progress.checkCancelled();
    body.append(amongFigures ? "" : "<div class=\"figures\">\n")
        .append(
            Text.format(
                "<figure%s><img alt=\"%s\" width=\"%d\" height=\"%d\" src=\"data:image/png;base64,",
                wide ? " class=\"wide\"" : "", escaped(name), width, HEIGHT))
        .append(Base64.getEncoder().encodeToString(png(chart, width)))
        .append("\">")
        .append(
            caption.isEmpty()
                ? ""
                : "<figcaption>"
                    + element("b", name + ".")
                    + " "
                    + escaped(caption)
                    + "</figcaption>")
        .append("</figure>\n");
    amongFigures = true;
  }

  private void block(String html) {
    body.append(amongFigures ? "</div>\n" : "").append(html).append('\n');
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

  private static byte[] png(JFreeChart chart, int width) {
    return FigureFormat.png(
        Figure.of(chart).withSize(Figure.Size.ofPixels(width, HEIGHT)), SHARPNESS);
  }
}
