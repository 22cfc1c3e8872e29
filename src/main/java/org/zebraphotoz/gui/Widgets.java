package org.zebraphotoz.gui;

import com.formdev.flatlaf.FlatLightLaf;
import java.awt.Color;
import java.awt.Font;
import java.awt.LayoutManager;
import java.awt.event.ActionEvent;
import javax.swing.AbstractAction;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.UIManager;

/** The window's look, and the small parts that its panels share. No tooltip holds a user's text. */
final class Widgets {
  static final int GAP = 8;
  static final Color ALARM = new Color(0xa12d00);
  static final Color MUTED = new Color(0x666666);

  private Widgets() {}

  /** Must come before any component is made. */
  static void installLook() {
    FlatLightLaf.setup();
    UIManager.put("LabelUI", PlainLabelUi.class.getName());
  }

  static JLabel heading(String text) {
    JLabel label = new JLabel(text);
    label.setFont(label.getFont().deriveFont(Font.BOLD));
    return label;
  }

  /** Wrapped text that can be selected and not edited. */
  static JTextArea prose() {
    JTextArea area = new JTextArea();
    area.setEditable(false);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    return area;
  }

  /** Prose that is seen only while it has something to {@link #say}. */
  static JTextArea banner(String name, Color ink, Color paper) {
    JTextArea banner = prose();
    banner.setName(name);
    banner.setForeground(ink);
    banner.setBackground(paper);
    int side = paper.equals(Color.WHITE) ? 0 : GAP;
    banner.setBorder(BorderFactory.createEmptyBorder(side / 2, side, side / 2, side));
    banner.setVisible(false);
    return banner;
  }

  static void say(JTextArea banner, String text) {
    banner.setText(text);
    banner.setVisible(!text.isEmpty());
  }

  static JPanel white(LayoutManager layout) {
    JPanel panel = new JPanel(layout);
    panel.setBackground(Color.WHITE);
    return panel;
  }

  static Action action(String name, String tooltip, Runnable effect) {
    Action action =
        new AbstractAction(name) {
          private static final long serialVersionUID = 1L;

          @Override
          public void actionPerformed(ActionEvent event) {
            effect.run();
          }
        };
    action.putValue(Action.SHORT_DESCRIPTION, tooltip);
    return action;
  }
}
