package org.zebraphotoz.io.pairing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.catalogue.ErrorSource;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.io.catalogue.Sample;
import org.zebraphotoz.io.pairing.Pairing.Pair;
import org.zebraphotoz.io.pairing.Unsettled.Matter;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** Settles the unit of each band's values and errors. */
public final class UnitChoice {
  private static final Pattern UNIT_WORD =
      Pattern.compile(
          "(?i)(?<![a-z])((?:[num\u00B5\u03BC]|nano|micro|milli)?(?:jy|jansky)|nanomagg(?:y|ies)|nmgy)s?(?![a-z/])");

  /**
   * What is known of the units besides the table.
   *
   * @param perBand the user's, which overrule the columns
   * @param common the user's, for columns that declare none
   * @param errors the user's, for error columns that declare none
   * @param otherCode what another code's files imply
   * @param survey by band, for the columns that are a survey's own
   */
  public record Given(
      Map<String, FluxUnit> perBand,
      @Nullable FluxUnit common,
      @Nullable FluxUnit errors,
      @Nullable FluxUnit otherCode,
      Map<String, FluxUnit> survey) {}

  /**
   * One band's units.
   *
   * @param error the same as {@code value} for any flux of its kind, whose ratio is in errorScale
   */
  public record Units(FluxUnit value, FluxUnit error, double errorScale) {}

  private final Columns columns;
  private final Sample sample;
  private final List<Pair> pairs;
  private final Given given;
  private final UnitChecks checks;
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, Units> units = new LinkedHashMap<>();

  /**
   * A band's unit is its own if given, else its column's, else the common one, else what another
   * code or the survey implies, else what its name or description says, else AB magnitudes.
   *
   * @throws Unsettled if a unit is unknown, or the values cannot be in it
   */
  public UnitChoice(Columns columns, Sample sample, List<Pair> pairs, Given given) {
    this.columns = columns;
    this.sample = sample;
    this.pairs = pairs;
    this.given = given;
    sample.load(pairs.stream().flatMap(UnitChoice::columnsOf).toList());
    pairs.forEach(this::requireNumbers);
    List<Pair> assumed = new ArrayList<>();
    boolean someSayFlux = pairs.stream().anyMatch(pair -> Spelling.saysFlux(pair.value().label()));
    for (Pair pair : pairs) {
      FluxUnit unit = stated(pair, someSayFlux);
      if (unit == null) {
        assumed.add(pair);
        unit = implied(pair);
      }
      units.put(pair.band(), withErrors(pair, unit.isMagnitude() ? system(pair, unit) : unit));
    }
    requireEffect();
    this.checks = new UnitChecks(columns.table(), sample, warnings);
    for (Pair pair : pairs) {
      FluxUnit unit = of(pair.band()).value();
      if (unit.isMagnitude()) {
        checks.magnitudes(pair, unit, assumed.contains(pair), pairs);
      } else {
        checks.fluxes(pair, unit, given.perBand().containsKey(pair.band()));
        remarkOnWords(pair, unit);
      }
    }
    checks.brightness(pairs, units, given.common());
  }

  public Units of(String band) {
    return Objects.requireNonNull(units.get(band));
  }

  /** Whether some column's values are all but impossible in the unit that they are read in. */
  public boolean isDoubtful() {
    return checks.doubted();
  }

  public List<String> warnings() {
    return warnings;
  }

  private static Stream<ColumnRef> columnsOf(Pair pair) {
    return Stream.concat(Stream.of(pair.value()), pair.error().columns());
  }

  private void requireNumbers(Pair pair) {
    for (ColumnRef column : columnsOf(pair).toList()) {
      if (Spelling.isFlag(column)) {
        throw fault(
            Matter.COLUMNS,
            pair,
            "column " + column.label() + " is a flag, not photometry.",
            "A band's failure flag is named with flag." + pair.band() + "=.");
      } else if (!Number.class.isAssignableFrom(column.info().getContentClass())
          && !sample.isMostlyNumbers(column)
          && sample.wordCount(column) > 1) {
        throw fault(
            Matter.COLUMNS,
            pair,
            Text.format(
                "column %s holds text, not numbers, first in row %d.",
                column.label(), sample.firstWordRow(column)),
            "Remove any units from its cells; for numbers like 1,5 give decimal=comma.");
      }
    }
  }

