package org.zebraphotoz.io.peer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.catalogue.Convention;
import org.zebraphotoz.io.catalogue.Roles;
import org.zebraphotoz.io.catalogue.Sentinels;
import org.zebraphotoz.io.curve.CurveLists;
import org.zebraphotoz.io.curve.FilterSets;
import org.zebraphotoz.io.curve.FilterSource;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.support.InputException;

/** ZEBRA 1's .def file: FILTER F|dF|Z COLUMN, with a magnitude limit and a floor after each dF. */
public final class Zebra1 implements Peer {
  private final PeerFiles files;
  private final Path definition;

  public Zebra1(PeerFiles given) {
    this.definition = given.requireMapping(".def", "*.def", "%.def");
    Path conf = given.filtersPath() == null ? given.beside("filter.conf").orElse(null) : null;
    this.files =
        conf == null
            ? given
            : new PeerFiles(
                given.catalogue(),
                definition,
                null,
                conf,
                FilterSets.read(conf, Path::of, given.progress()),
                given.progress());
  }

  @Override
  public Mapping map(TableFile table) {
    Columns columns = new Columns(table, table.label());
    Map<String, CurveLists.Entry> values = new LinkedHashMap<>();
    Map<String, CurveLists.Entry> errors = new HashMap<>();
    Map<Roles.Role, ColumnRef> roles = new EnumMap<>(Roles.Role.class);
    for (CurveLists.Entry entry : CurveLists.entries(definition)) {
      switch (entry.words().size() < 3 ? "" : entry.words().get(1)) {
        case "F" -> values.put(entry.words().get(0), entry);
        case "dF" -> errors.put(entry.words().get(0), entry);
        case "Z" -> roles.put(Roles.Role.Z_SPEC, PeerFiles.column(entry, 2, columns));
        default ->
            throw new InputException(
                entry.place() + ": expected a name, then F, dF or Z, then a column's number.");
      }
    }
    List<MappedBand> bands = new ArrayList<>();
    values.forEach(
        (file, entry) -> {
          String name = FilterSets.bandName(file);
          if (isUsed(name)) {
            bands.add(
                band(
                    files.filter(entry, name, file),
                    PeerFiles.column(entry, 2, columns),
                    errors.get(file),
                    columns));
          }
        });
    if (bands.isEmpty()) {
      throw new InputException(
          definition + " has no F row for a filter in use. Check it against filter.conf.");
    }
    return new Mapping(
        bands,
        roles,
        null,
        null,
        Response.PHOTON,
        new Sentinels(Convention.ZEBRA1, List.of(), Double.NEGATIVE_INFINITY, Double.NaN));
  }

  /** A filter.conf switches filters off. */
  private boolean isUsed(String name) {
    return files.filters().isEmpty()
        || files.filters().stream().anyMatch(filter -> filter.name().equals(name));
  }

  private MappedBand band(
      FilterSource filter, ColumnRef value, CurveLists.@Nullable Entry error, Columns columns) {
    if (error == null) {
      return new MappedBand(filter, value, null, 1, 0, 0, MappedBand.Marks.NONE);
    }
    List<String> words = error.words();
    if (words.size() > 3 && !words.get(3).equalsIgnoreCase("x")) {
      files
          .progress()
          .note(error.place() + ": the magnitude limit " + words.get(3) + " is not used.");
    }
    double floor = words.size() > 4 && !words.get(4).equalsIgnoreCase("x") ? error.number(4) : 0;
    return new MappedBand(
        filter, value, PeerFiles.column(error, 2, columns), 1, 0, floor, MappedBand.Marks.NONE);
  }
}
