package org.zebraphotoz.io.output.format;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import uk.ac.starlink.table.DescribedValue;

/**
 * Builds a FITS header. Text of any length is kept whole on CONTINUE cards.
 *
 * <p>STIL's writer cuts text at 68 characters. nom-tam-fits takes 45 ms longer to load, and lays
 * out a tenth of long texts otherwise, so results would not match earlier ones byte for byte.
 */
public final class FitsHeader {
  static final int BLOCK_BYTES = 2880;
  private static final int CARD_CHARS = 80;
  private static final int MAX_PARAMETER_NAME = 38;

  private final StringBuilder cards = new StringBuilder();
  private boolean isContinued;

  /** The cards that open a file whose first HDU has these axes. */
  public static FitsHeader primary(int bitsPerValue, long... axes) {
    return new FitsHeader().add("SIMPLE", true).addShape(bitsPerValue, axes);
  }

  /** The bytes that must follow data of this length. */
  public static int padding(long bytes) {
    return (int) Math.floorMod(-bytes, (long) BLOCK_BYTES);
  }

  FitsHeader addShape(int bitsPerValue, long... axes) {
    add("BITPIX", bitsPerValue).add("NAXIS", axes.length);
    for (int axis = 0; axis < axes.length; axis++) {
      add("NAXIS" + (axis + 1), axes[axis]);
    }
    return this;
  }

  /** Adds a number, a boolean, or anything else as text. A null or blank text adds nothing. */
  public FitsHeader add(String keyword, @Nullable Object value) {
    return addAfter(keyword + " ".repeat(8 - keyword.length()) + "= ", value);
  }

  /** Adds the scalar parameters under HIERARCH ZEBRA, where no name has a meaning to FITS. */
  public FitsHeader addParameters(List<DescribedValue> parameters) {
    for (DescribedValue parameter : parameters) {
      String name =
          parameter
              .getInfo()
              .getName()
              .toUpperCase(Locale.ROOT)
              .replaceFirst("^ZEBRA_(?=.)", "")
              .replaceAll("[^A-Z0-9_-]", "_");
      if (!parameter.getInfo().isArray()) {
        addAfter(
            "HIERARCH ZEBRA "
                + name.substring(0, Math.min(name.length(), MAX_PARAMETER_NAME))
                + " = ",
            parameter.getValue());
      }
    }
    return this;
  }

  /** Ends the header. */
  public byte[] toBytes() {
    if (isContinued) {
      add("LONGSTRN", "OGIP 1.0");
    }
    addCard("END");
    return cards
        .append(" ".repeat(padding(cards.length())))
        .toString()
        .getBytes(StandardCharsets.US_ASCII);
  }

  private FitsHeader addAfter(String start, @Nullable Object value) {
    String literal =
        value instanceof Boolean truth
            ? (truth ? "T" : "F")
            : value instanceof Number number && Double.isFinite(number.doubleValue())
                ? number.toString()
                : null;
    if (literal != null) {
      addCard(start + " ".repeat(Math.max(0, 30 - start.length() - literal.length())) + literal);
    } else if (value != null && !value.toString().isBlank()) {
      addText(start, CellText.ascii(value.toString()));
    }
    return this;
  }

  private void addText(String start, String text) {
    StringBuilder card = new StringBuilder(start).append('\'');
    boolean fits = card.length() + text.replace("'", "''").length() < CARD_CHARS;
    for (int i = 0; i < text.length(); i++) {
      String letter = text.charAt(i) == '\'' ? "''" : text.substring(i, i + 1);
      if (!fits && card.length() + letter.length() > CARD_CHARS - 2) {
        addCard(card + "&'");
        card = new StringBuilder("CONTINUE  '");
        isContinued = true;
      }
      card.append(letter);
    }
    // The fixed format closes a string in column 20 at the earliest.
    addCard(card + " ".repeat(Math.max(0, 19 - card.length())) + "'");
  }

  private void addCard(String card) {
    cards.append(card).append(" ".repeat(CARD_CHARS - card.length()));
  }
}
