package org.zebraphotoz.io.pairing;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.io.pairing.Pairing.Pair;

/** Recognises magnitudes that are not AB, from what their columns say. */
public final class MagnitudeSystems {
  /** SDSS's softening parameters b, in maggies (Stoughton et al. 2002, AJ 123, 485). */
  private static final Map<String, Double> SDSS_SOFTENING =
      Map.of("u", 1.4e-10, "g", 0.9e-10, "r", 1.2e-10, "i", 1.8e-10, "z", 7.4e-10);

  /**
   * AB minus Vega by pivot wavelength: UBVRI, griz and JHKs from Blanton and Roweis (2007, AJ 133,
   * 734), and W1 to W4 from the WISE explanatory supplement.
   */
  private static final double[][] VEGA_OFFSETS = {
    {3600, 0.79}, {4380, -0.09}, {4700, -0.08}, {5480, 0.02}, {6180, 0.16},
    {6500, 0.21}, {7500, 0.37}, {8000, 0.45}, {8950, 0.54}, {12_350, 0.91},
    {16_500, 1.39}, {21_600, 1.85}, {33_700, 2.70}, {46_200, 3.34}, {120_800, 5.17},
    {221_900, 6.62}
  };

  private static final double PIVOT_TOLERANCE = 0.03;
  private static final Pattern SDSS_NAME =
      Pattern.compile("(?i)((?:c?model|petro|psf|fiber2?|dev|exp)mag|dered)(_[ugriz]|\\[[1-5]])");
  private static final Pattern VEGA = Pattern.compile("(?i)vega");
  private static final Pattern AB = Pattern.compile("\\bAB\\b|(?i:\\babmag)");
  private static final Pattern ASINH =
      Pattern.compile("(?i)asinh|luptitude|(?<![a-z])lupt?(?![a-z])");

  private MagnitudeSystems() {}

  /** AB minus Vega of the standard band that lies where a filter does, if one does. */
  public static Optional<Double> usualVegaOffset(double pivotA) {
    return Stream.of(VEGA_OFFSETS)
        .filter(row -> Math.abs(pivotA / row[0] - 1) < PIVOT_TOLERANCE)
        .map(row -> row[1])
        .findFirst();
  }

  /** By name or description, or by the names that 2MASS and WISE give their own columns. */
  static boolean isVega(Pair pair) {
    ColumnRef value = pair.value();
    return VEGA.matcher(value.label()).find()
        || (mentionsVega(value) && !AB.matcher(Spelling.description(value)).find())
        || value.label().matches("(?i)w[1-4]mpro")
        || pair.error().label().matches("(?i)[jhk]_(msigcom|cmsig|msig_\\w+)");
  }

  static boolean mentionsVega(ColumnRef column) {
    return VEGA.matcher(column.label() + Spelling.description(column)).find();
  }

  static boolean saysAsinh(ColumnRef column) {
    return ASINH.matcher(column.label() + " " + Spelling.description(column)).find();
  }

  /** Whether a column has SDSS's name for it, in a family of just SDSS's five bands. */
  static boolean isSdssMagnitude(ColumnRef column, Columns columns) {
    Matcher name = SDSS_NAME.matcher(column.label());
    return name.matches()
        && (columns.vectorLength(name.group(1)) == SDSS_SOFTENING.size()
            || (SDSS_SOFTENING.keySet().stream()
                    .noneMatch(band -> columns.inAnyCase(name.group(1) + "_" + band).isEmpty())
                && columns.inAnyCase(name.group(1) + "_y").isEmpty()));
  }

  /** SDSS's asinh magnitudes in the band, if it is one of u, g, r, i and z. */
  static Optional<FluxUnit> sdssAsinh(Pair pair) {
    return pair.names().stream()
        .map(name -> BandNames.withoutCamera(name).toLowerCase(Locale.ROOT))
        .flatMap(name -> Stream.ofNullable(SDSS_SOFTENING.get(name)))
        .findFirst()
        .map(FluxUnit::asinh);
  }
}
