package org.zebraphotoz.spark;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.task.cluster.Part;

/**
 * One file of the input, on any file system that Hadoop reaches.
 *
 * @param name its path within the input folder, which is also that of its results
 */
record StoredPart(int index, URI location, String name, long bytes) implements Serializable {
  /** The files in a folder and below it, by name, without those that Spark's readers skip. */
  static List<StoredPart> list(Path in, Configuration hadoop) throws IOException {
    FileSystem files = in.getFileSystem(hadoop);
    URI root = files.makeQualified(in).toUri();
    Map<String, FileStatus> found;
    try {
      found = filesIn(files, in);
    } catch (FileNotFoundException e) {
      throw new InputException("There is no " + root + ". Check in=.", e);
    }
    if (found.isEmpty()) {
      throw new InputException(root + " holds no files. Give in= a folder of Parquet files.");
    }
    List<StoredPart> parts = new ArrayList<>();
    found.forEach(
        (name, file) ->
            parts.add(new StoredPart(parts.size(), file.getPath().toUri(), name, file.getLen())));
    return parts;
  }

  static Map<String, FileStatus> filesIn(FileSystem files, Path folder) throws IOException {
    URI root = files.makeQualified(folder).toUri();
    Map<String, FileStatus> found = new TreeMap<>();
    RemoteIterator<LocatedFileStatus> listing = files.listFiles(folder, true);
    while (listing.hasNext()) {
      FileStatus file = listing.next();
      String below = file.getPath().toUri().getPath().substring(root.getPath().length());
      String name = below.isEmpty() ? folder.getName() : below.replaceFirst("^/", "");
      if (Stream.of(name.split("/")).noneMatch(StoredPart::isHidden)) {
        found.put(name, file);
      }
    }
    return found;
  }

  /** Reads the file where it lies if it is mounted here, and otherwise from a passing copy. */
  <T> T read(Configuration hadoop, Function<Part, T> reader) throws IOException {
    Path source = new Path(location);
    if (location.getScheme().equals("file")) {
      return reader.apply(
          new Part(index, location.getPath(), new File(location.getPath()).toPath()));
    }
    var copy = Files.createTempFile("zebra-part", null);
    try {
      try (InputStream in = source.getFileSystem(hadoop).open(source);
          OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return reader.apply(new Part(index, source.toString(), copy));
    } catch (InputException e) {
      throw new InputException(
          String.valueOf(e.getMessage()).replace(copy.toString(), source.toString()), e);
    } finally {
      Files.delete(copy);
    }
  }

  private static boolean isHidden(String name) {
    return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
  }
}
