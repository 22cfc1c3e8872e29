package org.zebraphotoz.io.catalogue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.text.Fields;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** Finds each band's value and error columns by the usual spellings. */
public final class Pairing {
  /**
   * A band on offer, with those of its columns that are already settled.
   *
   * @param names its name, then its aliases
   * @param required whether it is an error if the band has no columns
   */
  public record Request(
      List<String> names,
      @Nullable ColumnRef value,
      @Nullable ErrorSource error,
      boolean required) {
    String band() {
      return names.get(0);
    }
  }

  /** A band's columns. */
  public record Pair(String band, ColumnRef value, ErrorSource error) {}

  private record Candidate(Spelling value, List<Spelling> errors) {}

  private final Columns columns;
  private final List<Request> requests;
  private final @Nullable FluxUnit unit;
  private final Map<String, List<Spelling>> spellings = new HashMap<>();

  private Pairing(Columns columns, List<Request> requests, @Nullable FluxUnit unit) {
    this.columns = columns;
    this.requests = requests;
    this.unit = unit;
  }

  /**
   * The bands that have columns, in the order of the requests.
   *
   * @param others the names of further bands, whose columns no request may take
   * @param reserved columns with another role, such as the redshift
   * @param unit the user's, which chooses between a band's magnitudes and its fluxes
   */
  public static List<Pair> pair(
      Columns columns,
      List<Request> requests,
      List<String> others,
      List<ColumnRef> reserved,
      @Nullable FluxUnit unit) {
    Pairing pairing = new Pairing(columns, requests, unit);
    for (ColumnRef column : columns.all()) {
      if (reserved.stream().noneMatch(column::isSameAs)) {
        pairing.assign(column, others);
      }
    }
    List<Pair> pairs =
        requests.stream().flatMap(request -> pairing.pair(request).stream()).toList();
    if (pairs.isEmpty()) {
      throw new InputException(
          Text.format(
              "%s has no columns for any of the bands %s. %s A band is named after its filter's"
                  + " file: rename that, or name the columns with col.X= and err.X=, or with cols="
                  + " and errs=; for another code's file, give convention=.",
              columns.table(),
              Fields.excerpt(
                  requests.stream().map(Request::band).collect(Collectors.joining(", "))),
              columns.listing()));
    }
    Map<String, String> owners = new HashMap<>();
    for (Pair pair : pairs) {
      String other = owners.put(pair.value().index() + "/" + pair.value().element(), pair.band());
      if (other != null) {
        throw new InputException(
            Text.format(
                "%s: column %s fits both band %s and band %s. Choose with bands=, or give col.%s=.",
                columns.table(), pair.value().label(), other, pair.band(), pair.band()));
      }
    }
    return pairs;
  }

  /**
   * A column belongs to the band that explains most of its name, and then to the one in its case.
   */
  private void assign(ColumnRef column, List<String> others) {
    Comparator<Spelling> fit =
        Comparator.comparingInt(Spelling::matched).thenComparing(Spelling::exactCase);
    Map<String, Spelling> claims = new HashMap<>();
    for (Request request : requests) {
      request.names().stream()
          .flatMap(name -> Spelling.of(column, name).stream())
          .max(fit)
          .ifPresent(spelling -> claims.put(request.band(), spelling));
    }
    Optional<Spelling> best =
        Stream.concat(
                claims.values().stream(),
                others.stream().flatMap(name -> Spelling.of(column, name).stream()))
            .max(fit);
    claims.forEach(
        (band, spelling) -> {
          if (fit.compare(spelling, best.orElseThrow()) == 0) {
            spellings.computeIfAbsent(band, key -> new ArrayList<>()).add(spelling);
          }
        });
  }

  private Optional<Pair> pair(Request request) {
    String band = request.band();
    ColumnRef given = request.value();
    ErrorSource error = request.error();
    if (given != null) {
      return Optional.of(
          new Pair(band, given, error == null ? errorBeside(given, request) : error));
    }
    List<Candidate> candidates = candidates(request);
    if (candidates.size() > 1) {
      throw new InputException(
          Text.format(
              "%s has several columns for band %s: %s. Choose with col.%s=, or for all bands with a"
                  + " pattern such as cols='%s'.",
              columns.table(),
              band,
              labels(candidates.stream().map(Candidate::value).toList()),
              band,
              pattern(candidates.get(0).value(), request)));
    }
    if (candidates.isEmpty()) {
      if (request.required()) {
        throw new InputException(
            Text.format(
                "%s has no column for band %s. Name it with col.%s=. %s",
                columns.table(), band, band, columns.listing()));
      }
      return Optional.empty();
    }
    Candidate only = candidates.get(0);
    ColumnRef value = columns.number(only.value().column().label(), "col." + band);
    return Optional.of(
        new Pair(band, value, error == null ? errorOf(value, only.errors(), band, "") : error));
  }

