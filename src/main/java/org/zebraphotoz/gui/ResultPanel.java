package org.zebraphotoz.gui;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.plot.Figure;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.samp.FitResult;

/** A result's warnings, rows and overview, above the current galaxy. */
final class ResultPanel {
  private static final int MOST_WARNINGS = 2;

  private final Workbench workbench;
  private final JPanel panel = Widgets.white(new BorderLayout(0, 4));
  private final JTextArea warnings = Widgets.banner("warnings", Widgets.ALARM, new Color(0xfff4d6));
  private final JTextArea adapted = Widgets.banner("adapted", Widgets.MUTED, Color.WHITE);
  private final JLabel statistics = new JLabel();
  private final JTextField find = new JTextField();
  private final JButton showAll = new JButton("Show all");
  private final GalaxyList list = new GalaxyList(row -> choose(row, View.Origin.LIST));
  private final Chooser<FitResult> results;
  private final Overview overview;
  private final GalaxyPanel galaxy;
  private View.@Nullable Result result;

  /**
   * @param save asks where a figure goes, and writes it
   */
  ResultPanel(Workbench workbench, Consumer<Figure> save) {
    this.workbench = workbench;
    results = new Chooser<>("results", FitResult::label, workbench::show);
    overview =
        new Overview(new FigurePanel("overview", save), row -> choose(row, View.Origin.SEARCH));
    galaxy = new GalaxyPanel(save);
    statistics.setName("statistics");
    showAll.addActionListener(event -> listAll());
    find.setName("find");
    find.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "Find an id");
    find.addActionListener(
        event -> {
          if (result != null && !find.getText().isBlank()) {
            workbench.find(result.fit(), find.getText().strip());
            find.selectAll();
          }
        });

    JPanel notices = Widgets.white(new BorderLayout());
    notices.add(warnings, BorderLayout.NORTH);
    notices.add(adapted);
    notices.add(statistics, BorderLayout.SOUTH);
    statistics.setFont(statistics.getFont().deriveFont(Font.BOLD));
    JPanel choices = Widgets.white(new BorderLayout(4, 0));
    results.component().setPreferredSize(new Dimension());
    find.setColumns(7);
    choices.add(results.component());
    choices.add(find, BorderLayout.EAST);
    JPanel rows = Widgets.white(new BorderLayout(0, 4));
    rows.add(choices, BorderLayout.NORTH);
    rows.add(new JScrollPane(list.component()));
    rows.add(showAll, BorderLayout.SOUTH);
    panel.setBorder(BorderFactory.createEmptyBorder(4, Widgets.GAP, 0, Widgets.GAP));
    panel.add(notices, BorderLayout.NORTH);
    panel.add(
        split(
            JSplitPane.VERTICAL_SPLIT,
            split(JSplitPane.HORIZONTAL_SPLIT, rows, overview.component()),
            galaxy.component()));
  }

  JComponent component() {
    return panel;
  }

  long[] selectedRows() {
    return list.selected();
  }

  int resultCount() {
    return results.size();
  }

  void offer(FitResult fit) {
    results.offer(fit);
  }

  void startFinding() {
    find.selectAll();
    find.requestFocusInWindow();
  }

  void show(View.Result replacement) {
    result = replacement;
    results.follow(replacement.fit());
    List<String> all = replacement.warnings();
    Widgets.say(
        warnings,
        all.stream().limit(MOST_WARNINGS).collect(Collectors.joining("\n"))
            + (all.size() > MOST_WARNINGS
                ? "\n" + Text.count(all.size() - MOST_WARNINGS, "more warning") + " in Messages."
                : ""));
    Widgets.say(adapted, Wording.adaptation(replacement.fit().run()));
    overview.show(replacement.overview());
    listAll();
    galaxy.clear();
  }

  void show(View.Portrait portrait) {
    galaxy.show(portrait);
    if (portrait.origin() != View.Origin.LIST) {
      list.follow(portrait.galaxy().row());
    }
    overview.mark(portrait.galaxy());
  }

  void showSubset(View.Rows subset) {
    list("Subset of ", subset);
    overview.markSubset(subset.listed());
    showAll.setVisible(true);
  }

  private void listAll() {
    if (result != null) {
      list("", result.all());
      overview.markSubset(List.of());
      showAll.setVisible(false);
    }
  }

  private void list(String prefix, View.Rows rows) {
    int listed = rows.listed().size();
    list.show(rows.listed());
    statistics.setText(
        prefix
            + Text.count(rows.count(), "row")
            + (listed < rows.count() ? Text.format(", the first %,d listed", listed) : "")
            + (rows.accuracy().isEmpty() ? "" : " · " + rows.accuracy()));
  }

  private void choose(long row, View.Origin origin) {
    if (result != null) {
      workbench.choose(result.fit(), row, origin);
    }
  }

  /** Two halves, whose border the user can move. */
  private static JSplitPane split(int direction, JComponent first, JComponent second) {
    for (JComponent half : List.of(first, second)) {
      half.setMinimumSize(new Dimension());
      half.setPreferredSize(new Dimension());
    }
    JSplitPane split = new JSplitPane(direction, first, second);
    split.setResizeWeight(0.5);
    split.setBackground(Color.WHITE);
    return split;
  }
}
