package org.zebraphotoz.io.catalogue;

import java.io.Serializable;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.text.Numbers;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Text;

/**
 * What a catalogue's photometry is in.
 *
 * @param ujy the microjansky in one unit of flux; NaN for magnitudes
 */
public record FluxUnit(String name, double ujy) implements Serializable {
  public static final FluxUnit AB_MAG = new FluxUnit("AB mag", Double.NaN);
  public static final FluxUnit VEGA_MAG = new FluxUnit("Vega mag", Double.NaN);
  public static final FluxUnit CGS = new FluxUnit("erg/s/cm2/Hz", 1e29);
  public static final String CHOICES =
      "abmag, jy, mjy, ujy, njy, cgs, nanomaggy, or the AB zero point of the fluxes, such as 25";

  private static final Pattern FACTOR =
      Pattern.compile(
          "10(?:\\*\\*|\\^)?\\(?([-+]\\d{1,2})\\)?[ .*]?(.*)|([\\d.]+(?:[eE][-+]?\\d{1,2})?)["
              + " .*]?(.*)");

  /** A flux of 1 has this AB magnitude. */
  public static FluxUnit ofZeroPoint(double abMag) {
    return new FluxUnit("flux, zero point " + Text.number(abMag), Magnitudes.toUjy(abMag));
  }

  /** The value of a parameter. */
  public static FluxUnit parse(String text) {
    double zeroPoint = Numbers.parse(text);
    if (Math.abs(zeroPoint) <= 60) {
      return ofZeroPoint(zeroPoint);
    }
    return recognise(text.equalsIgnoreCase("mjy") ? "mJy" : text)
        .orElseThrow(() -> new IllegalArgumentException(CHOICES));
  }

  /** The unit that a column's metadata names, if it is a magnitude or an f_nu. */
  static Optional<FluxUnit> recognise(@Nullable String text) {
    if (text == null) {
      return Optional.empty();
    }
    Matcher scaled = FACTOR.matcher(text.strip());
    if (!scaled.matches()) {
      return unscaled(text.strip());
    }
    double factor =
        Numbers.parse(scaled.group(1) == null ? scaled.group(3) : "1e" + scaled.group(1));
    return unscaled(scaled.group(scaled.group(1) == null ? 4 : 2))
        .filter(unit -> !unit.isMagnitude() && factor > 0)
        .map(unit -> new FluxUnit(text.strip(), factor * unit.ujy));
  }

  public boolean isMagnitude() {
    return Double.isNaN(ujy);
  }

  /** Whether numbers mean the same in both, to the rounding of a zero point. */
  boolean agreesWith(FluxUnit other) {
    return isMagnitude() ? other.isMagnitude() : Math.abs(ujy / other.ujy - 1) < 1e-3;
  }

  private static Optional<FluxUnit> unscaled(String text) {
    String word =
        text.toLowerCase(Locale.ROOT)
            .replaceAll("[\\s_.*^(){}/]", "")
            .replace("jansky", "jy")
            .replaceAll("[\u00B5\u03BC]|micro", "u");
    return Optional.ofNullable(
        switch (word) {
          case "mag", "mags", "magnitude", "magnitudes", "ab", "abmag", "magab" -> AB_MAG;
          case "vega", "vegamag", "magvega" -> VEGA_MAG;
          case "jy" -> new FluxUnit("Jy", 1e6);
          case "mjy", "millijy" ->
              text.startsWith("MJy") ? new FluxUnit("MJy", 1e12) : new FluxUnit("mJy", 1e3);
          case "ujy", "mujy" -> new FluxUnit("uJy", 1);
          case "njy", "nanojy" -> new FluxUnit("nJy", 1e-3);
          case "nanomaggy", "nanomaggies", "nmgy", "nmaggy" ->
              new FluxUnit("nanomaggy", Magnitudes.toUjy(22.5));
          case "maggy", "maggies", "mgy" -> new FluxUnit("maggy", Magnitudes.toUjy(0));
          case "cgs" -> CGS;
          default ->
              word.matches("erg(?=.*hz)(?=.*cm-?2)(?=.*s)(s(-1)?|cm-?2|hz(-1)?){3,4}")
                  ? CGS
                  : word.matches("w(m-?2hz(-1)?|hz(-1)?m-?2)")
                      ? new FluxUnit("W/m2/Hz", 1e32)
                      : null;
        });
  }
}
