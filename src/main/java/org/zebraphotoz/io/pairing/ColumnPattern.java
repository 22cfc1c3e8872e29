package org.zebraphotoz.io.pairing;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;

/**
 * The name of a column of every band: with * for the band, or a vector with an element for each.
 */
public final class ColumnPattern {
  private ColumnPattern() {}

  /**
   * The name for one band: with the first of its names that gives a column, or else with the first.
   *
   * @param element the band's place in a vector, from 1; 0 if it has none
   */
  public static String filled(String pattern, List<String> names, int element, Columns columns) {
    if (!pattern.contains("*")) {
      return element > 0 && columns.vectorLength(pattern) >= element
          ? pattern + "[" + element + "]"
          : pattern;
    }
    List<String> filled = names.stream().map(name -> pattern.replace("*", name)).toList();
    return filled.stream().filter(columns::has).findFirst().orElse(filled.get(0));
  }

  /** What the * of a pattern stands for in a column's name, if that fits. */
  public static Optional<String> star(String pattern, String name) {
    int at = pattern.indexOf('*');
    int after = pattern.length() - at - 1;
    return at >= 0
            && name.length() >= pattern.length()
            && name.regionMatches(true, 0, pattern, 0, at)
            && name.regionMatches(true, name.length() - after, pattern, at + 1, after)
        ? Optional.of(name.substring(at, name.length() - after))
        : Optional.empty();
  }

  /**
   * The columns in which the * stands for a short name of the band, or for a name with a camera, as
   * in flux_g_ext_decam_templfit. A camera that a band of the pattern also has marks another
   * family.
   *
   * @param exact what the * stands for in the columns that the pattern names exactly
   */
  public static List<ColumnRef> loosely(
      String pattern, BandRequest request, Collection<String> exact, Columns columns) {
    List<String> names = request.looseNames();
    return columns.all().stream()
        .filter(
            column ->
                star(pattern, column.label())
                    .filter(
                        star -> {
                          String band = BandNames.withoutCamera(star);
                          return names.stream().anyMatch(band::equalsIgnoreCase)
                              && (band.equals(star)
                                  || exact.stream()
                                      .map(other -> withBand(star, band, other))
                                      .noneMatch(twin -> columns.has(pattern.replace("*", twin))));
                        })
                    .isPresent())
        .filter(column -> !request.isOfAnotherCamera(column) && !column.info().isArray())
        .toList();
  }

  private static String withBand(String text, String band, String replacement) {
    return text.replaceFirst(
        "(?<![A-Za-z0-9])" + Pattern.quote(band) + "(?![A-Za-z0-9])",
        Matcher.quoteReplacement(replacement));
  }
}
