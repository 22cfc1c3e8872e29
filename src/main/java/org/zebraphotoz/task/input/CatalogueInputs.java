package org.zebraphotoz.task.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.catalogue.DereddenedCatalogue;
import org.zebraphotoz.io.catalogue.ErrorSource;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.io.catalogue.PairedBand;
import org.zebraphotoz.io.catalogue.Pairing;
import org.zebraphotoz.io.catalogue.Pairing.Pair;
import org.zebraphotoz.io.catalogue.Roles;
import org.zebraphotoz.io.catalogue.Roles.Role;
import org.zebraphotoz.io.catalogue.Sentinels;
import org.zebraphotoz.io.catalogue.TableCatalogue;
import org.zebraphotoz.io.catalogue.UnitChoice;
import org.zebraphotoz.io.curve.FilterSource;
import org.zebraphotoz.io.peer.Bpz;
import org.zebraphotoz.io.peer.Eazy;
import org.zebraphotoz.io.peer.Lephare;
import org.zebraphotoz.io.peer.MappedBand;
import org.zebraphotoz.io.peer.Mapping;
import org.zebraphotoz.io.peer.Peer;
import org.zebraphotoz.io.peer.PeerFiles;
import org.zebraphotoz.io.peer.Zebra1;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.Feature;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.param.Parameter;

/** Opens a catalogue, and settles which column is what. */
public final class CatalogueInputs {
  private final CatalogueOptions options;
  private final CatalogueOptions.BandColumns chosen;
  private final Progress progress;
  private final TableFile table;
  private final Columns columns;
  private final Mapping mapping;

  private CatalogueInputs(
      CatalogueOptions options, Progress progress, TableFile table, Mapping mapping) {
    this.options = options;
    this.chosen = options.bandColumns();
    this.progress = progress;
    this.table = table;
    this.columns = new Columns(table, table.label());
    this.mapping = mapping;
  }

  static Catalogue open(
      CatalogueOptions options, Inputs inputs, List<Band> modelBands, double defaultFloor) {
    Peer peer = peer(options, inputs);
    SourceOptions source = options.source();
    TableFile table =
        inputs.open(
            source.location(),
            source.format().withMaxFields(peer.maxFields()),
            TableFile.Purpose.COLUMNS);
    return corrected(open(options, inputs, peer, table, modelBands, defaultFloor), options);
  }

  /**
   * Pairs a table other than in=, and takes over the duty to close it. It is not yet {@link
   * #corrected}.
   */
  public static TableCatalogue open(
      CatalogueOptions options, Inputs inputs, TableFile table, Model model) {
    return open(
        options,
        inputs,
        peer(options, inputs),
        table,
        model.bands(),
        model.likelihood().defaultFloor());
  }

  private static TableCatalogue open(
      CatalogueOptions options,
      Inputs inputs,
      Peer peer,
      TableFile table,
      List<Band> modelBands,
      double defaultFloor) {
    try {
      Mapping mapping = peer.map(table);
      return new CatalogueInputs(options, inputs.progress(), table, mapping)
          .pair(new BandInputs(options.bands(), inputs, mapping, modelBands, defaultFloor));
    } catch (RuntimeException e) {
      table.close();
      throw e;
    }
  }

  /** The catalogue with any correction for the Milky Way's dust. If this fails, it is closed. */
  public static Catalogue corrected(Catalogue catalogue, CatalogueOptions options) {
    try {
      return options
          .extinction()
          .map(
              extinction ->
                  (Catalogue)
                      new DereddenedCatalogue(
                          catalogue,
                          extinction.ebv(),
                          extinction.law(),
                          extinction
                              .coefficients()
                              .among(catalogue.bands().stream().map(Band::name).toList())))
          .orElse(catalogue);
    } catch (RuntimeException e) {
      catalogue.close();
      throw e;
    }
  }

  /** The reader of the files that come with a catalogue under its convention. */
  private static Peer peer(CatalogueOptions options, Inputs inputs) {
    options.combinations().check(Feature.PAIRS_CATALOGUE);
    String in = options.source().location();
    List<FilterSource> filters = BandInputs.named(options.bands(), inputs);
    CatalogueOptions.OtherCode other = options.otherCode();
    return switch (options.bands().convention()) {
      case ZEBRA -> table -> Mapping.of(filters);
      case EAZY ->
          new Eazy(peerFiles(in, filters, options, inputs), path(other.zeroPoints(), inputs));
      case LEPHARE ->
          new Lephare(peerFiles(in, filters, options, inputs), other.layout().orElse(null));
      case BPZ -> new Bpz(peerFiles(in, filters, options, inputs));
      case ZEBRA1 -> new Zebra1(peerFiles(in, filters, options, inputs));
    };
  }

  private static PeerFiles peerFiles(
      String in, List<FilterSource> filters, CatalogueOptions options, Inputs inputs) {
    Path catalogue = in.equals(Parameter.STANDARD_STREAM) ? null : inputs.locations().localCopy(in);
    if (catalogue != null) {
      InputFiles.requireFile(catalogue);
    }
    return new PeerFiles(
        catalogue,
        path(options.otherCode().mapping(), inputs),
        path(options.otherCode().config(), inputs),
        path(options.bands().filters(), inputs),
        filters,
        inputs.progress());
  }

  private static @Nullable Path path(Optional<String> location, Inputs inputs) {
    return location.map(inputs.locations()::localCopy).orElse(null);
  }

