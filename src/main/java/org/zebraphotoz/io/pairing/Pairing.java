package org.zebraphotoz.io.pairing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.catalogue.ErrorSource;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.io.catalogue.Sample;
import org.zebraphotoz.io.catalogue.TableCatalogue;
import org.zebraphotoz.io.pairing.BandRequest.Need;
import org.zebraphotoz.io.pairing.Families.Candidate;
import org.zebraphotoz.io.pairing.Families.Evidence;
import org.zebraphotoz.io.pairing.Unsettled.Matter;
import org.zebraphotoz.io.text.Fields;
import org.zebraphotoz.support.Limits;
import org.zebraphotoz.support.Text;

/**
 * Finds each band's value and error columns. Names decide first. The bands that are left may then
 * be paired on weaker evidence, but never at the cost of a table that the names had settled.
 */
public final class Pairing {
  /** A fit needs this many bands. */
  private static final int ENOUGH = 2;

  /**
   * A band's columns.
   *
   * @param names the band's, starting with the one that its value column has
   * @param tentative whether it is left out if its unit is in doubt
   */
  public record Pair(
      String band, List<String> names, ColumnRef value, ErrorSource error, boolean tentative) {}

  private final Columns columns;
  private final Sample sample;
  private final List<BandRequest> requests;
  private final BandColumns byName;
  private final BandColumns byAnySign;
  private final Map<String, List<Spelling>> errorsByWholeName = new HashMap<>();

  /**
   * @param others the names of further bands, whose columns no request may take
   * @param reserved columns with another role, such as the redshift
   */
  public Pairing(
      Columns columns,
      Sample sample,
      List<BandRequest> requests,
      List<String> others,
      Collection<ColumnRef> reserved) {
    this.columns = columns;
    this.sample = sample;
    this.requests = requests;
    List<ColumnRef> free =
        columns.all().stream()
            .filter(column -> reserved.stream().noneMatch(column::isSameAs))
            .toList();
    this.byName = new BandColumns(free, names(BandRequest::names, others));
    this.byAnySign = new BandColumns(free, names(BandRequest::looseNames, others));
    byAnySign.addDescribed();
    for (Spelling error : columns.all().stream().map(Spelling::whole).toList()) {
      error
          .valueStems()
          .forEach(
              stem -> errorsByWholeName.computeIfAbsent(stem, key -> new ArrayList<>()).add(error));
    }
  }

  /**
   * The bands that have columns, in the order of the requests.
   *
   * @param unit the user's, which chooses between a band's magnitudes and its fluxes
   * @param errorPattern names the errors of the columns that are found
   * @throws Unsettled if there are none, or the table leaves a choice
   */
  public List<Pair> pairs(@Nullable FluxUnit unit, @Nullable String errorPattern) {
    Map<String, Pair> found = new HashMap<>();
    // Where no column is looked for, there is nothing to weigh.
    List<BandRequest> weighed =
        requests.stream().allMatch(each -> each.value() != null || each.need() == Need.WITHHELD)
            ? List.of()
            : requests;
    Families named = new Families(byName, weighed, Evidence.NAME);
    for (BandRequest request : requests) {
      if (request.need() == Need.REQUIRED || request.need() == Need.OFFERED) {
        pair(request, named.best(request, unit, sample), errorPattern, false)
            .ifPresent(pair -> found.put(pair.band(), pair));
      }
    }
    Limits.require(found.size(), Limits.BANDS, "bands", "Choose some with bands=.");
    boolean enough = found.size() >= ENOUGH;
    Set<Long> taken =
        found.values().stream().map(pair -> pair.value().place()).collect(Collectors.toSet());
    Families wider =
        new Families(byAnySign, weighed, found.isEmpty() ? Evidence.ERRORS : Evidence.METADATA);
    for (BandRequest request : requests) {
      ColumnRef given = request.value();
      if (found.containsKey(request.band())
          || request.need() == Need.WITHHELD
          || (given != null && taken.contains(given.place()))) {
        continue;
      }
      boolean tentative = enough && request.need() != Need.REQUIRED;
      List<Candidate> candidates =
          wider.best(request, unit, sample).stream()
              .filter(each -> !taken.contains(each.value().column().place()))
              .filter(each -> !enough || !request.isOfAnotherCamera(each.value().column()))
              .toList();
      try {
        pair(request, candidates, errorPattern, tentative)
            .ifPresent(pair -> found.put(pair.band(), pair));
      } catch (Unsettled doubt) {
        if (!tentative) {
          throw doubt;
        }
      }
    }
    requireEach(found);
    return withoutRivals(
        requests.stream().flatMap(each -> Stream.ofNullable(found.get(each.band()))).toList());
  }

