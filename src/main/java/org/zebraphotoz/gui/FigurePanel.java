package org.zebraphotoz.gui;

import java.awt.Color;
import java.util.function.Consumer;
import javax.swing.JPopupMenu;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.plot.Figure;

/** Shows a figure at its natural scale. The wheel or a drag zooms, and its menu saves it. */
@SuppressWarnings("serial")
final class FigurePanel extends ChartPanel {
  private @Nullable Runnable unzoom;

  FigurePanel(String name, Consumer<Figure> save) {
    super(null, true);
    setName(name);
    setBackground(Color.WHITE);
    JPopupMenu menu = new JPopupMenu();
    menu.add(Widgets.action("Zoom out", "Show the whole figure", this::restoreAutoBounds));
    menu.add(
        Widgets.action(
            "Save figure…",
            "Save as it is now, as .pdf, .svg or .png",
            () -> {
              if (getChart() != null) {
                save.accept(
                    Figure.of(getChart()).withSize(Figure.Size.ofPixels(getWidth(), getHeight())));
              }
            }));
    setPopupMenu(menu);
    setMouseWheelEnabled(true);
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
      plot.setDomainPannable(true);
      plot.setRangePannable(true);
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
