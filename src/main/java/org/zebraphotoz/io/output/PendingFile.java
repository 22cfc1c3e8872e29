package org.zebraphotoz.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zebraphotoz.support.InputException;

/**
 * A file that is written under another name and takes its own only when whole.
 *
 * <p>A symbolic link stays, and the file that it points to is replaced. A device or pipe cannot be
 * replaced, so it is sent the bytes on commit. What is not committed is deleted on close, on Ctrl-C
 * and on SIGTERM; after SIGKILL, by the next run that writes the same target.
 */
public final class PendingFile implements AutoCloseable {
  private static final int MAX_LINKS = 40;
  private static final String SUFFIX = ".part";
  private static final Set<Path> UNFINISHED = new HashSet<>();
  private static boolean exiting;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(PendingFile::discardAll, "zebra-clean-up"));
    } catch (IllegalStateException alreadyExiting) {
      exiting = true;
    }
  }

  private final String name;
  private final Path place;
  private final boolean isDevice;
  private final Path temporary;
  private boolean committed;

  private PendingFile(Path target) throws IOException {
    name = target.toString();
    place = resolve(target);
    isDevice = isDevice(place);
    synchronized (UNFINISHED) {
      if (exiting) {
        throw new CancellationException("Cancelled");
      }
      temporary = isDevice ? Files.createTempFile("zebra-", SUFFIX) : createBeside(place);
      UNFINISHED.add(temporary);
    }
  }

  /** Fails at once if the target cannot be written. */
  public static PendingFile create(Path target) {
    check(target);
    try {
      return new PendingFile(target);
    } catch (IOException e) {
      throw WriteFailure.of(target.toString(), e);
    }
  }

  /** Fails as {@link #create} would for a plain reason, and creates nothing. */
  public static void check(Path target) {
    if (target.toString().equals("-")) {
      throw new InputException("This output cannot go to standard output (-). Name a file.");
    }
    if (Files.isDirectory(target)) {
      throw new InputException("Cannot write " + target + ": it is a folder. Name a file in it.");
    }
    Path place = resolve(target);
    Path folder = folderOf(place);
    if (!Files.isDirectory(folder)) {
      throw WriteFailure.of(target.toString(), new NoSuchFileException(folder.toString()));
    }
    if ((Files.exists(place) && !Files.isWritable(place))
        || (!isDevice(place) && !Files.isWritable(folder))) {
      throw WriteFailure.of(target.toString(), new AccessDeniedException(place.toString()));
    }
  }

  /** Where a name leads through its links, whether or not a file is there yet. */
  public static Path resolve(Path target) {
    try {
      Path place = target.toAbsolutePath();
      for (int links = 0; links < MAX_LINKS; links++) {
        if (place.getParent() != null && Files.isDirectory(place.getParent())) {
          place = place.getParent().toRealPath().resolve(place.getFileName());
        }
        if (isDescriptor(place) || !Files.isSymbolicLink(place)) {
          return place;
        }
        place = place.resolveSibling(Files.readSymbolicLink(place));
      }
      throw new FileSystemException(target.toString(), null, "its symbolic links form a loop");
    } catch (IOException e) {
      throw WriteFailure.of(target.toString(), e);
    }
  }

  /** Whether the name is that of a device, a pipe or an open stream such as /dev/stdout. */
  public static boolean isDevice(Path target) {
    return isDescriptor(resolve(target))
        || (Files.exists(target) && !Files.isRegularFile(target) && !Files.isDirectory(target));
  }

  /** An empty file to write to. */
  public Path temporary() {
    return temporary;
  }

  /** Replaces the target in one step. Later calls do nothing. */
  public void commit() {
    if (committed) {
      return;
    }
    try {
      if (isDevice) {
        try (OutputStream out = Files.newOutputStream(place, StandardOpenOption.APPEND)) {
          Files.copy(temporary, out);
        }
      } else {
        replace();
      }
      committed = true;
    } catch (IOException e) {
      throw WriteFailure.of(name, e);
    } finally {
      close();
    }
  }

  /** Discards the file unless it was committed. */
  @Override
  public void close() {
    synchronized (UNFINISHED) {
      if (UNFINISHED.remove(temporary)) {
        temporary.toFile().delete();
      }
    }
  }

  static Path folderOf(Path place) {
    return Objects.requireNonNullElse(place.getParent(), place);
  }

  private void replace() throws IOException {
    synchronized (UNFINISHED) {
      if (exiting) {
        throw new CancellationException("Cancelled");
      }
      Files.move(temporary, place, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Such a link may lead to a regular file, but one that the shell has opened for us. */
  private static boolean isDescriptor(Path place) {
    return place.startsWith("/dev/fd")
        || (place.startsWith("/proc") && folderOf(place).endsWith("fd"));
  }

  /** The name holds a hash of the target's, which may be too long to extend, and our process id. */
  private static Path createBeside(Path place) throws IOException {
    String prefix =
        ".zebra-" + Integer.toHexString(String.valueOf(place.getFileName()).hashCode()) + "-";
    deleteAbandoned(folderOf(place), prefix);
    Path file =
        place.resolveSibling(
            prefix
                + ProcessHandle.current().pid()
                + "-"
                + Long.toHexString(System.nanoTime())
                + SUFFIX);
    Files.createFile(file);
    copyPermissions(place, file);
    return file;
  }

  private static void copyPermissions(Path older, Path file) {
    try {
      if (Files.exists(older)
          && Files.getFileAttributeView(older, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(file, Files.getPosixFilePermissions(older));
        file.toFile().setWritable(true);
        file.toFile().setReadable(true);
      }
    } catch (IOException e) {
      // Some mounted disks refuse this, and give all their files the same permissions anyway.
    }
  }

  private static void deleteAbandoned(Path folder, String prefix) {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(
            folder, file -> String.valueOf(file.getFileName()).startsWith(prefix))) {
      for (Path file : files) {
        Matcher rest =
            Pattern.compile("(\\d{1,18})-\\p{XDigit}+" + Pattern.quote(SUFFIX))
                .matcher(String.valueOf(file.getFileName()).substring(prefix.length()));
        if (rest.matches() && ProcessHandle.of(Long.parseLong(rest.group(1))).isEmpty()) {
          file.toFile().delete();
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // A folder that cannot be listed may still be written.
    }
  }

  private static void discardAll() {
    synchronized (UNFINISHED) {
      exiting = true;
      UNFINISHED.forEach(file -> file.toFile().delete());
    }
  }
}
