package org.zebraphotoz.plot;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.text.TextUtils;

/**
 * Charts side by side or in a grid, at a size on paper. The lettering is about 8 points at any
 * size.
 *
 * @param panels from left to right, and then downwards
 * @param columns how many stand in a row
 */
public record Figure(List<Panel> panels, int columns, Size size) {
  /** One chart, and its share of the width relative to the others. */
  public record Panel(JFreeChart chart, double weight) {}

  /** A size on paper. Charts are laid out in pixels of a quarter of a millimetre. */
  public record Size(double widthMm, double heightMm) {
    static final double PIXELS_PER_MM = 4;
    static final Size USUAL = ofPixels(420, 330);
    static final Size TALL = ofPixels(420, 440);
    static final Size WIDE = ofPixels(720, 360);

    /** The size that lays a chart out as a screen does in so many pixels. */
    public static Size ofPixels(int width, int height) {
      return new Size(width / PIXELS_PER_MM, height / PIXELS_PER_MM);
    }

    int widthPixels() {
      return (int) Math.max(1, Math.round(widthMm * PIXELS_PER_MM));
    }

    int heightPixels() {
      return (int) Math.max(1, Math.round(heightMm * PIXELS_PER_MM));
    }
  }

  public static Figure of(JFreeChart chart) {
    return new Figure(List.of(new Panel(chart, 1)), 1, Size.USUAL);
  }

  /** Small charts across the width of a journal's page. */
  static Figure grid(List<JFreeChart> charts) {
    int columns = Math.min(charts.size(), charts.size() == 4 ? 2 : 3);
    int rows = (charts.size() + columns - 1) / columns;
    return new Figure(
        charts.stream().map(chart -> new Panel(chart, 1)).toList(),
        columns,
        Size.ofPixels(Size.WIDE.widthPixels(), 210 * rows));
  }

  public Figure withSize(Size replacement) {
    return new Figure(panels, columns, replacement);
  }

  /** Draws in pixels, from the origin. */
  void draw(Graphics2D graphics) {
    // Or JFreeChart would draw turned labels as outlines.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    double total = panels.stream().limit(columns).mapToDouble(Panel::weight).sum();
    double height = Math.floor(size.heightPixels() / Math.ceil((double) panels.size() / columns));
    double left = 0;
    double top = 0;
    for (int i = 0; i < panels.size(); i++) {
      double width = Math.rint(size.widthPixels() * panels.get(i).weight() / total);
      panels.get(i).chart().draw(graphics, new Rectangle2D.Double(left, top, width, height));
      boolean endsRow = (i + 1) % columns == 0;
      left = endsRow ? 0 : left + width;
      top += endsRow ? height : 0;
    }
  }
}
