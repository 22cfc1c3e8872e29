package org.zebraphotoz.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.zebraphotoz.support.Text;

/**
 * A plot that marks and counts the points beyond its frame, and writes names above the frame in as
 * many rows as keep them apart. Both are worked out as it is drawn, so they hold at any size and
 * after a zoom.
 */
@SuppressWarnings("serial")
class FramedPlot extends XYPlot {
  private static final int MOST_ROWS = 4;
  private static final double ROW_PIXELS = 12;
  private static final double GAP_PIXELS = 4;

  private record Points(Color colour, double[] x, double[] y) {}

  private record Name(String text, double x) {}

  /** A name, with its ends in pixels and its row counted upwards from the frame. */
  record Placed(String text, double left, double right, int row) {}

  private final List<Points> points = new ArrayList<>();
  private final List<Name> names = new ArrayList<>();
  private long unplotted;

  FramedPlot(ValueAxis x, ValueAxis y) {
    super(null, x, y, null);
  }

  void watch(Color colour, double[] x, double[] y) {
    points.add(new Points(Palette.faded(colour, 1), x, y));
  }

  /** Counts things that lie beyond the frame and are no points, as in a histogram. */
  void countBeyond(long count) {
    unplotted += count;
  }

  void name(String text, double x) {
    names.add(new Name(text, x));
    names.sort(Comparator.comparingDouble(Name::x));
  }

  long beyondCount() {
    return unplotted + points.stream().mapToLong(each -> beyond(each).count()).sum();
  }

  /** A name that finds no room in any row is left out. */
  List<Placed> placeNames(Graphics2D graphics, Rectangle2D frame) {
    double[] rowEnds = new double[MOST_ROWS];
    Arrays.fill(rowEnds, Double.NEGATIVE_INFINITY);
    List<Placed> placed = new ArrayList<>();
    for (Name name : names) {
      if (getDomainAxis().getRange().contains(name.x())) {
        double width = width(graphics, name.text());
        double centre = getDomainAxis().valueToJava2D(name.x(), frame, RectangleEdge.BOTTOM);
        double left = Math.min(centre - width / 2, frame.getMaxX() + 2 * GAP_PIXELS - width);
        IntStream.range(0, MOST_ROWS)
            .filter(row -> rowEnds[row] + GAP_PIXELS <= left)
            .findFirst()
            .ifPresent(
                row -> {
                  placed.add(new Placed(name.text(), left, left + width, row));
                  rowEnds[row] = left + width;
                });
      }
    }
    return placed;
  }

  @Override
  protected AxisSpace calculateAxisSpace(Graphics2D graphics, Rectangle2D area) {
    AxisSpace space = super.calculateAxisSpace(graphics, area);
    int rows =
        placeWords(graphics, space.shrink(area, null)).stream()
            .mapToInt(word -> word.row() + 1)
            .max()
            .orElse(0);
    space.add(rows * ROW_PIXELS, RectangleEdge.TOP);
    return space;
  }

  /** JFreeChart calls this last, and no longer clips to the frame. */
  @Override
  public void drawOutline(Graphics2D graphics, Rectangle2D frame) {
    super.drawOutline(graphics, frame);
    Set<Point> taken = new HashSet<>();
    for (Points each : points) {
      graphics.setPaint(each.colour());
      beyond(each).forEach(i -> markEdge(graphics, frame, each.x()[i], each.y()[i], taken));
    }
    graphics.setPaint(Palette.INK);
    placeWords(graphics, frame)
        .forEach(word -> write(graphics, frame, word.text(), word.left(), word.row()));
  }

  /** The names, and the count in the first row that is clear at its left end. */
  private List<Placed> placeWords(Graphics2D graphics, Rectangle2D frame) {
    List<Placed> placed = placeNames(graphics, frame);
    long count = beyondCount();
    if (count > 0) {
      String text = Text.format("%,d beyond the frame", count);
      double right = frame.getMinX() + width(graphics, text);
      int row =
          placed.stream()
              .filter(name -> name.left() < right + 3 * GAP_PIXELS)
              .mapToInt(name -> name.row() + 1)
              .max()
              .orElse(0);
      placed.add(new Placed(text, frame.getMinX(), right, row));
    }
    return placed;
  }

  private IntStream beyond(Points each) {
    return IntStream.range(0, each.x().length)
        .filter(i -> !Double.isNaN(each.x()[i]) && !Double.isNaN(each.y()[i]))
        .filter(
            i ->
                !getDomainAxis().getRange().contains(each.x()[i])
                    || !getRangeAxis().getRange().contains(each.y()[i]));
  }

  /** A triangle whose tip touches the frame where the point left it; one to a pixel. */
  private void markEdge(
      Graphics2D graphics, Rectangle2D frame, double x, double y, Set<Point> taken) {
    ValueAxis across = getDomainAxis();
    ValueAxis up = getRangeAxis();
    double edgeX = across.getRange().constrain(x);
    double edgeY = up.getRange().constrain(y);
    double tipX = across.valueToJava2D(edgeX, frame, RectangleEdge.BOTTOM);
    double tipY = up.valueToJava2D(edgeY, frame, RectangleEdge.LEFT);
    if (taken.add(new Point((int) tipX, (int) tipY))) {
      AffineTransform place = AffineTransform.getTranslateInstance(tipX, tipY);
      place.rotate(Math.signum(x - edgeX), Math.signum(y - edgeY) * (up.isInverted() ? 1 : -1));
      Path2D triangle = new Path2D.Double();
      triangle.moveTo(0, 0);
      triangle.lineTo(-6, 3);
      triangle.lineTo(-6, -3);
      triangle.closePath();
      graphics.fill(place.createTransformedShape(triangle));
    }
  }

  private static void write(
      Graphics2D graphics, Rectangle2D frame, String text, double left, int row) {
    graphics.setFont(font(text));
    graphics.drawString(
        text, (float) left, (float) (frame.getMinY() - GAP_PIXELS - row * ROW_PIXELS));
  }

  private static double width(Graphics2D graphics, String text) {
    return font(text).getStringBounds(text, graphics.getFontRenderContext()).getWidth();
  }

  private static Font font(String text) {
    return Fonts.showing(text, Fonts.SMALL);
  }
}
