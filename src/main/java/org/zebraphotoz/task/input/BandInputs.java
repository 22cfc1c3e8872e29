package org.zebraphotoz.task.input;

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
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.catalogue.Convention;
import org.zebraphotoz.io.catalogue.TableCatalogue;
import org.zebraphotoz.io.curve.CurveFile;
import org.zebraphotoz.io.curve.FilePattern;
import org.zebraphotoz.io.curve.Filter;
import org.zebraphotoz.io.curve.FilterSets;
import org.zebraphotoz.io.curve.FilterSource;
import org.zebraphotoz.io.pairing.BandNames;
import org.zebraphotoz.io.pairing.MagnitudeSystems;
import org.zebraphotoz.io.peer.MappedBand;
import org.zebraphotoz.io.peer.Mapping;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Limits;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.Feature;

/** Makes a run's bands from its filters, its model and its per-band parameters. */
final class BandInputs {
  private static final int MOST_LISTED = 60;
  private static final double VEGA_TOLERANCE_MAG = 0.4;

  /** A band, and a few words on its curve. */
  record Made(Band band, String filterNote) {}

  private final BandOptions options;
  private final Inputs inputs;
  private final Map<String, Band> modelBands = new LinkedHashMap<>();
  private final double defaultFloor;
  private final Response fallbackResponse;
  private final Map<String, MappedBand> offered = new LinkedHashMap<>();

  /** The offered bands that are the model's own, and have no file. */
  private final Set<String> inherited = new HashSet<>();

