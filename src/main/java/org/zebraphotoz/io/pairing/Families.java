package org.zebraphotoz.io.pairing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.io.catalogue.Sample;

/** The columns that may hold the bands' values, grouped across the bands by their stems. */
final class Families {
  /** A column of values, and those that may be its errors. */
  record Candidate(Spelling value, List<Spelling> errors) {
    String label() {
      return value.column().label();
    }
  }

  /** How much it takes for a column to count as values. */
  enum Evidence {
    /** Its name says so. */
    NAME,
    /** Or its unit, UCD or description does. */
    METADATA,
    /** Or it has errors, as its family has in another band. */
    ERRORS
  }

  private final List<BandRequest> requests;
  private final Map<String, List<Candidate>> byBand = new HashMap<>();
  private final Map<String, Map<String, Candidate>> byStem = new LinkedHashMap<>();
  private final long bandsWithValues;
  private final boolean someOfOwnCamera;

  Families(BandColumns columns, List<BandRequest> requests, Evidence evidence) {
    this.requests = requests;
    for (BandRequest request : requests) {
      List<Spelling> own = columns.of(request.band());
      List<Candidate> candidates = new ArrayList<>();
      for (Spelling value : own.stream().filter(Spelling::mayBeValue).toList()) {
        Candidate candidate =
            new Candidate(
                value, evidence == Evidence.NAME ? evidentErrors(own, value) : errors(own, value));
        if (counts(candidate, own, evidence)) {
          candidates.add(candidate);
          byStem
              .computeIfAbsent(value.stem(), key -> new LinkedHashMap<>())
              .putIfAbsent(request.band(), candidate);
        }
      }
      byBand.put(request.band(), candidates);
    }
    for (List<Candidate> candidates : byBand.values()) {
      candidates.removeIf(
          each -> size(each) < 2 && !each.value().isValue() && !each.value().isDescribedAsValue());
    }
    this.bandsWithValues = byBand.values().stream().filter(all -> !all.isEmpty()).count();
    this.someOfOwnCamera =
        requests.stream()
            .anyMatch(
                request ->
                    all(request).stream()
                        .anyMatch(
                            each ->
                                !each.errors().isEmpty()
                                    && !request.isOfAnotherCamera(each.value().column())));
  }

  /** The columns among a band's own that may be the errors of a value. */
  static List<Spelling> errors(List<Spelling> own, Spelling value) {
    List<Spelling> errors = errorsOfStem(own, value.stem());
    if (errors.isEmpty() && own.stream().noneMatch(other -> other.stem().isEmpty())) {
      errors = errorsOfStem(own, "");
    }
    errors = preferring(errors, error -> error.band().equalsIgnoreCase(value.band()));
    return preferring(errors, error -> error.exactCase() == value.exactCase());
  }

  /** Less those that fit only if a word such as "errs" is read another way. */
  private static List<Spelling> evidentErrors(List<Spelling> own, Spelling value) {
    return errors(
        own.stream()
            .filter(each -> each.valueStems().indexOf(value.stem()) < 1 || !each.isError())
            .toList(),
        value);
  }

  static List<Spelling> errorsOfStem(List<Spelling> own, String stem) {
    return own.stream().filter(error -> error.valueStems().contains(stem)).toList();
  }

  List<Candidate> all(BandRequest request) {
    return byBand.getOrDefault(request.band(), List.of());
  }

  /**
   * The candidates between which nothing in the table decides.
   *
   * @param unit the user's, which chooses between a band's magnitudes and its fluxes
   */
  List<Candidate> best(BandRequest request, @Nullable FluxUnit unit, Sample sample) {
    Predicate<Candidate> ownCamera = each -> !request.isOfAnotherCamera(each.value().column());
    List<Candidate> found =
        all(request).stream()
            .filter(each -> isInStyle(each, request))
            .filter(each -> !(request.preset() && someOfOwnCamera) || ownCamera.test(each))
            .toList();
    found = preferring(found, each -> each.value().exactCase());
    found = preferring(found, each -> !each.errors().isEmpty());
    found = preferring(found, each -> !each.value().stem().isEmpty() || size(each) > 1);
    if (unit != null) {
      found = preferring(found, each -> Spelling.saysFlux(each.label()) != unit.isMagnitude());
    }
    found = preferring(found, ownCamera);
    if (found.size() > 1) {
      found =
          preferring(
              found,
              each ->
                  each.value().column().info().getContentClass() != String.class
                      || sample.isMostlyNumbers(each.value().column()));
    }
    // A family that covers at most half the bands of another is no rival to it.
    int largest = found.stream().mapToInt(this::size).max().orElse(0);
    return found.stream().filter(each -> 2 * size(each) > largest).toList();
  }

