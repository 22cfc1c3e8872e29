package org.zebraphotoz.io.pairing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zebraphotoz.io.catalogue.ColumnRef;

/** A table's columns, sorted by the band that each speaks of. */
final class BandColumns {
  private static final Comparator<Spelling> FIT =
      Comparator.<Spelling>comparingInt(spelling -> spelling.band().length())
          .thenComparing(Spelling::exactCase);

  private record Name(String band, String text) {}

  private final Map<String, List<Name>> byLowerCase = new HashMap<>();
  private final Map<String, List<Spelling>> spellings = new HashMap<>();
  private final List<ColumnRef> unclaimed = new ArrayList<>();

  /**
   * A column belongs to the band that explains most of its name, and then to the one in its case.
   *
   * @param names each band's
   */
  BandColumns(List<ColumnRef> columns, Map<String, List<String>> names) {
    names.forEach(
        (band, texts) ->
            texts.forEach(
                text ->
                    byLowerCase
                        .computeIfAbsent(text.toLowerCase(Locale.ROOT), key -> new ArrayList<>())
                        .add(new Name(band, text))));
    int[] lengths = byLowerCase.keySet().stream().mapToInt(String::length).distinct().toArray();
    for (ColumnRef column : columns) {
      String label = column.label().toLowerCase(Locale.ROOT);
      Map<String, Spelling> claims = new HashMap<>();
      for (int length : lengths) {
        for (int at = 0; at + length <= label.length(); at++) {
          for (Name name : byLowerCase.getOrDefault(label.substring(at, at + length), List.of())) {
            Spelling.of(column, name.text()).ifPresent(claim -> stake(claims, name, claim));
          }
        }
      }
      if (!award(claims)) {
        unclaimed.add(column);
      }
    }
  }

  /** Gives the columns whose names speak of no band to those that their metadata speak of. */
  void addDescribed() {
    for (ColumnRef column : List.copyOf(unclaimed)) {
      String metadata = Spelling.description(column) + " " + Spelling.ucd(column);
      Map<String, Spelling> claims = new HashMap<>();
      Stream.of(metadata.toLowerCase(Locale.ROOT).split("[^a-z0-9_]+", -1))
          .distinct()
          .map(word -> byLowerCase.getOrDefault(word, List.of()))
          .flatMap(Collection::stream)
          .forEach(
              name ->
                  Spelling.described(column, name.text())
                      .ifPresent(claim -> stake(claims, name, claim)));
      if (claims.size() == 1 && award(claims)) {
        unclaimed.remove(column);
      }
    }
  }

  List<Spelling> of(String band) {
    return spellings.getOrDefault(band, List.of());
  }

  /** The bands that a column belongs to; several only if its name fits them equally. */
  Set<String> bandsOf(ColumnRef column) {
    return spellings.keySet().stream()
        .filter(band -> of(band).stream().anyMatch(each -> each.column().index() == column.index()))
        .collect(Collectors.toSet());
  }

  /** The columns of no band. */
  List<ColumnRef> unclaimed() {
    return unclaimed;
  }

  private static void stake(Map<String, Spelling> claims, Name name, Spelling claim) {
    claims.merge(name.band(), claim, (old, next) -> FIT.compare(next, old) > 0 ? next : old);
  }

  private boolean award(Map<String, Spelling> claims) {
    Optional<Spelling> best = claims.values().stream().max(FIT);
    claims.forEach(
        (band, spelling) -> {
          if (FIT.compare(spelling, best.orElseThrow()) == 0) {
            spellings.computeIfAbsent(band, key -> new ArrayList<>()).add(spelling);
          }
        });
    return best.isPresent();
  }
}