  private List<Candidate> candidates(Request request) {
    List<Candidate> found =
        values(request.band()).stream().filter(candidate -> isInStyle(candidate, request)).toList();
    found = preferring(found, candidate -> candidate.value().exactCase());
    found = preferring(found, candidate -> !candidate.errors().isEmpty());
    found =
        preferring(
            found, candidate -> !candidate.value().stem().isEmpty() || othersWith("", request) > 0);
    return unit == null
        ? found
        : preferring(
            found,
            candidate ->
                Spelling.saysFlux(candidate.value().column().label()) != unit.isMagnitude());
  }

  private List<Candidate> values(String band) {
    List<Spelling> own = spellings.getOrDefault(band, List.of());
    return own.stream()
        .filter(Spelling::isValue)
        .map(value -> new Candidate(value, errors(own, value)))
        .toList();
  }

  /**
   * A bare name may be a redshift z, a pixel's y or a latitude b, and a value without an error may
   * be anything: these count only if other bands are spelt the same way, or no other band is found.
   */
  private boolean isInStyle(Candidate candidate, Request request) {
    String stem = candidate.value().stem();
    if (!stem.isEmpty() && (!candidate.errors().isEmpty() || request.required())) {
      return true;
    }
    long others =
        requests.stream()
            .filter(other -> !other.equals(request) && !values(other.band()).isEmpty())
            .count();
    return others == 0
        ? !stem.isEmpty() || requests.size() == 1
        : 2 * othersWith(stem, request) >= others;
  }

  private long othersWith(String stem, Request request) {
    return requests.stream()
        .filter(other -> !other.equals(request))
        .filter(
            other ->
                values(other.band()).stream()
                    .anyMatch(candidate -> candidate.value().stem().equals(stem)))
        .count();
  }

  private static List<Spelling> errors(List<Spelling> own, Spelling value) {
    List<Spelling> errors = own.stream().filter(error -> error.isErrorOf(value.stem())).toList();
    if (errors.isEmpty() && own.stream().noneMatch(other -> other.stem().isEmpty())) {
      errors = own.stream().filter(error -> error.isErrorOf("")).toList();
    }
    return preferring(errors, error -> error.exactCase() == value.exactCase());
  }

  /** The error of a column that the user named: MAGERR_APER[2] for MAG_APER[2]. */
  private ErrorSource errorBeside(ColumnRef value, Request request) {
    boolean element = !value.label().equals(value.info().getName().strip());
    String suffix = element ? "[" + (value.element() + 1) + "]" : "";
    String stem = plain(value.info().getName());
    List<Spelling> errors =
        columns.all().stream()
            .map(column -> new Spelling(column, plain(column.label()), 0, true))
            .filter(spelling -> spelling.isErrorOf(stem))
            .toList();
    List<Spelling> own = spellings.getOrDefault(request.band(), List.of());
    for (Spelling spelling : own) {
      if (spelling.column().index() == value.index() && !errors(own, spelling).isEmpty()) {
        errors = errors(own, spelling);
      }
    }
    return errorOf(value, errors, request.band(), suffix);
  }

  private ErrorSource errorOf(ColumnRef value, List<Spelling> errors, String band, String suffix) {
    if (errors.size() > 1) {
      throw new InputException(
          Text.format(
              "%s has several error columns for %s: %s. Choose with err.%s=.",
              columns.table(), value.label(), labels(errors), band));
    }
    if (errors.isEmpty()) {
      throw new InputException(
          Text.format(
              "%s has no error column for %s. Give err.%s=COLUMN, or a fixed error such as"
                  + " err.%s=0.05 (errs=0.05 for all bands), or leave the band out with bands=. %s",
              columns.table(), value.label(), band, band, columns.listing()));
    }
    return ErrorSource.Column.of(
        columns.number(errors.get(0).column().label() + suffix, "err." + band));
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }

  private static String pattern(Spelling value, Request request) {
    return value
        .column()
        .label()
        .replaceFirst(
            "(?i)(?<![a-z])"
                + Pattern.quote(request.band())
                + "(?![a-z])|^"
                + Pattern.quote(request.band()),
            "*");
  }

  private static String labels(List<Spelling> spellings) {
    return spellings.stream()
        .map(spelling -> spelling.column().label())
        .collect(Collectors.joining(" and "));
  }

  private static <T> List<T> preferring(List<T> all, Predicate<T> better) {
    List<T> kept = all.stream().filter(better).toList();
    return kept.isEmpty() ? all : kept;
  }
}
