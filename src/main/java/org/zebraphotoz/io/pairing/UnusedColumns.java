package org.zebraphotoz.io.pairing;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.zebraphotoz.io.catalogue.BandExtinction;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.catalogue.Sample;
import org.zebraphotoz.io.pairing.Pairing.Pair;

/** Finds the columns that bear on the photometry, and that a pairing leaves aside. */
public final class UnusedColumns {
  private static final int MOST_FAMILIES = 30;
  private static final String MAP = "(mw|gal|galactic|sfd|sfd98|sf11|planck|planck13|lenz17)?";
  private static final Pattern EBV = Pattern.compile(MAP + "e(bv|bminusv)" + MAP);
  private static final Pattern EXTINCTION =
      Pattern.compile("(mw|gal)?(a|ext|extinction|transmission)(mw|gal)?|mwtrans|ased(sfd98)?");
  private static final Pattern LIMIT = Pattern.compile(".*(lim|depth).*");
  private static final Pattern ID_SCOPE =
      Pattern.compile("release|(brick|tile|field|tract|patch|pointing)(id|index|name)?|run|camcol");

  private final Columns columns;
  private final Sample sample;
  private final Pairing pairing;
  private final List<Pair> pairs;

  public UnusedColumns(Columns columns, Sample sample, Pairing pairing, List<Pair> pairs) {
    this.columns = columns;
    this.sample = sample;
    this.pairing = pairing;
    this.pairs = pairs;
  }

  /** The columns with errors that look like magnitudes or fluxes, and are of no band on offer. */
  public List<String> photometryWithoutFilter() {
    Set<Integer> used =
        pairs.stream().map(pair -> pair.value().index()).collect(Collectors.toSet());
    boolean bareNames =
        pairs.stream()
            .flatMap(pair -> spelling(pair).stream())
            .anyMatch(each -> each.stem().isEmpty());
    return pairing.bandColumns().unclaimed().stream()
        .filter(column -> !used.contains(column.index()))
        .filter(
            column -> {
              Spelling whole = Spelling.whole(column);
              return ((whole.isValue() || whole.isDescribedAsValue())
                      && !pairing.errorsOf(column).isEmpty())
                  || (whole.mayBeValue()
                      && fitsFamilyInUse(column)
                      && (!bareNames || sample.isMostlyWithin(column, 5, 36)));
            })
        .map(ColumnRef::label)
        .toList();
  }

  /** Parameters that may select a family other than those in use. */
  public List<List<String>> otherFamilies() {
    Set<List<String>> inUse =
        pairs.stream()
            .flatMap(pair -> spelling(pair).stream())
            .map(each -> List.of("cols=" + each.pattern()))
            .collect(Collectors.toSet());
    return pairing.familyProposals().stream()
        .filter(words -> !inUse.contains(words))
        .limit(MOST_FAMILIES)
        .toList();
  }

  /** The pattern of the errors in use, if they are columns. */
  public Optional<String> errorPattern() {
    Pair first = pairs.get(0);
    return first
        .error()
        .columns()
        .flatMap(error -> Spelling.of(error, first.names().get(0)).stream())
        .map(Spelling::pattern)
        .findFirst();
  }

  /** The columns of the Milky Way's E(B-V). */
  public List<String> colourExcesses() {
    return columns.all().stream()
        .filter(
            column ->
                EBV.matcher(Spelling.plain(column.label())).matches()
                    || Spelling.ucd(column).startsWith("phot.color.excess"))
        .filter(column -> !column.info().isArray() && holds(column, BandExtinction.Kind.EBV))
        .map(ColumnRef::label)
        .toList();
  }

  /** The patterns of each band's extinction or transmission. */
  public List<String> extinctions() {
    return Stream.concat(
            beside(
                    each ->
                        (EXTINCTION.matcher(each.stem()).matches()
                                || Spelling.ucd(each.column()).startsWith("phys.absorption"))
                            && holds(each.column(), BandExtinction.Kind.of(each.column())))
                .map(Spelling::pattern),
            columns.all().stream()
                .filter(
                    column ->
                        column.info().isArray()
                            && EXTINCTION.matcher(Spelling.plain(column.label())).matches())
                .map(ColumnRef::label))
        .distinct()
        .toList();
  }

  /** The pattern of the flags that are named most like the values, if there are any. */
  public Optional<String> failureFlags() {
    List<String> methods =
        pairs.stream().flatMap(pair -> spelling(pair).stream()).map(UnusedColumns::method).toList();
    return beside(each -> each.stem().matches(".*(flag|fail|valid$).*"))
        .filter(flag -> methods.stream().anyMatch(method -> method.startsWith(method(flag))))
        .max(Comparator.comparingInt(flag -> method(flag).length()))
        .map(Spelling::pattern);
  }

  /** The patterns of each band's limiting magnitude. */
  public List<String> limitingMagnitudes() {
    return beside(each -> LIMIT.matcher(each.stem()).matches() && !Spelling.isFlag(each.column()))
        .filter(each -> sample.isMostlyWithin(each.column(), 10, 40))
        .map(Spelling::pattern)
        .distinct()
        .toList();
  }

  /** The columns, such as a brick's number, within whose values an id may count. */
  public List<String> idScopes() {
    return columns.all().stream()
        .map(ColumnRef::label)
        .filter(label -> ID_SCOPE.matcher(Spelling.plain(label)).matches())
        .toList();
  }

  /** Whether the names of the values say that they are corrected for the Milky Way. */
  public boolean valuesSayCorrected() {
    return pairs.stream().anyMatch(pair -> Spelling.saysCorrected(pair.value().label()));
  }

  /** Whether a column is named as some band's values are, and has errors named as that band's. */
  private boolean fitsFamilyInUse(ColumnRef column) {
    return pairs.stream()
        .anyMatch(
            pair ->
                spelling(pair)
                    .flatMap(value -> ColumnPattern.star(value.pattern(), column.label()))
                    .filter(
                        star ->
                            pair.error()
                                .columns()
                                .flatMap(error -> Spelling.of(error, pair.names().get(0)).stream())
                                .map(error -> error.pattern().replace("*", star))
                                .anyMatch(name -> !columns.inAnyCase(name).isEmpty()))
                    .isPresent());
  }

  private boolean holds(ColumnRef column, BandExtinction.Kind kind) {
    double[] values = sample.values(column);
    return 2 * DoubleStream.of(values).filter(kind::allows).count() > values.length;
  }

  /** The other columns of the bands in use. */
  private Stream<Spelling> beside(Predicate<Spelling> test) {
    return pairs.stream()
        .flatMap(pair -> pairing.bandColumns().of(pair.band()).stream())
        .filter(each -> !each.pattern().isEmpty() && test.test(each));
  }

  private static Optional<Spelling> spelling(Pair pair) {
    return Spelling.of(pair.value(), pair.names().get(0));
  }

  /** How a thing was measured: "cmodel" of both g_cModelFlux and g_cModel_flag. */
  private static String method(Spelling spelling) {
    return spelling.stem().replaceAll("flags?|fail(ed|ure)?|valid|flux|mag", "");
  }
}
