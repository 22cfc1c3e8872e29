package org.zebraphotoz.task.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.table.InputFormat;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.table.TableOptions;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;

/**
 * One Parquet file of a catalogue that is stored in many.
 *
 * @param index its place among them, from 0
 * @param label what messages call it
 * @param file where this process can read it
 */
public record Part(int index, String label, Path file) {
  /** The caller closes the table. */
  TableFile open() {
    try (InputStream in = InputFiles.open(file)) {
      if (Files.size(file) == 0 || InputFormat.detect(in, label) != InputFormat.PARQUET) {
        throw new InputException(
            label + " is not a Parquet file. Move it out of the folder, or start its name with _.");
      }
    } catch (IOException e) {
      throw InputFiles.failure(label, e);
    }
    return TableFile.open(
        file, label, TableOptions.DETECT, TableFile.Purpose.COLUMNS, Progress.SILENT);
  }
}
