package org.zebraphotoz.task.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.catalogue.ErrorSource;
import org.zebraphotoz.io.pairing.BandRequest;
import org.zebraphotoz.io.pairing.BandRequest.Need;
import org.zebraphotoz.io.pairing.ColumnPattern;
import org.zebraphotoz.io.pairing.Unsettled;
import org.zebraphotoz.io.peer.MappedBand;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.input.SurveyColumns.Found;
import org.zebraphotoz.task.option.CatalogueOptions;

/**
 * What the user, another code and the survey say of each band's columns, before any are guessed.
 */
final class BandRequests {
  private final CatalogueOptions options;
  private final CatalogueOptions.BandColumns chosen;
  private final ColumnChoice.Table table;
  private final Columns columns;
  private final SurveyColumns surveyColumns;
  private final Map<String, MappedBand> wanted;
  private final List<String> blankBands = new ArrayList<>();
  private final List<BandRequest> requests;

  /**
   * @param taken the columns that have a role, such as the id
   */
  BandRequests(
      CatalogueOptions options,
      ColumnChoice.Table table,
      SurveyColumns surveyColumns,
      Map<String, MappedBand> wanted,
      Collection<ColumnRef> taken) {
    this.options = options;
    this.chosen = options.bandColumns();
    this.table = table;
    this.columns = table.columns();
    this.surveyColumns = surveyColumns;
    this.wanted = wanted;
    this.requests = find(taken);
  }

  List<BandRequest> all() {
    return requests;
  }

  /** The survey's bands that are left out for having columns with nothing in them. */
  List<String> blankBands() {
    return blankBands;
  }

  /** The name of a band's column under a pattern of the user's. It need not exist. */
  String filled(String pattern, String band, List<String> names) {
    return ColumnPattern.filled(pattern, names, element(band, pattern), columns);
  }

  private List<BandRequest> find(Collection<ColumnRef> taken) {
    Optional<String> pattern = chosen.valuePattern();
    pattern.filter(text -> !text.contains("*")).ifPresent(this::requireVector);
    Map<String, Found> layout =
        pattern.isPresent()
            ? Map.of()
            : surveyColumns.choose(List.copyOf(wanted.keySet()), taken, chosen.unit().orElse(null));
    List<String> exact =
        pattern.isEmpty()
            ? layout.values().stream().map(Found::star).toList()
            : wanted.keySet().stream()
                .filter(band -> columns.has(pattern.get().replace("*", band)))
                .toList();
    Set<String> layoutPatterns =
        layout.values().stream().map(found -> found.layout().cols()).collect(Collectors.toSet());
    List<BandRequest> requests = new ArrayList<>();
    for (MappedBand band : wanted.values()) {
      BandRequest request = named(band, layout);
      boolean loose =
          request.value() == null
              && (pattern.isPresent() || !request.preset())
              && band.value() == null;
      for (String each : loose ? pattern.map(Set::of).orElse(layoutPatterns) : Set.<String>of()) {
        request = loosely(band, request, each, exact);
      }
      if (request.value() == null && request.need() == Need.REQUIRED && pattern.isPresent()) {
        columns.number(filled(pattern.get(), request.band(), request.names()), "cols");
      }
      requests.add(request);
    }
    if (pattern.isPresent() && requests.stream().allMatch(request -> request.value() == null)) {
      throw new Unsettled(
          Unsettled.Matter.FILTERS,
          "",
          Text.format("cols=%s fits no column of %s for any band.", pattern.get(), columns.table()),
          List.of(),
          columns.listing());
    }
    return table.isPart() ? requests : withoutBlanks(requests);
  }

  /** The request with the column that the user, another code or the survey names exactly. */
  private BandRequest named(MappedBand band, Map<String, Found> layout) {
    String name = band.filter().name();
    List<String> names = Stream.concat(Stream.of(name), band.filter().aliases().stream()).toList();
    String given = chosen.values().byBand().get(name);
    boolean extra = table.offered().isExtra(name);
    Need need =
        options.bands().names().isPresent()
                || given != null
                || Stream.of(options.bands().curves(), chosen.errors(), chosen.inverseVariances())
                    .anyMatch(values -> values.find(name).isPresent())
            ? Need.REQUIRED
            : extra ? Need.TENTATIVE : Need.OFFERED;
    ColumnRef value = band.value();
    Found found = layout.get(name);
    if (given != null) {
      value = columns.number(given, "col." + name);
    } else if (chosen.valuePattern().isPresent()) {
      List<String> all =
          Stream.concat(
                  names.stream(),
                  table.offered().preset(name).stream().flatMap(preset -> preset.names().stream()))
              .toList();
      String filled = filled(chosen.valuePattern().get(), name, all);
      value = columns.has(filled) ? columns.number(filled, "cols") : null;
      need = value == null && need != Need.REQUIRED ? Need.WITHHELD : need;
    } else if (found != null && value == null) {
      value = found.value();
    } else if (need == Need.TENTATIVE && !layout.isEmpty()) {
      // Such as a total flux beside a layout of apertures.
      need = Need.WITHHELD;
    }
    return new BandRequest(
        names,
        value,
        error(band, names, value),
        need,
        table.offered().cameras(name),
        table.offered().preset(name).isPresent());
  }

