package org.zebraphotoz.gui;

import com.formdev.flatlaf.ui.FlatLabelUI;
import javax.swing.JComponent;
import javax.swing.plaf.ComponentUI;

/**
 * Makes every label show its text as text. Swing would render a name that starts with an html tag,
 * and fetch its images. Cells, list items, file names and dialog messages are all labels.
 */
public final class PlainLabelUi extends FlatLabelUI {
  private PlainLabelUi() {
    super(false);
  }

  /** Swing finds this by its name. */
  public static ComponentUI createUI(JComponent label) {
    label.putClientProperty("html.disable", true);
    return new PlainLabelUi();
  }
}
