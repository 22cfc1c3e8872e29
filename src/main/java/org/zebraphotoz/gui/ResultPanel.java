package org.zebraphotoz.gui;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.awt.Point;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import org.jfree.chart.ChartMouseEvent;
import org.jfree.chart.ChartMouseListener;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.plot.GalaxyFigures;
import org.zebraphotoz.plot.ResultFigures;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.support.Text;

/** A result's rows and overview, above the current galaxy. */
final class ResultPanel {
  private static final double REACH_PIXELS = 12;

  private final Workbench workbench;
  private final JPanel panel = new JPanel(new GridLayout(2, 1, 0, Widgets.GAP));
  private final JLabel resultName = Widgets.heading(" ");
  private final JLabel accuracy = new JLabel();
  private final JLabel galaxyName = Widgets.heading(" ");
  private final JLabel galaxySummary = new JLabel();
  private final JButton showAll = new JButton("Show all");
  private final GalaxyList list = new GalaxyList(this::pickedInList);
  private final ChartPanel overview = new FigurePanel("overview");
  private final ChartPanel spectrum = new FigurePanel("spectrum");
  private final ChartPanel density = new FigurePanel("density");
  private final ChartPanel plane = new FigurePanel("plane");
  private View.@Nullable Result result;

  ResultPanel(Workbench workbench) {
    this.workbench = workbench;
    panel.setBackground(Color.WHITE);
    panel.setBorder(BorderFactory.createEmptyBorder(Widgets.GAP, Widgets.GAP, 0, Widgets.GAP));
    JPanel rows = white(new JPanel(new BorderLayout(0, 4)));
    rows.add(new JScrollPane(list.component()));
    rows.add(showAll, BorderLayout.SOUTH);
    showAll.addActionListener(event -> listAll());
    panel.add(section(resultName, accuracy, rows, overview));
    panel.add(section(galaxyName, galaxySummary, spectrum, density, plane));
    overview.addChartMouseListener(
        new ChartMouseListener() {
          @Override
          public void chartMouseClicked(ChartMouseEvent event) {
            pickNear(event.getTrigger().getPoint());
          }

          @Override
          public void chartMouseMoved(ChartMouseEvent event) {}
        });
  }

  JComponent component() {
    return panel;
  }

  long[] selectedRows() {
    return list.selected();
  }

  void show(View.Result replacement) {
    result = replacement;

    accuracy.setText(replacement.accuracy());
    listAll();
    overview.setChart(replacement.overview().map(ResultFigures.Overview::chart).orElse(null));
    galaxyName.setText(" ");
    galaxySummary.setText("");
    List.of(spectrum, density, plane).forEach(each -> each.setChart(null));
  }

  void show(View.Portrait portrait) {
    ResultRow galaxy = portrait.galaxy();
    GalaxyDetail.Curves curves = portrait.detail().curves();
    Fit.Result found = portrait.detail().fit().result();
    galaxyName.setText(galaxy.name());
    galaxySummary.setText(galaxy.summary());
    spectrum.setChart(GalaxyFigures.spectrum(portrait.detail()));
    density.setChart(
        curves == null
            ? null
            : GalaxyFigures.density(curves.z(), curves.pz(), galaxy.comparison()));
    plane.setChart(
        curves == null || found == null
            ? null
            : GalaxyFigures.plane(curves, found, galaxy.comparison()));
    if (!portrait.chosenHere()) {
      list.follow(galaxy.row());
    }
    if (result != null && galaxy.row() < result.listed().size()) {
      ResultRow listed = result.listed().get((int) galaxy.row());
      result.overview().ifPresent(figure -> figure.mark(listed));
    }
  }

  void showSubset(long[] rows) {
    if (result != null) {
      List<ResultRow> listed = result.listed();
      list.show(
          Arrays.stream(rows)
              .filter(row -> row < listed.size())
              .sorted()
              .distinct()
              .mapToObj(row -> listed.get(Math.toIntExact(row)))
              .toList());
      resultName.setText(
          "Subset of " + Text.count(rows.length, "row") + " in " + result.fit().label());
      showAll.setVisible(true);
    }
  }

  private void listAll() {
    if (result != null) {
      int listed = result.listed().size();
      list.show(result.listed());
      resultName.setText(
          result.fit().label()
              + ": "
              + Text.count(result.rows(), "row")
              + (listed < result.rows() ? Text.format(", the first %,d listed", listed) : ""));
      showAll.setVisible(false);
    }
  }

  private void pickedInList(long row) {
    if (result != null) {
      workbench.choose(result.fit(), row);
    }
  }

  private void pickNear(Point click) {
    View.Result shown = result;
    if (shown == null || shown.overview().isEmpty()) {
      return;
    }
    ResultFigures.Overview figure = shown.overview().get();
    XYPlot plot = figure.chart().getXYPlot();
    Rectangle2D area = overview.getScreenDataArea();
    ToDoubleFunction<ResultRow> distance =
        galaxy ->
            click.distance(
                plot.getDomainAxis()
                    .valueToJava2D(
                        figure.x().applyAsDouble(galaxy), area, plot.getDomainAxisEdge()),
                plot.getRangeAxis()
                    .valueToJava2D(
                        figure.y().applyAsDouble(galaxy), area, plot.getRangeAxisEdge()));
    figure.galaxies().stream()
        .filter(galaxy -> distance.applyAsDouble(galaxy) < REACH_PIXELS)
        .min(Comparator.comparingDouble(distance))
        .ifPresent(
            galaxy -> {
              list.follow(galaxy.row());
              workbench.choose(shown.fit(), galaxy.row());
            });
  }

  private static JComponent section(JLabel name, JLabel detail, JComponent... parts) {
    JPanel title = white(new JPanel(new BorderLayout(2 * Widgets.GAP, 0)));
    title.add(name, BorderLayout.WEST);
    title.add(detail);
    JPanel row = white(new JPanel(new GridLayout(1, parts.length, 4, 0)));
    Arrays.stream(parts).forEach(row::add);
    JPanel section = white(new JPanel(new BorderLayout(0, 4)));
    section.add(title, BorderLayout.NORTH);
    section.add(row);
    section.setMinimumSize(new Dimension(0, 0));
    return section;
  }

  private static JPanel white(JPanel part) {
    part.setBackground(Color.WHITE);
    return part;
  }
}
