package org.zebraphotoz.io.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;

/**
 * A repaired transmission curve in Angstrom.
 *
 * @param response null unless the file says
 * @param assumedUnit what the wavelengths were taken to be in; null if the file or the user said
 */
public record Filter(
    String origin, Curve curve, @Nullable Response response, @Nullable WavelengthUnit assumedUnit) {
  /** No photometric band lies blueward of GALEX's FUV, so smaller numbers are not Angstrom. */
  private static final double BLUEST_A = 1200;

  private static final double REDDEST_MICRON = 30;
  private static final double BLUEST_NM = 130;
  private static final double REDDEST_NM = 5500;
  private static final double ULTRAVIOLET_A = 2900;
  private static final Pattern INFRARED_NAME = Pattern.compile("(.*[._-])?(J|H|K|Ks|KS|ks)");

  /**
   * Repairs a curve, with a note.
   *
   * @param unit of wavelengths whose file names none; null to judge by their size
   */
  public static Filter of(CurveFile file, @Nullable WavelengthUnit unit, Progress progress) {
    List<String> repairs = new ArrayList<>();
    CurveFile scaled = unit == null ? file : file.scaled(unit.angstroms());
    Curve curve =
        CurvePoints.clipped(
            CurvePoints.repair(scaled.wavelengths(), scaled.values(), file.name(), repairs),
            file.name(),
            repairs);
    WavelengthUnit assumed = scaled.hasUnit() ? null : likelyUnit(pivot(curve), file.name());
    if (assumed != null && assumed != WavelengthUnit.ANGSTROM) {
      String word = assumed.name().toLowerCase(Locale.ROOT);
      repairs.add(
          Text.format(
              "read as %s, since %.4g is too small for Angstrom (filterunit= settles it)",
              word, pivot(curve)));
      curve =
          new Curve(
              DoubleStream.of(curve.wavelengthsA()).map(w -> w * assumed.angstroms()).toArray(),
              curve.values());
    }
    CurvePoints.report(file.name(), repairs, progress);
    return new Filter(file.name(), curve, file.response(), assumed);
  }

  /** Refuses filters, by band name, whose numbers could be ultraviolet Angstrom or infrared nm. */
  public static void checkUnits(Map<String, Filter> filters) {
    boolean someInNm =
        filters.values().stream().anyMatch(filter -> filter.assumedUnit == WavelengthUnit.NM);
    boolean someSurelyInAngstrom =
        filters.values().stream()
            .anyMatch(
                filter ->
                    filter.assumedUnit == WavelengthUnit.ANGSTROM
                        && pivot(filter.curve) > REDDEST_NM);
    filters.forEach(
        (band, filter) -> {
          double pivot = pivot(filter.curve);
          if (filter.assumedUnit == WavelengthUnit.ANGSTROM
              && ((someInNm
                      && !someSurelyInAngstrom
                      && pivot < REDDEST_NM
                      && (pivot < ULTRAVIOLET_A || onlyOthersInNm(filters)))
                  || (pivot < ULTRAVIOLET_A && INFRARED_NAME.matcher(band).matches()))) {
            throw new InputException(
                Text.format(
                    "%s is centred on %.0f, which may be Angstrom or nm. Give filterunit=nm or"
                        + " filterunit=angstrom, or start the file with '# wavelength in nm'.",
                    filter.origin, pivot));
          }
        });
  }

  public Passband passband(Response fallback) {
    return Passband.of(curve, response == null ? fallback : response);
  }

  private static boolean onlyOthersInNm(Map<String, Filter> filters) {
    long inNm =
        filters.values().stream().filter(filter -> filter.assumedUnit == WavelengthUnit.NM).count();
    return 2 * inNm > filters.size();
  }

  private static double pivot(Curve curve) {
    return Passband.of(curve, Response.PHOTON).pivotA();
  }

  private static WavelengthUnit likelyUnit(double pivot, String name) {
    if (pivot >= BLUEST_A) {
      return WavelengthUnit.ANGSTROM;
    } else if (pivot >= BLUEST_NM) {
      return WavelengthUnit.NM;
    } else if (pivot >= BLUEST_NM / 1000 && pivot <= REDDEST_MICRON) {
      return WavelengthUnit.MICRON;
    }
    throw new InputException(
        Text.format(
            "%s is centred on %.4g, in no evident unit. Give filterunit=angstrom, nm or micron, and"
                + " check that wavelength is the first column.",
            name, pivot));
  }
}
