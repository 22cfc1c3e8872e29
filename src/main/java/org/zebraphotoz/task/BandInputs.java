package org.zebraphotoz.task;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.catalogue.Convention;
import org.zebraphotoz.io.curve.CurveFile;
import org.zebraphotoz.io.curve.Filter;
import org.zebraphotoz.io.curve.FilterSets;
import org.zebraphotoz.io.curve.FilterSource;
import org.zebraphotoz.io.peer.MappedBand;
import org.zebraphotoz.io.peer.Mapping;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** Makes a run's bands from its filters, its model and its per-band parameters. */
final class BandInputs {
  /** A band, and a few words on its curve. */
  record Made(Band band, String filterNote) {}

  static final double MAX_OFFSET_MAG = 30;

  private final Run run;
  private final Settings settings;
  private final Map<String, Band> modelBands = new LinkedHashMap<>();
  private final double defaultFloor;
  private final Response fallbackResponse;
  private final Map<String, MappedBand> offered = new LinkedHashMap<>();

  /** The offered bands that are the model's own, and have no file. */
  private final Set<String> inherited = new HashSet<>();

  BandInputs(Run run, Mapping mapping, List<Band> model, double defaultFloor) {
    this.run = run;
    this.settings = run.settings();
    this.defaultFloor = defaultFloor;
    this.fallbackResponse = settings.find(Inputs.RESPONSE).orElse(mapping.response());
    model.forEach(band -> modelBands.put(band.name(), band));
    for (MappedBand band : mapping.bands()) {
      if (offered.put(band.filter().name(), band) != null) {
        throw new InputException(
            "Filter "
                + band.filter().name()
                + " is listed twice. Give the second a copy of the curve under another name.");
      }
    }
    if (offered.isEmpty()) {
      for (Band band : model) {
        inherited.add(band.name());
        Curve curve = band.passband().photonResponse();
        CurveFile file =
            new CurveFile(
                band.name(), curve.wavelengthsA(), curve.values(), true, null, Response.PHOTON);
        offered.put(
            band.name(), MappedBand.of(new FilterSource(band.name(), List.of(), () -> file)));
      }
    }
    settings.perBand(Inputs.FILTER).forEach(this::replaceFilter);
    if (offered.isEmpty()) {
      throw new InputException(
          settings.task()
              + " needs filter curves. Give filters=DIR, a folder of curves named after their"
              + " bands, or survey=NAME.");
    }
  }

  static List<Band> withoutCatalogue(Run run, List<Band> model, double defaultFloor) {
    Mapping mapping = Mapping.of(named(run));
    if (run.settings().get(Inputs.CONVENTION) == Convention.LEPHARE) {
      mapping =
          new Mapping(mapping.bands(), Map.of(), null, null, Response.ENERGY, mapping.sentinels());
    }
    BandInputs inputs = new BandInputs(run, mapping, model, defaultFloor);
    return inputs.make(inputs.wanted(), Set.of()).stream().map(Made::band).toList();
  }

  /** The filters of survey= and filters=; of two with one name, the latter's. */
  static List<FilterSource> named(Run run) {
    Map<String, FilterSource> filters = new LinkedHashMap<>();
    for (RemoteInputs.SurveyBand band : RemoteInputs.surveyBands(run)) {
      filters.put(band.name(), source(band.name(), band.aliases(), band.location(), run));
    }
    run.settings()
        .find(Inputs.FILTERS)
        .ifPresent(
            location ->
                sources(location, run).forEach(source -> filters.put(source.name(), source)));
    return List.copyOf(filters.values());
  }

  static List<FilterSource> sources(String location, Run run) {
    Path path = RemoteInputs.localCopy(location, run);
    List<FilterSource> filters =
        FilterSets.read(path, listed -> RemoteInputs.localCopy(listed, run), run.progress());
    boolean oneCurve =
        filters.size() == 1
            && filters.get(0).name().equals(InputFiles.stem(path))
            && !Files.isDirectory(path);
    // A download's name in the cache is no band's name.
    return oneCurve
        ? List.of(
            new FilterSource(FilterSets.bandName(location), List.of(), filters.get(0).reader()))
        : filters;
  }

  Map<String, MappedBand> offered() {
    return offered;
  }

  /** The bands of bands=, or else all on offer. */
  List<MappedBand> wanted() {
    List<MappedBand> wanted = new ArrayList<>();
    for (String name : settings.find(Inputs.BANDS).orElse(List.copyOf(offered.keySet()))) {
      MappedBand band = offered.get(name);
      if (band == null) {
        throw new InputException(
            Text.format(
                "bands= names %s, which has no filter. The filters are %s.%s Add one with"
                    + " filter.%s=FILE.",
                name,
                String.join(", ", offered.keySet()),
                Text.suggestion(name, offered.keySet()),
                name));
      }
      if (wanted.contains(band)) {
        throw new InputException("bands= names " + name + " twice. Name each band once.");
      }
      wanted.add(band);
    }
    return wanted;
  }

