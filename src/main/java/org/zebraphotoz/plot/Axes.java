package org.zebraphotoz.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.zebraphotoz.support.Text;

/** Axes in the house style, with a decimal point in any locale. */
final class Axes {

  private Axes() {}

  /** An empty or unknown range is widened, so that any data can be drawn. */
  static ValueAxis linear(String label, double low, double high) {
    NumberAxis axis = new SpacedAxis(label);
    double from = Double.isFinite(low) ? low : 0;
    axis.setRange(from, high > from && Double.isFinite(high) ? high : from + 1);
    boolean extreme = axis.getRange().getLength() < 1e-4 || axis.getRange().getLength() > 1e8;
    DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.ROOT);
    symbols.setMinusSign('−');
    axis.setNumberFormatOverride(new DecimalFormat(extreme ? "0.##E0" : "0.######", symbols));
    return styled(axis);
  }

  /** With ticks at whole numbers only. */
  static ValueAxis whole(String label, double low, double high) {
    ValueAxis axis = linear(label, low, high);
    axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    return axis;
  }

  static ValueAxis log(String label, double low, double high) {
    LogAxis axis = new RoundLogAxis(label);
    axis.setRange(low, Math.max(high, 1.1 * low));
    return styled(axis);
  }

  /** The names stand at 0, 1, 2 and so on. */
  static ValueAxis names(String label, List<String> names) {
    return styled(new NameAxis(label, names));
  }

  private static ValueAxis styled(ValueAxis axis) {
    axis.setLabelFont(Fonts.LABEL);
    axis.setTickLabelFont(Fonts.SMALL);
    axis.setLabelPaint(Palette.INK);
    axis.setTickLabelPaint(Palette.INK);
    axis.setAxisLineVisible(false);
    axis.setTickMarkPaint(Palette.INK);
    axis.setTickMarkOutsideLength(3);
    axis.setTickLabelInsets(new RectangleInsets(4, 4, 2, 5));
    return axis;
  }

  /** JFreeChart spaces ticks by the labels of the axis's ends, so those between may collide. */
  private static final class SpacedAxis extends NumberAxis {
    private static final long serialVersionUID = 1L;
    private static final double PIXELS_ACROSS = 42;
    private static final double PIXELS_UP = 26;

    /** So that a low strip has a number beside its 0. */
    private static final double LEAST_STEPS_UP = 5;

    SpacedAxis(String label) {
      super(label);
    }

    @Override
    protected void selectAutoTickUnit(Graphics2D graphics, Rectangle2D area, RectangleEdge edge) {
      double room =
          RectangleEdge.isTopOrBottom(edge)
              ? area.getWidth() / PIXELS_ACROSS
              : Math.max(LEAST_STEPS_UP, area.getHeight() / PIXELS_UP);
      double step = getRange().getLength() / Math.max(2, Math.min(12, room));
      setTickUnit((NumberTickUnit) getStandardTickUnits().getCeilingTickUnit(step), false, false);
    }
  }

  /** Ticks at 2000, 5000 and 10000, where JFreeChart's own stand at fractional powers of ten. */
  private static final class RoundLogAxis extends LogAxis {
    private static final long serialVersionUID = 1L;

    private static final int[][] MULTIPLES = {
      {1, 2, 3, 4, 5, 6, 7, 8, 9}, {1, 2, 3, 5, 7}, {1, 2, 5}, {1, 3}, {1}
    };

    RoundLogAxis(String label) {
      super(label);
    }

    @Override
    public List<NumberTick> refreshTicks(
        Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
      List<Double> values = List.of();
      for (int[] multiples : MULTIPLES) {
        values = within(multiples);
        if (closestPixels(values, area, edge) >= (RectangleEdge.isTopOrBottom(edge) ? 44 : 20)) {
          break;
        }
      }
      TextAnchor anchor =
          RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
      return values.stream()
          .map(value -> new NumberTick(value, Text.number(value), anchor, TextAnchor.CENTER, 0))
          .toList();
    }

    private double closestPixels(List<Double> values, Rectangle2D area, RectangleEdge edge) {
      return IntStream.range(1, values.size())
          .mapToDouble(
              i ->
                  Math.abs(
                      valueToJava2D(values.get(i), area, edge)
                          - valueToJava2D(values.get(i - 1), area, edge)))
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }

    private List<Double> within(int[] multiples) {
      return IntStream.rangeClosed(
              (int) Math.floor(Math.log10(getLowerBound())),
              (int) Math.ceil(Math.log10(getUpperBound())))
          .boxed()
          .flatMap(
              power ->
                  Arrays.stream(multiples).mapToObj(multiple -> multiple * Math.pow(10, power)))
          .filter(getRange()::contains)
          .toList();
    }
  }
}
