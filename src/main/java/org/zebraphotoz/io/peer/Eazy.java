package org.zebraphotoz.io.peer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.catalogue.Convention;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.io.catalogue.Roles;
import org.zebraphotoz.io.catalogue.Sentinels;
import org.zebraphotoz.io.curve.CurveLists;
import org.zebraphotoz.io.curve.FilterRes;
import org.zebraphotoz.io.curve.FilterSource;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.text.Fields;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** EAZY's files: columns Fn and En belong to filter n of FILTER.RES, and a translation renames. */
public final class Eazy implements Peer {
  private static final double DEFAULT_ZERO_POINT = 25;
  private static final double DEFAULT_MISSING_BELOW = -90;
  private static final Pattern FLUX = Pattern.compile("F([1-9]\\d{0,5})");

  private static final String[] TRUTHS = {"Y", "YES", "TRUE", "1", "N", "NO", "FALSE", "0"};
  private static final Map<String, String> INSTEAD =
      Map.of(
          "MW_EBV",
              "Without CAT_HAS_EXTCORR n, the photometry is taken as corrected; else give mwebv=.",
          "GET_ZP_OFFSETS", "Name the factors with zeropoints=, or find them with photcheck.",
          "SMOOTH_FILTERS", "filtersmooth= smooths the curves.",
          "TEMP_ERR_A2", "For a template error, see templateerror= and floor=.",
          "FIX_ZSPEC", "fixz=true fits at the known redshifts.");

  private record Translation(String name, double errorScale) {}

  private final PeerFiles files;
  private final Keywords config;
  private final Optional<String> milkyWayEbv;
  private final List<FilterSource> filters;
  private final Map<String, Translation> translations = new HashMap<>();
  private final Map<String, Double> offsetsMag = new HashMap<>();

  public Eazy(PeerFiles files, @Nullable Path zeroPoints) {
    this.files = files;
    this.config =
        new Keywords(
            Optional.ofNullable(files.config()).or(() -> files.beside("zphot.param")).orElse(null));
    this.filters = files.filters().isEmpty() ? FilterRes.read(filterFile()) : files.filters();
    Optional.ofNullable(files.mapping())
        .or(() -> files.beside("%.translate", "*.translate", "zphot.translate"))
        .ifPresent(this::readTranslations);
    if (zeroPoints != null) {
      for (CurveLists.Entry entry : CurveLists.entries(zeroPoints)) {
        if (!FLUX.matcher(entry.words().get(0)).matches() || entry.number(1) <= 0) {
          throw new InputException(
              entry.place() + ": expected a filter and a positive factor, such as F10 1.02.");
        }
        offsetsMag.put(entry.words().get(0), -2.5 * Math.log10(entry.number(1)));
      }
    } else if (files.catalogue() != null
        && Files.isRegularFile(files.catalogue().resolveSibling("zphot.zeropoint"))) {
      files
          .progress()
          .note(
              "zphot.zeropoint lies beside the catalogue, but is used only if zeropoints= names"
                  + " it.");
    }
    this.milkyWayEbv =
        truth("CAT_HAS_EXTCORR")
            .flatMap(corrected -> config.number("MW_EBV").filter(ebv -> !corrected && ebv != 0))
            .map(Text::number);
  }

  @Override
  public Mapping map(TableFile table) {
    Columns columns = new Columns(table, table.label());
    Map<String, ColumnRef> translated = new LinkedHashMap<>();
    for (ColumnRef column : columns.all()) {
      String name = translation(column).name();
      ColumnRef other = translated.put(name, column);
      if (other != null && name.matches("[FE]\\d+")) {
        throw new InputException(
            Text.format(
                "%s: columns %s and %s are both %s. Take one out of the translation.",
                table.label(), other.label(), column.label(), name));
      }
    }
    List<MappedBand> bands = new ArrayList<>();
    translated.forEach(
        (name, value) -> {
          if (FLUX.matcher(name).matches()) {
            ColumnRef error = translated.get("E" + name.substring(1));
            double errorScale = error == null ? 1 : translation(error).errorScale();
            bands.add(
                new MappedBand(
                    filter(name, value),
                    value,
                    error,
                    errorScale,
                    offsetsMag.getOrDefault(name, 0.0),
                    floor(),
                    MappedBand.Marks.NONE));
          } else if (name.matches("TOT\\d+")) {
            files
                .progress()
                .note(table.label() + ": the total flux in " + value.label() + " is not used.");
          }
        });
    if (bands.isEmpty()) {
      throw new InputException(
          Text.format(
              "%s has no columns like F10 and E10. Name its zphot.translate with mapping=FILE. %s",
              table.label(), columns.listing()));
    }
    Map<Roles.Role, ColumnRef> roles = new EnumMap<>(Roles.Role.class);
    for (Roles.Role role : Roles.Role.values()) {
      Optional.ofNullable(translated.get(role.name().toLowerCase(Locale.ROOT)))
          .ifPresent(column -> roles.put(role, column));
    }
    boolean magnitudes = truth("MAGNITUDES").orElse(false);
    Mapping mapping =
        new Mapping(
            bands,
            roles,
            null,
            magnitudes
                ? FluxUnit.AB_MAG
                : FluxUnit.ofZeroPoint(config.number("PRIOR_ABZP").orElse(DEFAULT_ZERO_POINT)),
            config.choice("FILTER_FORMAT", "0", "1").orElse("1").equals("1")
                ? Response.PHOTON
                : Response.ENERGY,
            new Sentinels(
                Convention.EAZY,
                List.of(),
                config.number("NOT_OBS_THRESHOLD").orElse(DEFAULT_MISSING_BELOW),
                Double.NaN));
    config.reportUnread(INSTEAD, files.progress());
    return mapping;
  }

  @Override
  public Optional<String> milkyWayEbv() {
    return milkyWayEbv;
  }

  private Optional<Boolean> truth(String key) {
    return config.choice(key, TRUTHS).map(word -> word.matches("[YT1].*"));
  }

  private double floor() {
    return config.number("SYS_ERR").orElse(0.0);
  }

  private Translation translation(ColumnRef column) {
    return translations.getOrDefault(column.label(), new Translation(column.label(), 1));
  }

  private FilterSource filter(String name, ColumnRef column) {
    return filters.stream()
        .filter(filter -> filter.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Text.format(
                        "Column %s belongs to filter %s, which is not among the %d filters. Give"
                            + " the catalogue's own FILTER.RES with filters=.",
                        column.label(), name, filters.size())));
  }

  private Path filterFile() {
    return config
        .entry("FILTERS_RES")
        .map(entry -> CurveLists.resolve(entry, entry.words().get(1)))
        .or(() -> files.beside("FILTER.RES", "FILTER.RES.latest"))
        .orElseThrow(
            () ->
                new InputException(
                    "No FILTER.RES lies beside the catalogue. Name it with filters=FILE."));
  }

  /** Lines of COLUMN NAME [ERROR_FACTOR], separated by spaces or by commas. */
  private void readTranslations(Path file) {
    for (CurveLists.Entry line : CurveLists.entries(file)) {
      CurveLists.Entry entry =
          new CurveLists.Entry(
              file, line.line(), Fields.words(String.join(" ", line.words()).replace(',', ' ')));
      List<String> words = entry.words();
      if (words.size() < 2) {
        throw new InputException(
            entry.place() + ": expected a column and its translation, such as f_f300w F10.");
      }
      if (!words.get(1).equals("trans")) {
        translations.put(
            words.get(0), new Translation(words.get(1), words.size() > 2 ? entry.number(2) : 1));
      }
    }
  }
}