  /**
   * Reads the curves of the bands in use.
   *
   * @param vega those whose magnitudes are on the Vega system
   */
  List<Made> make(List<MappedBand> used, Set<String> vega) {
    List<String> names = used.stream().map(band -> band.filter().name()).toList();
    for (Parameter<?> parameter :
        List.of(Inputs.FILTER, Inputs.BAND_RESPONSE, Inputs.BAND_FLOOR, Inputs.OFFSET)) {
      settings.perBand(parameter, names);
    }
    if (inherited.containsAll(names)) {
      settings.refuse(
          "on the model's own filters. Give filters= as well, or leave it out.",
          Inputs.FILTER_UNIT,
          Inputs.RESPONSE,
          Inputs.FILTER_SMOOTH);
    }
    Map<String, Filter> filters = new LinkedHashMap<>();
    for (MappedBand band : used) {
      if (!inherited.contains(band.filter().name())) {
        filters.put(
            band.filter().name(),
            Filter.of(
                band.filter(), settings.find(Inputs.FILTER_UNIT).orElse(null), run.progress()));
      }
    }
    Filter.checkUnits(filters.values());
    List<Made> made = new ArrayList<>();
    List<String> sameAsModel = new ArrayList<>();
    for (MappedBand mapped : used) {
      String name = mapped.filter().name();
      Made plain = withCurve(name, filters.get(name));
      Optional<Band> twin = modelTwin(plain.band());
      twin.ifPresent(band -> sameAsModel.add(name));
      Band band =
          twin.map(own -> plain.band().withCalibration(own.calibration()).withFloor(own.floor()))
              .orElse(plain.band());
      made.add(new Made(adjusted(band, mapped, vega.contains(name)), plain.filterNote()));
    }
    if (!modelBands.isEmpty() && !inherited.containsAll(names)) {
      run.progress()
          .note(
              sameAsModel.isEmpty()
                  ? "None of the filters is one of the model's, so its calibration and floors are"
                      + " not used."
                  : "The model's calibration and floors are kept only for bands with its own"
                      + " curves: "
                      + String.join(", ", sameAsModel)
                      + ".");
    }
    if (!settings.has(Inputs.BANDS)) {
      made.sort(Comparator.comparingDouble(each -> each.band().passband().pivotA()));
    }
    return made;
  }

  private static FilterSource source(String name, List<String> aliases, String location, Run run) {
    return new FilterSource(
        name,
        aliases,
        () -> CurveFile.read(RemoteInputs.localCopy(location, run), location, run.progress()));
  }

  private void replaceFilter(String name, String location) {
    MappedBand old = offered.get(name);
    FilterSource filter =
        source(name, old == null ? List.of() : old.filter().aliases(), location, run);
    inherited.remove(name);
    offered.put(
        name,
        old == null
            ? MappedBand.of(filter)
            : new MappedBand(
                filter,
                old.value(),
                old.error(),
                old.errorScale(),
                old.offsetMag(),
                old.floor(),
                old.marks()));
  }

  /** With no filter, the band is the model's own. */
  private Made withCurve(String name, @Nullable Filter filter) {
    Response chosen = settings.perBand(Inputs.BAND_RESPONSE).get(name);
    if (filter == null) {
      if (chosen != null) {
        throw new InputException(
            Text.format(
                "response.%s has no effect on the model's own filter. Give filter.%s= as well, or"
                    + " leave it out.",
                name, name));
      }
      return new Made(Objects.requireNonNull(modelBands.get(name)), "the model's");
    }
    Response response =
        chosen == null ? Objects.requireNonNullElse(filter.response(), fallbackResponse) : chosen;
    Passband passband =
        Passband.of(filter.curve(), response).smoothed(settings.get(Inputs.FILTER_SMOOTH));
    return new Made(new Band(name, passband).withFloor(defaultFloor), Text.word(response));
  }

  /** The model's band with the same curve: by preference, the one with the same name. */
  private Optional<Band> modelTwin(Band band) {
    return Stream.concat(
            Stream.ofNullable(modelBands.get(band.name())), modelBands.values().stream())
        .filter(own -> own.passband().sameShapeAs(band.passband()))
        .findFirst();
  }

  private Band adjusted(Band band, MappedBand mapped, boolean vega) {
    String name = band.name();
    Double offsetMag = settings.perBand(Inputs.OFFSET).get(name);
    if (vega && offsetMag == null) {
      throw new InputException(
          Text.format(
              "Band %s is in Vega magnitudes. Give its AB minus Vega as offset.%s=, such as 1.85"
                  + " for Ks.",
              name, name));
    }
    if (Math.abs(mapped.offsetMag()) > MAX_OFFSET_MAG
        || mapped.floor() > 1
        || !(mapped.errorScale() > 0)) {
      throw new InputException(
          Text.format(
              "The other code's files give band %s an offset of %.3g mag, a floor of %.3g and an"
                  + " error factor of %.3g. Correct the one that is impossible.",
              name, mapped.offsetMag(), mapped.floor(), mapped.errorScale()));
    }
    Calibration calibration = band.calibration();
    if (offsetMag != null) {
      // The conversion from Vega comes on top of the other code's own correction.
      calibration = Calibration.constant(offsetMag + (vega ? mapped.offsetMag() : 0));
    } else if (mapped.offsetMag() != 0) {
      calibration = Calibration.constant(mapped.offsetMag());
    }
    double floor =
        settings.find(Inputs.FLOOR).orElse(mapped.floor() > 0 ? mapped.floor() : band.floor());
    return band.withCalibration(calibration)
        .withFloor(settings.perBand(Inputs.BAND_FLOOR).getOrDefault(name, floor));
  }
}
