package org.zebraphotoz.gui;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.input.BandPairing;
import org.zebraphotoz.task.samp.SourceTable;
import org.zebraphotoz.vo.Survey;

/** The controls of a {@link Setup}. */
final class SetupPanel {
  private static final String NO_SURVEY = "none";
  private static final int WIDTH = 350;
  private static final String USUAL_ADAPTATION = "if the model is built in";
  private static final List<String> ADAPTATIONS =
      List.of("all", "none", "zeropoints", "errors", "prior", "zeropoints,errors");

  private final Workbench workbench;
  private final FileDialogs dialogs;
  private final JPanel panel = new JPanel(new GridBagLayout());
  private final Chooser<SourceTable> tables;
  private final Map<String, JTextField> fields = new HashMap<>();
  private final JComboBox<Activity> activity = new JComboBox<>(Activity.values());
  private final PairingTable pairing;
  private final JTextArea verdict = Widgets.prose();
  private int row;

  SetupPanel(Workbench workbench, FileDialogs dialogs, Action run, Action cancel) {
    this.workbench = workbench;
    this.dialogs = dialogs;
    pairing = new PairingTable(workbench);
    tables = new Chooser<>("tables", SourceTable::label, workbench::use);
    panel.setBorder(BorderFactory.createEmptyBorder(0, Widgets.GAP, Widgets.GAP, Widgets.GAP));
    panel.setPreferredSize(new Dimension(UIScale.scale(WIDTH), 0));
    panel.setMinimumSize(new Dimension(WIDTH * 3 / 4, 0));

    line("Table", tables.component());
    line("Filters", file(Setup.FILTERS, "a folder or a list of curves", true));
    line("Survey", surveys());
    line("Model", file(Setup.MODEL, "built in", false));
    line("Templates", file(Setup.TEMPLATES, "the model's", true));
    line("Flux unit", field(Setup.UNIT, "the table's; or ujy, njy, …"));
    line("True redshifts", field(Setup.Z_SPEC, "by name; or a column"));
    addPairing();
    activity.setName("activity");
    activity.setSelectedItem(workbench.setup().activity());
    activity.addActionListener(
        event ->
            workbench.edit(setup -> setup.with(activity.getItemAt(activity.getSelectedIndex()))));
    line("Task", activity);
    line("Adapt", adaptations());
    JTextField more =
        text("more", workbench.setup().more(), "such as zmax=3 floor=0.02", Setup::withMore);
    more.setToolTipText(
        "Any other parameter of the task, as name=value. 'zebra fit help' lists them.");
    line("More", more);
    JPanel buttons = new JPanel(new GridLayout(1, 2, Widgets.GAP, 0));
    JButton runButton = new JButton(run);
    runButton.putClientProperty(
        FlatClientProperties.STYLE,
        "font: bold; background: #0072b2; foreground: #fff; focusedBackground: #0072b2");
    buttons.add(runButton);
    buttons.add(new JButton(cancel));
    wide(buttons, 0);
  }

  JComponent component() {
    return panel;
  }

  void show(SourceTable table, boolean current) {
    if (current) {
      tables.follow(table);
    } else {
      tables.offer(table);
    }
  }

  void show(Setup setup) {
    List.of(Setup.MODEL, Setup.TEMPLATES)
        .forEach(name -> Objects.requireNonNull(fields.get(name)).setText(setup.value(name)));
    activity.setSelectedItem(setup.activity());
  }

  void show(BandPairing found) {
    pairing.show(found);
    long paired = found.rows().stream().filter(BandPairing.Row::isPaired).count();
    verdict.setForeground(found.problem().isEmpty() ? Widgets.MUTED : Widgets.ALARM);
    verdict.setText(
        paired == 0
            ? Wording.of(found.problem())
            : Text.count(paired, "band") + " paired. Click to correct.");
    verdict.setCaretPosition(0);
  }

  private void addPairing() {
    JPanel title = new JPanel(new BorderLayout());
    title.add(Widgets.heading("Bands"));
    title.add(
        new JButton(
            Widgets.action(
                "Reset",
                "Forget the corrections, and pair the columns by their names",
                () -> {
                  workbench.edit(Setup::withAutomaticPairing);
                  workbench.checkPairing();
                })),
        BorderLayout.EAST);
    wide(title, 0);
    verdict.setName("verdict");
    verdict.setOpaque(false);
    JScrollPane verdictPane = new JScrollPane(verdict);
    verdictPane.setBorder(null);
    for (JScrollPane pane : List.of(new JScrollPane(pairing.component()), verdictPane)) {
      pane.setPreferredSize(new Dimension(0, 0));
      pane.setMinimumSize(new Dimension(0, 0));
      wide(pane, pane.equals(verdictPane) ? 1 : 2.5);
    }
  }

