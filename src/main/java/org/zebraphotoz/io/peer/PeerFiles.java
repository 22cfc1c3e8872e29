package org.zebraphotoz.io.peer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.curve.CurveFile;
import org.zebraphotoz.io.curve.CurveLists;
import org.zebraphotoz.io.curve.FilterSource;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;

/**
 * The files that the user named for another code's catalogue. Those that are null are looked for
 * beside the catalogue.
 *
 * @param catalogue null if it is not a local file
 * @param filtersPath the folder or file that the filters came from
 * @param filters empty if the user named none
 */
public record PeerFiles(
    @Nullable Path catalogue,
    @Nullable Path mapping,
    @Nullable Path config,
    @Nullable Path filtersPath,
    List<FilterSource> filters,
    Progress progress) {

  /**
   * The first of these names that exists in the catalogue's folder; '*' is its name, '%' its stem.
   */
  Optional<Path> beside(String... names) {
    if (catalogue == null) {
      return Optional.empty();
    }
    Path table = catalogue;
    Optional<Path> found =
        Stream.of(names)
            .map(
                name ->
                    name.startsWith("*")
                        ? InputFiles.name(table) + name.substring(1)
                        : name.replace("%", InputFiles.stem(table)))
            .map(table::resolveSibling)
            .filter(Files::isRegularFile)
            .findFirst();
    found.ifPresent(file -> progress.note("Using " + file + ", found beside the catalogue."));
    return found;
  }

  Path requireMapping(String kind, String... names) {
    return Optional.ofNullable(mapping)
        .or(() -> beside(names))
        .orElseThrow(
            () ->
                new InputException(
                    "No " + kind + " file lies beside the catalogue. Name it with mapping=FILE."));
  }

  /** The filter that a mapping names: one of the user's, or a file beside the mapping. */
  FilterSource filter(CurveLists.Entry entry, String name, String file) {
    for (FilterSource filter : filters) {
      if (filter.name().equals(name)) {
        return filter;
      }
    }
    return new FilterSource(
        name,
        List.of(),
        () -> {
          Path path = entry.list().resolveSibling(file);
          if (!Files.isRegularFile(path)) {
            throw new InputException(
                Text.format(
                    "%s: filter %s is not found. Give the folder of curves with filters=, or"
                        + " filter.%s=FILE.",
                    entry.place(), file, name));
          }
          return CurveFile.read(path, path.toString(), progress);
        });
  }

  /** The column whose position, counted from 1, a word of a mapping gives. */
  static ColumnRef column(CurveLists.Entry entry, int word, Columns columns) {
    double position = entry.number(word);
    return columns
        .at(position == Math.rint(position) ? (int) position : 0)
        .orElseThrow(
            () ->
                new InputException(
                    Text.format(
                        "%s: there is no column %s. %s has columns 1 to %d.",
                        entry.place(),
                        entry.words().get(word),
                        columns.table(),
                        columns.all().size())));
  }
}