  /** For each family, largest first, the ways to write parameters that may select it. */
  List<List<String>> proposals() {
    List<List<String>> proposals = new ArrayList<>();
    byStem.values().stream()
        .filter(family -> family.size() > 1 || bandsWithValues < 2)
        .sorted(Comparator.comparingInt(family -> -family.size()))
        .forEach(family -> propose(family, proposals));
    return proposals;
  }

  private void propose(Map<String, Candidate> family, List<List<String>> proposals) {
    Candidate first = family.values().iterator().next();
    String pattern = first.value().pattern();
    if (!pattern.isEmpty()) {
      List<String> additions = new ArrayList<>();
      for (BandRequest request : requests) {
        List<Candidate> fitting =
            preferring(all(request), each -> ColumnPattern.star(pattern, each.label()).isPresent());
        // Only a column of another instrument, whose family has no part in this one's bands.
        if (!family.containsKey(request.band())
            && fitting.size() == 1
            && !fitting.get(0).errors().isEmpty()
            && members(fitting.get(0)).keySet().stream().noneMatch(family::containsKey)) {
          additions.add("col." + request.band() + "=" + fitting.get(0).label());
        }
      }
      List<List<String>> starts =
          first.errors().size() < 2
              ? List.of(List.of("cols=" + pattern))
              : first.errors().stream()
                  .map(error -> List.of("cols=" + pattern, "errs=" + error.pattern()))
                  .toList();
      for (List<String> start : starts) {
        proposals.add(start);
        if (!additions.isEmpty()) {
          proposals.add(Stream.concat(start.stream(), additions.stream()).toList());
        }
      }
    }
    if (family.values().stream()
        .anyMatch(each -> pattern.isEmpty() || !each.value().pattern().equalsIgnoreCase(pattern))) {
      proposals.add(
          family.entrySet().stream()
              .map(member -> "col." + member.getKey() + "=" + member.getValue().label())
              .toList());
    }
  }

  private static boolean counts(Candidate candidate, List<Spelling> own, Evidence evidence) {
    Spelling value = candidate.value();
    // Otherwise only errors count that name this very column, as a bare one does not.
    boolean hasErrors = !errorsOfStem(own, value.stem()).isEmpty();
    return value.isValue()
        || (evidence != Evidence.NAME
            && value.isDescribedAsValue()
            && (hasErrors || value.pattern().isEmpty() || !Spelling.ucd(value.column()).isEmpty()))
        || (evidence == Evidence.ERRORS && hasErrors && !value.pattern().isEmpty());
  }

  /**
   * A bare name may be a redshift z, a pixel's y or a latitude b, and a value without an error may
   * be anything: these count only if other bands are spelt the same way, or no other band is found.
   */
  private boolean isInStyle(Candidate candidate, BandRequest request) {
    String stem = candidate.value().stem();
    if (!stem.isEmpty()
        && (!candidate.errors().isEmpty() || request.need() == BandRequest.Need.REQUIRED)) {
      return true;
    }
    long others = bandsWithValues - 1;
    return others == 0
        ? !stem.isEmpty() || requests.size() == 1
        : 2L * (size(candidate) - 1) >= others;
  }

  private Map<String, Candidate> members(Candidate candidate) {
    return byStem.getOrDefault(candidate.value().stem(), Map.of());
  }

  private int size(Candidate candidate) {
    return members(candidate).size();
  }

  static <T> List<T> preferring(List<T> all, Predicate<T> better) {
    List<T> kept = all.stream().filter(better).toList();
    return kept.isEmpty() ? all : kept;
  }
}
