package org.zebraphotoz.io.catalogue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.Pairing.Pair;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;

/** Settles each band's unit, and catches the likely mistakes. */
public final class UnitChoice {
  private static final double BRIGHTEST_MAG = 5;
  private static final double FAINTEST_MAG = 36;
  private static final int MIN_SAMPLE = 5;

  private final String table;
  private final List<Pair> pairs;
  private final Sample sample;
  private final Progress progress;

  public UnitChoice(TableFile table, List<Pair> pairs, Progress progress) {
    this.table = table.label();
    this.pairs = pairs;
    this.progress = progress;
    List<ColumnRef> columns = new ArrayList<>();
    for (Pair pair : pairs) {
      columns.add(pair.value());
      if (pair.error() instanceof ErrorSource.Column from) {
        columns.add(from.column());
      }
    }
    this.sample = Sample.of(table, columns);
    for (ColumnRef column : columns) {
      if (!sample.isMostlyNumbers(column) && sample.wordCount(column) > 1) {
        throw new InputException(
            Text.format(
                "%s: column %s holds text, not numbers. Remove any units from its cells; for"
                    + " numbers like 1,5 give decimal=comma.",
                this.table, column.label()));
      }
    }
  }

  /** What a band's errors are multiplied by where their column has a flux unit of its own. */
  public static double errorScale(Pair pair) {
    if (!(pair.error() instanceof ErrorSource.Column from) || from.inverseVariance()) {
      return 1;
    }
    double ratio =
        declared(from.column()).map(FluxUnit::ujy).orElse(Double.NaN)
            / declared(pair.value()).map(FluxUnit::ujy).orElse(Double.NaN);
    return Double.isNaN(ratio) ? 1 : ratio;
  }

  /**
   * Each band's unit: its own if given, else its column's, else the common one, else the fallback,
   * else AB magnitudes.
   *
   * @param fallback what another code's files imply
   */
  public Map<String, FluxUnit> choose(
      Map<String, FluxUnit> perBand, @Nullable FluxUnit common, @Nullable FluxUnit fallback) {
    Map<String, FluxUnit> units = new LinkedHashMap<>();
    List<Pair> assumed = new ArrayList<>();
    FluxUnit general = common == null ? fallback : common;
    boolean someSayFlux = pairs.stream().anyMatch(pair -> Spelling.saysFlux(pair.value().label()));
    for (Pair pair : pairs) {
      FluxUnit unit = perBand.getOrDefault(pair.band(), declared(pair.value()).orElse(null));
      boolean saysMagnitude = Spelling.saysMagnitude(pair.value().label());
      if (unit == null
          && general != null
          && !(saysMagnitude && someSayFlux && !general.isMagnitude())) {
        unit = general;
      } else if (unit == null) {
        refuseUnknownFlux(pair);
        assumed.add(pair);
        unit = FluxUnit.AB_MAG;
      } else if (unit.equals(FluxUnit.AB_MAG)
          && FluxUnit.VEGA_MAG.equals(general)
          && !perBand.containsKey(pair.band())) {
        unit = FluxUnit.VEGA_MAG;
      }
      units.put(pair.band(), unit);
    }
    if (common != null && units.values().stream().noneMatch(common::agreesWith)) {
      Pair first = pairs.get(0);
      throw new InputException(
          Text.format(
              "unit has no effect: column %s of %s is in %s. Leave unit= out, or overrule the"
                  + " column with unit.%s=.",
              first.value().label(),
              table,
              Objects.requireNonNull(units.get(first.band())).name(),
              first.band()));
    }
    for (Pair pair : pairs) {
      FluxUnit unit = Objects.requireNonNull(units.get(pair.band()));
      if (unit.isMagnitude()) {
        checkMagnitudes(pair, assumed.contains(pair));
      } else {
        checkFluxes(pair, unit, perBand.containsKey(pair.band()));
      }
    }
    return units;
  }

  private static Optional<FluxUnit> declared(ColumnRef column) {
    return FluxUnit.recognise(column.info().getUnitString());
  }

  private void refuseUnknownFlux(Pair pair) {
    ColumnInfo info = pair.value().info();
    boolean hasUnit = info.getUnitString() != null && !info.getUnitString().isBlank();
    if (hasUnit
        || Spelling.saysFlux(pair.value().label())
        || String.valueOf(info.getUCD()).startsWith("phot.flux")) {
      throw new InputException(
          Text.format(
              "%s: column %s %s. Give unit= as %s.",
              table,
              pair.value().label(),
              hasUnit
                  ? "is in '"
                      + info.getUnitString()
                      + "', which is neither a magnitude nor a flux per frequency"
                  : "is a flux with no unit",
              FluxUnit.CHOICES));
    }
  }

  private void checkMagnitudes(Pair pair, boolean assumed) {
    double[] values = sample.values(pair.value());
    long odd =
        DoubleStream.of(values)
            .filter(mag -> mag > -9 && (mag < BRIGHTEST_MAG || mag > FAINTEST_MAG))
            .count();
    boolean named = Spelling.saysMagnitude(pair.value().label());
    if (odd > 1 && (named ? 2 : 5) * odd > values.length) {
      String message =
          Text.format(
              "%s: column %s does not look like magnitudes: its values run from %.3g to %.3g. If"
                  + " they are fluxes, give unit= as %s.",
              table,
              pair.value().label(),
              values[0],
              values[values.length - 1],
              FluxUnit.CHOICES.substring("abmag, ".length()));
      if (assumed) {
        throw new InputException(message + " If not, give unit=abmag.");
      }
      progress.note("Warning: " + message);
    }
  }

  private void checkFluxes(Pair pair, FluxUnit unit, boolean ownUnit) {
    double[] values = sample.values(pair.value());
    if (values.length == 0) {
      return;
    }
    double median = values[values.length / 2];
    boolean likeMagnitudes =
        values[0] > 2 * BRIGHTEST_MAG && values[values.length - 1] < FAINTEST_MAG;
    String start =
        Text.format("%s: column %s is read as %s, but ", table, pair.value().label(), unit.name());
    if (likeMagnitudes && Spelling.saysMagnitude(pair.value().label()) && !ownUnit) {
      throw new InputException(
          start
              + "its name and values are those of magnitudes. Give unit=abmag, or insist with unit."
              + pair.band()
              + "=.");
    }
    double mag = Magnitudes.fromUjy(median * unit.ujy());
    if (likeMagnitudes && values.length >= MIN_SAMPLE) {
      progress.note(
          "Warning: " + start + "its values look like magnitudes. If they are, give unit=abmag.");
    } else if (mag < 2 * BRIGHTEST_MAG || mag > FAINTEST_MAG) {
      progress.note(
          "Warning: "
              + start
              + Text.format("that makes its median AB magnitude %.1f. Check unit=.", mag));
    }
  }
}
