package org.zebraphotoz.io.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** Reads a file of parameters: one name=value on each line, and comments after '#'. */
public final class ParameterFile {
  private static final Pattern SETTING = Pattern.compile("([^\\s=#\"']+)\\s*=(.*)", Pattern.DOTALL);
  private static final Pattern QUOTED =
      Pattern.compile("(?:\"(.*?)\"|'(.*?)'|[\u201C\u2018](.*?)[\u201D\u2019])\\s*(?:#.*)?");
  private static final Pattern TRAILING_COMMENT = Pattern.compile("\\s#");

  private ParameterFile() {}

  /** The file's settings as name=value words, in order. */
  public static List<String> words(Path file) {
    List<String> words = new ArrayList<>();
    List<String> lines = TextFiles.lines(file);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replace('\u00A0', ' ').strip().replaceFirst("\\s\\\\$", "");
      if (line.isEmpty()
          || line.startsWith("#")
          || line.startsWith(";")
          || line.startsWith("```")) {
        continue;
      }
      Matcher setting = SETTING.matcher(unquoted(line).orElse(line));
      if (!setting.matches()) {
        throw new InputException(
            Text.format(
                "%s, line %d: '%s' is not of the form name=value. Put one setting on each line,"
                    + " and start a comment with '#'.",
                file, i + 1, Fields.excerpt(line)));
      }
      String value = setting.group(2);
      words.add(
          setting.group(1)
              + "="
              + unquoted(value.strip()).orElse(TRAILING_COMMENT.split(value, 2)[0].strip()));
    }
    return words;
  }

  private static Optional<String> unquoted(String text) {
    Matcher quoted = QUOTED.matcher(text);
    return quoted.matches()
        ? IntStream.rangeClosed(1, 3).mapToObj(quoted::group).filter(Objects::nonNull).findFirst()
        : Optional.empty();
  }
}
