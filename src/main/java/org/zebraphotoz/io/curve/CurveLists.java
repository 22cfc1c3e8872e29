package org.zebraphotoz.io.curve;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.io.table.InputFormat;
import org.zebraphotoz.io.text.Fields;
import org.zebraphotoz.io.text.Numbers;
import org.zebraphotoz.io.text.TextFiles;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** Finds the curves in a folder, or in a file that lists them. */
public final class CurveLists {
  private static final Pattern NOT_A_CURVE =
      Pattern.compile(
          "(?i)[.#].*|(readme|licen[cs]e|sources|thumbs\\.db|desktop\\.ini|filter\\.res\\.).*|.*(~|\\.(md|lis|list|lst|"
              + "columns|cat|def|conf|param|para|translate|zeropoint|info|log|bak|py|sh|png|jpg|pdf|html|json|ya?ml))");
  private static final Pattern LIST_NAME = Pattern.compile("(?i).*\\.(lis|list|lst|param|conf)");
  private static final Pattern FILE_NAME = Pattern.compile("(?i).*[\\w)+]\\.[a-z]\\w*|[a-z]+:\\S+");
  private static final int PEEK_BYTES = 4096;
  private static final int PEEK_LINES = 10;
  private static final int PARENT_FOLDERS = 2;

  /** One line of a list. */
  public record Entry(Path list, int line, List<String> words) {
    public String place() {
      return list + ", line " + line;
    }

    /** A word that must be a number. */
    public double number(int word) {
      double value = word < words.size() ? Numbers.parse(words.get(word)) : Double.NaN;
      if (!Double.isFinite(value)) {
        throw new InputException(
            Text.format(
                "%s: field %d of '%s' must be a number.",
                place(), word + 1, Fields.excerpt(String.join(" ", words))));
      }
      return value;
    }
  }

  private CurveLists() {}

  /** The lines of a list that are not empty or comments. */
  public static List<Entry> entries(Path list) {
    List<String> lines = TextFiles.lines(list);
    return IntStream.range(0, lines.size())
        .mapToObj(i -> new Entry(list, i + 1, Fields.words(lines.get(i))))
        .filter(entry -> !entry.words().isEmpty())
        .toList();
  }

  /**
   * The file that a list names. It is looked for beside the list, in the working folder, and in the
   * folders above the list, since each of the other codes counts from a different place.
   */
  public static Path resolve(Entry entry, String written) {
    List<Path> candidates = new ArrayList<>();
    try {
      Path relative = Path.of(written.replace('\\', '/'));
      Path folder = InputFiles.folderOf(entry.list());
      candidates.add(folder.resolve(relative));
      candidates.add(relative);
      for (int up = 1; up <= PARENT_FOLDERS; up++) {
        candidates.add(folder.resolve("../".repeat(up)).resolve(relative).normalize());
      }
    } catch (InvalidPathException e) {
      throw new InputException(
          entry.place() + ": '" + Fields.excerpt(written) + "' is not a file name.", e);
    }
    return candidates.stream()
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Text.format(
                        "%s: %s does not exist. Give its path from the list's folder.",
                        entry.place(), candidates.get(0))));
  }

  /** A line's words, with an unquoted file name that has spaces made one word again. */
  static List<String> words(Entry entry) {
    String whole = String.join(" ", entry.words());
    return entry.words().size() > 1
            && new File(InputFiles.folderOf(entry.list()).toFile(), whole).isFile()
        ? List.of(whole)
        : entry.words();
  }

  /** Whether a file names other files, rather than holding a curve. */
  static boolean isList(Path file) {
    InputFiles.requireFile(file);
    if (!Files.isRegularFile(file) || !isPlainText(file)) {
      return false;
    }
    List<Entry> entries = entries(file);
    if (2 * entries.stream().filter(entry -> isPoint(entry.words())).count() > entries.size()) {
      return false;
    }
    long naming =
        entries.stream()
            .filter(
                entry ->
                    entry.words().stream()
                        .anyMatch(word -> isFileName(word) || isBeside(file, word)))
            .count();
    return LIST_NAME.matcher(InputFiles.name(file)).matches() || 2 * naming > entries.size();
  }

  /** Whether a line is two or more numbers. */
  private static boolean isPoint(List<String> words) {
    String[] cells = String.join(" ", words).split("[\\s,;]+", -1);
    return cells.length > 1
        && Stream.of(cells).allMatch(cell -> Double.isFinite(Numbers.parse(cell)));
  }

  private static boolean isBeside(Path list, String word) {
    return Numbers.parse(word) == TableCells.UNREADABLE
        && new File(InputFiles.folderOf(list).toFile(), word).isFile();
  }

  /** By its first lines, unless its name shows a file to be something else than a curve or list. */
  private static boolean mayBeCurve(Path file) {
    boolean namedList = InputFiles.name(file).matches("(?i).*\\.(lis|list|lst)");
    if (!namedList && NOT_A_CURVE.matcher(InputFiles.name(file)).matches()) {
      return false;
    }
    List<List<String>> lines;
    try (InputStream in = Files.newInputStream(file)) {
      lines =
          new String(in.readNBytes(PEEK_BYTES), StandardCharsets.ISO_8859_1)
              .lines()
              .map(String::strip)
              .filter(line -> !line.isEmpty() && !line.startsWith("#"))
              .limit(PEEK_LINES)
              .map(line -> List.of(line.split("\\s+", -1)))
              .toList();
    } catch (IOException unreadable) {
      // That is a fault only if the curve is used.
      return !namedList;
    }
    return namedList
        ? 2 * lines.stream().filter(CurveLists::isPoint).count() > lines.size()
        : 2
                * lines.stream()
                    .filter(words -> words.stream().anyMatch(word -> isBeside(file, word)))
                    .count()
            <= lines.size();
  }

  static boolean isPlainText(Path file) {
    try (InputStream in = InputFiles.open(file)) {
      return Files.size(file) < TextFiles.MAX_BYTES
          && InputFormat.detect(in, file.toString()).isDelimited();
    } catch (IOException e) {
      throw InputFiles.failure(file, e);
    }
  }

  static boolean isFileName(String word) {
    return FILE_NAME.matcher(word).matches() && Numbers.parse(word) == TableCells.UNREADABLE;
  }

  /** A folder's files that may be curves, with numbers in names in numerical order. */
  static List<Path> curvesIn(Path folder, int depth) {
    return filesIn(folder, depth).stream().filter(CurveLists::mayBeCurve).toList();
  }

  static List<Path> filesIn(Path folder, int depth) {
    try (Stream<Path> files = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(
              file ->
                  Files.isRegularFile(file)
                      && !folder.relativize(file).toString().matches("(.*[/\\\\])?\\..*"))
          .sorted(
              Comparator.comparing((Path file) -> Text.sortKey(file.toString()))
                  .thenComparing(Comparator.naturalOrder()))
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw InputFiles.failure(folder, e);
    }
  }
}
