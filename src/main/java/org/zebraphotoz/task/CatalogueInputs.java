package org.zebraphotoz.task;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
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
import org.zebraphotoz.io.peer.MappedBand;
import org.zebraphotoz.io.peer.Mapping;
import org.zebraphotoz.io.peer.Peer;
import org.zebraphotoz.io.table.InputFormat;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** Opens a run's catalogue, and settles which column is what. */
final class CatalogueInputs {
  private final Run run;
  private final Settings settings;
  private final TableFile table;
  private final Columns columns;
  private final Mapping mapping;

  private CatalogueInputs(Run run, TableFile table, Mapping mapping) {
    this.run = run;
    this.settings = run.settings();
    this.table = table;
    this.columns = new Columns(table, table.label());
    this.mapping = mapping;
  }

  static Catalogue open(Run run, List<Band> modelBands, double defaultFloor) {
    Peer peer = PeerInputs.peer(run);
    TableFile table =
        Inputs.open(
            run,
            Inputs.options(run.settings()).withMaxFields(peer.maxFields()),
            TableFile.Purpose.COLUMNS);
    return MilkyWay.corrected(open(run, peer, table, modelBands, defaultFloor), run.settings());
  }

  /** Pairs a table other than in=, and takes over the duty to close it. */
  static TableCatalogue open(Run run, TableFile table, List<Band> modelBands, double defaultFloor) {
    return open(run, PeerInputs.peer(run), table, modelBands, defaultFloor);
  }

  private static TableCatalogue open(
      Run run, Peer peer, TableFile table, List<Band> modelBands, double defaultFloor) {
    try {
      Mapping mapping = peer.map(table);
      return new CatalogueInputs(run, table, mapping)
          .pair(new BandInputs(run, mapping, modelBands, defaultFloor));
    } catch (RuntimeException e) {
      table.close();
      throw e;
    }
  }

  static String formatName(String text) {
    String name =
        text.toLowerCase(Locale.ROOT)
            .replaceAll("[()]|-(plus|basic)$", "")
            .replaceFirst("^vot$", "votable");
    List<String> names = Stream.of(InputFormat.values()).map(Text::word).toList();
    if (!names.contains(name) && !name.equals("auto")) {
      throw new IllegalArgumentException("one of " + String.join(", ", names));
    }
    return name;
  }

  static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("an encoding such as UTF-8, windows-1251 or Shift_JIS", e);
    }
  }

  static String pattern(String text) {
    if (!text.contains("*")) {
      throw new IllegalArgumentException(
          "a column's name with * in place of the band, such as mag_*");
    }
    return text;
  }

  private TableCatalogue pair(BandInputs bands) {
    Map<Role, ColumnRef> roles = roles();
    List<MappedBand> wanted = bands.wanted();
    List<String> wantedNames = wanted.stream().map(band -> band.filter().name()).toList();
    List<Parameter<?>> perBand = List.of(Inputs.COL, Inputs.ERR, Inputs.IVAR, Inputs.BAND_UNIT);
    perBand.forEach(parameter -> settings.perBand(parameter, wantedNames));
    FluxUnit unit = settings.find(Inputs.UNIT).orElse(null);
    Map<String, Pair> pairs = new LinkedHashMap<>();
    Pairing.pair(
            columns,
            requests(wanted),
            bands.offered().keySet().stream().filter(name -> !wantedNames.contains(name)).toList(),
            List.copyOf(roles.values()),
            unit)
        .forEach(pair -> pairs.put(pair.band(), pair));
    Map<String, FluxUnit> units =
        new UnitChoice(table, List.copyOf(pairs.values()), run.progress())
            .choose(settings.perBand(Inputs.BAND_UNIT, pairs.keySet()), unit, mapping.unit());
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
          settings.has(Inputs.BANDS)
              || Stream.of(Inputs.FILTER, Inputs.ERR, Inputs.IVAR)
                  .anyMatch(parameter -> settings.perBand(parameter).containsKey(name));
      String given = settings.perBand(Inputs.COL).get(name);
      ColumnRef value = given == null ? band.value() : columns.number(given, "col." + name);
      if (given == null && settings.has(Inputs.COLS)) {
        String filled = filled(settings.get(Inputs.COLS), names);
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
              settings.get(Inputs.COLS), table.label(), columns.listing()));
    }
    return requests;
  }

  private @Nullable ErrorSource error(
      MappedBand band, List<String> names, @Nullable ColumnRef value) {
    String name = names.get(0);
    String error = settings.perBand(Inputs.ERR).get(name);
    String inverseVariance = settings.perBand(Inputs.IVAR).get(name);
    if (error != null && inverseVariance != null) {
      throw new InputException(Text.format("Give only one of err.%s and ivar.%s.", name, name));
    } else if (error != null) {
      return ErrorSource.parse(error, columns, "err." + name);
    } else if (inverseVariance != null) {
      return new ErrorSource.Column(columns.number(inverseVariance, "ivar." + name), true);
    }
    Optional<String> pattern = settings.find(Inputs.ERRS);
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
              ? settings.find(Inputs.ID)
              : role == Role.Z_SPEC ? settings.find(Inputs.ZSPEC) : Optional.empty();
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
    List<String> names = settings.find(Inputs.KEEP).orElse(List.of());
    return names.size() == 1 && names.get(0).equalsIgnoreCase("all")
        ? columns.all()
        : names.stream().map(name -> columns.get(name, "keep")).toList();
  }

  private Sentinels sentinels() {
    Sentinels usual = mapping.sentinels();
    return new Sentinels(
        usual.convention(),
        settings.find(Inputs.MISSING).orElse(List.of()),
        usual.missingBelow(),
        settings.find(Inputs.LIMIT_SIGMA).orElse(usual.limitSigma()));
  }
}
