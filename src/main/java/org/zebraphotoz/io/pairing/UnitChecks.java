package org.zebraphotoz.io.pairing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.ErrorSource;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.io.catalogue.Sample;
import org.zebraphotoz.io.pairing.Pairing.Pair;
import org.zebraphotoz.io.pairing.UnitChoice.Units;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Text;

/** Holds the first rows against the units that they are read in, to catch the likely mistakes. */
final class UnitChecks {
  private static final double BRIGHTEST_MAG = 5;
  private static final double FAINTEST_MAG = 36;
  private static final int MIN_SAMPLE = 5;
  private static final double HIGHEST_REDSHIFT = 15;

  /** Stands in for the pivot of a flux per wavelength, whose curve is not yet read. */
  private static final double TYPICAL_PIVOT_A = 6000;

  /** The range of a survey's median magnitude, and of its median error as a magnitude. */
  private record Range(double brightestMag, double faintestMag, double faintestErrorMag) {}

  private static final Range GROUND = new Range(14.5, 28, 31.5);
  private static final Range SPACE = new Range(14.5, 30.5, 33.5);

  /** A factor of a thousand, as between nJy and uJy. */
  private static final double THOUSAND_MAG = 7.5;

  private final String table;
  private final Sample sample;
  private final List<String> warnings;
  private boolean doubted;

  UnitChecks(String table, Sample sample, List<String> warnings) {
    this.table = table;
    this.sample = sample;
    this.warnings = warnings;
  }

  /**
   * @param assumed whether nobody said that they are magnitudes, so that doubt is an error
   */
  void magnitudes(Pair pair, FluxUnit unit, boolean assumed, List<Pair> all) {
    if (looksLikeMagnitudes(pair, unit.magsPerUnit())) {
      return;
    }
    double[] values = sample.values(pair.value());
    String label = pair.value().label();
    String fault =
        Text.format(
            "%s: column %s does not look like magnitudes: its values run from %.3g to %.3g.",
            table, label, values[0], values[values.length - 1]);
    String units = FluxUnit.CHOICES.substring("abmag, ".length());
    if (!assumed) {
      doubted = true;
      warnings.add(fault + " If they are fluxes, give unit= as " + units + ".");
      return;
    }
    List<String> sound =
        all.stream().filter(each -> looksLikeMagnitudes(each, 1)).map(Pair::band).toList();
    List<List<String>> proposals = new ArrayList<>();
    String advice = "If they are fluxes, give unit= as " + units + ". If not, give unit=abmag.";
    if (2 * sound.size() > all.size()) {
      boolean redshift =
          label.equalsIgnoreCase("z") && sample.isMostlyWithin(pair.value(), 0, HIGHEST_REDSHIFT);
      proposals.add(List.of(redshift ? "zspec=" + label : "bands=" + String.join(",", sound)));
      advice =
          redshift
              ? "It looks like a redshift, which zspec= sets apart from the bands."
              : Text.format("If they are fluxes, give unit.%s= as %s.", pair.band(), units);
    }
    throw new Unsettled(Unsettled.Matter.COLUMNS, pair.band(), fault, proposals, advice);
  }

  void fluxes(Pair pair, FluxUnit unit, boolean ownUnit) {
    double[] values = sample.values(pair.value());
    if (values.length == 0) {
      return;
    }
    boolean likeMagnitudes =
        values[0] > 2 * BRIGHTEST_MAG && values[values.length - 1] < FAINTEST_MAG;
    String start =
        Text.format("%s: column %s is read as %s, but ", table, pair.value().label(), unit.name());
    if (likeMagnitudes && Spelling.saysMagnitude(pair.value().label()) && !ownUnit) {
      throw new Unsettled(
          Unsettled.Matter.COLUMNS,
          pair.band(),
          start + "its name and values are those of magnitudes.",
          List.of(),
          "Give unit=abmag, or insist with unit." + pair.band() + "=.");
    }
    double mag = medianMag(values, unit);
    if (likeMagnitudes && values.length >= MIN_SAMPLE) {
      warnings.add(start + "its values look like magnitudes. If they are, give unit=abmag.");
    } else if (mag < 2 * BRIGHTEST_MAG || mag > FAINTEST_MAG) {
      doubted = true;
      warnings.add(
          start + Text.format("that makes its median AB magnitude %.1f. Check unit=.", mag));
    }
  }

