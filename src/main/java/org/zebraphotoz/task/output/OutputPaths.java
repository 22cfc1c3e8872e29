package org.zebraphotoz.task.output;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.zebraphotoz.io.output.PendingFile;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.param.Parameter;

/** Checks the files that a run will write against each other and against those it reads. */
final class OutputPaths {
  /** A table within a file, as in cat.fits#2 or cat.fits[2]. */
  private static final Pattern POSITION = Pattern.compile("(#[^#/]*|\\[[^\\[/]*])$");

  private static final Pattern URL = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+://.*");

  private record Use(String name, String value, Path file) {
    @Override
    public String toString() {
      return name + "=" + value;
    }
  }

  private OutputPaths() {}

  static void check(List<OutputOptions.NamedFile> files) {
    List<Use> reads = new ArrayList<>();
    List<Use> writes = new ArrayList<>();
    for (OutputOptions.NamedFile named : files) {
      String name = named.name();
      String value = named.value();
      if (named.access() == Parameter.Access.READS) {
        possibleFiles(value).forEach(file -> reads.add(new Use(name, value, file)));
      } else if (!value.equals(Parameter.STANDARD_STREAM)) {
        writes.add(new Use(name, value, path(name, value)));
      }
    }
    for (int i = 0; i < writes.size(); i++) {
      checkOne(writes.get(i), writes.subList(0, i), reads);
    }
  }

  /** The files that no input may turn out to be. A model may be updated in place. */
  static Map<String, Path> targets(List<OutputOptions.NamedFile> files) {
    Map<String, Path> targets = new HashMap<>();
    for (OutputOptions.NamedFile named : files) {
      if (named.access() != Parameter.Access.READS
          && !named.value().equals(Parameter.STANDARD_STREAM)) {
        Path file = path(named.name(), named.value());
        boolean updatesModel =
            named.name().equals("outmodel")
                && files.stream()
                    .filter(other -> other.name().equals("model"))
                    .flatMap(model -> possibleFiles(model.value()).stream())
                    .anyMatch(model -> isSame(file, model));
        if (!updatesModel) {
          targets.put(named.name(), file);
        }
      }
    }
    return targets;
  }

  /** The file that an output parameter names. */
  static Path path(String name, String value) {
    if (URL.matcher(value).matches()) {
      throw new InputException(
          Text.format("%s=%s is a URL. Name a file on this machine.", name, value));
    }
    try {
      return Path.of(value);
    } catch (InvalidPathException e) {
      throw new InputException(
          Text.format(
              "%s=%s is no file name that this system accepts. Choose a plainer one, or a UTF-8"
                  + " locale.",
              name, value),
          e);
    }
  }

  private static void checkOne(Use write, List<Use> otherWrites, List<Use> reads) {
    if (!Files.isDirectory(write.file)) {
      PendingFile.check(write.file);
    }
    if (PendingFile.isDevice(write.file)) {
      return;
    }
    for (Use other : otherWrites) {
      if (isSame(write.file, other.file)) {
        throw new InputException(
            Text.format("%s and %s are the same file. Give each its own.", other, write));
      }
    }
    for (Use read : reads) {
      boolean updatesModel = write.name.equals("outmodel") && read.name.equals("model");
      if (!updatesModel && isSame(write.file, read.file)) {
        throw new InputException(
            Text.format(
                "%s would overwrite the input %s. Give %s another name.", write, read, write.name));
      }
    }
  }

  /** The existing files that an input's value could mean, however its reader takes it. */
  private static List<Path> possibleFiles(String value) {
    if (value.equals(Parameter.STANDARD_STREAM)) {
      return List.of(Path.of("/dev/stdin"));
    }
    return Stream.concat(Stream.of(value), Arrays.stream(value.split(",", -1)))
        .flatMap(text -> Stream.of(text, POSITION.matcher(text).replaceFirst("")))
        .filter(text -> !text.isEmpty())
        .flatMap(text -> localFile(text).stream())
        .filter(Files::exists)
        .toList();
  }

  private static Optional<Path> localFile(String text) {
    try {
      return Optional.of(text.startsWith("file:") ? Path.of(URI.create(text)) : Path.of(text));
    } catch (IllegalArgumentException notAFile) {
      return Optional.empty();
    }
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException notYetThere) {
      return PendingFile.resolve(one).equals(PendingFile.resolve(other));
    }
  }
}
