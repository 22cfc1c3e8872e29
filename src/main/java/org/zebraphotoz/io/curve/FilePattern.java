package org.zebraphotoz.io.curve;

import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.zebraphotoz.support.InputException;

/**
 * A path with the wildcards of a shell: *, ?, [ugr] and {g,r}.
 *
 * @param folder the part before any wildcard
 */
public record FilePattern(Path folder, String glob) {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  /** Empty for a URL, a location without wildcards, and a file that has them in its name. */
  public static Optional<FilePattern> of(String location) {
    Matcher wildcard = WILDCARD.matcher(location);
    if (!wildcard.find()
        || location.matches("(?is)[a-z][a-z0-9+.-]+:.*")
        || new File(location).exists()) {
      return Optional.empty();
    }
    String path = location.replace(File.separatorChar, '/');
    int start = path.lastIndexOf('/', wildcard.start()) + 1;
    try {
      return Optional.of(
          new FilePattern(
              Path.of(start == 0 ? "." : path.substring(0, start)), path.substring(start)));
    } catch (InvalidPathException e) {
      throw new InputException("'" + location + "' cannot be the name of a file.", e);
    }
  }

  /** The folder of a pattern, or else the location as it is. */
  public static String folderOrSelf(String location) {
    return of(location).map(pattern -> pattern.folder().toString()).orElse(location);
  }

  /** The paths that fit, from the folder. There is at least one. */
  public List<String> files() {
    PathMatcher matcher;
    try {
      matcher = FileSystems.getDefault().getPathMatcher("glob:" + glob);
    } catch (PatternSyntaxException e) {
      throw new InputException(glob + " is not a pattern of files: " + e.getDescription() + ".", e);
    }
    List<String> files =
        (Files.isDirectory(folder)
                ? CurveLists.filesIn(folder, glob.split("/", -1).length)
                : List.<Path>of())
            .stream()
                .map(folder::relativize)
                .filter(matcher::matches)
                .map(file -> file.toString().replace('\\', '/'))
                .toList();
    if (files.isEmpty()) {
      throw new InputException("No file in " + folder + " fits " + glob + ". Check the pattern.");
    }
    return files;
  }
}
