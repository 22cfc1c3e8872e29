package org.zebraphotoz.gui;

import java.awt.Color;
import java.awt.Point;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import org.jfree.chart.ChartMouseEvent;
import org.jfree.chart.ChartMouseListener;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.plot.ResultFigures;
import org.zebraphotoz.result.ResultRow;

/** The figure of all galaxies, in which one can be picked and a subset is marked. */
final class Overview {
  private static final double REACH_PIXELS = 12;
  private static final int MOST_RINGS = 500;

  /** Above every layer of the figure itself. */
  private static final int SUBSET_LAYER = 1000;

  private final FigurePanel panel;
  private ResultFigures.@Nullable Overview figure;

  /**
   * @param chosen hears the row that the user clicks
   */
  Overview(FigurePanel panel, LongConsumer chosen) {
    this.panel = panel;
    panel.addChartMouseListener(
        new ChartMouseListener() {
          @Override
          public void chartMouseClicked(ChartMouseEvent event) {
            if (SwingUtilities.isLeftMouseButton(event.getTrigger())) {
              near(event.getTrigger().getPoint()).ifPresent(galaxy -> chosen.accept(galaxy.row()));
            }
          }

          @Override
          public void chartMouseMoved(ChartMouseEvent event) {}
        });
  }

  JComponent component() {
    return panel;
  }

  void show(Optional<ResultFigures.Overview> replacement) {
    figure = replacement.orElse(null);
    panel.setChart(figure == null ? null : figure.chart());
  }

  void mark(ResultRow galaxy) {
    if (figure != null) {
      figure.mark(galaxy);
    }
  }

  /** Rings these galaxies, and no others. Very many are blackened instead. */
  void markSubset(List<ResultRow> galaxies) {
    if (figure == null) {
      return;
    }
    DefaultXYDataset points = new DefaultXYDataset();
    points.addSeries(
        "subset",
        new double[][] {
          galaxies.stream().mapToDouble(figure.x()).toArray(),
          galaxies.stream().mapToDouble(figure.y()).toArray()
        });
    boolean rings = galaxies.size() <= MOST_RINGS;
    double radius = rings ? 3.5 : 1;
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    renderer.setSeriesShape(0, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
    renderer.setSeriesShapesFilled(0, !rings);
    renderer.setSeriesPaint(0, Color.BLACK);
    XYPlot plot = figure.chart().getXYPlot();
    plot.setRenderer(SUBSET_LAYER, renderer);
    plot.setDataset(SUBSET_LAYER, points);
  }

  private Optional<ResultRow> near(Point click) {
    ResultFigures.Overview shown = figure;
    if (shown == null) {
      return Optional.empty();
    }
    XYPlot plot = shown.chart().getXYPlot();
    Rectangle2D area = panel.getScreenDataArea();
    ToDoubleFunction<ResultRow> distance =
        galaxy ->
            click.distance(
                plot.getDomainAxis()
                    .valueToJava2D(shown.x().applyAsDouble(galaxy), area, plot.getDomainAxisEdge()),
                plot.getRangeAxis()
                    .valueToJava2D(shown.y().applyAsDouble(galaxy), area, plot.getRangeAxisEdge()));
    return shown.galaxies().stream()
        .filter(galaxy -> distance.applyAsDouble(galaxy) < REACH_PIXELS)
        .min(Comparator.comparingDouble(distance));
  }
}
