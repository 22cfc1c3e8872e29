package org.zebraphotoz.cli;

import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import org.zebraphotoz.support.Text;

/**
 * Which of the standard streams a person reads.
 *
 * @param columns the width that help, and all that goes to a terminal, is wrapped at
 */
public record Terminals(boolean stdout, boolean stderr, int columns) {
  private static final int USUAL_COLUMNS = 80;
  private static final int LEAST_COLUMNS = 40;

  public static final Terminals NONE = new Terminals(false, false, USUAL_COLUMNS);

  /** Java cannot tell the streams apart, nor find the width; the launcher passes them on. */
  static Terminals ofThisProcess() {
    String console = String.valueOf(hasConsole());
    int columns = Integer.getInteger("zebra.columns", 0);
    return new Terminals(
        Boolean.parseBoolean(System.getProperty("zebra.terminal.stdout", console)),
        Boolean.parseBoolean(System.getProperty("zebra.terminal", console)),
        columns <= 0 ? USUAL_COLUMNS : Math.max(LEAST_COLUMNS, columns));
  }

  /** Breaks long lines between words. Their continuations keep their indent. */
  String wrap(String text) {
    return text.lines().map(this::wrapLine).collect(Collectors.joining("\n"));
  }

  /** A message as standard error should get it. */
  String message(String text) {
    String printable = Text.printable(text);
    return stderr ? wrap(printable) : printable;
  }

  private String wrapLine(String line) {
    String indent = " ".repeat(line.length() - line.stripLeading().length());
    return line.length() <= columns
        ? line
        : indent + WordUtils.wrap(line.strip(), columns - indent.length(), "\n" + indent, false);
  }

  /** From Java 22 on, a console may exist without a terminal. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    return Runtime.version().feature() < 22 && System.console() != null;
  }
}
