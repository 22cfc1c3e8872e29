package org.zebraphotoz.io.curve;

import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zebraphotoz.io.PhysicalUnit;
import org.zebraphotoz.spectra.Light;

/** Recognises the units of curves, as files spell them. */
final class CurveUnits {
  private static final double HERTZ_PER_EV = 2.417989242e14;
  private static final Pattern SCALED =
      Pattern.compile("(?:10\\*\\*|10\\^|1e)\\(?(-?\\d{1,2})\\)?[ .*]?m");
  private static final Pattern STATED =
      Pattern.compile(
          "(?iu)\\b(?:wave(?:length)?s?|lambda|wl|lam)(?:[ _]units?)?(?: +(?:is|are))?(?: +in)?["
              + " _:=/(\\[]+"
              + "(angstroms?|\u00C5|aa|nm|nanomet(?:er|re)s?|um|\u00B5m|microns?|micromet(?:er|re)s?)(?![a-z])");

  /** Words of a remark on one wavelength, whose unit need not be the column's. */
  private static final Pattern ONE_WAVELENGTH =
      Pattern.compile("(?i)centr|center|effective|mean|pivot|peak|isophot|cut-?o");

  private CurveUnits() {}

  /** What turns values in a unit of wavelength or frequency into Angstrom. */
  static Optional<DoubleUnaryOperator> toAngstrom(String unit) {
    String word = unit.strip().toLowerCase(Locale.ROOT).replace("metre", "meter");
    Matcher scaled = SCALED.matcher(word);
    if (scaled.matches()) {
      return times(Math.pow(10, 10 + Integer.parseInt(scaled.group(1))));
    }
    return switch (word.replaceFirst("s?\\.?$", "")) {
      case "a",
          "aa",
          "ang",
          "angstrom",
          "angstroem",
          "\u00E5",
          "\u00E5ngstr\u00F6m",
          "0.1nm",
          "0.1 nm" ->
          times(1);
      case "nm", "nanometer" -> times(10);
      case "um", "\u00B5m", "\u03BCm", "mu", "micron", "micrometer" -> times(1e4);
      case "mm" -> times(1e7);
      case "cm" -> times(1e8);
      case "m", "meter" -> times(1e10);
      case "hz" -> frequency(1);
      case "mhz" -> frequency(1e6);
      case "ghz" -> frequency(1e9);
      case "thz" -> frequency(1e12);
      default -> standard(unit);
    };
  }

  /** The unit in a name or a comment such as "wave_nm" or "wavelength in microns". */
  static Optional<String> statedIn(String text) {
    Matcher stated = STATED.matcher(text);
    return stated.find() && !ONE_WAVELENGTH.matcher(text).find()
        ? Optional.of(stated.group(1))
        : Optional.empty();
  }

  /** The kind of flux density that a unit or a column's name shows. */
  static Optional<FluxDensity> density(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    if (word.matches(".*(jy|jansky|hz|magg).*|[fl]_?nu.*")) {
      return Optional.of(FluxDensity.FNU);
    }
    return word.matches("[fl]_?lam.*|.*[/ .(](a|aa|angstrom|\u00E5|nm|um|micron)\\b.*")
        ? Optional.of(FluxDensity.FLAMBDA)
        : Optional.empty();
  }

  /** Any length, frequency or wavenumber of the unit standards, or a photon's energy in eV. */
  private static Optional<DoubleUnaryOperator> standard(String text) {
    return PhysicalUnit.parse(text)
        .flatMap(
            unit ->
                in(unit, "Angstrom")
                    .flatMap(CurveUnits::times)
                    .or(
                        () ->
                            in(unit, "Hz").or(() -> in(unit, "s-1")).flatMap(CurveUnits::frequency))
                    .or(
                        () ->
                            in(unit, "/Angstrom").flatMap(k -> frequency(k * Light.SPEED_A_PER_S)))
                    .or(
                        () ->
                            in(unit, "eV")
                                .filter(ev -> text.endsWith("eV"))
                                .flatMap(ev -> frequency(ev * HERTZ_PER_EV))));
  }

  private static Optional<Double> in(PhysicalUnit unit, String other) {
    return unit.in(other).stream().boxed().findFirst();
  }

  private static Optional<DoubleUnaryOperator> times(double angstroms) {
    return Optional.of(value -> value * angstroms);
  }

  private static Optional<DoubleUnaryOperator> frequency(double hertz) {
    return Optional.of(value -> Light.SPEED_A_PER_S / (value * hertz));
  }
}