  private TableCatalogue pair(BandInputs bands) {
    Map<Role, ColumnRef> roles = roles();
    List<MappedBand> wanted = bands.wanted();
    List<String> wantedNames = wanted.stream().map(band -> band.filter().name()).toList();
    Stream.of(chosen.values(), chosen.errors(), chosen.inverseVariances(), chosen.units())
        .forEach(values -> values.among(wantedNames));
    FluxUnit unit = chosen.unit().orElse(null);
    Map<String, Pair> pairs = new LinkedHashMap<>();
    Pairing.pair(
            columns,
            requests(wanted),
            bands.offered().keySet().stream().filter(name -> !wantedNames.contains(name)).toList(),
            List.copyOf(roles.values()),
            unit)
        .forEach(pair -> pairs.put(pair.band(), pair));
    Map<String, FluxUnit> units =
        new UnitChoice(table, List.copyOf(pairs.values()), progress)
            .choose(chosen.units().among(pairs.keySet()), unit, mapping.unit());
    List<MappedBand> used =
        wanted.stream().filter(band -> pairs.containsKey(band.filter().name())).toList();
    Set<String> vega =
        used.stream()
            .filter(
                band ->
                    band.marks().vega()
                        || FluxUnit.VEGA_MAG.equals(units.get(band.filter().name())))
            .map(band -> band.filter().name())
            .collect(Collectors.toSet());
    List<PairedBand> read = new ArrayList<>();
    for (BandInputs.Made made : bands.make(used, vega)) {
      String name = made.band().name();
      Pair pair = Objects.requireNonNull(pairs.get(name));
      MappedBand mapped = Objects.requireNonNull(bands.offered().get(name));
      read.add(
          new PairedBand(
              made.band(),
              made.filterNote(),
              pair.value(),
              pair.error(),
              vega.contains(name) ? FluxUnit.VEGA_MAG : Objects.requireNonNull(units.get(name)),
              mapped.errorScale() * UnitChoice.errorScale(pair),
              mapped.marks().contextBit()));
    }
    return new TableCatalogue(
        table,
        read,
        sentinels(),
        Roles.of(table, roles, kept(), mapping.context()),
        wantedNames.stream().filter(name -> !pairs.containsKey(name)).toList());
  }

  private List<Pairing.Request> requests(List<MappedBand> wanted) {
    List<Pairing.Request> requests = new ArrayList<>();
    for (MappedBand band : wanted) {
      String name = band.filter().name();
      List<String> names =
          Stream.concat(Stream.of(name), band.filter().aliases().stream()).toList();
      boolean required =
          options.bands().names().isPresent()
              || Stream.of(options.bands().curves(), chosen.errors(), chosen.inverseVariances())
                  .anyMatch(values -> values.find(name).isPresent());
      String given = chosen.values().byBand().get(name);
      ColumnRef value = given == null ? band.value() : columns.number(given, "col." + name);
      if (given == null && chosen.valuePattern().isPresent()) {
        String filled = filled(chosen.valuePattern().orElseThrow(), names);
        if (!required && !exists(filled)) {
          continue;
        }
        value = columns.number(filled, "cols");
      }
      requests.add(new Pairing.Request(names, value, error(band, names, value), required));
    }
    if (requests.isEmpty()) {
      throw new InputException(
          Text.format(
              "cols=%s fits no column of %s for any band. %s",
              chosen.valuePattern().orElseThrow(), table.label(), columns.listing()));
    }
    return requests;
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
    Optional<String> pattern = chosen.errorPattern();
    if (pattern.isPresent()) {
      String filled = filled(pattern.get(), names);
      // A band that is only on offer may have neither column.
      if (value != null || !pattern.get().contains("*") || exists(filled)) {
        return ErrorSource.parse(filled, columns, "errs");
      }
    }
    ColumnRef mapped = band.error();
    return mapped == null || !Objects.equals(value, band.value())
        ? null
        : new ErrorSource.Column(mapped, false);
  }

  /** The pattern with the first of a band's names that gives a column; else with its own name. */
  private String filled(String pattern, List<String> names) {
    List<String> filled = names.stream().map(name -> pattern.replace("*", name)).toList();
    return filled.stream().filter(this::exists).findFirst().orElse(filled.get(0));
  }

  private boolean exists(String column) {
    return columns
        .find(column)
        .or(() -> columns.find(column.replaceFirst("\\[\\d+]$", "")))
        .isPresent();
  }

  private Map<Role, ColumnRef> roles() {
    Map<Role, ColumnRef> roles = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      Optional<String> given =
          role == Role.ID
              ? options.otherColumns().id()
              : role == Role.Z_SPEC ? options.otherColumns().zSpec() : Optional.empty();
      if (given.isEmpty()) {
        Optional.ofNullable(mapping.roles().get(role))
            .or(() -> role.find(columns))
            .ifPresent(column -> roles.put(role, column));
      } else if (!given.get().equalsIgnoreCase("none")) {
        roles.put(
            role,
            role == Role.ID
                ? columns.get(given.get(), "id")
                : columns.number(given.get(), "zspec"));
      }
    }
    return roles;
  }

  private List<ColumnRef> kept() {
    List<String> names = options.otherColumns().kept();
    return names.size() == 1 && names.get(0).equalsIgnoreCase("all")
        ? columns.all()
        : names.stream().map(name -> columns.get(name, "keep")).toList();
  }

  private Sentinels sentinels() {
    Sentinels usual = mapping.sentinels();
    return new Sentinels(
        usual.convention(),
        chosen.missing(),
        usual.missingBelow(),
        chosen.limitSigma().orElse(usual.limitSigma()));
  }
}
