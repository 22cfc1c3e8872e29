package org.zebraphotoz.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/**
 * A bottom axis of names. Names that would touch are turned upright, and then made smaller. Only if
 * they would be too small to read are some left out.
 */
@SuppressWarnings("serial")
final class NameAxis extends NumberAxis {
  private static final double GAP_PIXELS = 4;
  private static final double LEAST_FONT_PIXELS = 5.5;

  private final List<String> names;
  private final Font usualFont;
  private Font font;
  private boolean upright;
  private int stride = 1;

  NameAxis(String label, List<String> names) {
    super(label);
    this.names = names;
    usualFont = Fonts.showing(String.join("", names), Fonts.SMALL);
    font = usualFont;
    setRange(-0.5, names.size() - 0.5);
  }

  /** JFreeChart calls this before it draws, with the width that the axis will have. */
  @Override
  public AxisSpace reserveSpace(
      Graphics2D graphics, Plot plot, Rectangle2D area, RectangleEdge edge, AxisSpace space) {
    double pitch = Math.max(1, area.getWidth()) / names.size();
    double[] widths =
        names.stream()
            .mapToDouble(
                name -> usualFont.getStringBounds(name, graphics.getFontRenderContext()).getWidth())
            .toArray();
    upright =
        IntStream.range(1, widths.length)
            .anyMatch(i -> (widths[i - 1] + widths[i]) / 2 + GAP_PIXELS > pitch);
    stride = (int) Math.ceil(LEAST_FONT_PIXELS / pitch);
    font = usualFont.deriveFont((float) Math.min(usualFont.getSize2D(), stride * pitch));
    return super.reserveSpace(graphics, plot, area, edge, space);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    TextAnchor anchor = upright ? TextAnchor.CENTER_RIGHT : TextAnchor.TOP_CENTER;
    double angle = upright ? -Math.PI / 2 : 0;
    return IntStream.range(0, names.size())
        .mapToObj(
            i -> new NumberTick(i, i % stride == 0 ? names.get(i) : "", anchor, anchor, angle))
        .toList();
  }

  @Override
  public boolean isVerticalTickLabels() {
    return upright;
  }

  @Override
  public Font getTickLabelFont() {
    return font;
  }
}
