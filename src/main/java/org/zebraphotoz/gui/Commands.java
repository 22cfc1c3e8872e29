package org.zebraphotoz.gui;

import com.formdev.flatlaf.util.SystemInfo;
import java.awt.event.InputEvent;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JToolBar;
import javax.swing.KeyStroke;

/** The window's actions, each with a shortcut, and the tool bar that shows most of them. */
final class Commands {
  private final JComponent window;
  private final JToolBar bar = new JToolBar();
  private final Map<Action, BooleanSupplier> conditions = new HashMap<>();
  private String verb = "";

  Commands(JComponent window) {
    this.window = window;
  }

  JComponent toolBar() {
    return bar;
  }

  /** An action that is enabled while a condition holds. */
  Action action(String name, int key, String tooltip, BooleanSupplier condition, Runnable effect) {
    String shortcut = (SystemInfo.isMacOS ? "⌘" : "Ctrl+") + (char) key;
    Action action = Widgets.action(name, tooltip + " (" + shortcut + ")", effect);
    window
        .getInputMap(JComponent.WHEN_IN_FOCUSED_WINDOW)
        .put(
            KeyStroke.getKeyStroke(
                key, SystemInfo.isMacOS ? InputEvent.META_DOWN_MASK : InputEvent.CTRL_DOWN_MASK),
            name);
    window.getActionMap().put(name, action);
    conditions.put(action, condition);
    return action;
  }

  /** An action in the tool bar. Its name is a verb and an object; neighbours share their verb. */
  void button(String name, int key, String tooltip, BooleanSupplier condition, Runnable effect) {
    String[] words = name.split(" ", 2);
    if (!words[0].equals(verb)) {
      if (!verb.isEmpty()) {
        bar.addSeparator();
      }
      verb = words[0];
      JLabel heading = Widgets.heading(verb);
      heading.setBorder(BorderFactory.createEmptyBorder(0, 6, 0, 2));
      bar.add(heading);
    }
    JButton button = bar.add(action(name, key, tooltip, condition, effect));
    button.setText(words[1]);
    button.getAccessibleContext().setAccessibleName(name);
  }

  void refresh() {
    conditions.forEach((action, condition) -> action.setEnabled(condition.getAsBoolean()));
  }
}
