package org.zebraphotoz.gui;

import java.awt.Color;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;

/** Shows a figure at its natural scale. A drag to the right zooms in, and one to the left out. */
@SuppressWarnings("serial")
final class FigurePanel extends ChartPanel {
  private @Nullable Runnable unzoom;

  FigurePanel(String name) {
    super(null, true);
    setName(name);
    setBackground(Color.WHITE);
    setPopupMenu(null);
    setDisplayToolTips(false);
    setMinimumDrawWidth(0);
    setMinimumDrawHeight(0);
    setMaximumDrawWidth(Integer.MAX_VALUE);
    setMaximumDrawHeight(Integer.MAX_VALUE);
  }

  @Override
  public void setChart(@Nullable JFreeChart chart) {
    super.setChart(chart);
    setRefreshBuffer(true);
    if (chart != null) {
      XYPlot plot = chart.getXYPlot();
      Range x = plot.getDomainAxis().getRange();
      Range y = plot.getRangeAxis().getRange();
      unzoom =
          () -> {
            plot.getDomainAxis().setRange(x);
            plot.getRangeAxis().setRange(y);
          };
    }
  }

  /** The figure's own limits, where JFreeChart would take those of all its data. */
  @Override
  public void restoreAutoBounds() {
    if (unzoom != null) {
      unzoom.run();
    }
  }
}
