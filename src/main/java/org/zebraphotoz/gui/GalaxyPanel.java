package org.zebraphotoz.gui;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.SwingConstants;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.plot.Figure;
import org.zebraphotoz.plot.GalaxyFigures;
import org.zebraphotoz.result.ResultRow;

/** The figures of the current galaxy. Where three do not fit side by side, two share a place. */
final class GalaxyPanel {
  private static final int LEAST_WIDTH_FOR_THREE = 900;

  private final JPanel panel = Widgets.white(new BorderLayout(0, 4));
  private final JPanel figures = Widgets.white(new GridBagLayout());
  private final JTabbedPane shared = new JTabbedPane(SwingConstants.RIGHT);
  private final JLabel name = Widgets.heading(" ");
  private final JLabel summary = new JLabel();
  private final JTextArea problem = Widgets.banner("problem", Widgets.MUTED, Color.WHITE);
  private final FigurePanel spectrum;
  private final FigurePanel density;
  private final FigurePanel plane;
  private boolean wide = true;
  private boolean hasDensity = true;

  GalaxyPanel(Consumer<Figure> save) {
    spectrum = new FigurePanel("spectrum", save);
    density = new FigurePanel("density", save);
    plane = new FigurePanel("plane", save);
    summary.setName("summary");
    shared.setBackground(Color.WHITE);
    shared.putClientProperty(
        FlatClientProperties.STYLE, "tabRotation: auto; tabHeight: 22; tabInsets: 2,8,2,8");
    JPanel title = Widgets.white(new BorderLayout(2 * Widgets.GAP, 0));
    title.add(name, BorderLayout.WEST);
    title.add(summary);
    title.add(problem, BorderLayout.SOUTH);
    panel.add(title, BorderLayout.NORTH);
    panel.add(figures);
    panel.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            if (wide != (panel.getWidth() >= UIScale.scale(LEAST_WIDTH_FOR_THREE))) {
              wide = !wide;
              arrange();
            }
          }
        });
    arrange();
  }

  JComponent component() {
    return panel;
  }

  void clear() {
    name.setText(" ");
    summary.setText("");
    Widgets.say(problem, "");
    List.of(spectrum, density, plane).forEach(each -> each.setChart(null));
  }

  void show(View.Portrait portrait) {
    clear();
    ResultRow galaxy = portrait.galaxy();
    name.setText(galaxy.name());
    summary.setText(galaxy.summary());
    Widgets.say(problem, portrait.problem());
    portrait.detail().ifPresent(detail -> draw(galaxy, detail));
  }

  private void draw(ResultRow galaxy, GalaxyDetail detail) {
    GalaxyDetail.Curves curves = detail.curves();
    Fit.Result found = detail.fit().result();
    spectrum.setChart(GalaxyFigures.spectrum(detail));
    if (curves == null || found == null) {
      return;
    }
    // A fit at a fixed redshift has no p(z).
    if (hasDensity != (curves.z().length > 0)) {
      hasDensity = !hasDensity;
      arrange();
    }
    if (hasDensity) {
      density.setChart(GalaxyFigures.density(curves.z(), curves.pz(), galaxy.comparison()));
      plane.setChart(GalaxyFigures.plane(curves, found, galaxy.comparison()));
    }
  }

  private void arrange() {
    figures.removeAll();
    shared.removeAll();
    place(spectrum, 1.4);
    if (hasDensity && wide) {
      place(density, 0.9);
      place(plane, 1);
    } else if (hasDensity) {
      shared.addTab("p(z)", density);
      shared.addTab("Templates", plane);
      place(shared, 1.2);
    }
    figures.revalidate();
    figures.repaint();
  }

  private void place(JComponent part, double share) {
    GridBagConstraints place = new GridBagConstraints();
    place.fill = GridBagConstraints.BOTH;
    place.weightx = share;
    place.weighty = 1;
    part.setPreferredSize(new Dimension());
    part.setVisible(true);
    figures.add(part, place);
  }
}
