package org.zebraphotoz.io.curve;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.text.Numbers;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** EAZY's FILTER.RES: for each filter a line with its point count and title, then the points. */
public final class FilterRes {
  private FilterRes() {}

  /** Whether the text starts with a count and a title, followed by numbered points. */
  static boolean isFilterRes(Path file) {
    if (!Files.isRegularFile(file) || !CurveLists.isPlainText(file)) {
      return false;
    }
    List<CurveLists.Entry> entries = CurveLists.entries(file);
    if (entries.size() < 3
        || !entries.get(0).words().get(0).matches("\\d{1,7}")
        || !isPoint(entries.get(1))) {
      return false;
    }
    int count = Integer.parseInt(entries.get(0).words().get(0));
    return !isPoint(entries.get(0))
        && (count + 1 < entries.size()
            || InputFiles.name(file).toUpperCase(Locale.ROOT).startsWith("FILTER"));
  }

  /** The filters in order, named F1, F2, ... as in EAZY's catalogues. */
  public static List<FilterSource> read(Path file) {
    List<CurveLists.Entry> entries = CurveLists.entries(file);
    List<FilterSource> filters = new ArrayList<>();
    int at = 0;
    while (at < entries.size()) {
      CurveLists.Entry title = entries.get(at);
      double count = title.number(0);
      String name = "F" + (filters.size() + 1);
      if (isPoint(title)
          || count != Math.rint(count)
          || count < 0
          || at + count >= entries.size()) {
        throw new InputException(
            Text.format(
                "%s: filter %s should start here, with the number of its points and a title."
                    + " Correct the counts.",
                title.place(), name));
      }
      List<CurveLists.Entry> points = entries.subList(at + 1, at + 1 + (int) count);
      String label = title.words().size() > 1 ? title.words().get(1) : name;
      filters.add(
          new FilterSource(
              name,
              List.of(label.replaceFirst(".*/", "").replaceFirst("\\.[a-z]+$", "")),
              () ->
                  new CurveFile(
                      InputFiles.name(file) + " " + label,
                      column(points, 1),
                      column(points, 2),
                      1,
                      null,
                      null)));
      at += 1 + (int) count;
    }
    return filters;
  }

  private static boolean isPoint(CurveLists.Entry entry) {
    return entry.words().size() == 3
        && entry.words().stream().allMatch(word -> Double.isFinite(Numbers.parse(word)));
  }

  private static double[] column(List<CurveLists.Entry> points, int word) {
    return points.stream().mapToDouble(point -> point.number(word)).toArray();
  }
}
