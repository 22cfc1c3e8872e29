package org.zebraphotoz.io.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.TableMessages;

/** VizieR's text, in which each of any number of tables starts at a comment "#Table". */
final class VizierTables {
  private static final Pattern TITLE = Pattern.compile("#Table\\s+(\\S*):(\\s.*)?");
  private static final Pattern STATUS =
      Pattern.compile("#INFO\\s+QUERY_STATUS=\\s*(OVERFLOW|ERROR)\\s*(.*)");

  /** A table's lines, from its title up to the next. */
  private record Section(String name, long first, long end) {}

  private VizierTables() {}

  /** What leaves only the wanted table, or the first; empty if the file is not VizieR's. */
  static Optional<Dialect> choose(
      LineReader reader, String name, @Nullable String wanted, List<String> notes)
      throws IOException {
    List<Section> sections = new ArrayList<>();
    Section open = null;
    boolean hasRows = false;
    while (reader.next()) {
      if (Fields.isComment(reader.buffer(), reader.start(), reader.end())) {
        Matcher title = TITLE.matcher(reader.text());
        if (title.matches()) {
          if (open != null && hasRows) {
            sections.add(new Section(open.name, open.first, reader.number()));
          }
          open = new Section(title.group(1), reader.number(), Long.MAX_VALUE);
          hasRows = false;
        }
        checkStatus(reader.text(), name, notes);
      } else if (!hasRows && !reader.text().isBlank()) {
        if (open == null) {
          break;
        }
        hasRows = true;
      }
    }
    if (open != null && hasRows) {
      sections.add(open);
    }
    if (sections.isEmpty() && wanted != null) {
      throw TableMessages.single(name);
    }
    if (sections.isEmpty()) {
      return Optional.empty();
    }
    Section chosen =
        sections.get(
            TableMessages.index(
                name, sections.stream().map(Section::name).toList(), wanted, 0, notes::add));
    return sections.size() == 1
        ? Optional.empty()
        : Optional.of((number, line) -> number >= chosen.first && number < chosen.end ? line : "");
  }

  private static void checkStatus(String comment, String name, List<String> notes) {
    Matcher status = STATUS.matcher(comment);
    if (status.matches() && status.group(1).equals("ERROR")) {
      throw TableMessages.brokenOff(name, Fields.excerpt(status.group(2)));
    } else if (status.matches()) {
      notes.add(TableMessages.overflow(name));
    }
  }
}
