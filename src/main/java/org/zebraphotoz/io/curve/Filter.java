package org.zebraphotoz.io.curve;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
 * @param assumedUnit what the wavelengths were taken to be in, from their size alone; null if the
 *     file, the user or the band's name told
 */
public record Filter(
    String origin, Curve curve, @Nullable Response response, @Nullable WavelengthUnit assumedUnit) {
  /** No photometric band lies blueward of GALEX's FUV, so smaller numbers are not Angstrom. */
  private static final double BLUEST_A = 1200;

  private static final double REDDEST_MICRON = 30;
  private static final double BLUEST_NM = 130;
  private static final double REDDEST_NM = 5500;
  private static final double NAME_TOLERANCE = 1.3;
  private static final Map<String, Double> USUAL_PIVOTS_A =
      Map.ofEntries(
          Map.entry("fuv", 1550.0),
          Map.entry("nuv", 2300.0),
          Map.entry("u", 3650.0),
          Map.entry("b", 4400.0),
          Map.entry("g", 4800.0),
          Map.entry("v", 5500.0),
          Map.entry("r", 6300.0),
          Map.entry("i", 7700.0),
          Map.entry("z", 8900.0),
          Map.entry("y", 10000.0),
          Map.entry("j", 12500.0),
          Map.entry("h", 16500.0),
          Map.entry("k", 22000.0),
          Map.entry("ks", 21500.0));

  /**
   * Reads and repairs a curve, with a note.
   *
   * @param unit of wavelengths whose file names none; null to judge by their size
   */
  public static Filter of(FilterSource source, @Nullable WavelengthUnit unit, Progress progress) {
    CurveFile file = source.reader().get();
    List<String> repairs = new ArrayList<>();
    CurveFile scaled = unit == null ? file : file.scaled(unit.angstroms());
    Curve curve =
        CurvePoints.clipped(
            CurvePoints.repair(scaled.wavelengths(), scaled.values(), file.name(), repairs),
            file.name(),
            repairs);
    double pivot = pivot(curve);
    WavelengthUnit assumed = null;
    double factor = 1;
    if (file.hasUnit() && suitsName(pivot / 10, source.name())) {
      factor = 0.1;
      repairs.add(
          Text.format(
              "its stated unit would put band %s at %.0f Angstrom, so it is read as centred on"
                  + " %.0f",
              source.name(), pivot, pivot / 10));
    } else if (!scaled.hasUnit() && !suitsName(pivot, source.name())) {
      boolean namedNm = suitsName(10 * pivot, source.name());
      assumed = namedNm ? WavelengthUnit.NM : likelyUnit(pivot, file.name());
      factor = assumed.angstroms();
      if (assumed != WavelengthUnit.ANGSTROM) {
        repairs.add(
            Text.format(
                "read as %s, since %.4g Angstrom is too blue for band %s (filterunit= settles it)",
                assumed.name().toLowerCase(Locale.ROOT), pivot, source.name()));
      }
    }
    CurvePoints.report(file.name(), repairs, progress);
    return new Filter(file.name(), stretched(curve, factor), file.response(), assumed);
  }

  /** Refuses a filter whose numbers could be Angstrom or nm, in a set that is mostly in nm. */
  public static void checkUnits(Collection<Filter> filters) {
    long inNm = filters.stream().filter(filter -> filter.assumedUnit == WavelengthUnit.NM).count();
    for (Filter filter : filters) {
      if (2 * inNm >= filters.size()
          && filter.assumedUnit == WavelengthUnit.ANGSTROM
          && pivot(filter.curve) < REDDEST_NM) {
        throw new InputException(
            Text.format(
                "%s is centred on %.0f, which may be Angstrom or, like the other filters, nm. Give"
                    + " filterunit=nm, or start the file with '# wavelength in Angstrom'.",
                filter.origin, pivot(filter.curve)));
      }
    }
  }

  public Passband passband(Response fallback) {
    return Passband.of(curve, response == null ? fallback : response);
  }

  /** Whether the band has a traditional name, such as g or sdss_g, and lies where that one does. */
  private static boolean suitsName(double pivotA, String band) {
    Double usualA = USUAL_PIVOTS_A.get(band.replaceFirst(".*[._-]", "").toLowerCase(Locale.ROOT));
    return usualA != null && Math.abs(Math.log(pivotA / usualA)) < Math.log(NAME_TOLERANCE);
  }

  private static Curve stretched(Curve curve, double factor) {
    return factor == 1
        ? curve
        : new Curve(
            DoubleStream.of(curve.wavelengthsA()).map(w -> w * factor).toArray(), curve.values());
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
