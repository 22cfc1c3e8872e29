package org.zebraphotoz.io;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** Opens the files that users name, and words the failures. */
public final class InputFiles {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MAX_NEIGHBOURS = 2000;

  private InputFiles() {}

  /** A file's content, with gzip undone. */
  public static InputStream open(Path file) throws IOException {
    requireFile(file);
    // Unlike a channel, this stream also works on a pipe.
    PushbackInputStream in = new PushbackInputStream(new FileInputStream(file.toFile()), 2);
    try {
      byte[] magic = in.readNBytes(2);
      in.unread(magic);
      return isGzip(magic) ? new GZIPInputStream(in, BUFFER_BYTES) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  public static boolean isGzipped(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return isGzip(in.readNBytes(2));
    }
  }

  private static boolean isGzip(byte[] magic) {
    return magic.length >= 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
  }

  /** Refuses a folder, a name under which there is nothing, and an output of this run. */
  public static void requireFile(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Name a file in it.");
    }
    if (!Files.exists(file)) {
      throw new InputException(Text.format("%s does not exist.%s", file, nearestNeighbour(file)));
    }
    InputGuard.check(file);
  }

  /** The file's name without its folder, its extension and any ".gz". */
  public static String stem(Path file) {
    String name = name(file).replaceFirst("(?i)\\.gz$", "");
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  public static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** The folder that holds a file, also where the path does not spell it. */
  public static Path folderOf(Path file) {
    return Objects.requireNonNullElse(file.getParent(), Path.of("."));
  }

  public static InputException failure(Object name, Exception cause) {
    String reason;
    if (cause instanceof EOFException) {
      reason = "it ends too soon. Copy or download it again";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof NoSuchFileException) {
      reason = "it does not exist";
    } else {
      reason = Objects.requireNonNullElse(cause.getMessage(), "it is damaged");
    }
    return new InputException(
        Text.format("Cannot read %s: %s.", name, reason.replaceFirst("\\.$", "")), cause);
  }

  private static String nearestNeighbour(Path file) {
    String suggestion;
    try (Stream<Path> files = Files.list(folderOf(file))) {
      suggestion =
          Text.suggestion(name(file), files.limit(MAX_NEIGHBOURS).map(InputFiles::name).toList());
    } catch (IOException | UncheckedIOException e) {
      suggestion = "";
    }
    return suggestion.isEmpty() ? " Check the name and the folder." : suggestion;
  }
}