  /** The request with the one column that fits a pattern loosely, if there is one. */
  private BandRequest loosely(
      MappedBand band, BandRequest request, String pattern, List<String> exact) {
    List<ColumnRef> fitting =
        new ArrayList<>(ColumnPattern.loosely(pattern, request, exact, columns));
    if (chosen.valuePattern().isEmpty()) {
      fitting.removeIf(column -> surveyColumns.recognise(request.band(), column).isEmpty());
    }
    if (fitting.size() > 1 && !table.isPart()) {
      fitting.removeAll(table.sample().blankThroughout(fitting));
    }
    if (fitting.size() != 1) {
      return request;
    }
    ColumnRef value = fitting.get(0);
    List<String> names =
        Stream.concat(request.names().stream(), ColumnPattern.star(pattern, value.label()).stream())
            .toList();
    boolean hasErrors =
        chosen
            .errorPattern()
            .filter(text -> text.contains("*") && !columns.has(filled(text, request.band(), names)))
            .isEmpty();
    return hasErrors
        ? new BandRequest(
            names,
            value,
            error(band, names, value),
            request.need() == Need.REQUIRED ? Need.REQUIRED : Need.TENTATIVE,
            request.cameras(),
            request.preset())
        : request;
  }

  /** A survey's table has columns for every camera, also where that took no image. */
  private List<BandRequest> withoutBlanks(List<BandRequest> requests) {
    List<ColumnRef> blank =
        table
            .sample()
            .blankThroughout(
                requests.stream()
                    .filter(request -> request.preset() && request.need() == Need.TENTATIVE)
                    .flatMap(request -> Stream.ofNullable(request.value()))
                    .toList());
    long filled =
        requests.stream()
            .filter(each -> each.value() != null && !blank.contains(each.value()))
            .count();
    List<BandRequest> kept = new ArrayList<>();
    for (BandRequest request : requests) {
      boolean dropped = filled > 1 && request.value() != null && blank.contains(request.value());
      if (dropped) {
        blankBands.add(request.band());
      }
      kept.add(
          dropped
              ? new BandRequest(request.names(), null, null, Need.WITHHELD, request.cameras(), true)
              : request);
    }
    return kept;
  }

  private @Nullable ErrorSource error(
      MappedBand band, List<String> names, @Nullable ColumnRef value) {
    String name = names.get(0);
    String error = chosen.errors().byBand().get(name);
    String inverseVariance = chosen.inverseVariances().byBand().get(name);
    if (error != null && inverseVariance != null) {
      throw new InputException(Text.format("Give only one of err.%s and ivar.%s.", name, name));
    } else if (error != null) {
      return ErrorSource.parse(error, columns, "err." + name);
    } else if (inverseVariance != null) {
      return new ErrorSource.Column(columns.number(inverseVariance, "ivar." + name), true);
    }
    Optional<Found> found = value == null ? Optional.empty() : surveyColumns.recognise(name, value);
    Optional<String> pattern = chosen.errorPattern();
    if (pattern.isPresent()) {
      String filled =
          filled(
              pattern.get(),
              name,
              Stream.concat(names.stream(), found.map(Found::star).stream()).toList());
      // A band that is only on offer may have neither column.
      boolean needed = value != null && !table.offered().isExtra(name);
      if (needed || !pattern.get().contains("*") || columns.has(filled)) {
        return ErrorSource.parse(filled, columns, "errs");
      }
    }
    ColumnRef mapped = band.error();
    return mapped != null && Objects.equals(value, band.value())
        ? new ErrorSource.Column(mapped, false)
        : found.map(each -> ErrorSource.Column.of(each.error())).orElse(null);
  }

  /** A band's place in a vector with an element for each of bands=, or of the survey's bands. */
  private int element(String band, String vector) {
    int length = vector.contains("*") ? 0 : columns.vectorLength(vector);
    if (length == 0) {
      return 0;
    } else if (options.bands().names().isPresent()
        && (length == wanted.size() || length == Integer.MAX_VALUE)) {
      return List.copyOf(wanted.keySet()).indexOf(band) + 1;
    }
    return table
        .offered()
        .preset(band)
        .filter(preset -> preset.survey().filters().size() == length)
        .map(preset -> preset.survey().filters().indexOf(preset.filter()) + 1)
        .orElse(0);
  }

  private void requireVector(String name) {
    int length = columns.vectorLength(name);
    if (length == 0) {
      throw new InputException(
          Text.format(
              "cols=%s is not valid: give a column's name with * in place of the band, such as"
                  + " mag_*, or a vector column with an element for each band.",
              name));
    } else if (wanted.keySet().stream().allMatch(band -> element(band, name) == 0)) {
      throw new Unsettled(
          Unsettled.Matter.FILTERS,
          "",
          Text.format(
              "%s: vector column %s needs bands= to name the band of each of its %selements.",
              columns.table(), name, length == Integer.MAX_VALUE ? "" : length + " "),
          List.of(),
          "To use only some, name them one by one, as in col.X=" + name + "[1].");
    }
  }
}
