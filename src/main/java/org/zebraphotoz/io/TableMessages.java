package org.zebraphotoz.io;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;

/** What readers of several formats say alike. */
public final class TableMessages {
  private static final int MOST_LISTED = 20;

  private TableMessages() {}

  /**
   * Which of a file's tables to read, with a note if others are passed over unasked.
   *
   * @param wanted the value of hdu=: a name, or a number from 1
   * @param usual the index to take without one
   */
  public static int index(
      String file, List<String> names, @Nullable String wanted, int usual, Progress progress) {
    List<String> labels =
        IntStream.range(0, names.size())
            .mapToObj(i -> (i + 1) + " (" + names.get(i) + ")")
            .toList();
    if (wanted == null) {
      if (names.size() > 1) {
        progress.note(
            Text.format(
                "%s has tables %s. Only %s is read; hdu= chooses another.",
                file, list(labels), labels.get(usual)));
      }
      return usual;
    }
    return IntStream.range(0, names.size())
        .filter(
            i ->
                names.get(i).equalsIgnoreCase(wanted)
                    || names.get(i).equalsIgnoreCase("/" + wanted)
                    || wanted.equals(Integer.toString(i + 1)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Text.format(
                        "%s has no table hdu=%s. Its tables are %s.", file, wanted, list(labels))));
  }

  /** The first items, with commas between. */
  public static String list(List<String> items) {
    return String.join(", ", items.subList(0, Math.min(MOST_LISTED, items.size())))
        + (items.size() > MOST_LISTED ? ", ..." : "");
  }

  public static InputException single(String file) {
    return new InputException(
        "hdu has no effect on " + file + ", which holds a single table. Leave it out.");
  }

  public static InputException brokenOff(String file, String reason) {
    return new InputException(
        Text.format(
            "%s is not a whole answer: the service reports an error (%s). Run the query again.",
            file, reason.isEmpty() ? "no reason given" : reason));
  }

  public static String overflow(String file) {
    return file + " was cut off at the service's row limit (QUERY_STATUS is OVERFLOW).";
  }
}
