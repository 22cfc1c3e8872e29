package org.zebraphotoz.gui;

import java.awt.Component;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;

/** Asks for files. Each dialog starts in the folder where the last one ended. */
final class FileDialogs {
  private final Component parent;
  private File folder = new File("").getAbsoluteFile();

  FileDialogs(Component parent) {
    this.parent = parent;
  }

  Optional<Path> open(String title, boolean foldersToo) {
    JFileChooser chooser = chooser(title);
    chooser.setFileSelectionMode(
        foldersToo ? JFileChooser.FILES_AND_DIRECTORIES : JFileChooser.FILES_ONLY);
    return chosen(chooser, chooser.showOpenDialog(parent));
  }

  Optional<Path> save(String title, String suggestion) {
    JFileChooser chooser = chooser(title);
    chooser.setSelectedFile(new File(folder, suggestion));
    return chosen(chooser, chooser.showSaveDialog(parent))
        .filter(file -> !Files.exists(file) || confirm("Replace " + file.getFileName() + "?"));
  }

  boolean confirm(String question) {
    return JOptionPane.showConfirmDialog(parent, question, "Confirm", JOptionPane.YES_NO_OPTION)
        == JOptionPane.YES_OPTION;
  }

  private JFileChooser chooser(String title) {
    JFileChooser chooser = new JFileChooser(folder);
    chooser.setDialogTitle(title);
    return chooser;
  }

  private Optional<Path> chosen(JFileChooser chooser, int answer) {
    if (answer != JFileChooser.APPROVE_OPTION) {
      return Optional.empty();
    }
    folder = chooser.getCurrentDirectory();
    return Optional.of(chooser.getSelectedFile().toPath());
  }
}
