package org.zebraphotoz.io.text;

/** What separates the cells of a text table. Where several fit a file, the earlier is preferred. */
public enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),
  /** Any run of spaces and tabs. */
  SPACE(' ');

  private final char character;

  Delimiter(char character) {
    this.character = character;
  }

  char character() {
    return character;
  }
}
