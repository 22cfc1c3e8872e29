package org.zebraphotoz.io.curve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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
 */
public record Filter(Curve curve, @Nullable Response response) {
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

  /** Filters of HST that are named in nm, and infrared ones of HST and JWST in tens of nm. */
  private static final Pattern NAMED_IN_NM =
      Pattern.compile("f(218|225|275|336|390|435|438|450|475|555|606|625|775|814)w|f(350|850)lp");

  private static final Pattern NAMED_IN_TENS_OF_NM =
      Pattern.compile(
          "f(070|090|105|110|115|125|140|150|200|277|356|444|560|770|1000|1130|1280|1500|1800|2100|2550)w"
              + "|f(098|140|162|182|210|250|335|360|430|460|480)m");

  /**
   * A curve whose unit may still be open.
   *
   * @param pivot in the unit of the file's numbers
   * @param told the unit by its file, the user or the band's name; null if none of them tells
   * @param undeclared whether neither the file nor the user told
   */
  private record Draft(
      String band,
      CurveFile file,
      Curve curve,
      double pivot,
      @Nullable WavelengthUnit told,
      boolean undeclared) {
    /** The unit by name, or else by the size of the numbers; null if neither tells. */
    @Nullable WavelengthUnit evident() {
      if (told != null) {
        return undeclared ? told : null;
      } else if (pivot >= BLUEST_NM && pivot < BLUEST_A) {
        return WavelengthUnit.NM;
      }
      return pivot >= BLUEST_NM / 1000 && pivot <= REDDEST_MICRON ? WavelengthUnit.MICRON : null;
    }
  }

  /**
   * Reads and repairs a set of curves, with notes; by band.
   *
   * @param unit of wavelengths whose file names none; null to judge by the set's names and numbers
   */
  public static Map<String, Filter> readAll(
      List<FilterSource> sources, @Nullable WavelengthUnit unit, Progress progress) {
    List<Draft> drafts = sources.stream().map(source -> draft(source, unit, progress)).toList();
    WavelengthUnit common = commonUnit(drafts);
    Map<String, Filter> filters = new LinkedHashMap<>();
    Map<WavelengthUnit, List<Draft>> rescaled = new EnumMap<>(WavelengthUnit.class);
    for (Draft draft : drafts) {
      WavelengthUnit own =
          draft.told() != null ? draft.told() : common != null ? common : ownUnit(draft, drafts);
      if (own != WavelengthUnit.ANGSTROM) {
        rescaled.computeIfAbsent(own, key -> new ArrayList<>()).add(draft);
      }
      filters.put(
          draft.band(),
          new Filter(stretched(draft.curve(), own.angstroms()), draft.file().response()));
    }
    rescaled.forEach(
        (own, all) -> {
          Draft bluest = Collections.min(all, Comparator.comparingDouble(Draft::pivot));
          progress.note(
              Text.format(
                  "%s%s: read as %s, since %.4g Angstrom is too blue for band %s (filterunit="
                      + " settles it).",
                  bluest.file().name(),
                  all.size() > 1 ? " and " + (all.size() - 1) + " more" : "",
                  Text.word(own),
                  bluest.pivot(),
                  bluest.band()));
        });
    return filters;
  }

  private static Draft draft(
      FilterSource source, @Nullable WavelengthUnit unit, Progress progress) {
    CurveFile file = source.reader().get();
    List<String> repairs = new ArrayList<>();
    CurveFile scaled = unit == null ? file : file.scaled(unit.angstroms());
    Curve curve =
        CurvePoints.clipped(
            CurvePoints.repair(scaled.wavelengths(), scaled.values(), file.name(), repairs),
            file.name(),
            repairs);
    double pivot = pivot(curve);
    if (file.hasUnit() && suitsName(pivot / 10, source.name())) {
      curve = stretched(curve, 0.1);
      repairs.add(
          Text.format(
              "%s, because band %s would otherwise lie at %.0f Angstrom, ten times too red for its"
                  + " name",
              file.unitA() == WavelengthUnit.NM.angstroms()
                  ? "its stated unit, nm, is ignored and the file is read as Angstrom"
                  : "its stated unit is ignored and its wavelengths are divided by 10",
              source.name(),
              pivot));
    }
    CurvePoints.report(file.name(), repairs, progress);
    WavelengthUnit told =
        scaled.hasUnit()
            ? WavelengthUnit.ANGSTROM
            : Stream.of(WavelengthUnit.values())
                .filter(each -> suitsName(pivot * each.angstroms(), source.name()))
                .findFirst()
                .orElse(null);
    return new Draft(source.name(), file, curve, pivot, told, !scaled.hasUnit());
  }

