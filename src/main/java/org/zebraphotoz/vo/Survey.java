package org.zebraphotoz.vo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.zebraphotoz.support.Text;

/** A survey whose bands and catalogues are listed in the packaged definitions. */
public enum Survey {
  COSMOS,
  COSMOS2020,
  LSST,
  SDSS,
  HSC,
  DES,
  EUCLID,
  JWST,
  KIDS,
  LEGACY,
  LEGACYNORTH;

  private static final Map<String, Survey> SYNONYMS =
      Map.of("rubin", LSST, "jades", JWST, "dja", JWST, "decals", LEGACY);

  private static final List<List<String>> LINES =
      Definitions.lines("surveys.txt").stream()
          .map(line -> List.of(line.split("\\s+", -1)))
          .toList();

  /**
   * A band, its id at the SVO, and the other names that its columns go by.
   *
   * @param coefficient the survey's own A / E(B-V); NaN if it has none
   */
  public record Filter(String band, String svoId, double coefficient, List<String> aliases) {}

  /**
   * A family of columns in the survey's catalogues, as the parameters of these names would give it.
   *
   * @param errs alternatives
   * @param mwebv "none" if the values are corrected already
   */
  public record Layout(
      String cols,
      List<String> errs,
      String unit,
      Optional<String> flags,
      Optional<String> maglims,
      Optional<String> mwext,
      Optional<String> mwebv,
      Optional<Double> missing) {}

  public static Optional<Survey> named(String word) {
    return Stream.of(values())
        .filter(survey -> survey.name().equalsIgnoreCase(word))
        .findFirst()
        .or(() -> Optional.ofNullable(SYNONYMS.get(word.toLowerCase(Locale.ROOT))));
  }

  /** The bands that the survey is known by, from blue to red. */
  public List<Filter> filters() {
    return lines("band").map(Survey::filter).toList();
  }

  /** The further bands that its catalogues may hold. */
  public List<Filter> extraFilters() {
    List<Filter> extras = new ArrayList<>(lines("extra").map(Survey::filter).toList());
    List<String> own = filters().stream().flatMap(filter -> filter.aliases().stream()).toList();
    included()
        .flatMap(other -> Stream.concat(other.filters().stream(), other.extraFilters().stream()))
        .filter(filter -> !own.contains(filter.band()))
        .forEach(extras::add);
    return extras;
  }

  /** Best for colours first. */
  public List<Layout> layouts() {
    return Stream.concat(
            lines("columns").map(Survey::layout),
            included().flatMap(other -> other.layouts().stream()))
        .toList();
  }

  /** The names of a column that identifies a row, where the usual names would not find it. */
  public List<String> idColumns() {
    return words("id");
  }

  /** The columns without which the usual id does not identify a row. */
  public List<String> keptColumns() {
    return words("keep");
  }

  /** The FITS tables that hold the photometry, best first, where the first table does not. */
  public List<String> hdus() {
    return words("hdu");
  }

  public List<String> notes() {
    return lines("note").map(words -> String.join(" ", words)).toList();
  }

  private Stream<Survey> included() {
    return words("with").stream().map(word -> named(word).orElseThrow());
  }

  private List<String> words(String kind) {
    return lines(kind).flatMap(List::stream).toList();
  }

  private Stream<List<String>> lines(String kind) {
    return LINES.stream()
        .filter(words -> words.get(0).equals(Text.word(this)) && words.get(1).equals(kind))
        .map(words -> words.subList(2, words.size()));
  }

  private static Filter filter(List<String> words) {
    boolean published = words.size() > 2 && words.get(2).startsWith("A=");
    return new Filter(
        words.get(0),
        words.get(1),
        published ? Double.parseDouble(words.get(2).substring(2)) : Double.NaN,
        words.subList(published ? 3 : 2, words.size()));
  }

  private static Layout layout(List<String> words) {
    Map<String, String> values = new HashMap<>();
    words.stream().skip(1).map(word -> word.split("=", 2)).forEach(kv -> values.put(kv[0], kv[1]));
    return new Layout(
        words.get(0),
        List.of(Objects.requireNonNull(values.get("errs")).split(",", -1)),
        Objects.requireNonNull(values.get("unit")),
        Optional.ofNullable(values.get("flags")),
        Optional.ofNullable(values.get("maglims")),
        Optional.ofNullable(values.get("mwext")),
        Optional.ofNullable(values.get("mwebv")),
        Optional.ofNullable(values.get("missing")).map(Double::valueOf));
  }
}
