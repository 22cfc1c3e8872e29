package org.zebraphotoz.io.peer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.catalogue.Convention;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.io.catalogue.Roles;
import org.zebraphotoz.io.catalogue.Sample;
import org.zebraphotoz.io.catalogue.Sentinels;
import org.zebraphotoz.io.curve.CurveLists;
import org.zebraphotoz.io.curve.FilterSets;
import org.zebraphotoz.io.curve.FilterSource;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;

/**
 * LePHARE's catalogue: an id, the values and errors in the order of the filter list, and in the
 * LONG form a context and a redshift. A table with named columns needs no list.
 */
public final class Lephare implements Peer {
  /** LePHARE does not say at how many sigma a limit is. */
  private static final double LIMIT_SIGMA = 3;

  private static final Map<String, String> INSTEAD =
      Map.of(
          "AUTO_ADAPT", "photcheck finds zero points from known redshifts.",
          "FILTER_CALIB", "Every band is taken to be calibrated on a flat f_nu.",
          "APPLY_MW_EXTINCTION", "mwebv= corrects for the Milky Way.",
          "MW_GLOBAL_EBV", "mwebv= corrects for the Milky Way.",
          "MW_EBV_FILE", "mwebv= takes a column of the catalogue.",
          "ZFIX", "fixz=true fits at the known redshifts.");

  private final Keywords config;
  private final Progress progress;
  private final List<FilterSource> filters;
  private final boolean ordered;
  private final LephareLayout layout;
  private final boolean layoutGiven;

  public Lephare(PeerFiles files, @Nullable LephareLayout layout) {
    this.config = new Keywords(files.config());
    this.progress = files.progress();
    Path path = files.filtersPath();
    boolean folder = path == null || Files.isDirectory(path);
    Optional<CurveLists.Entry> list = config.entry("FILTER_LIST").filter(entry -> folder);
    this.filters =
        list.map(
                entry ->
                    FilterSets.named(
                        filterFolder(entry, path), config.items("FILTER_LIST"), files.progress()))
            .orElse(files.filters());
    if (filters.isEmpty()) {
      throw new InputException(
          "convention=lephare needs the filters. Give config=FILE.para, or filters= with a list in"
              + " the catalogue's order.");
    }
    this.ordered = list.isPresent() || !folder;
    this.layoutGiven = layout != null;
    this.layout =
        layout == null
            ? LephareLayout.valueOf(config.choice("CAT_FMT", "MEME", "MMEE").orElse("MEME"))
            : layout;
  }

  @Override
  public int maxFields() {
    return ordered ? 2 * filters.size() + 3 : Integer.MAX_VALUE;
  }

  @Override
  public Mapping map(TableFile table) {
    Columns columns = new Columns(table, table.label());
    List<FilterSource> named =
        filters.stream()
            .filter(filter -> position(filter, columns) >= 0)
            .sorted(Comparator.comparingInt(filter -> position(filter, columns)))
            .toList();
    boolean byName =
        !layoutGiven && !named.isEmpty() && (!ordered || named.size() == filters.size());
    if (!byName && !ordered) {
      throw new InputException(
          table.label()
              + " is read by position, and a folder of filters has no order. Give config=FILE.para,"
              + " or filters= with a list in the catalogue's order.");
    }
    int count = filters.size();
    Map<Roles.Role, ColumnRef> roles = new EnumMap<>(Roles.Role.class);
    roles.put(
        Roles.Role.ID,
        Roles.Role.ID.find(columns).filter(column -> byName).orElse(columns.all().get(0)));
    ColumnRef context = columns.find("context").orElse(null);
    if (!byName) {
      boolean isLong = isLong(table, columns);
      context = isLong ? columns.all().get(2 * count + 1) : null;
      columns
          .at(2 * count + 3)
          .filter(column -> isLong)
          .ifPresent(column -> roles.put(Roles.Role.Z_SPEC, column));
    }
    Optional<String> type = config.choice("INP_TYPE", "F", "M");
    boolean vega =
        config.choice("CAT_MAG", "AB", "VEGA").orElse("AB").equals("VEGA")
            && !type.equals(Optional.of("F"));
    List<MappedBand> bands = bands(columns, byName, vega);
    Mapping mapping =
        new Mapping(
            bands,
            roles,
            mask("GLB_CONTEXT", -1) >= 0 ? null : context,
            type.map(letter -> letter.equals("F"))
                    .orElseGet(() -> holdsFluxes(table, bands, columns))
                ? FluxUnit.CGS
                : null,
            Response.ENERGY,
            new Sentinels(Convention.LEPHARE, List.of(), Double.NEGATIVE_INFINITY, LIMIT_SIGMA));
    config.reportUnread(INSTEAD, progress);
    return mapping;
  }