  private JComponent adaptations() {
    JComboBox<String> choices = choices(Setup.ADAPT, USUAL_ADAPTATION, ADAPTATIONS.stream());
    choices.setToolTipText("What a fit first learns from the table's own photometry");
    choices.addActionListener(event -> choose(Setup.ADAPT, choices));
    activity.addActionListener(
        event -> choices.setEnabled(activity.getItemAt(activity.getSelectedIndex()).fits()));
    return choices;
  }

  private JComponent surveys() {
    JComboBox<String> surveys =
        choices(Setup.SURVEY, NO_SURVEY, Arrays.stream(Survey.values()).map(Text::word));
    surveys.setToolTipText("A preset list of filters, fetched from the SVO once and then kept");
    surveys.addActionListener(
        event -> {
          choose(Setup.SURVEY, surveys);
          workbench.checkPairing();
        });
    return surveys;
  }

  /**
   * A list whose first entry stands for no value. It also holds the one that was given at start.
   */
  private JComboBox<String> choices(String name, String unset, Stream<String> usual) {
    String given = workbench.setup().value(name).toLowerCase(Locale.ROOT);
    JComboBox<String> choices =
        new JComboBox<>(
            Stream.concat(Stream.concat(Stream.of(unset), usual), Stream.of(given))
                .filter(choice -> !choice.isEmpty())
                .distinct()
                .toArray(String[]::new));
    choices.setName(name);
    choices.setSelectedItem(given);
    return choices;
  }

  private void choose(String name, JComboBox<String> choices) {
    String value = choices.getSelectedIndex() == 0 ? "" : String.valueOf(choices.getSelectedItem());
    workbench.edit(setup -> setup.with(name, value));
  }

  private JComponent file(String name, String hint, boolean foldersToo) {
    JTextField field = field(name, hint);
    JPanel pair = new JPanel(new BorderLayout(4, 0));
    pair.add(field);
    Runnable browse =
        () ->
            dialogs
                .open("Choose the " + name, foldersToo)
                .ifPresent(
                    file -> {
                      field.setText(file.toString());
                      workbench.checkPairing();
                    });
    pair.add(new JButton(Widgets.action("…", "Choose the " + name, browse)), BorderLayout.EAST);
    return pair;
  }

  private JTextField field(String name, String hint) {
    JTextField field =
        text(name, workbench.setup().value(name), hint, (setup, value) -> setup.with(name, value));
    fields.put(name, field);
    return field;
  }

  /** The setup follows each keystroke; the pairing is checked when the user has done. */
  private JTextField text(
      String name, String initial, String hint, BiFunction<Setup, String, Setup> change) {
    JTextField field = new JTextField(initial);
    field.setName(name);
    field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, hint);
    Typing typing = new Typing(field, change);
    field.getDocument().addDocumentListener(typing);
    field.addFocusListener(typing);
    field.addActionListener(event -> typing.finish());
    return field;
  }

  private void line(String label, JComponent control) {
    JLabel name = new JLabel(label);
    name.setLabelFor(control);
    panel.add(name, place(0, 1, 0, 0, Widgets.GAP));
    control.setPreferredSize(new Dimension(0, control.getPreferredSize().height));
    panel.add(control, place(1, 1, 1, 0, 0));
    row++;
  }

  private void wide(JComponent part, double stretch) {
    panel.add(part, place(0, 2, 1, stretch, 0));
    row++;
  }

  private GridBagConstraints place(int column, int span, double across, double down, int after) {
    return new GridBagConstraints(
        column,
        row,
        span,
        1,
        across,
        down,
        GridBagConstraints.WEST,
        GridBagConstraints.BOTH,
        new Insets(6, 0, 0, after),
        0,
        0);
  }

  private final class Typing extends FocusAdapter implements DocumentListener {
    private final JTextField field;
    private final BiFunction<Setup, String, Setup> change;
    private boolean unchecked;

    Typing(JTextField field, BiFunction<Setup, String, Setup> change) {
      this.field = field;
      this.change = change;
    }

    void finish() {
      if (unchecked) {
        unchecked = false;
        workbench.checkPairing();
      }
    }

    @Override
    public void focusLost(FocusEvent event) {
      finish();
    }

    @Override
    public void insertUpdate(DocumentEvent event) {
      changedUpdate(event);
    }

    @Override
    public void removeUpdate(DocumentEvent event) {
      changedUpdate(event);
    }

    @Override
    public void changedUpdate(DocumentEvent event) {
      String text = field.getText();
      workbench.edit(setup -> change.apply(setup, text));
      unchecked = true;
    }
  }
}
