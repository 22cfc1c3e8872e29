package org.zebraphotoz.vo;

/** Makes file names from what others call things. */
public final class FileNames {
  private static final int MAX_LENGTH = 80;

  private FileNames() {}

  /** A plain name that stays inside its folder, is not hidden, and has no spaces. */
  public static String safe(String text, String fallback) {
    String name = text.replaceAll("[^A-Za-z0-9.+-]+", "_");
    name =
        name.substring(Math.max(0, name.length() - MAX_LENGTH)).replaceAll("^[._+-]+|[._]+$", "");
    return name.isEmpty() ? fallback : name;
  }

  /** The name less its extension and any .gz. */
  public static String stem(String name) {
    return name.replaceFirst("(?i)(?<=.)\\.[a-z][a-z0-9]{0,6}(\\.gz)?$", "");
  }

  static String extension(String name) {
    return name.substring(stem(name).length());
  }
}
