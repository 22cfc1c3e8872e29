package org.zebraphotoz.task.output;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.zebraphotoz.plot.Figure;
import org.zebraphotoz.plot.FigureFormat;
import org.zebraphotoz.support.InputException;

/** Writes figures in the format of their file's extension. A file appears when it is whole. */
public final class FigureFiles {
  private FigureFiles() {}

  public static void save(Figure figure, Path file) {
    save(List.of(figure), file);
  }

  /** More than one figure needs a format that has pages. */
  public static void save(List<Figure> pages, Path file) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      format(file.toString()).write(pages, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Reports.writeFile(file, bytes.toByteArray());
  }

  public static FigureFormat format(String file) {
    return FigureFormat.of(file)
        .orElseThrow(
            () ->
                new InputException(
                    file + " names no format of a figure. End the name in .pdf, .svg or .png."));
  }
}