  /** Parameters that may select each family of columns in the table. */
  public List<List<String>> familyProposals() {
    Families families = new Families(byAnySign, requests, Evidence.METADATA);
    if (requests.stream().allMatch(request -> families.all(request).isEmpty())) {
      return new Families(byAnySign, requests, Evidence.ERRORS).proposals();
    }
    sample.load(
        requests.stream()
            .flatMap(request -> families.all(request).stream())
            .flatMap(each -> Stream.concat(Stream.of(each.value()), each.errors().stream()))
            .map(Spelling::column)
            .toList());
    return families.proposals();
  }

  /** Parameters that give a band any column with errors that speaks of it. */
  public List<List<String>> bandProposals(Collection<String> bands) {
    if (bands.isEmpty()) {
      return List.of();
    }
    Families families = new Families(byAnySign, requests, Evidence.METADATA);
    return requests.stream()
        .filter(request -> bands.contains(request.band()))
        .flatMap(
            request ->
                families.all(request).stream()
                    .filter(each -> !each.errors().isEmpty())
                    .map(each -> List.of("col." + request.band() + "=" + each.label())))
        .toList();
  }

  BandColumns bandColumns() {
    return byAnySign;
  }

  /** The columns that are named as a column is, but for a word such as "err". */
  List<Spelling> errorsOf(ColumnRef value) {
    return errorsByWholeName.getOrDefault(Spelling.whole(value).stem(), List.of());
  }

  private Map<String, List<String>> names(
      Function<BandRequest, List<String>> namesOf, List<String> others) {
    Map<String, List<String>> names = new LinkedHashMap<>();
    requests.forEach(request -> names.put(request.band(), namesOf.apply(request)));
    others.forEach(other -> names.put(other, List.of(other)));
    return names;
  }

  private Optional<Pair> pair(
      BandRequest request,
      List<Candidate> candidates,
      @Nullable String errorPattern,
      boolean tentative) {
    String band = request.band();
    ColumnRef value = request.value();
    if (value == null) {
      if (candidates.size() > 1) {
        throw new Unsettled(
            Matter.COLUMNS,
            band,
            Text.format(
                "%s has several columns for band %s: %s.",
                columns.table(), band, labels(candidates.stream().map(Candidate::value).toList())),
            () ->
                Stream.concat(familyProposals().stream(), bandProposals(Set.of(band)).stream())
                    .toList(),
            Text.format(
                "One band's column is chosen with col.%s=. For a survey's own catalogue, survey="
                    + " takes the columns that suit colours.",
                band));
      } else if (candidates.isEmpty()) {
        return Optional.empty();
      }
      ColumnRef only = candidates.get(0).value().column();
      if (tentative && only.info().isArray()) {
        return Optional.empty();
      }
      value = columns.number(only.label(), "col." + band);
    }
    int index = value.index();
    Optional<Spelling> spelling =
        Stream.concat(byName.of(band).stream(), byAnySign.of(band).stream())
            .filter(each -> each.column().index() == index)
            .findFirst();
    List<String> names =
        Stream.concat(spelling.map(Spelling::band).stream(), request.looseNames().stream())
            .distinct()
            .toList();
    ErrorSource error = request.error();
    if (error == null && errorPattern != null) {
      String name = ColumnPattern.filled(errorPattern, names, 0, columns);
      error = columns.has(name) ? ErrorSource.parse(name, columns, "errs") : null;
    }
    return Optional.of(
        new Pair(
            band, names, value, error == null ? error(value, spelling, band) : error, tentative));
  }

