package org.zebraphotoz.plot;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/**
 * The lettering of figures: Liberation Sans, which PDFBox brings. It has the widths of Helvetica
 * and Arial, so a figure is laid out alike on every machine and in every format.
 */
final class Fonts {
  private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  static final Font LABEL = load().deriveFont(12f);
  static final Font SMALL = LABEL.deriveFont(11f);

  private Fonts() {}

  /** The font, or if it lacks one of the text's letters, the system's own of that size. */
  static Font showing(String text, Font font) {
    return font.canDisplayUpTo(text) < 0
        ? font
        : new Font(Font.SANS_SERIF, Font.PLAIN, font.getSize());
  }

  static InputStream open() {
    return Objects.requireNonNull(Fonts.class.getResourceAsStream(FILE), FILE);
  }

  private static Font load() {
    try (InputStream in = open()) {
      return Font.createFont(Font.TRUETYPE_FONT, in);
    } catch (IOException | FontFormatException e) {
      // Java reads a font through a temporary file, for which there may be no room.
      return new Font(Font.SANS_SERIF, Font.PLAIN, 1);
    }
  }
}