  BandInputs(
      BandOptions options, Inputs inputs, Mapping mapping, List<Band> model, double defaultFloor) {
    this.options = options;
    this.inputs = inputs;
    this.defaultFloor = defaultFloor;
    this.fallbackResponse = options.response().orElse(mapping.response());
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
                band.name(), curve.wavelengthsA(), curve.values(), 1, null, Response.PHOTON);
        offered.put(
            band.name(), MappedBand.of(new FilterSource(band.name(), List.of(), () -> file)));
      }
    }
    options.curves().byBand().forEach(this::replaceFilter);
    if (offered.isEmpty()) {
      throw new InputException(
          options.task()
              + " needs filter curves. Give filters=DIR, a folder of curves named after their"
              + " bands, or survey=NAME.");
    }
  }

  static List<Band> withoutCatalogue(
      BandOptions options, Inputs inputs, List<Band> model, double defaultFloor) {
    Mapping mapping = Mapping.of(new OfferedFilters(options, inputs, false).all());
    if (options.convention() == Convention.LEPHARE) {
      mapping =
          new Mapping(mapping.bands(), Map.of(), null, null, Response.ENERGY, mapping.sentinels());
    }
    BandInputs bands = new BandInputs(options, inputs, mapping, model, defaultFloor);
    List<MappedBand> wanted = List.copyOf(bands.wanted().values());
    // A library of curves may be listed, but no model holds it.
    if (!options.task().equals("inspect")) {
      Limits.require(wanted.size(), Limits.BANDS, "bands", "Choose some with bands=.");
    }
    return bands.make(wanted, Set.of()).stream().map(Made::band).toList();
  }

  static List<FilterSource> sources(String location, Inputs inputs) {
    Optional<FilePattern> pattern = FilePattern.of(location);
    if (pattern.isPresent()) {
      return FilterSets.matching(pattern.get(), inputs.progress());
    }
    Path path = inputs.locations().localCopy(location);
    List<FilterSource> filters =
        FilterSets.read(path, inputs.locations()::localCopy, inputs.progress());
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

  /** The bands of bands=, or else all on offer; by name. */
  Map<String, MappedBand> wanted() {
    Map<String, MappedBand> wanted = new LinkedHashMap<>();
    for (String name : options.names().orElse(List.copyOf(offered.keySet()))) {
      MappedBand band = offered.containsKey(name) ? offered.get(name) : byShortName(name);
      if (band == null) {
        throw new InputException(
            Text.format(
                "bands= names %s, which has no filter. The filters are %s.%s Add one with"
                    + " filter.%s=FILE.",
                name,
                offered.size() > MOST_LISTED
                    ? TableCatalogue.brief(List.copyOf(offered.keySet()))
                    : String.join(", ", offered.keySet()),
                Text.suggestion(name, offered.keySet()),
                name));
      }
      if (wanted.put(band.filter().name(), band) != null) {
        throw new InputException("bands= names " + name + " twice. Name each band once.");
      }
    }
    return wanted;
  }

  /** The one filter, such as total_g, that is also called so. */
  private @Nullable MappedBand byShortName(String name) {
    List<MappedBand> fitting =
        offered.values().stream()
            .filter(band -> BandNames.shortNames(band.filter().name()).contains(name))
            .toList();
    return fitting.size() == 1 ? fitting.get(0) : null;
  }

  /**
   * Reads the curves of the bands in use.
   *
   * @param vega those whose magnitudes are on the Vega system
   */
  List<Made> make(List<MappedBand> used, Set<String> vega) {
    List<String> names = used.stream().map(band -> band.filter().name()).toList();
    Stream.of(options.curves(), options.responses(), options.floors(), options.offsetsMag())
        .forEach(values -> values.among(names));
    if (inherited.containsAll(names)) {
      options.combinations().check(Feature.MODEL_FILTERS);
    }
    Map<String, Filter> filters =
        Filter.readAll(
            used.stream()
                .map(MappedBand::filter)
                .filter(filter -> !inherited.contains(filter.name()))
                .toList(),
            options.wavelengthUnit().orElse(null),
            inputs.progress());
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
    requireVegaOffsets(
        made.stream().map(Made::band).filter(band -> vega.contains(band.name())).toList());
    if (!modelBands.isEmpty() && !inherited.containsAll(names)) {
      inputs
          .progress()
          .note(
              sameAsModel.isEmpty()
                  ? "None of the filters is one of the model's, so its calibration and floors are"
                      + " not used."
                  : "The model's calibration and floors are kept only for bands with its own"
                      + " curves: "
                      + String.join(", ", sameAsModel)
                      + ".");
    }
    if (options.names().isEmpty()) {
      made.sort(Comparator.comparingDouble(each -> each.band().passband().pivotA()));
    }
    return made;
  }

  private static FilterSource source(
      String name, List<String> aliases, String location, Inputs inputs) {
    return new FilterSource(name, aliases, () -> inputs.curveFile(location));
  }

  private void replaceFilter(String name, String location) {
    MappedBand old = offered.get(name);
    FilterSource filter =
        source(name, old == null ? List.of() : old.filter().aliases(), location, inputs);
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
    Response chosen = options.responses().byBand().get(name);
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
    Passband passband = Passband.of(filter.curve(), response).smoothed(options.smoothingA());
    return new Made(new Band(name, passband).withFloor(defaultFloor), Text.word(response));
  }

  /** The model's band with the same curve: by preference, the one with the same name. */
  private Optional<Band> modelTwin(Band band) {
    return Stream.concat(
            Stream.ofNullable(modelBands.get(band.name())), modelBands.values().stream())
        .filter(own -> own.passband().sameShapeAs(band.passband()))
        .findFirst();
  }

  private void requireVegaOffsets(List<Band> vega) {
    List<Band> lacking = new ArrayList<>();
    for (Band band : vega) {
      if (options.offsetsMag().find(band.name()).isPresent()) {
        continue;
      }
      // A model that was trained on such magnitudes has the offset in its calibration.
      Calibration stored = modelTwin(band).map(Band::calibration).orElse(Calibration.NONE);
      double storedMag = stored.offsetMag(stored.pivotMag());
      double usualMag =
          MagnitudeSystems.usualVegaOffset(band.passband().pivotA()).orElse(storedMag);
      if (stored.coefficientsMag().isEmpty()
          || Math.abs(storedMag - usualMag) > VEGA_TOLERANCE_MAG) {
        lacking.add(band);
      } else {
        inputs
            .progress()
            .note(
                Text.format(
                    "Band %s is in Vega magnitudes; the model's offset of %+.2f is taken for AB"
                        + " minus Vega. offset.%1$s= gives another.",
                    band.name(), storedMag));
      }
    }
    if (lacking.isEmpty()) {
      return;
    }
    StringJoiner words = new StringJoiner(" ");
    for (Band band : lacking) {
      words.add(
          Text.format(
              "offset.%s=%s",
              band.name(),
              MagnitudeSystems.usualVegaOffset(band.passband().pivotA())
                  .map(Text::number)
                  .orElse("")));
    }
    throw new InputException(
        Text.format(
            "%s in Vega magnitudes. Give AB minus Vega for each: %s (any numbers are those of the"
                + " standard bands at these wavelengths; your survey's own are better). If they are"
                + " AB after all, give offset.X=0.",
            lacking.size() == 1
                ? "Band " + lacking.get(0).name() + " is"
                : lacking.stream()
                    .map(Band::name)
                    .collect(Collectors.joining(", ", "Bands ", " are")),
            words));
  }

  private Band adjusted(Band band, MappedBand mapped, boolean vega) {
    String name = band.name();
    Double offsetMag = options.offsetsMag().byBand().get(name);
    if (Math.abs(mapped.offsetMag()) > BandOptions.MAX_OFFSET_MAG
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
    double floor = options.floor().orElse(mapped.floor() > 0 ? mapped.floor() : band.floor());
    return band.withCalibration(calibration).withFloor(options.floors().find(name).orElse(floor));
  }
}