  private List<MappedBand> bands(Columns columns, boolean byName, boolean vega) {
    int count = filters.size();
    double[] floorsMag = config.perBand("ERR_SCALE", count, 0);
    double[] shiftsMag = config.perBand("APPLY_SYSSHIFT", count, 0);
    double[] photon = config.perBand("TRANS_TYPE", count, 0);
    double[] errorScales = config.perBand("ERR_FACTOR", count, 1);
    long used = mask("GLB_CONTEXT", 0) > 0 ? mask("GLB_CONTEXT", 0) : -1;
    long allowed = used & ~Math.max(0, mask("FORB_CONTEXT", 0));
    List<MappedBand> bands = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      FilterSource filter =
          photon[k] == 1 ? filters.get(k).withDefault(Response.PHOTON) : filters.get(k);
      int value = layout == LephareLayout.MEME ? 2 * k + 1 : k + 1;
      int error = layout == LephareLayout.MEME ? value + 1 : value + count;
      int bit = ordered ? k : rank(filter, columns);
      if (bit < 0 || (allowed >> Math.min(63, bit) & 1) == 1) {
        bands.add(
            new MappedBand(
                filter,
                byName ? null : columns.all().get(value),
                byName ? null : columns.all().get(error),
                errorScales[k],
                // LePHARE adds its shifts to the model's magnitudes.
                -shiftsMag[k],
                // It adds ERR_SCALE first, so that ERR_FACTOR multiplies that too.
                errorScales[k] * Magnitudes.LN_FLUX_PER_MAG * Math.max(0, floorsMag[k]),
                new MappedBand.Marks(vega, bit)));
      }
    }
    return bands;
  }

  /** Checks the number of columns against the list, since a wrong list would shift every band. */
  private boolean isLong(TableFile table, Columns columns) {
    int needed = 2 * filters.size() + 1;
    int found = columns.all().size();
    boolean isLong =
        config.choice("CAT_TYPE", "LONG", "SHORT").map("LONG"::equals).orElse(found > needed);
    if (found < (isLong ? needed + 1 : needed)
        || (isLong
            && !Sample.of(table, List.of(columns.all().get(needed)))
                .isWhole(columns.all().get(needed)))) {
      throw new InputException(
          Text.format(
              "%s does not fit the list of %s, which needs an id, %d values and errors, and in the"
                  + " LONG form a whole-number context in column %d. Check the filter list.",
              table.label(), Text.count(filters.size(), "filter"), needed - 1, needed + 1));
    }
    return isLong;
  }

  /** LePHARE has only magnitudes and cgs fluxes, which are twenty orders of magnitude apart. */
  private static boolean holdsFluxes(TableFile table, List<MappedBand> bands, Columns columns) {
    List<ColumnRef> values =
        bands.stream()
            .flatMap(
                band ->
                    Optional.ofNullable(band.value())
                        .or(() -> columns.at(position(band.filter(), columns) + 1))
                        .stream())
            .toList();
    Sample sample = Sample.of(table, values);
    return values.stream().anyMatch(sample::isTiny);
  }

  private long mask(String key, long fallback) {
    return config
        .entry(key)
        .map(
            entry ->
                entry.words().get(1).matches("\\d{1,18}")
                    ? Long.parseLong(entry.words().get(1))
                    : (long) entry.number(1))
        .orElse(fallback);
  }

  /** Without a list, a band's bit is the place of its columns among those of the other bands. */
  private int rank(FilterSource filter, Columns columns) {
    int own = position(filter, columns);
    return own < 0
        ? -1
        : (int)
            columns.all().subList(0, own).stream()
                .filter(
                    column ->
                        column.label().matches("(?i)(f|m|flux|mag)_.*")
                            && !column.label().matches("(?i).*err.*"))
                .count();
  }

  /** The index of the column named after a filter, as f_hsc/gHSC.pb is; -1 if there is none. */
  private static int position(FilterSource filter, Columns columns) {
    List<String> names =
        Stream.concat(Stream.of(filter.name()), filter.aliases().stream()).toList();
    return columns.all().stream()
        .filter(
            column ->
                names.contains(column.label().replaceFirst("(?i)^(f|m|flux|mag)_", ""))
                    && column.label().matches("(?i)(f|m|flux|mag)_.*"))
        .mapToInt(ColumnRef::index)
        .findFirst()
        .orElse(-1);
  }

  /** Filters count from the given folder, else from FILTER_REP or a filt folder near the .para. */
  private Path filterFolder(CurveLists.Entry list, @Nullable Path given) {
    if (given != null) {
      return given;
    }
    Path home = InputFiles.folderOf(list.list());
    String first = config.items("FILTER_LIST").stream().findFirst().orElse("");
    return Stream.concat(config.items("FILTER_REP").stream(), Stream.of(".", "filt", "../filt"))
        .map(home::resolve)
        .filter(folder -> Files.isRegularFile(folder.resolve(first)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    list.place()
                        + ": "
                        + first
                        + " is not found. Give LePHARE's filt folder with filters=DIR."));
  }
}
