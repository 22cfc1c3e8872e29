package org.zebraphotoz.task.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zebraphotoz.io.curve.FilterSource;
import org.zebraphotoz.io.pairing.BandNames;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.vo.Survey;

/** The filters of survey= and filters= together. A local curve stands in for its preset band's. */
final class OfferedFilters {
  /**
   * A survey's band.
   *
   * @param extra whether it is beyond those that the survey is known by
   */
  record Preset(Survey survey, Survey.Filter filter, boolean extra) {
    /** What the survey's own columns call it, most particular first. */
    List<String> names() {
      return Stream.concat(Stream.of(filter.band()), filter.aliases().stream())
          .sorted((one, other) -> other.length() - one.length())
          .toList();
    }
  }

  private final Map<String, FilterSource> filters = new LinkedHashMap<>();
  private final Map<String, Preset> presets = new LinkedHashMap<>();
  private final List<FilterSource> local;
  private final BandOptions options;

  /**
   * @param forCatalogue whether to offer extra bands that nothing names, in case they have columns
   */
  OfferedFilters(BandOptions options, Inputs inputs, boolean forCatalogue) {
    this.options = options;
    this.local =
        options.filters().map(place -> BandInputs.sources(place, inputs)).orElse(List.of());
    addPresets(inputs);
    Map<String, FilterSource> standIns = standIns();
    Set<String> ownNames =
        Stream.concat(
                local.stream().map(FilterSource::name), options.curves().byBand().keySet().stream())
            .map(BandNames::withoutCamera)
            .collect(Collectors.toSet());
    // Who brings the survey's curves does not expect further ones to be fetched.
    boolean extras = forCatalogue && standIns.isEmpty();
    presets.forEach(
        (name, preset) -> {
          FilterSource own = standIns.get(name);
          if (own != null) {
            filters.computeIfPresent(
                name,
                (key, old) ->
                    new FilterSource(
                        name,
                        Stream.concat(old.aliases().stream(), Stream.of(own.name())).toList(),
                        own.reader()));
          } else if (preset.extra()
              && !options.names().orElse(List.of()).contains(name)
              && options.curves().find(name).isEmpty()
              && (!extras || ownNames.contains(BandNames.withoutCamera(name)))) {
            filters.remove(name);
          }
        });
    for (FilterSource own : local) {
      if (!standIns.containsValue(own)) {
        filters.put(own.name(), own);
        presets.remove(own.name());
      }
    }
  }

  List<FilterSource> all() {
    return List.copyOf(filters.values());
  }

  /** Those of filters=, under their own names. */
  List<FilterSource> local() {
    return local;
  }

  Optional<Preset> preset(String band) {
    return Optional.ofNullable(presets.get(band));
  }

  /** The cameras that a band's curve may be of; none if that is not known. */
  Set<String> cameras(String band) {
    return BandNames.cameras(
        options
            .curves()
            .find(band)
            .map(place -> place.startsWith("svo:") ? place : band)
            .or(() -> preset(band).map(preset -> preset.filter().svoId()))
            .orElse(band));
  }

  /** Where two surveys have a band g, they are called g_hsc and g_lsst. */
  private void addPresets(Inputs inputs) {
    List<Preset> all = new ArrayList<>();
    for (Survey survey : options.surveys()) {
      survey.filters().forEach(filter -> all.add(new Preset(survey, filter, false)));
      survey.extraFilters().forEach(filter -> all.add(new Preset(survey, filter, true)));
    }
    Map<String, Long> counts =
        all.stream()
            .collect(Collectors.groupingBy(each -> each.filter().band(), Collectors.counting()));
    for (Preset preset : all) {
      String band = preset.filter().band();
      String qualified = band + "_" + Text.word(preset.survey());
      String name = counts.getOrDefault(band, 0L) > 1 ? qualified : band;
      List<String> aliases =
          Stream.concat(
                  preset.filter().aliases().stream(),
                  options.surveys().size() > 1
                      ? Stream.of(qualified, Text.word(preset.survey()) + "_" + band)
                      : Stream.empty())
              .filter(alias -> !counts.containsKey(alias) && !alias.equals(name))
              .toList();
      presets.put(name, preset);
      filters.put(
          name,
          new FilterSource(
              name, aliases, () -> inputs.curveFile("svo:" + preset.filter().svoId())));
    }
  }

  /** The local curves by the preset band that each evidently is. */
  private Map<String, FilterSource> standIns() {
    Map<String, FilterSource> standIns = new HashMap<>();
    local.stream()
        .filter(own -> presets.containsKey(own.name()))
        .forEach(own -> standIns.put(own.name(), own));
    match(standIns, String::equals);
    // Y for y is likelier another band than a slip, unless it comes with the survey's others.
    boolean many = standIns.size() > 1;
    match(standIns, (own, band) -> own.equalsIgnoreCase(band) && (many || band.length() > 1));
    return standIns;
  }

  private void match(Map<String, FilterSource> standIns, BiPredicate<String, String> same) {
    for (FilterSource own : presets.isEmpty() ? List.<FilterSource>of() : local) {
      String band = BandNames.withoutCamera(own.name());
      boolean particular = band.length() > 2 || !BandNames.cameras(own.name()).isEmpty();
      List<String> fitting =
          presets.entrySet().stream()
              .filter(each -> particular || !each.getValue().extra())
              .filter(
                  each -> same.test(band, BandNames.withoutCamera(each.getValue().filter().band())))
              .map(Map.Entry::getKey)
              .filter(name -> !BandNames.namesAnother(own.name(), cameras(name)))
              .sorted((one, other) -> Boolean.compare(isExtra(one), isExtra(other)))
              .toList();
      boolean evident =
          fitting.size() == 1
              || (fitting.size() > 1 && isExtra(fitting.get(1)) && !isExtra(fitting.get(0)));
      if (evident && !standIns.containsValue(own)) {
        standIns.putIfAbsent(fitting.get(0), own);
      }
    }
  }

  boolean isExtra(String band) {
    return preset(band).filter(Preset::extra).isPresent();
  }
}