  /**
   * The unit that two or more curves evidently have, if no band's name contradicts it. Where it
   * would move others beyond the near infrared, most must have it.
   */
  private static @Nullable WavelengthUnit commonUnit(List<Draft> drafts) {
    List<Draft> open = drafts.stream().filter(Draft::undeclared).toList();
    for (WavelengthUnit unit : List.of(WavelengthUnit.MICRON, WavelengthUnit.NM)) {
      long count = open.stream().filter(draft -> draft.evident() == unit).count();
      boolean nearInfrared =
          unit == WavelengthUnit.NM
              && open.stream()
                  .allMatch(draft -> draft.told() != null || draft.pivot() < REDDEST_NM);
      boolean contradicted =
          open.stream()
              .anyMatch(
                  draft ->
                      draft.told() == null
                          ? (unit == WavelengthUnit.NM
                              ? draft.pivot() < BLUEST_NM
                              : draft.pivot() > BLUEST_A)
                          : draft.told() != unit);
      if (count > 1 && (nearInfrared || 2 * count > open.size()) && !contradicted) {
        return unit;
      }
    }
    return null;
  }

  /** For a curve with no telling name, in a set with no common unit. */
  private static WavelengthUnit ownUnit(Draft draft, List<Draft> all) {
    WavelengthUnit evident = draft.evident();
    double pivot = draft.pivot();
    if (evident != null) {
      return evident;
    } else if (pivot < BLUEST_A) {
      throw new InputException(
          Text.format(
              "%s is centred on %.4g, in no evident unit. Give filterunit=angstrom, nm or micron,"
                  + " and check that wavelength is the first column.",
              draft.file().name(), pivot));
    }
    long inNm = all.stream().filter(each -> each.evident() == WavelengthUnit.NM).count();
    boolean someInAngstrom =
        all.stream()
            .filter(Draft::undeclared)
            .anyMatch(
                each ->
                    each.told() == null
                        ? each.pivot() >= REDDEST_NM
                        : each.told() == WavelengthUnit.ANGSTROM);
    if (pivot < REDDEST_NM && inNm > 0 && (2 * inNm >= all.size() || !someInAngstrom)) {
      throw new InputException(
          Text.format(
              "%s is centred on %.0f, which may be Angstrom or, like other filters, nm. Give"
                  + " filterunit=nm, or start the file with '# wavelength in Angstrom'.",
              draft.file().name(), pivot));
    }
    return WavelengthUnit.ANGSTROM;
  }

  public Passband passband(Response fallback) {
    return Passband.of(curve, response == null ? fallback : response);
  }

  /** Whether the band has a well-known name, such as g or sdss_g, and lies where that one does. */
  private static boolean suitsName(double pivotA, String band) {
    List<String> words = List.of(band.toLowerCase(Locale.ROOT).split("[._-]", -1));
    // The B of F444W_B is a module of the camera.
    String name =
        words.stream()
            .filter(word -> word.matches("f\\d{3,4}[a-z]+\\d?"))
            .findFirst()
            .orElse(words.get(words.size() - 1));
    Double usualA = USUAL_PIVOTS_A.get(name);
    boolean inNm = NAMED_IN_NM.matcher(name).matches();
    if (inNm || NAMED_IN_TENS_OF_NM.matcher(name).matches()) {
      usualA = (inNm ? 10 : 100) * Double.parseDouble(name.replaceAll("\\D", ""));
    }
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
}
