package org.zebraphotoz.gui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.JComboBox;

/** A drop-down list of the tables or results at hand. Of two with one label, the later stays. */
final class Chooser<T> {
  private final JComboBox<String> box = new JComboBox<>();
  private final List<T> items = new ArrayList<>();
  private final Function<T, String> label;
  private boolean following;

  /**
   * @param chosen hears what the user picks
   */
  Chooser(String name, Function<T, String> label, Consumer<T> chosen) {
    this.label = label;
    box.setName(name);
    box.setEnabled(false);
    box.addActionListener(
        event -> {
          if (!following && box.getSelectedIndex() >= 0) {
            chosen.accept(items.get(box.getSelectedIndex()));
          }
        });
  }

  JComboBox<String> component() {
    return box;
  }

  int size() {
    return items.size();
  }

  /** Lists an item, and leaves the choice as it is. */
  void offer(T item) {
    int index = items.stream().map(label).toList().indexOf(label.apply(item));
    if (index >= 0) {
      items.set(index, item);
      return;
    }
    following = true;
    items.add(item);
    int chosen = box.getSelectedIndex();
    box.addItem(label.apply(item));
    box.setSelectedIndex(chosen);
    box.setEnabled(true);
    following = false;
  }

  /** Marks an item that was chosen elsewhere. */
  void follow(T item) {
    offer(item);
    following = true;
    box.setSelectedItem(label.apply(item));
    following = false;
  }
}
