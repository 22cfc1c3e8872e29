package org.zebraphotoz.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.result.ResultSample;

/** Galaxies in as many groups of neighbouring templates as colours can tell apart. */
final class TypeGroups {
  private static final int LONGEST_NAME = 18;

  /** Templates {@code first} to {@code last}, counted from 1. */
  record Group(String name, Color colour, int first, int last) {
    /** The first entry of a legend says what the numbers are. */
    String label(boolean leading) {
      return leading && !name.isEmpty() ? "template " + name : name;
    }

    boolean holds(double type) {
      return Math.round(type) >= first && Math.round(type) <= last;
    }

    List<ResultRow> among(List<ResultRow> galaxies) {
      return galaxies.stream().filter(galaxy -> holds(galaxy.type())).toList();
    }
  }

  private TypeGroups() {}

  /** One nameless group if the result has no types. */
  static List<Group> of(ResultSample<?> sample) {
    if (!sample.fitted().stream().allMatch(galaxy -> galaxy.type() >= 1)) {
      return List.of(new Group("", Palette.BLUE, Integer.MIN_VALUE, Integer.MAX_VALUE));
    }
    return of(
        (int) Math.round(sample.fitted().stream().mapToDouble(ResultRow::type).max().orElse(1)),
        sample.templateNames());
  }

  static List<Group> of(int templates, Map<Integer, String> names) {
    int count = Math.min(templates, Palette.DISTINCT.size());
    List<Group> groups = new ArrayList<>();
    for (int g = 0; g < count; g++) {
      int first = (int) ((long) g * templates / count + 1);
      int last = (int) ((g + 1L) * templates / count);
      String name =
          count == templates && names.containsKey(first)
              ? first + " " + brief(names.get(first))
              : first + (last > first ? "–" + last : "");
      groups.add(new Group(name, Palette.DISTINCT.get(g), first, last));
    }
    return groups;
  }

  /** A name short enough for a legend. Its end stays, as that is where those of a set differ. */
  static String brief(String name) {
    return brief(name, LONGEST_NAME);
  }

  static String brief(String name, int longest) {
    int[] letters = name.codePoints().toArray();
    int tail = longest / 2;
    return letters.length <= longest
        ? name
        : new String(letters, 0, longest - 1 - tail)
            + "…"
            + new String(letters, letters.length - tail, tail);
  }
}
