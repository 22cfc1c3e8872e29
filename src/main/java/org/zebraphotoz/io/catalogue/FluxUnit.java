package org.zebraphotoz.io.catalogue;

import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.PhysicalUnit;
import org.zebraphotoz.io.text.Numbers;
import org.zebraphotoz.spectra.Light;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Text;

/**
 * What a catalogue's photometry is in.
 *
 * @param scale what one unit is in the measure of its kind; for asinh magnitudes, the softening b
 */
public record FluxUnit(String name, Kind kind, double scale) implements Serializable {
  /** What is measured. */
  public enum Kind {
    /** In microjansky. */
    FNU,
    /** In erg/s/cm2/Angstrom. */
    FLAMBDA,
    AB,
    VEGA,
    /** Of Lupton, Gunn and Szalay (1999, AJ 118, 1406), with b in maggies. */
    ASINH
  }

  public static final FluxUnit AB_MAG = new FluxUnit("AB mag", Kind.AB, 1);
  public static final FluxUnit VEGA_MAG = new FluxUnit("Vega mag", Kind.VEGA, 1);

  /** Asinh magnitudes whose softening is yet to be looked up by band. */
  public static final FluxUnit SDSS_ASINH = new FluxUnit("asinh mag", Kind.ASINH, 0);

  public static final FluxUnit CGS = new FluxUnit("erg/s/cm2/Hz", 1e29);
  public static final String CHOICES =
      "abmag, jy, mjy, ujy, njy, cgs, nanomaggy, or the AB zero point of the fluxes, such as 25";

  private static final double MAGGY_UJY = Magnitudes.toUjy(0);
  private static final Pattern FACTOR =
      Pattern.compile(
          "10(?:\\*\\*|\\^)?\\(?([-+]\\d{1,2})\\)?[ .*]?(.*)|([\\d.]+(?:[eE][-+]?\\d{1,2})?)["
              + " .*]?(.*)");

  private FluxUnit(String name, double ujy) {
    this(name, Kind.FNU, ujy);
  }

  /** A flux of 1 has this AB magnitude. */
  public static FluxUnit ofZeroPoint(double abMag) {
    return new FluxUnit("flux, zero point " + Text.number(abMag), Magnitudes.toUjy(abMag));
  }

  public static FluxUnit asinh(double softeningMaggies) {
    return new FluxUnit(SDSS_ASINH.name, Kind.ASINH, softeningMaggies);
  }

  /** The value of a parameter. */
  public static FluxUnit parse(String text) {
    double zeroPoint = Numbers.parse(text);
    if (Math.abs(zeroPoint) <= 60) {
      return ofZeroPoint(zeroPoint);
    }
    if (text.toLowerCase(Locale.ROOT).startsWith("asinh:")) {
      double softening = Numbers.parse(text.substring("asinh:".length()));
      if (!(softening > 0 && softening < 1e-3)) {
        throw new IllegalArgumentException("the softening in maggies, as in asinh:1.2e-10");
      }
      return asinh(softening);
    }
    return recognise(text.equalsIgnoreCase("mjy") ? "mJy" : text)
        .orElseThrow(() -> new IllegalArgumentException(CHOICES));
  }

  /** The unit that a column's metadata names, if it is a magnitude or a flux density. */
  public static Optional<FluxUnit> recognise(@Nullable String text) {
    return Optional.ofNullable(text)
        .map(String::strip)
        .flatMap(unit -> informal(unit).or(() -> standard(unit)));
  }

  /** The flux whose inverse square a unit is, as 1/nanomaggy^2 is. */
  public static Optional<FluxUnit> ofInverseVariance(@Nullable String text) {
    return Optional.ofNullable(text).flatMap(PhysicalUnit::parse).stream()
        .flatMapToDouble(unit -> unit.in("uJy-2").stream())
        .mapToObj(scale -> new FluxUnit(String.valueOf(text), 1 / Math.sqrt(scale)))
        .findFirst();
  }

  /** Magnitudes on the Vega system, in steps of this unit's size if it is a magnitude. */
  public FluxUnit onVega() {
    return kind == Kind.VEGA
        ? this
        : kind == Kind.AB && scale != 1 ? new FluxUnit("Vega " + name, Kind.VEGA, scale) : VEGA_MAG;
  }

  public boolean isMagnitude() {
    return kind != Kind.FNU && kind != Kind.FLAMBDA;
  }

  /** The microjansky in one unit of flux, in a band; NaN for magnitudes. */
  public double ujyAt(double pivotA) {
    return switch (kind) {
      case FNU -> scale;
      case FLAMBDA -> scale * pivotA * pivotA / Light.SPEED_A_PER_S * CGS.scale;
      default -> Double.NaN;
    };
  }

  /** The magnitudes in one unit of magnitude. */
  public double magsPerUnit() {
    return kind == Kind.ASINH ? 1 : scale;
  }

  /** Whether numbers mean the same in both, to the rounding of a zero point. */
  public boolean agreesWith(FluxUnit other) {
    return isMagnitude()
        ? other.isMagnitude()
        : kind == other.kind && Math.abs(scale / other.scale - 1) < 1e-3;
  }

  /** f = 2b sinh(-0.4 ln(10) m - ln b). */
  double ujyOfAsinh(double mag) {
    return 2 * scale * MAGGY_UJY * Math.sinh(-Magnitudes.LN_FLUX_PER_MAG * mag - Math.log(scale));
  }

  double asinhOf(double fluxUjy) {
    double x = fluxUjy / (2 * scale * MAGGY_UJY);
    double asinh = Math.copySign(Math.log(Math.abs(x) + Math.hypot(x, 1)), x);
    return -(asinh + Math.log(scale)) / Magnitudes.LN_FLUX_PER_MAG;
  }

  /** |df/dm| of asinh magnitudes, at a flux. */
  double ujyPerAsinhMag(double fluxUjy) {
    return Magnitudes.LN_FLUX_PER_MAG * Math.hypot(fluxUjy, 2 * scale * MAGGY_UJY);
  }

  private static Optional<FluxUnit> standard(String text) {
    return PhysicalUnit.parse(text)
        .flatMap(
            unit ->
                Stream.of(
                        Map.entry(Kind.FNU, "uJy"),
                        Map.entry(Kind.FLAMBDA, "erg/s/cm2/Angstrom"),
                        Map.entry(Kind.AB, "mag"))
                    .flatMap(
                        base ->
                            unit.in(base.getValue()).stream()
                                .mapToObj(scale -> new FluxUnit(text, base.getKey(), scale)))
                    .findFirst());
  }

  /** The spellings that people use, in any case. */
  private static Optional<FluxUnit> informal(String text) {
    Matcher scaled = FACTOR.matcher(text);
    if (!scaled.matches()) {
      return unscaled(text);
    }
    double factor =
        Numbers.parse(scaled.group(1) == null ? scaled.group(3) : "1e" + scaled.group(1));
    String rest = scaled.group(scaled.group(1) == null ? 4 : 2);
    return unscaled(rest)
        .filter(unit -> !unit.isMagnitude() && factor > 0 && !rest.startsWith("/"))
        .map(unit -> new FluxUnit(text, factor * unit.scale));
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
          case "asinh", "asinhmag", "magasinh", "luptitude", "luptitudes" -> SDSS_ASINH;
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