  /** The error of a column, or of an element: MAGERR_APER[2] for MAG_APER[2]. */
  private ErrorSource error(ColumnRef value, Optional<Spelling> spelling, String band) {
    List<Spelling> errors = List.of();
    for (BandColumns sorted : List.of(byName, byAnySign)) {
      if (errors.isEmpty() && spelling.isPresent()) {
        errors = Families.errors(sorted.of(band), spelling.get());
      }
    }
    if (errors.isEmpty()) {
      errors = notOfAnotherBand(errorsOf(value), value, band);
    }
    if (errors.isEmpty() && spelling.isPresent()) {
      errors = Families.errorsOfStem(byAnySign.of(band), spelling.get().uncorrectedStem());
    }
    if (errors.isEmpty()) {
      errors =
          notOfAnotherBand(
              columns.at(value.index() + 2).stream()
                  .filter(next -> Spelling.ucd(next).matches("stat\\.error(;phot\\..*)?"))
                  .map(Spelling::whole)
                  .toList(),
              value,
              band);
    }
    boolean element = !value.label().equals(value.info().getName().strip());
    String suffix = element ? "[" + (value.element() + 1) + "]" : "";
    if (errors.size() == 1) {
      return ErrorSource.Column.of(
          columns.number(errors.get(0).column().label() + suffix, "err." + band));
    }
    List<Spelling> offered =
        errors.isEmpty() ? byAnySign.of(band).stream().filter(Spelling::isError).toList() : errors;
    List<List<String>> proposals = new ArrayList<>();
    offered.stream()
        .filter(error -> !error.pattern().isEmpty())
        .forEach(error -> proposals.add(List.of("errs=" + error.pattern() + suffix)));
    offered.forEach(
        error -> proposals.add(List.of("err." + band + "=" + error.column().label() + suffix)));
    throw errors.isEmpty()
        ? new Unsettled(
            Matter.COLUMNS,
            band,
            Text.format("%s has no error column for %s.", columns.table(), value.label()),
            proposals,
            Text.format(
                "Give err.%s=COLUMN, or a fixed error such as err.%1$s=%s (errs=%2$s for all"
                    + " bands), or leave the band out with bands=. %s",
                band, Spelling.saysFlux(value.label()) ? "5%" : "0.05", columns.listing()))
        : new Unsettled(
            Matter.COLUMNS,
            band,
            Text.format(
                "%s has several error columns for %s: %s.",
                columns.table(), value.label(), labels(errors)),
            proposals,
            "One band's errors are chosen with err." + band + "=.");
  }

  /** Less the errors that speak of a band which neither this one nor the value is: e_rmag for R. */
  private List<Spelling> notOfAnotherBand(List<Spelling> errors, ColumnRef value, String band) {
    return errors.stream()
        .filter(
            error -> {
              Set<String> owners = byAnySign.bandsOf(error.column());
              return owners.isEmpty()
                  || owners.contains(band)
                  || !Collections.disjoint(owners, byAnySign.bandsOf(value));
            })
        .toList();
  }

  private void requireEach(Map<String, Pair> found) {
    if (found.isEmpty()) {
      throw new Unsettled(
          Matter.FILTERS,
          "",
          Text.format(
              "%s has no columns for any of the bands %s.",
              columns.table(),
              Fields.excerpt(
                  requests.stream().map(BandRequest::band).collect(Collectors.joining(", ")))),
          List.of(),
          columns.listing()
              + " A band is named after its filter's file: rename that, or name the columns with"
              + " col.X= and err.X=, or with cols= and errs=; for another code's file, give"
              + " convention=.");
    }
    for (BandRequest request : requests) {
      String band = request.band();
      if (request.need() == Need.REQUIRED && !found.containsKey(band)) {
        throw new Unsettled(
            Matter.COLUMNS,
            band,
            Text.format("%s has no column for band %s.", columns.table(), band),
            bandProposals(Set.of(band)),
            Text.format("Name it with col.%s=. %s", band, columns.listing()));
      }
    }
  }

  /** Tentative bands that claim one column are left out; any others are an error. */
  private List<Pair> withoutRivals(List<Pair> pairs) {
    Map<Long, List<Pair>> claims =
        pairs.stream().collect(Collectors.groupingBy(pair -> pair.value().place()));
    List<Pair> alone = new ArrayList<>();
    // The rivals' names less the band, as total_ and filter_ are, tell sets of curves apart.
    Map<String, List<String>> sets = new LinkedHashMap<>();
    List<Pair> first = List.of();
    for (Pair pair : pairs) {
      List<Pair> rivals = claims.getOrDefault(pair.value().place(), List.of());
      if (rivals.size() == 1) {
        alone.add(pair);
      } else if (!pair.tentative()) {
        first = first.isEmpty() ? rivals : first;
        sets.computeIfAbsent(
                pair.band()
                    .replaceAll("(?i)(^|[._-])\\Q" + pair.names().get(0) + "\\E($|[._-])", ""),
                key -> new ArrayList<>())
            .add(pair.band());
      }
    }
    if (first.isEmpty()) {
      Limits.require(alone.size(), Limits.BANDS, "bands", "Choose some with bands=.");
      return alone;
    }
    throw new Unsettled(
        Matter.FILTERS,
        "",
        Text.format(
            "%s: column %s fits both band %s and band %s.",
            columns.table(),
            first.get(0).value().label(),
            first.get(0).band(),
            first.get(1).band()),
        sets.values().stream()
            .map(
                set ->
                    List.of(
                        Stream.concat(set.stream(), alone.stream().map(Pair::band))
                            .collect(Collectors.joining(",", "bands=", ""))))
            .toList(),
        "Choose with bands=, or give col." + first.get(1).band() + "=.");
  }

  private static String labels(List<Spelling> spellings) {
    List<String> labels = spellings.stream().map(each -> each.column().label()).toList();
    return labels.size() == 2 ? String.join(" and ", labels) : TableCatalogue.brief(labels);
  }
}
