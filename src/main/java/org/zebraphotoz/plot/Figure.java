package org.zebraphotoz.plot;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.JFreeChart;

/**
 * Charts side by side, at a size on paper. The lettering is about 8 points at any size.
 *
 * @param panels from left to right
 */
public record Figure(List<Panel> panels, Size size) {
  /** One chart, and its share of the width relative to the others. */
  public record Panel(JFreeChart chart, double weight) {}

  /** A size on paper. Charts are laid out in pixels of a quarter of a millimetre. */
  public record Size(double widthMm, double heightMm) {
    static final double PIXELS_PER_MM = 4;
    static final Size USUAL = ofPixels(420, 330);
    static final Size WIDE = ofPixels(720, 300);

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
    return new Figure(List.of(new Panel(chart, 1)), Size.USUAL);
  }

  public Figure withSize(Size replacement) {
    return new Figure(panels, replacement);
  }

  /** Draws in pixels, from the origin. */
  void draw(Graphics2D graphics) {
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    double total = panels.stream().mapToDouble(Panel::weight).sum();
    double left = 0;
    for (Panel panel : panels) {
      double width = Math.rint(size.widthPixels() * panel.weight() / total);
      panel.chart().draw(graphics, new Rectangle2D.Double(left, 0, width, size.heightPixels()));
      left += width;
    }
  }
}
