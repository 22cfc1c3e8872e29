package org.zebraphotoz.task.input;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.zebraphotoz.io.catalogue.BandQuality;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.catalogue.ErrorSource;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.io.catalogue.Roles.Role;
import org.zebraphotoz.io.catalogue.Sample;
import org.zebraphotoz.io.pairing.Pairing;
import org.zebraphotoz.io.pairing.Pairing.Pair;
import org.zebraphotoz.io.pairing.UnitChoice;
import org.zebraphotoz.io.pairing.Unsettled;
import org.zebraphotoz.io.peer.MappedBand;
import org.zebraphotoz.io.peer.Mapping;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.input.SurveyColumns.Found;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.param.BandValues;
import org.zebraphotoz.task.param.Parameter;

/**
 * Which column of a table is what, under one set of options. It reads no curve and says nothing, so
 * that parameters can be tried before they are suggested.
 */
final class ColumnChoice {
  /**
   * What every choice for one table starts from.
   *
   * @param isPart whether the choice is also for other parts of a catalogue
   */
  record Table(
      Columns columns, Sample sample, Mapping mapping, OfferedFilters offered, boolean isPart) {}

  private final CatalogueOptions options;
  private final CatalogueOptions.BandColumns chosen;
  private final Table table;
  private final Columns columns;
  private final SurveyColumns surveyColumns;
  private final Map<String, MappedBand> wanted;
  private final Map<Role, ColumnRef> roles;
  private final BandRequests requests;
  private final Pairing pairing;
  private final List<Pair> pairs;
  private final Map<String, Found> recognised = new HashMap<>();
  private final Map<String, BandQuality> qualities = new HashMap<>();
  private final UnitChoice units;

  /**
   * @throws Unsettled if the table leaves something open that parameters can settle
   */
  ColumnChoice(CatalogueOptions options, Table table, BandInputs bands) {
    this.options = options;
    this.chosen = options.bandColumns();
    this.table = table;
    this.columns = table.columns();
    this.surveyColumns = new SurveyColumns(columns, table.offered(), options.bands().surveys());
    this.wanted = bands.wanted();
    Stream.of(chosen.values(), chosen.errors(), chosen.inverseVariances(), chosen.units())
        .forEach(values -> values.among(wanted.keySet()));
    this.roles = findRoles();
    this.requests = new BandRequests(options, table, surveyColumns, wanted, roles.values());
    this.pairing =
        new Pairing(
            columns,
            table.sample(),
            requests.all(),
            bands.offered().keySet().stream().filter(name -> !wanted.containsKey(name)).toList(),
            roles.values());
    this.pairs =
        new ArrayList<>(
            pairing.pairs(
                chosen.unit().orElse(null),
                chosen.errorPattern().filter(text -> text.contains("*")).orElse(null)));
    pairs.forEach(
        pair ->
            surveyColumns
                .recognise(pair.band(), pair.value())
                .ifPresent(found -> recognised.put(pair.band(), found)));
    this.units = settleUnits();
    List<String> names = pairs.stream().map(Pair::band).toList();
    Stream.of(chosen.units(), options.quality().flags(), options.quality().limits())
        .forEach(values -> values.among(names));
    pairs.forEach(pair -> qualities.put(pair.band(), findQuality(pair)));
    requireEffect(
        "flags",
        options.quality().flagPattern(),
        qualities.values().stream().map(BandQuality::flag));
    requireEffect(
        "maglims",
        options.quality().limitPattern(),
        qualities.values().stream().map(BandQuality::limit));
    if (options.quality().limitSigma().isPresent()
        && qualities.values().stream().allMatch(quality -> quality.limit() == null)) {
      throw new InputException(
          "maglimsigma has no effect without maglims=. Add that, or leave it out.");
    }
  }

  CatalogueOptions options() {
    return options;
  }

  Table table() {
    return table;
  }

  Map<String, MappedBand> wanted() {
    return wanted;
  }

  Map<Role, ColumnRef> roles() {
    return roles;
  }

  Pairing pairing() {
    return pairing;
  }

  List<Pair> pairs() {
    return pairs;
  }

  UnitChoice units() {
    return units;
  }

  /** The survey's bands that are left out for having columns with nothing in them. */
  List<String> blankBands() {
    return requests.blankBands();
  }

  BandQuality quality(String band) {
    return Objects.requireNonNull(qualities.get(band));
  }

  /** Where a band's column is one of a survey's own. */
  Optional<Found> inSurvey(String band) {
    return Optional.ofNullable(recognised.get(band));
  }

  Optional<ColumnRef> beside(Found found, Optional<String> pattern) {
    return surveyColumns.beside(found, pattern);
  }

  boolean isVega(String band) {
    return Objects.requireNonNull(wanted.get(band)).marks().vega()
        || units.of(band).value().kind() == FluxUnit.Kind.VEGA;
  }

