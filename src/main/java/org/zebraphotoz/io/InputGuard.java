package org.zebraphotoz.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/**
 * Refuses to read a file that this thread's run is going to replace. Inputs are opened before any
 * work is done, so this protects those that no parameter names: the members of a folder, a list or
 * a pattern.
 */
public final class InputGuard {
  private static final ThreadLocal<List<Output>> OUTPUTS = ThreadLocal.withInitial(List::of);

  /** The time and the key tell the older file from the one that has replaced it. */
  private record Version(Path file, long modifiedMillis, @Nullable Object key) {
    static Optional<Version> of(Path file) {
      try {
        BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
        return found.isRegularFile()
            ? Optional.of(
                new Version(
                    file.toRealPath(), found.lastModifiedTime().toMillis(), found.fileKey()))
            : Optional.empty();
      } catch (IOException absent) {
        return Optional.empty();
      }
    }
  }

  private record Output(String parameter, Path file, Version older) {}

  private InputGuard() {}

  /** Does a run that will write some files, given by the names of their parameters. */
  public static void during(Map<String, Path> outputs, Runnable run) {
    List<Output> existing = new ArrayList<>();
    outputs.forEach(
        (parameter, file) ->
            Version.of(file).ifPresent(older -> existing.add(new Output(parameter, file, older))));
    List<Output> outer = OUTPUTS.get();
    OUTPUTS.set(existing);
    try {
      run.run();
    } finally {
      OUTPUTS.set(outer);
    }
  }

  static void check(Path input) {
    for (Output output : OUTPUTS.get()) {
      if (Version.of(input).equals(Optional.of(output.older))) {
        throw new InputException(
            Text.format(
                "%s=%s would overwrite the input %s. Give %1$s another name.",
                output.parameter, output.file, input));
      }
    }
  }
}
