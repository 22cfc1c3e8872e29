package org.zebraphotoz.task.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.io.pairing.BandNames;
import org.zebraphotoz.io.pairing.ColumnPattern;
import org.zebraphotoz.task.input.OfferedFilters.Preset;
import org.zebraphotoz.vo.Survey;
import org.zebraphotoz.vo.Survey.Layout;

/** Recognises, in one table, the columns of the catalogues that survey= names. */
final class SurveyColumns {
  /**
   * A band's columns in one of a survey's layouts.
   *
   * @param star what the layout's * stands for
   * @param element the band's place in the layout's vectors, from 1; 0 if it has none
   */
  record Found(
      Survey survey, Layout layout, ColumnRef value, ColumnRef error, String star, int element) {
    FluxUnit unit() {
      return FluxUnit.parse(layout.unit());
    }
  }

  private final Columns columns;
  private final OfferedFilters offered;
  private final List<Survey> surveys;
  private final Map<Survey, List<Layout>> layouts = new EnumMap<>(Survey.class);

  SurveyColumns(Columns columns, OfferedFilters offered, List<Survey> surveys) {
    this.columns = columns;
    this.offered = offered;
    this.surveys = surveys;
    surveys.forEach(survey -> layouts.put(survey, survey.layouts()));
  }

  /**
   * For each survey, the first of the layouts that cover most of its bands; by band.
   *
   * @param reserved columns with another role
   * @param unit the user's, which chooses between magnitudes and fluxes
   */
  Map<String, Found> choose(
      List<String> bands, Collection<ColumnRef> reserved, @Nullable FluxUnit unit) {
    Map<String, Found> chosen = new HashMap<>();
    for (Survey survey : surveys) {
      Map<String, Found> best = Map.of();
      for (Layout layout : layouts.getOrDefault(survey, List.of())) {
        Map<String, Found> found = new HashMap<>();
        for (String band : bands) {
          offered
              .preset(band)
              .filter(preset -> preset.survey() == survey)
              .flatMap(preset -> find(preset, layout))
              .filter(each -> reserved.stream().noneMatch(each.value()::isSameAs))
              .filter(each -> unit == null || unit.isMagnitude() == each.unit().isMagnitude())
              .ifPresent(each -> found.put(band, each));
        }
        best = found.size() > best.size() ? found : best;
      }
      if (best.size() >= Math.min(2, bands.size())) {
        chosen.putAll(best);
      }
    }
    return chosen;
  }

  /** The layout that a band's column belongs to, if any. */
  Optional<Found> recognise(String band, ColumnRef value) {
    Optional<Preset> preset = offered.preset(band);
    List<Found> found = new ArrayList<>();
    for (Survey survey : preset.map(own -> List.of(own.survey())).orElse(surveys)) {
      for (Layout layout : layouts.getOrDefault(survey, List.of())) {
        preset
            .flatMap(own -> find(own, layout))
            .filter(each -> each.value().isSameAs(value))
            .or(
                () ->
                    // A band of the user's counts only in a column that names its camera.
                    ColumnPattern.star(layout.cols(), value.label())
                        .filter(star -> !BandNames.cameras(star).isEmpty())
                        .filter(star -> !layout.cols().equals("*"))
                        .flatMap(star -> find(survey, layout, star, 0)))
            .ifPresent(found::add);
      }
    }
    return found.stream().findFirst();
  }

  /** The column that another pattern of a layout names for the same band, if the table has it. */
  Optional<ColumnRef> beside(Found found, Optional<String> pattern) {
    return pattern.flatMap(each -> column(each, found.star(), found.element()));
  }

  private Optional<Found> find(Preset preset, Layout layout) {
    int element = preset.survey().filters().indexOf(preset.filter()) + 1;
    return preset.names().stream()
        .flatMap(name -> find(preset.survey(), layout, name, element).stream())
        .findFirst();
  }

  private Optional<Found> find(Survey survey, Layout layout, String star, int element) {
    boolean vector = !layout.cols().contains("*");
    if (vector && columns.vectorLength(layout.cols()) != survey.filters().size()) {
      return Optional.empty();
    }
    return column(layout.cols(), star, element)
        .flatMap(
            value ->
                layout.errs().stream()
                    .flatMap(errs -> column(errs, star, element).stream())
                    .findFirst()
                    .map(error -> new Found(survey, layout, value, error, star, element)));
  }

  private Optional<ColumnRef> column(String pattern, String star, int element) {
    String name = ColumnPattern.filled(pattern, List.of(star), element, columns);
    return Stream.of(name)
        .filter(each -> columns.has(each) && columns.vectorLength(each) == 0)
        .map(each -> columns.number(each, "survey"))
        .findFirst();
  }
}
