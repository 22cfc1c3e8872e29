package org.zebraphotoz.io.catalogue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays out a small table for a terminal. */
final class Aligned {
  private Aligned() {}

  /** Indented lines, with no line end after the last. */
  static String lines(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths, column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        column ->
                            "  "
                                + row.get(column)
                                + " ".repeat(widths[column] - row.get(column).length()))
                    .collect(Collectors.joining())
                    .stripTrailing())
        .collect(Collectors.joining("\n"));
  }
}