  private @Nullable FluxUnit stated(Pair pair, boolean someSayFlux) {
    FluxUnit general = given.common() == null ? given.otherCode() : given.common();
    boolean standsApart =
        Spelling.saysMagnitude(pair.value().label())
            && someSayFlux
            && general != null
            && !general.isMagnitude();
    return given
        .perBand()
        .getOrDefault(pair.band(), declared(pair.value()).orElse(standsApart ? null : general));
  }

  private FluxUnit implied(Pair pair) {
    ColumnRef column = pair.value();
    String declared = Objects.requireNonNullElse(column.info().getUnitString(), "");
    Optional<FluxUnit> implied =
        Optional.ofNullable(given.survey().get(pair.band())).or(() -> inWords(column));
    if (declared.isBlank() && implied.isPresent()) {
      return implied.get();
    } else if (declared.isBlank()
        && !Spelling.saysFlux(column.label())
        && !Spelling.ucd(column).startsWith("phot.flux")) {
      return FluxUnit.AB_MAG;
    }
    throw fault(
        Matter.FLUX_UNIT,
        pair,
        Text.format(
            "column %s %s.",
            column.label(),
            declared.isBlank()
                ? "is a flux with no unit"
                : "is in '" + declared + "', which is neither a magnitude nor a flux density"),
        "Give unit= as " + FluxUnit.CHOICES + ". For a survey's own catalogue, survey= knows it.");
  }

  /** A unit of "mag" names no system, so the user, the survey and the column's words may. */
  private FluxUnit system(Pair pair, FluxUnit unit) {
    ColumnRef column = pair.value();
    boolean own = given.perBand().containsKey(pair.band());
    FluxUnit general = given.common() == null ? given.otherCode() : given.common();
    if (unit.kind() == FluxUnit.Kind.VEGA || (own && unit.kind() == FluxUnit.Kind.AB)) {
      return unit;
    } else if (!own && (MagnitudeSystems.isVega(pair) || FluxUnit.VEGA_MAG.equals(general))) {
      return unit.onVega();
    } else if (!own && MagnitudeSystems.mentionsVega(column)) {
      warnings.add(
          Text.format(
              "%s: column %s is read as AB, but its description also speaks of Vega. For Vega"
                  + " magnitudes, give AB minus Vega as offset.%s=.",
              columns.table(), column.label(), pair.band()));
    }
    if (unit.kind() == FluxUnit.Kind.ASINH && unit.scale() > 0) {
      return unit;
    } else if (!own && general != null && general.kind() == FluxUnit.Kind.ASINH) {
      return general.scale() > 0
          ? general
          : MagnitudeSystems.sdssAsinh(pair).orElse(FluxUnit.AB_MAG);
    }
    boolean sdss =
        FluxUnit.SDSS_ASINH.equals(given.survey().get(pair.band()))
            || MagnitudeSystems.isSdssMagnitude(column, columns);
    boolean said = MagnitudeSystems.saysAsinh(column);
    boolean insists = given.common() != null && given.common().isMagnitude();
    if (!unit.equals(FluxUnit.SDSS_ASINH) && (insists || !(sdss || said))) {
      return unit;
    }
    boolean known =
        own
            || sdss
            || BandNames.cameras(column.label() + " " + Spelling.description(column))
                .contains("sdss");
    return MagnitudeSystems.sdssAsinh(pair)
        .filter(found -> known)
        .orElseThrow(
            () ->
                new Unsettled(
                    Matter.COLUMNS,
                    pair.band(),
                    Text.format(
                        "%s: column %s holds asinh magnitudes, whose softening is not known.",
                        columns.table(), column.label()),
                    MagnitudeSystems.sdssAsinh(pair).isPresent()
                        ? List.of(List.of("unit=asinh"))
                        : List.of(),
                    Text.format(
                        "unit=asinh takes SDSS's for u, g, r, i and z. For another survey, give"
                            + " each band's in maggies, as in unit.%s=asinh:1.2e-10.",
                        pair.band())));
  }

