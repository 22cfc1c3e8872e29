package org.zebraphotoz.io.curve;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;

/** The filters in a folder, a list, a FILTER.RES or a single curve. */
public final class FilterSets {
  private static final int MAX_FOLDER_DEPTH = 3;
  private static final Pattern REMOTE = Pattern.compile("(?i)(svo:|https?://).*");

  private FilterSets() {}

  /**
   * Lists the filters, without reading their curves.
   *
   * @param fetch gives the local copy of a URL or svo:ID that a list names
   */
  public static List<FilterSource> read(
      Path path, Function<String, Path> fetch, Progress progress) {
    List<FilterSource> filters;
    if (Files.isDirectory(path)) {
      filters = folder(path, fetch, progress);
    } else if (CurveLists.isList(path)) {
      filters = list(path, fetch, progress);
    } else if (FilterRes.isFilterRes(path)) {
      return FilterRes.read(path);
    } else {
      filters = List.of(FilterSource.of(InputFiles.stem(path), List.of(), path, progress));
    }
    if (filters.isEmpty()) {
      throw new InputException(
          path
              + " holds no filter curves. Give a folder of curves named after their bands, or a"
              + " list of them.");
    }
    return withShortAliases(filters);
  }

  /** The filters whose files fit a pattern. */
  public static List<FilterSource> matching(FilePattern pattern, Progress progress) {
    return withShortAliases(named(pattern.folder(), pattern.files(), progress));
  }

  /**
   * A band's name from its location: the file's stem, or what follows the last dot of an SVO id.
   */
  public static String bandName(String location) {
    return location.regionMatches(true, 0, "svo:", 0, 4)
        ? location.replaceFirst(".*[./:]", "")
        : location
            .replaceFirst("\\?.*", "")
            .replaceFirst(".*[/\\\\]", "")
            .replaceFirst("(?i)\\.gz$", "")
            .replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** Filters named after their files, and also after their folders where two would share a name. */
  public static List<FilterSource> named(Path root, List<String> relativePaths, Progress progress) {
    List<String> stems = relativePaths.stream().map(FilterSets::bandName).toList();
    Map<String, Long> counts =
        stems.stream().collect(Collectors.groupingBy(stem -> stem, Collectors.counting()));
    List<FilterSource> filters = new ArrayList<>();
    for (int i = 0; i < stems.size(); i++) {
      String relative = relativePaths.get(i);
      String stem = stems.get(i);
      String name =
          counts.getOrDefault(stem, 0L) == 1
              ? stem
              : relative
                  .replace('/', '_')
                  .replaceFirst(relative.contains("/") ? "\\.[^.]*$" : "^", "");
      filters.add(FilterSource.of(name, List.of(relative, stem), root.resolve(relative), progress));
    }
    return filters;
  }

  private static List<FilterSource> folder(
      Path folder, Function<String, Path> fetch, Progress progress) {
    for (Path file : CurveLists.filesIn(folder, 1)) {
      if (InputFiles.name(file).equals("filter.conf")) {
        return list(file, fetch, progress);
      } else if (InputFiles.name(file).matches("FILTER\\.RES(\\.latest)?")) {
        return FilterRes.read(file);
      }
    }
    List<Path> files = CurveLists.curvesIn(folder, 1);
    return named(
        folder,
        (files.isEmpty() ? CurveLists.curvesIn(folder, MAX_FOLDER_DEPTH) : files)
            .stream().map(file -> folder.relativize(file).toString().replace('\\', '/')).toList(),
        progress);
  }

  /** Each line is FILE, BAND FILE, or ZEBRA 1's FILE USED. */
  private static List<FilterSource> list(
      Path list, Function<String, Path> fetch, Progress progress) {
    Map<String, FilterSource> filters = new LinkedHashMap<>();
    for (CurveLists.Entry entry : CurveLists.entries(list)) {
      List<String> words = CurveLists.words(entry);
      boolean flagged = words.size() == 2 && words.get(1).matches("[01]");
      if (words.size() > 2) {
        throw new InputException(
            entry.place()
                + ": give a file, or a band's name and its file. Quote a name that has spaces.");
      }
      String location = words.get(flagged ? 0 : words.size() - 1);
      String name = words.size() == 2 && !flagged ? words.get(0) : bandName(location);
      Supplier<CurveFile> reader =
          () ->
              CurveFile.read(
                  REMOTE.matcher(location).matches()
                      ? fetch.apply(location)
                      : CurveLists.resolve(entry, location),
                  location,
                  progress);
      if (!(flagged && words.get(1).equals("0"))
          && filters.put(name, new FilterSource(name, List.of(location), reader)) != null) {
        throw new InputException(
            Text.format(
                "%s: a second filter called %s. Put a name of its own before each file.",
                entry.place(), name));
      }
    }
    return List.copyOf(filters.values());
  }

  /**
   * Where all names share a first or last word, as total_g and total_r do, the rest is an alias.
   */
  private static List<FilterSource> withShortAliases(List<FilterSource> filters) {
    for (String shared : List.of("^(.+[._-])([^._-]+)$", "^([^._-]+)([._-].+)$")) {
      int kept = shared.startsWith("^(.+") ? 2 : 1;
      List<Matcher> parts =
          filters.stream().map(filter -> Pattern.compile(shared).matcher(filter.name())).toList();
      if (filters.size() > 1
          && parts.stream().allMatch(Matcher::matches)
          && parts.stream().map(part -> part.group(3 - kept)).distinct().count() == 1) {
        return IntStream.range(0, filters.size())
            .mapToObj(
                i ->
                    new FilterSource(
                        filters.get(i).name(),
                        Stream.concat(
                                filters.get(i).aliases().stream(),
                                Stream.of(parts.get(i).group(kept)))
                            .toList(),
                        filters.get(i).reader()))
            .toList();
      }
    }
    return filters;
  }
}
