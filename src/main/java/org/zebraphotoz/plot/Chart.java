package org.zebraphotoz.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYDataImageAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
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
import org.jfree.chart.ui.TextAnchor;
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
    BOLD(new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND)),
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
    DOWN,
    CROSS;

    private Shape shape(float radius) {
      return switch (this) {
        case DOT, RING -> new Ellipse2D.Float(-radius, -radius, 2 * radius, 2 * radius);
        case SQUARE -> new Rectangle2D.Float(-radius, -radius, 2 * radius, 2 * radius);
        case DOWN -> ShapeUtils.createDownTriangle(radius);
        case CROSS -> ShapeUtils.createDiagonalCross(radius, 0.6f);
      };
    }

    private boolean isFilled() {
      return this != RING && this != SQUARE;
    }
  }

  private static final float LEGEND_RADIUS = 3.5f;
  private static final int SHADES = 64;

  private final XYPlot plot;
  private final JFreeChart chart;
  private final LegendItemCollection legend = new LegendItemCollection();
  private int layers;

  Chart(ValueAxis x, ValueAxis y) {
    plot = new XYPlot(null, x, y, null);
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(Palette.GREY);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setInsets(new RectangleInsets(8, 4, 2, 14));
    plot.setDomainGridlinePaint(Palette.GRID);
    plot.setRangeGridlinePaint(Palette.GRID);
    plot.setDomainGridlineStroke(Pen.THIN.stroke);
    plot.setRangeGridlineStroke(Pen.THIN.stroke);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setFixedLegendItems(legend);
    chart = new JFreeChart(null, Fonts.LABEL, plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.getLegend().setItemFont(Fonts.SMALL);
    chart.getLegend().setItemPaint(Palette.INK);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(1, 3, 1, 8));
  }

  Chart title(String text) {
    chart.setTitle(new TextTitle(text, Fonts.showing(text, Fonts.LABEL)));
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
    double[] x =
        IntStream.range(0, 2 * heights.length)
            .mapToDouble(i -> binWidth * Math.ceil(i / 2.0))
            .toArray();
    double[] y = IntStream.range(0, x.length).mapToDouble(i -> heights[i / 2]).toArray();
    if (filled) {
      band("", colour, x, new double[x.length], y);
    }
    return line(name, colour, Pen.BOLD, x, y);
  }

  Chart points(String name, Color colour, Mark mark, double radius, double[] x, double[] y) {
    return marks(
        name, colour, mark, radius, new XYLineAndShapeRenderer(false, true), dataset(x, y, y, y));
  }

  /** Dots with vertical error bars. */
  Chart bars(String name, Color colour, double[] x, double[] y, double[] error) {
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(false);
    renderer.setCapLength(0);
    double[] low = IntStream.range(0, y.length).mapToDouble(i -> y[i] - error[i]).toArray();
    double[] high = IntStream.range(0, y.length).mapToDouble(i -> y[i] + error[i]).toArray();
    return marks(name, colour, Mark.DOT, 2.8, renderer, dataset(x, y, low, high));
  }

  /** Explains a colour that several layers share. */
  Chart key(String name, Color colour) {
    return list(
        new LegendItem(name, null, null, null, Mark.DOT.shape(LEGEND_RADIUS), colour),
        new double[1]);
  }

  /** Writes a word just above a point. */
  Chart label(String text, double x, double y) {
    XYTextAnnotation annotation = new XYTextAnnotation(text, x, y);
    annotation.setFont(Fonts.SMALL);
    annotation.setPaint(Palette.INK);
    annotation.setTextAnchor(TextAnchor.BOTTOM_CENTER);
    plot.addAnnotation(annotation);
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
    return chart;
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
    renderer.setSeriesOutlineStroke(0, radius > LEGEND_RADIUS ? Pen.BOLD.stroke : Pen.THIN.stroke);
    add(renderer, colour, data);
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
        IntStream.range(0, data.getItemCount(0)).mapToDouble(i -> data.getYValue(0, i)).toArray());
  }

  private Chart list(LegendItem item, double[] values) {
    if (!item.getLabel().isEmpty() && Arrays.stream(values).anyMatch(Double::isFinite)) {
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
    DefaultIntervalXYDataset data = new DefaultIntervalXYDataset();
    data.addSeries("", new double[][] {x, x, x, y, low, high});
    return data;
  }
}