  /**
   * Remarks on fluxes that are too bright or faint for a survey of galaxies, and on a band that is
   * far from the others.
   *
   * @param common the user's unit
   */
  void brightness(List<Pair> pairs, Map<String, Units> units, @Nullable FluxUnit common) {
    List<Pair> fluxes = new ArrayList<>();
    List<Double> mags = new ArrayList<>();
    List<Double> errorMags = new ArrayList<>();
    for (Pair pair : pairs) {
      Units unit = Objects.requireNonNull(units.get(pair.band()));
      double[] values = sample.values(pair.value());
      if (!unit.value().isMagnitude() && values.length >= MIN_SAMPLE) {
        fluxes.add(pair);
        mags.add(medianMag(values, unit.value()));
        errorMags.add(errorMag(pair, unit));
      }
    }
    if (doubted) {
      return;
    }
    double mag = median(mags);
    double errorMag = median(errorMags);
    Range range =
        fluxes.stream().allMatch(pair -> pair.names().get(0).matches("(?i)[a-z]s?"))
            ? GROUND
            : SPACE;
    boolean faint = mag > range.faintestMag() || errorMag > range.faintestErrorMag();
    if (faint || mag < range.brightestMag()) {
      double shiftMag = faint ? -THOUSAND_MAG : THOUSAND_MAG;
      warnings.add(
          Text.format(
              "%s: in %s, the fluxes have a median AB magnitude of %.1f, which is %s for a survey"
                  + " of galaxies. Check the unit%s.",
              table,
              Objects.requireNonNull(units.get(fluxes.get(0).band())).value().name(),
              mag,
              faint ? "very faint" : "very bright",
              Stream.of("njy", "ujy", "mjy", "jy")
                  .filter(
                      word ->
                          common != null
                              && Math.abs(
                                      2.5
                                              * Math.log10(
                                                  common.scale() / FluxUnit.parse(word).scale())
                                          - shiftMag)
                                  < 0.01)
                  .map(word -> Text.format(": unit=%s would make it %.1f", word, mag + shiftMag))
                  .collect(Collectors.joining())));
    }
    for (int b = 0; b < fluxes.size(); b++) {
      // A dropout is faint, but its errors are not; a wrong unit moves both.
      double apartMag =
          Math.min(Math.abs(mags.get(b) - mag), Math.abs(errorMags.get(b) - errorMag));
      if (apartMag > THOUSAND_MAG - 2 && fluxes.size() > 2) {
        warnings.add(
            Text.format(
                "%s: column %s has a median AB magnitude of %.1f, and the other bands %.1f. If its"
                    + " unit differs, give unit.%s=.",
                table, fluxes.get(b).value().label(), mags.get(b), mag, fluxes.get(b).band()));
      }
    }
  }

  /** Whether some column's values are all but impossible in its unit. */
  boolean doubted() {
    return doubted;
  }

  private boolean looksLikeMagnitudes(Pair pair, double magsPerUnit) {
    double[] values = sample.values(pair.value());
    long odd =
        DoubleStream.of(values)
            .map(value -> value * magsPerUnit)
            .filter(mag -> mag > -9 && (mag < BRIGHTEST_MAG || mag > FAINTEST_MAG))
            .count();
    boolean named = Spelling.saysMagnitude(pair.value().label());
    return odd <= 1 || (named ? 2 : 5) * odd <= values.length;
  }

  /** The median error as a magnitude; NaN if there is none. */
  private double errorMag(Pair pair, Units units) {
    if (!(pair.error() instanceof ErrorSource.Column from)) {
      return Double.NaN;
    }
    return medianMag(
        DoubleStream.of(sample.values(from.column()))
            .map(
                error ->
                    units.errorScale() * (from.inverseVariance() ? 1 / Math.sqrt(error) : error))
            .toArray(),
        units.error());
  }

  private static double medianMag(double[] sorted, FluxUnit unit) {
    return sorted.length == 0
        ? Double.NaN
        : Magnitudes.fromUjy(sorted[sorted.length / 2] * unit.ujyAt(TYPICAL_PIVOT_A));
  }

  private static double median(List<Double> values) {
    List<Double> sorted = values.stream().filter(Double::isFinite).sorted().toList();
    return sorted.isEmpty() ? Double.NaN : sorted.get(sorted.size() / 2);
  }
}
