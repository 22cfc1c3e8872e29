package org.zebraphotoz.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A unit as FITS, VOUnit, the CDS and astropy write it: a scale and whole powers of base units. The
 * hertz is a base unit here, so that a flux density is not taken for an energy per area.
 */
public record PhysicalUnit(double scale, int kg, int m, int s, int hz, int mag) {
  private static final PhysicalUnit ONE = new PhysicalUnit(1, 0, 0, 0, 0, 0);
  private static final int LONGEST_TEXT = 100;
  private static final Map<String, PhysicalUnit> SYMBOLS = new HashMap<>();
  private static final Map<String, Double> PREFIXES = new HashMap<>();

  static {
    define(new PhysicalUnit(1, 0, 1, 0, 0, 0), "m meter metre");
    define(new PhysicalUnit(1e-6, 0, 1, 0, 0, 0), "micron");
    define(new PhysicalUnit(1e-10, 0, 1, 0, 0, 0), "Angstrom angstrom Ang AA A \u00C5 \u212B");
    define(new PhysicalUnit(1e-3, 1, 0, 0, 0, 0), "g");
    define(new PhysicalUnit(1, 0, 0, 1, 0, 0), "s sec");
    define(new PhysicalUnit(1, 0, 0, 0, 1, 0), "Hz hertz");
    define(new PhysicalUnit(1, 0, 0, 0, 0, 1), "mag");
    define(new PhysicalUnit(1, 1, 2, -2, 0, 0), "J");
    define(new PhysicalUnit(1e-7, 1, 2, -2, 0, 0), "erg ergs");
    define(new PhysicalUnit(1.602176634e-19, 1, 2, -2, 0, 0), "eV");
    define(new PhysicalUnit(1, 1, 2, -3, 0, 0), "W Watt watt");
    define(new PhysicalUnit(1e-26, 1, 0, -3, -1, 0), "Jy jansky Jansky janskys janskies");
    define(new PhysicalUnit(Math.pow(10, -22.44), 1, 0, -3, -1, 0), "mgy maggy maggie maggies");
    for (String prefix :
        ("q-30 r-27 y-24 z-21 a-18 f-15 p-12 n-9 u-6 \u00B5-6 \u03BC-6 m-3 c-2 d-1 da+1 h+2 k+3 M+6"
                + " G+9 T+12 P+15 E+18 Z+21 Y+24 R+27 Q+30 pico-12 nano-9 micro-6 milli-3 centi-2"
                + " kilo+3 mega+6")
            .split(" ", -1)) {
      String letters = prefix.replaceFirst("[-+].*", "");
      PREFIXES.put(letters, Double.valueOf("1e" + prefix.substring(letters.length())));
    }
  }

  /** Empty for text that is not such a unit, as a logarithm or a surface brightness is not. */
  public static Optional<PhysicalUnit> parse(String text) {
    if (text.isBlank() || text.length() > LONGEST_TEXT) {
      return Optional.empty();
    }
    Parser parser = new Parser(text.strip());
    return Optional.ofNullable(parser.product()).filter(unit -> parser.rest.isEmpty());
  }

  /** How many of another unit this one is; empty if they measure different things. */
  public OptionalDouble in(String other) {
    PhysicalUnit ratio = times(parse(other).orElseThrow().power(-1));
    return ratio.withScale(1).equals(ONE) && ratio.scale > 0 && Double.isFinite(ratio.scale)
        // Rounded, so that powers of ten come out exact.
        ? OptionalDouble.of(new BigDecimal(ratio.scale, new MathContext(14)).doubleValue())
        : OptionalDouble.empty();
  }

  private PhysicalUnit withScale(double replacement) {
    return new PhysicalUnit(replacement, kg, m, s, hz, mag);
  }

  private PhysicalUnit times(PhysicalUnit by) {
    return new PhysicalUnit(
        scale * by.scale, kg + by.kg, m + by.m, s + by.s, hz + by.hz, mag + by.mag);
  }

  private PhysicalUnit power(int n) {
    return new PhysicalUnit(Math.pow(scale, n), kg * n, m * n, s * n, hz * n, mag * n);
  }

  private static void define(PhysicalUnit unit, String symbols) {
    for (String symbol : symbols.split(" ", -1)) {
      SYMBOLS.put(symbol, unit);
    }
  }

  /** By recursive descent. A solidus divides by the next factor only. Null means failure. */
  private static final class Parser {
    private static final String EXPONENT = "[({]([-+]?\\d{1,2})[)}]|([-+]?\\d{1,2})";
    private static final Pattern POWER = Pattern.compile("(?:\\*\\*|\\^)?(?:" + EXPONENT + ")");
    private static final Pattern TEN = Pattern.compile("10(?=\\*\\*|\\^|[-+]\\d|\\([-+]?\\d)");
    private static final Pattern NUMBER =
        Pattern.compile("(\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d{1,2})?)");
    private static final Pattern SYMBOL = Pattern.compile("(\\p{L}*)'(\\p{L}+)'|\\p{L}+");
    private static final Pattern SEPARATOR = Pattern.compile("\\s*([./*]|x(?=10)|)\\s*");

    private String rest;

    Parser(String text) {
      this.rest = text;
    }

    @Nullable PhysicalUnit product() {
      PhysicalUnit product = ONE;
      while (true) {
        boolean divides = Objects.requireNonNull(take(SEPARATOR)).group(1).equals("/");
        if (rest.isEmpty() || rest.startsWith(")")) {
          return divides ? null : product;
        }
        PhysicalUnit factor = factor();
        if (factor == null) {
          return null;
        }
        Matcher power = take(POWER);
        int n = power == null ? 1 : Integer.parseInt(power.group(power.start(1) < 0 ? 2 : 1));
        product = product.times(factor.power(divides ? -n : n));
      }
    }

    private @Nullable PhysicalUnit factor() {
      if (rest.startsWith("(")) {
        rest = rest.substring(1);
        PhysicalUnit inner = product();
        if (!rest.startsWith(")")) {
          return null;
        }
        rest = rest.substring(1);
        return inner;
      }
      if (take(TEN) != null) {
        return ONE.withScale(10);
      }
      Matcher number = take(NUMBER);
      if (number != null) {
        return ONE.withScale(Double.parseDouble(number.group(1)));
      }
      Matcher symbol = take(SYMBOL);
      return symbol == null ? null : prefixed(symbol.group().replace("'", ""));
    }

    private static @Nullable PhysicalUnit prefixed(String symbol) {
      for (int split = 0; split < symbol.length(); split++) {
        PhysicalUnit unit = SYMBOLS.get(symbol.substring(split));
        Double prefix = split == 0 ? Double.valueOf(1) : PREFIXES.get(symbol.substring(0, split));
        if (unit != null && prefix != null) {
          return unit.withScale(prefix * unit.scale);
        }
      }
      return null;
    }

    private @Nullable Matcher take(Pattern pattern) {
      Matcher matcher = pattern.matcher(rest);
      if (!matcher.lookingAt()) {
        return null;
      }
      rest = rest.substring(matcher.end());
      return matcher;
    }
  }
}
