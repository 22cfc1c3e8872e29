package org.zebraphotoz.vo;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Secrets;

/**
 * Answers kept on disk, a folder for each request. Files arrive under a temporary name and are
 * renamed when whole, so an interrupted run leaves no half answer and runs may share the cache.
 */
public final class Cache {
  private static final String INDEX = ".entry";
  private static final String PART = ".part";
  private static final Duration ABANDONED_AFTER = Duration.ofDays(2);

  /**
   * One kept answer.
   *
   * @param origin the URL that it came from, after redirects
   * @param etag the server's mark of this version, or empty; likewise {@code modified}
   * @param truncated whether the service said that it left rows out
   */
  record Entry(
      Path file, String origin, String etag, String modified, boolean truncated, String date) {}

  private final Path root;

  public Cache(Path root) {
    this.root = root;
  }

  /** The folder that the XDG convention gives. */
  public static Path defaultFolder() {
    String base = System.getenv("XDG_CACHE_HOME");
    return base == null || base.isBlank()
        ? Path.of(System.getProperty("user.home"), ".cache", "zebra")
        : Path.of(base, "zebra");
  }

  /** A short, stable name for any text. */
  public static String digest(String text) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)),
              0,
              12);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  Path root() {
    return root;
  }

  /** An entry that is damaged counts as absent. */
  Optional<Entry> find(String request) {
    Path folder = root.resolve(digest(request));
    Properties index = new Properties();
    try (InputStream in = Files.newInputStream(folder.resolve(INDEX))) {
      index.load(in);
      Path file = folder.resolve(FileNames.safe(index.getProperty("file", ""), "none"));
      return Files.size(file) == Long.parseLong(index.getProperty("bytes", ""))
          ? Optional.of(
              new Entry(
                  file,
                  index.getProperty("origin", ""),
                  index.getProperty("etag", ""),
                  index.getProperty("modified", ""),
                  Boolean.parseBoolean(index.getProperty("truncated")),
                  index.getProperty("date", "")))
          : Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** A new, empty file for a download. The caller stores or discards it. */
  Path newPart() {
    try {
      Path parts = Files.createDirectories(root.resolve("incoming"));
      sweep(parts);
      return Files.createTempFile(parts, "", PART);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  Entry store(String request, Path part, String name, Reply reply) {
    try {
      Entry entry =
          new Entry(
              root.resolve(digest(request)).resolve(name),
              Secrets.hide(reply.uri().toString()),
              reply.header("ETag"),
              reply.header("Last-Modified"),
              reply.xml().overflow(),
              Instant.now().toString().substring(0, "yyyy-mm-dd".length()));
      Properties index = new Properties();
      index.putAll(
          Map.of(
              "request",
              Secrets.hide(request),
              "file",
              name,
              "bytes",
              Long.toString(Files.size(part)),
              "origin",
              entry.origin(),
              "etag",
              entry.etag(),
              "modified",
              entry.modified(),
              "truncated",
              Boolean.toString(entry.truncated()),
              "date",
              entry.date()));
      Path indexPart = newPart();
      try (OutputStream out = Files.newOutputStream(indexPart)) {
        index.store(out, null);
      }
      install(part, entry.file());
      install(indexPart, entry.file().resolveSibling(INDEX));
      return entry;
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Gathers files under the names given, beside a list file that holds the lines given. */
  Path storeList(String request, Map<String, Path> members, String listName, List<String> lines) {
    Path folder = root.resolve(digest("list " + request));
    try {
      for (Map.Entry<String, Path> member : members.entrySet()) {
        Path copy = folder.resolve(member.getKey());
        if (!Files.exists(copy) || Files.mismatch(copy, member.getValue()) >= 0) {
          install(
              Files.copy(member.getValue(), newPart(), StandardCopyOption.REPLACE_EXISTING), copy);
        }
      }
      Path list = folder.resolve(listName);
      if (!Files.exists(list) || !Files.readAllLines(list).equals(lines)) {
        install(Files.write(newPart(), lines), list);
      }
      return list;
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  void discard(Path part) {
    try {
      Files.deleteIfExists(part);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private static void install(Path part, Path target) throws IOException {
    Files.createDirectories(target.resolveSibling(""));
    Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Removes what killed runs left behind. */
  private static void sweep(Path parts) throws IOException {
    long limit = Instant.now().minus(ABANDONED_AFTER).toEpochMilli();
    try (Stream<Path> files = Files.list(parts)) {
      files
          .map(Path::toFile)
          .filter(file -> file.getName().endsWith(PART) && file.lastModified() < limit)
          .forEach(File::delete);
    }
  }

  private InputException unwritable(IOException cause) {
    return new InputException(
        "Cannot write to the cache " + root + " (" + cause + "). Give another folder with cache=.",
        cause);
  }
}