  /** The name of a band's column under a pattern of the user's. It need not exist. */
  String filled(String pattern, String band, List<String> names) {
    return requests.filled(pattern, band, names);
  }

  /** Leaves out the tentative bands that could not be read without further parameters. */
  private UnitChoice settleUnits() {
    Map<String, FluxUnit> surveyUnits = new HashMap<>();
    recognised.forEach((band, found) -> surveyUnits.put(band, found.unit()));
    UnitChoice.Given given =
        new UnitChoice.Given(
            chosen.units().byBand(),
            chosen.unit().orElse(null),
            chosen.errorUnit().orElse(null),
            table.mapping().unit(),
            surveyUnits);
    while (true) {
      try {
        UnitChoice settled = new UnitChoice(columns, table.sample(), List.copyOf(pairs), given);
        if (!pairs.removeIf(
            pair ->
                pair.tentative()
                    && settled.of(pair.band()).value().kind() == FluxUnit.Kind.VEGA
                    && options.bands().offsetsMag().find(pair.band()).isEmpty())) {
          return settled;
        }
      } catch (Unsettled doubt) {
        if (!pairs.removeIf(pair -> pair.tentative() && pair.band().equals(doubt.band()))) {
          throw doubt;
        }
      }
    }
  }

  private BandQuality findQuality(Pair pair) {
    CatalogueOptions.Quality given = options.quality();
    Optional<Found> found = inSurvey(pair.band());
    Optional<ColumnRef> flag =
        given.flags().find(pair.band()).or(given::flagPattern).isPresent()
            ? named(given.flags(), given.flagPattern(), pair)
                .map(name -> columns.number(name, "flag." + pair.band()))
            : found.flatMap(each -> beside(each, each.layout().flags()));
    boolean magnitudes = units.of(pair.band()).value().isMagnitude();
    if (!magnitudes && given.limits().find(pair.band()).isPresent()) {
      throw new InputException(
          Text.format(
              "maglim.%s has no effect on fluxes, which need no limit. Leave it out.",
              pair.band()));
    }
    Optional<ErrorSource> limit =
        given.limits().find(pair.band()).or(given::limitPattern).isPresent()
            ? named(given.limits(), given.limitPattern(), pair).map(text -> limit(text, pair))
            : found
                .flatMap(each -> beside(each, each.layout().maglims()))
                .map(ErrorSource.Column::of);
    return new BandQuality(
        flag.orElse(null), magnitudes ? limit.orElse(null) : null, given.limitSigma().orElse(1.0));
  }

  private ErrorSource limit(String text, Pair pair) {
    String source = "maglim." + pair.band();
    if (text.matches("[-+]?[\\d.]+%?") && !text.matches("[1-3]\\d(\\.\\d*)?")) {
      throw new InputException(source + ": give a column, or a magnitude from 10 to 40.");
    }
    return ErrorSource.parse(text, columns, source);
  }

  /** A band's own value, or else the pattern's; empty for "none", or a column that is not there. */
  private Optional<String> named(BandValues<String> own, Optional<String> pattern, Pair pair) {
    return own.find(pair.band())
        .or(
            () ->
                pattern
                    .map(text -> filled(text, pair.band(), pair.names()))
                    .filter(name -> !pattern.orElseThrow().contains("*") || columns.has(name)))
        .filter(name -> !name.equalsIgnoreCase(Parameter.NONE));
  }

  private void requireEffect(String parameter, Optional<String> pattern, Stream<?> found) {
    if (pattern.filter(text -> !text.equalsIgnoreCase(Parameter.NONE)).isPresent()
        && found.allMatch(Objects::isNull)) {
      throw new InputException(
          Text.format(
              "%s=%s fits no column of %s for any band that can use it. %s",
              parameter, pattern.orElseThrow(), columns.table(), columns.listing()));
    }
  }

  private Map<Role, ColumnRef> findRoles() {
    Map<Role, ColumnRef> found = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      Optional<String> given =
          role == Role.ID
              ? options.otherColumns().id()
              : role == Role.Z_SPEC ? options.otherColumns().zSpec() : Optional.empty();
      if (given.isEmpty()) {
        Optional.ofNullable(table.mapping().roles().get(role))
            .or(() -> role == Role.ID ? surveyId() : Optional.empty())
            .or(() -> role.find(columns))
            .ifPresent(column -> found.put(role, column));
      } else if (!given.get().equalsIgnoreCase(Parameter.NONE)) {
        found.put(
            role,
            role == Role.ID
                ? columns.get(given.get(), "id")
                : columns.number(given.get(), "zspec"));
      }
    }
    return found;
  }

  private Optional<ColumnRef> surveyId() {
    return options.bands().surveys().stream()
        .flatMap(survey -> survey.idColumns().stream())
        .flatMap(name -> columns.find(name).stream())
        .findFirst();
  }
}
