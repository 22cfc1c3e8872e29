package org.zebraphotoz.vo;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The files of the project's vo folder, as packaged. */
public final class Definitions {
  private Definitions() {}

  /** The lines of a file, less comments and blank ones. */
  public static List<String> lines(String name) {
    return new String(bytes(name), StandardCharsets.UTF_8)
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .toList();
  }

  public static byte[] bytes(String name) {
    try (InputStream in =
        Definitions.class.getResourceAsStream("/org/zebraphotoz/definitions/" + name)) {
      return Objects.requireNonNull(in, name).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
