package org.zebraphotoz.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYDataImageAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultIntervalXYDataset;
import org.jfree.data.xy.XYDataset;

/**
 * Builds one JFreeChart in the house style. Layers are drawn in the order added; one with an empty
 * name, or with nothing to draw, stays out of the legend.
 */
final class Chart {
  /** How a line is drawn. */
  enum Pen {
    THIN(new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND)),
    MEDIUM(new BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND)),
    BOLD(new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND)),
    DOTTED(
        new BasicStroke(
            1.1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {3, 1.5f}, 0)),
    DASHED(
        new BasicStroke(
            1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0));

    @SuppressWarnings("ImmutableEnumChecker") // A BasicStroke never changes.
    private final Stroke stroke;

    Pen(Stroke stroke) {
      this.stroke = stroke;
    }
  }

  /** How a point is drawn. */
  enum Mark {
    DOT,
    RING,
    SQUARE,
    ARROW,
    CROSS;

    private Shape shape(float radius) {
      return switch (this) {
        case DOT, RING -> new Ellipse2D.Float(-radius, -radius, 2 * radius, 2 * radius);
        case SQUARE -> new Rectangle2D.Float(-radius, -radius, 2 * radius, 2 * radius);
        case ARROW -> arrow(radius);
        case CROSS -> ShapeUtils.createDiagonalCross(radius, 0.6f);
      };
    }

    /** Hangs from its point. */
    private static Shape arrow(float radius) {
      double[][] half = {{0.16, 0}, {0.16, 2}, {0.85, 2}, {0, 3.6}};
      Path2D path = new Path2D.Double();
      path.moveTo(0, 0);
      for (int i = 0; i < 2 * half.length; i++) {
        double[] corner = half[Math.min(i, 2 * half.length - 1 - i)];
        path.lineTo((i < half.length ? radius : -radius) * corner[0], radius * corner[1]);
      }
      path.closePath();
      return path;
    }

    private boolean isFilled() {
      return this != RING && this != SQUARE;
    }
  }

  /** Values, each with the ends of its bar. */
  record Spans(double[] at, double[] low, double[] high) {
    static Spans of(double[] values) {
      return new Spans(values, values, values);
    }
  }

  private static final RectangleInsets INSETS = new RectangleInsets(8, 4, 2, 14);
  private static final float LEGEND_RADIUS = 3.5f;
  private static final int SHADES = 64;

  private final FramedPlot plot;
  private final JFreeChart chart;
  private final List<LegendItem> legend = new ArrayList<>();
  private int layers;

  Chart(ValueAxis x, ValueAxis y) {
    this(new FramedPlot(x, y));
  }

  private Chart(FramedPlot plot) {
    this.plot = plot;
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(Palette.INK);
    plot.setOutlineStroke(Pen.THIN.stroke);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);

    chart = styled(plot);
  }

  /** A low chart for {@link #above}, which a zoom changes only from left to right. */
  @SuppressWarnings("serial")
  static Chart strip(ValueAxis x, ValueAxis y) {
    return new Chart(
        new FramedPlot(x, y) {
          @Override
          public void zoomRangeAxes(double low, double high, PlotRenderingInfo info, Point2D at) {}

          @Override
          public void zoomRangeAxes(
              double factor, PlotRenderingInfo info, Point2D at, boolean anchored) {}
        });
  }

  /** Gives a built chart a title. */
  static JFreeChart titled(JFreeChart chart, String text) {
    TextTitle title = new TextTitle(text, Fonts.showing(text, Fonts.LABEL));
    title.setPadding(5, 40, 0, 4);
    chart.setTitle(title);
    return chart;
  }

  /** values + factor * added. */
  static double[] sum(double[] values, double factor, double[] added) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[i] + factor * added[i])
        .toArray();
  }

  Chart title(String text) {
    titled(chart, text);
    return this;
  }

  /** A NaN leaves a gap. */
  Chart line(String name, Color colour, Pen pen, double[] x, double[] y) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesStroke(0, pen.stroke);
    add(renderer, colour, dataset(x, y, y, y));
    return list(
        new LegendItem(name, null, null, null, new Line2D.Float(-8, 0, 8, 0), pen.stroke, colour),
        y);
  }

  /** The line y = intercept + slope x, from edge to edge. */
  Chart guide(String name, Pen pen, double intercept, double slope) {
    Range x = plot.getDomainAxis().getRange();
    double[] ends = {x.getLowerBound(), x.getUpperBound()};
    return line(
        name,
        Palette.GREY,
        pen,
        ends,
        Arrays.stream(ends).map(at -> intercept + slope * at).toArray());
  }

  Chart vertical(String name, Color colour, Pen pen, double x) {
    Range y = plot.getRangeAxis().getRange();
    return Double.isNaN(x)
        ? this
        : line(
            name,
            colour,
            pen,
            new double[] {x, x},
            new double[] {y.getLowerBound(), y.getUpperBound()});
  }

  /** Shades between two curves. */
  Chart band(String name, Color colour, double[] x, double[] low, double[] high) {
    DeviationRenderer renderer = new DeviationRenderer(false, false);
    renderer.setSeriesFillPaint(0, colour);
    renderer.setAlpha(0.22f);
    add(renderer, colour, dataset(x, low, low, high));
    return list(new LegendItem(name, Palette.faded(colour, 0.22)), x);
  }

  /** A histogram of equal bins that start at 0. */
  Chart steps(String name, Color colour, boolean filled, double binWidth, double[] heights) {
    if (filled) {
      stepBand("", colour, binWidth, new double[heights.length], heights);
    }
    return line(name, colour, Pen.BOLD, edges(binWidth, heights.length), twice(heights));
  }

  /** Shades between two histograms. */
  Chart stepBand(String name, Color colour, double binWidth, double[] low, double[] high) {
    return band(name, colour, edges(binWidth, low.length), twice(low), twice(high));
  }

  Chart points(String name, Color colour, Mark mark, double radius, double[] x, double[] y) {
    return marks(
        name, colour, mark, radius, new XYLineAndShapeRenderer(false, true), dataset(x, y, y, y));
  }

  /** Dots with vertical error bars. */
  Chart bars(String name, Color colour, double[] x, double[] y, double[] error) {
    return crosses(name, colour, Spans.of(x), new Spans(y, sum(y, -1, error), sum(y, 1, error)));
  }

  /** Dots with bars both ways. */
  Chart crosses(String name, Color colour, Spans x, Spans y) {
    return marks(name, colour, Mark.DOT, 2.6, errorRenderer(), dataset(x, y));
  }

  /** Upper limits: arrows that hang from horizontal bars. */
  Chart arrows(String name, Color colour, Spans x, double[] y) {
    return marks(name, colour, Mark.ARROW, 4, errorRenderer(), dataset(x, Spans.of(y)));
  }

  /** Marks and counts those of a map's points that lie beyond the frame. */
  Chart watch(Color colour, double[] x, double[] y) {
    plot.watch(colour, x, y);
    return this;
  }

  /** Says how many a histogram leaves out. */
  Chart beyond(long count) {
    plot.countBeyond(count);
    return this;
  }

  /** Explains a colour that several layers share. */
  Chart key(String name, Color colour) {
    return list(
        new LegendItem(name, null, null, null, Mark.DOT.shape(LEGEND_RADIUS), colour),
        new double[1]);
  }

  /** Moves the legend's last entry to its head, for a layer that is drawn over lesser ones. */
  Chart leadLegend() {
    Collections.rotate(legend, 1);
    return this;
  }

  /** Writes a word above the frame. */
  Chart label(String text, double x) {
    plot.name(text, x);
    return this;
  }

  /**
   * Fills the plot, whose axes must be linear, with a map and adds its colour bar.
   *
   * @param values by row from the bottom, then by column; below the scale's low end is white
   * @param palest how dark that low end is, from 0 to 1
   */
  Chart map(ValueAxis scale, double palest, double[][] values) {
    DoubleFunction<Color> shade =
        share -> share < 0 ? Color.WHITE : Palette.density(palest + (1 - palest) * share);
    Range range = scale.getRange();
    BufferedImage image =
        new BufferedImage(values[0].length, values.length, BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < values.length; row++) {
      for (int column = 0; column < values[row].length; column++) {
        double share = (values[row][column] - range.getLowerBound()) / range.getLength();
        image.setRGB(column, values.length - 1 - row, shade.apply(share).getRGB());
      }
    }
    Range x = plot.getDomainAxis().getRange();
    Range y = plot.getRangeAxis().getRange();
    XYLineAndShapeRenderer holder = new XYLineAndShapeRenderer();
    holder.addAnnotation(
        new XYDataImageAnnotation(
            image, x.getLowerBound(), y.getLowerBound(), x.getLength(), y.getLength()),
        Layer.BACKGROUND);
    add(holder, Color.WHITE, new DefaultIntervalXYDataset());

    LookupPaintScale shades =
        new LookupPaintScale(range.getLowerBound(), range.getUpperBound(), Color.WHITE);
    for (int i = 0; i < SHADES; i++) {
      shades.add(
          range.getLowerBound() + i * range.getLength() / SHADES, shade.apply((i + 0.5) / SHADES));
    }
    PaintScaleLegend bar = new PaintScaleLegend(shades, scale);
    bar.setPosition(RectangleEdge.RIGHT);
    bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    bar.setStripWidth(9);
    bar.setMargin(8, 0, 44, 2);
    chart.addSubtitle(bar);
    return this;
  }

  JFreeChart build() {
    plot.setFixedLegendItems(legendItems());
    return chart;
  }

  /** Builds this chart over a strip that shares its x axis. Its axes stand for those of both. */
  @SuppressWarnings("serial")
  JFreeChart above(Chart strip) {
    ValueAxis x = plot.getDomainAxis();
    CombinedDomainXYPlot both =
        new CombinedDomainXYPlot(null) {
          @Override
          public ValueAxis getRangeAxis() {
            return plot.getRangeAxis();
          }
        };
    both.add(plot, 10);
    both.add(strip.plot, 3);
    both.setDomainAxis(x);
    both.setGap(6);
    both.setFixedLegendItems(legendItems());
    return styled(both);
  }

  private LegendItemCollection legendItems() {
    LegendItemCollection items = new LegendItemCollection();
    legend.forEach(items::add);
    return items;
  }

  private static JFreeChart styled(Plot plot) {
    plot.setInsets(INSETS);
    JFreeChart styled = new JFreeChart(null, Fonts.LABEL, plot, true);
    styled.setBackgroundPaint(Color.WHITE);
    styled.getLegend().setItemPaint(Palette.INK);
    styled.getLegend().setItemLabelPadding(new RectangleInsets(1, 3, 1, 8));
    return styled;
  }

  private static XYErrorRenderer errorRenderer() {
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setCapLength(0);
    return renderer;
  }

  private static double[] edges(double binWidth, int bins) {
    return IntStream.range(0, 2 * bins).mapToDouble(i -> binWidth * Math.ceil(i / 2.0)).toArray();
  }

  private static double[] twice(double[] values) {
    return IntStream.range(0, 2 * values.length).mapToDouble(i -> values[i / 2]).toArray();
  }

  private Chart marks(
      String name,
      Color colour,
      Mark mark,
      double radius,
      XYLineAndShapeRenderer renderer,
      XYDataset data) {
    renderer.setSeriesShape(0, mark.shape((float) radius));
    renderer.setSeriesShapesFilled(0, mark.isFilled());
    renderer.setDrawOutlines(!mark.isFilled());
    renderer.setSeriesOutlineStroke(
        0, radius > LEGEND_RADIUS ? Pen.MEDIUM.stroke : Pen.THIN.stroke);
    add(renderer, colour, data);
    double[] x = new double[data.getItemCount(0)];
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> data.getXValue(0, i));
    Arrays.setAll(y, i -> data.getYValue(0, i));
    plot.watch(colour, x, y);
    Color solid = Palette.faded(colour, 1);
    return list(
        new LegendItem(
            name,
            null,
            null,
            null,
            mark.shape(LEGEND_RADIUS),
            mark.isFilled() ? solid : Color.WHITE,
            Pen.THIN.stroke,
            solid),
        y);
  }

  private Chart list(LegendItem item, double[] values) {
    if (!item.getLabel().isEmpty() && Arrays.stream(values).anyMatch(Double::isFinite)) {
      item.setLabelFont(Fonts.showing(item.getLabel(), Fonts.SMALL));
      legend.add(item);
    }
    return this;
  }

  private void add(XYItemRenderer renderer, Color colour, XYDataset data) {
    renderer.setSeriesPaint(0, colour);
    plot.setDataset(layers, data);
    plot.setRenderer(layers, renderer);
    layers++;
  }

  private static XYDataset dataset(double[] x, double[] y, double[] low, double[] high) {
    return dataset(Spans.of(x), new Spans(y, low, high));
  }

  private static XYDataset dataset(Spans x, Spans y) {
    DefaultIntervalXYDataset data = new DefaultIntervalXYDataset();
    data.addSeries("", new double[][] {x.at(), x.low(), x.high(), y.at(), y.low(), y.high()});
    return data;
  }
}
