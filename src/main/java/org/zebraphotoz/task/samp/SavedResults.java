package org.zebraphotoz.task.samp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.zebraphotoz.result.ResultReader;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.NetworkOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.task.param.Parameter;
import uk.ac.starlink.table.DescribedValue;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

/** Opens a result from a file, with the fit that may repeat it. */
public final class SavedResults {
  /** A word of a recorded command: bare characters, quoted runs and escaped quotes. */
  private static final Pattern WORD = Pattern.compile("(?:'[^']*+'|\\\\'|[^\\s'\\\\]++)++");

  private static final Pattern QUOTING = Pattern.compile("'([^']*+)'|\\\\(')");

  /** These describe the catalogue's file, or columns that a result holds under other names. */
  private static final Set<String> OF_THE_FILE =
      Set.of("ifmt", "hdu", "delimiter", "decimal", "encoding", "id", "zspec", "keep");

  private SavedResults() {}

  /**
   * Publishes a copy. Its galaxies are fitted again by the command in its header, from the
   * catalogue if that is still there, and else from the result's own columns. A header is not
   * trusted to name URLs, outputs or network settings.
   *
   * @param fallback the fit to try if the file records none
   */
  public static FitResult open(SampServer server, Path file, Command fallback, Progress progress) {
    String label = String.valueOf(file.getFileName());
    Path copy = server.newPath("zebra-result.vot");
    List<String> recorded;
    try (StarTable table = WindowActions.inputs(fallback, progress).table(file.toString())) {
      if (Arrays.stream(Tables.getColumnInfos(table))
          .noneMatch(column -> column.getName().equalsIgnoreCase("z_phot"))) {
        throw new InputException(
            label + " has no column z_phot, so it is no result. Open it as a table, and fit it.");
      }
      DescribedValue command = table.getParameterByName("zebra_command");
      recorded = command == null ? List.of() : words(String.valueOf(command.getValue()));
      Outputs.writeFile(copy, table);
    } catch (IOException e) {
      throw ResultReader.unreadable(label, e);
    }
    Command fit = repeat(recorded, file, fallback).orElse(fallback);
    if (fit.equals(fallback) || !fit.has(SourceOptions.IN)) {
      fit =
          fit.job()
              .parse(
                  fit.words().stream().filter(word -> !OF_THE_FILE.contains(name(word))).toList())
              .with(SourceOptions.IN, copy.toString());
    }
    SourceTable source = SourceTable.local(Path.of(fit.get(SourceOptions.IN)), label);
    return server.publish(source, copy, label, fit, new RunRecord(progress, source));
  }

  /** The reverse of {@link Command#commandLine}. */
  static List<String> words(String commandLine) {
    return WORD.matcher(commandLine)
        .results()
        .map(word -> QUOTING.matcher(word.group()).replaceAll("$1$2"))
        .toList();
  }

  /** Empty if the words are not those of a fit that this release takes. */
  private static Optional<Command> repeat(List<String> recorded, Path result, Command fallback) {
    if (recorded.size() < 2 || !recorded.get(1).equals(FitOptions.TASK)) {
      return Optional.empty();
    }
    try {
      Command given = fallback.job().parse(recorded.subList(2, recorded.size()));
      List<String> words =
          new ArrayList<>(
              fallback.words().stream()
                  .filter(word -> NetworkOptions.PARAMETERS.contains(fallback.named(name(word))))
                  .toList());
      for (String word : given.words()) {
        Parameter<?> parameter = given.named(name(word));
        String value = word.substring(word.indexOf('=') + 1);
        Optional<Path> found =
            parameter.access() == Parameter.Access.READS ? locate(value, result) : Optional.empty();
        boolean isIn = parameter.equals(SourceOptions.IN);
        if (found.isPresent() && !NetworkOptions.PARAMETERS.contains(parameter)) {
          words.add(name(word) + "=" + found.get());
        } else if (!isIn
            && !value.contains("://")
            && !SampOptions.namesInputOrOutput(parameter)
            && !NetworkOptions.PARAMETERS.contains(parameter)) {
          words.add(word);
        }
      }
      return Optional.of(fallback.job().parse(words));
    } catch (InputException | InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** A relative name is sought beside the result, and then in the working folder. */
  private static Optional<Path> locate(String name, Path result) {
    return Stream.of(result.toAbsolutePath().resolveSibling(name), Path.of(name))
        .filter(file -> Files.isRegularFile(file) || Files.isDirectory(file))
        .findFirst();
  }

  private static String name(String word) {
    return word.substring(0, word.indexOf('='));
  }
}