  private Units withErrors(Pair pair, FluxUnit unit) {
    if (!(pair.error() instanceof ErrorSource.Column from)) {
      return new Units(unit, unit, 1);
    }
    ColumnRef column = from.column();
    FluxUnit error =
        (from.inverseVariance()
                ? FluxUnit.ofInverseVariance(column.info().getUnitString())
                : declared(column))
            .orElse(null);
    if (error != null && !unit.isMagnitude() && error.kind() == unit.kind()) {
      FluxUnit value = declared(pair.value()).filter(own -> own.kind() == unit.kind()).orElse(unit);
      double ratio = error.scale() / value.scale();
      return new Units(unit, unit, Math.abs(ratio - 1) < 1e-9 ? 1 : ratio);
    } else if (error != null
        && given.perBand().containsKey(pair.band())
        && declared(pair.value()).filter(error::equals).isPresent()) {
      // What overrules the values' unit overrules the same unit on their errors.
      return new Units(unit, unit, 1);
    } else if (error == null) {
      error = given.errors();
    }
    String valueName = pair.value().label();
    if (error == null
        && unit.isMagnitude()
        && Spelling.saysFlux(column.label())
        && !Spelling.saysFlux(valueName)) {
      throw fault(
          Matter.COLUMNS,
          pair,
          Text.format(
              "column %s holds the errors of a flux, but %s holds magnitudes.",
              column.label(), valueName),
          "Give the unit of that flux as errunit=, such as nanomaggy or njy, or a fixed error such"
              + " as errs=5%.");
    } else if (error == null
        && !unit.isMagnitude()
        && Spelling.saysMagnitude(column.label())
        && !Spelling.saysMagnitude(valueName)) {
      error = FluxUnit.AB_MAG;
    }
    boolean alike =
        error == null
            || (error.isMagnitude()
                && unit.isMagnitude()
                && error.magsPerUnit() == unit.magsPerUnit());
    return new Units(unit, alike ? unit : Objects.requireNonNull(error), 1);
  }

  private void requireEffect() {
    FluxUnit common = given.common();
    if (common != null
        && units.values().stream()
            .map(Units::value)
            .noneMatch(
                unit ->
                    common.agreesWith(unit)
                        && (common.kind() != FluxUnit.Kind.ASINH
                            || unit.kind() == common.kind()))) {
      Pair first = pairs.get(0);
      throw new InputException(
          Text.format(
              "unit has no effect: column %s of %s is in %s. Leave unit= out, or overrule the"
                  + " column with unit.%s=.",
              first.value().label(),
              columns.table(),
              of(first.band()).value().name(),
              first.band()));
    }
    FluxUnit errors = given.errors();
    if (errors != null && units.values().stream().map(Units::error).noneMatch(errors::agreesWith)) {
      throw new InputException(
          "errunit has no effect: the errors are fixed, or declare another unit. Leave it out.");
    }
  }

  private void remarkOnWords(Pair pair, FluxUnit unit) {
    ColumnRef column = pair.value();
    Optional.ofNullable(given.survey().get(pair.band()))
        .or(() -> inWords(column))
        .filter(said -> !said.agreesWith(unit))
        .ifPresent(
            said ->
                warnings.add(
                    Text.format(
                        "%s: column %s is read as %s, but its name, description or survey says %s."
                            + " Check unit=.",
                        columns.table(), column.label(), unit.name(), said.name())));
    if (MagnitudeSystems.isVega(pair)) {
      warnings.add(
          Text.format(
              "%s: column %s speaks of Vega. If its zero point is Vega's, give AB minus Vega as"
                  + " offset.%s=.",
              columns.table(), column.label(), pair.band()));
    }
  }

  /** The one flux unit that a column's name or description has, as flux_g_uJy does. */
  private static Optional<FluxUnit> inWords(ColumnRef column) {
    List<FluxUnit> named =
        UNIT_WORD
            .matcher(column.label() + " " + Spelling.description(column))
            .results()
            .map(MatchResult::group)
            .flatMap(word -> FluxUnit.recognise(word.replaceFirst("(?i)(?<=y)s$", "")).stream())
            .distinct()
            .toList();
    boolean magnitude =
        Spelling.saysMagnitude(column.label())
            || Spelling.description(column).matches("(?is).*\\bmag(nitude)?s?\\b.*")
            || Spelling.description(column).matches("(?s).*\\d\\)? ?\\S*Jy.*");
    return named.size() == 1 && !magnitude ? Optional.of(named.get(0)) : Optional.empty();
  }

  private static Optional<FluxUnit> declared(ColumnRef column) {
    return FluxUnit.recognise(column.info().getUnitString());
  }

  private Unsettled fault(Matter matter, Pair pair, String fault, String advice) {
    return new Unsettled(matter, pair.band(), columns.table() + ": " + fault, List.of(), advice);
  }
}
