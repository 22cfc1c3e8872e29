package org.zebraphotoz.io.pairing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.FluxUnit;

/**
 * What is left of a column's name once a band's name is taken out: "magerr" of MAGERR_G. Columns of
 * several bands with one stem are a family.
 *
 * @param stem in lower case, without separators
 * @param band the band's name as it stands there
 * @param pattern the name with * for the band; empty if only the metadata name the band
 * @param exactCase whether the band's name stood there in its own case
 * @param valueStems of the values whose error this may be, likeliest first; "" for a bare error
 */
record Spelling(
    ColumnRef column,
    String stem,
    String band,
    String pattern,
    boolean exactCase,
    List<String> valueStems) {
  private static final Pattern GLUED_BEFORE =
      Pattern.compile("(?i)(.*[^a-z0-9])?(mag|flux|magerr|fluxerr|err|sig)|[de]");
  private static final Pattern GLUED_AFTER =
      Pattern.compile(
          "(?i:(mag|flux|err|sig|ivar|mpro)|(mean|psf|kron|petro|c?model|aper|ap|auto)[a-z0-9]*(mag|flux)).*");
  private static final Pattern ERROR_WORD =
      Pattern.compile("errors?|errs?|sigma|sigcom|sig|uncertainty|unc|ivar|invvar|std|rms");
  private static final Pattern FLUX = Pattern.compile("f|fnu|.*(flux|maggies|nmgy|[mun]?jy).*");
  private static final Pattern MAGNITUDE = Pattern.compile("m|ab|dered|.*mag.*");
  private static final Pattern NOT_PHOTOMETRY =
      Pattern.compile(".*(flag|absmag|magabs|lim|depth|radius|fracflux|image).*|[ed](mag|flux).*");
  private static final Pattern DESCRIBES_OTHER =
      Pattern.compile("(?i)absolute|colou?r|extinction in|limit|depth|surface|rest.?frame|radius");
  private static final Pattern DESCRIBES_ERROR = Pattern.compile("(?i)error|uncertaint");
  private static final Pattern CORRECTED =
      Pattern.compile("dereddened|dered|(ext|mw)?corr(ected)?");
  private static final Pattern SAYS_FLUX =
      Pattern.compile("f(nu)?[_ .].*|.*[_ .]f(nu)?|.*(flux|magg(y|ies)|nmgy|jy).*");
  private static final Pattern FLAG = Pattern.compile("(?i)flag(?!ged)");

  /** Starts a stem that is made from a description, whose words are not those of names. */
  private static final String DESCRIBED = "#";

  private Spelling(ColumnRef column, String stem, String band, String pattern, boolean exactCase) {
    this(column, stem, band, pattern, exactCase, valueStems(column, stem));
  }

  /** How the column's name spells one of a band's names, if it does. */
  static Optional<Spelling> of(ColumnRef column, String band) {
    String name = column.label();
    Spelling best = null;
    for (int at = 0; at + band.length() <= name.length() && !band.isEmpty(); at++) {
      if (name.regionMatches(true, at, band, 0, band.length())) {
        String before = name.substring(0, at);
        String after = name.substring(at + band.length());
        boolean exact = name.startsWith(band, at);
        if (standsApart(before, after)
            && (best == null || (exact == best.exactCase ? at > 0 : exact))) {
          best =
              new Spelling(
                  column,
                  plain(before + after),
                  name.substring(at, at + band.length()),
                  before + "*" + after,
                  exact);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** The band in a description such as "g-band flux", or in a UCD such as phot.mag;em.IR.K. */
  static Optional<Spelling> described(ColumnRef column, String band) {
    String name = Pattern.quote(band);
    Matcher mention =
        Pattern.compile(
                band.length() > 2
                    ? "(?i)\\b" + name + "\\b"
                    : "\\b%1$s(?=[ -](?i:band|filter|mag|flux|AB\\b))|(?<=\\b(?i:in|band|filter) )%1$s(?![\\w-])"
                        .formatted(name))
            .matcher(description(column));
    boolean inUcd = ucd(column).matches("(?i:.*em\\.(opt|ir)\\.)" + name + "(;.*)?");
    if (!mention.find() && !inUcd) {
      return Optional.empty();
    }
    boolean error =
        ucd(column).startsWith("stat.error") || DESCRIBES_ERROR.matcher(description(column)).find();
    // The stem of an error is that of a bare one, since its words need not repeat the value's.
    String stem = error ? "err" : DESCRIBED + plain(mention.replaceFirst(""));
    return Optional.of(new Spelling(column, stem, band, "", true));
  }

  /** The whole name as a stem, for a column whose band is not known. */
  static Spelling whole(ColumnRef column) {
    return new Spelling(column, plain(column.info().getName()), "", "", true);
  }

  static String plain(String name) {
    StringBuilder plain = new StringBuilder();
    for (char c : name.toLowerCase(Locale.ROOT).toCharArray()) {
      if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
        plain.append(c);
      }
    }
    return plain.toString();
  }

  static String description(ColumnRef column) {
    return Objects.requireNonNullElse(column.info().getDescription(), "");
  }

  static String ucd(ColumnRef column) {
    return Objects.requireNonNullElse(column.info().getUCD(), "");
  }

  /** Whether a name says "flux". One that also says "mag", as nanomaggies does, is a flux. */
  static boolean saysFlux(String name) {
    return SAYS_FLUX.matcher(name.toLowerCase(Locale.ROOT)).matches();
  }

  static boolean saysMagnitude(String name) {
    return !saysFlux(name) && name.toLowerCase(Locale.ROOT).contains("mag");
  }

  /** Whether a name says that the Milky Way's extinction is taken out. */
  static boolean saysCorrected(String name) {
    return plain(name).matches(".*(dered|extcorr|mwcorr|(?<!un)corrected).*");
  }

  /** Whether a column's type or UCD, or its name and type together, make it a flag. */
  static boolean isFlag(ColumnRef column) {
    Class<?> type = column.info().getContentClass();
    return type == Boolean.class
        || type == boolean[].class
        || ucd(column).startsWith("meta.code")
        || (type != Double.class && type != Float.class && FLAG.matcher(column.label()).find());
  }

  boolean isError() {
    return (!stem.startsWith(DESCRIBED) && ERROR_WORD.matcher(stem).find())
        || ucd(column).startsWith("stat.error");
  }

  /** Whether the name alone says that this is a magnitude or a flux. */
  boolean isValue() {
    return mayBeValue()
        && !stem.startsWith(DESCRIBED)
        && (stem.isEmpty() || FLUX.matcher(stem).matches() || MAGNITUDE.matcher(stem).matches());
  }

  /** Whether the unit, the UCD or the description says so. */
  boolean isDescribedAsValue() {
    String ucd = ucd(column);
    return mayBeValue()
        && !DESCRIBES_OTHER.matcher(description(column)).find()
        && (ucd.isEmpty()
            ? FluxUnit.recognise(column.info().getUnitString()).isPresent()
                || description(column).matches("(?is).*\\b(flux|magnitude)\\b.*")
                || stem.equals("mpro")
            : ucd.matches("phot\\.(mag|flux)(\\.density)?(;.*)?"));
  }

  boolean mayBeValue() {
    return !isError()
        && !NOT_PHOTOMETRY.matcher(stem).matches()
        && !isFlag(column)
        && column.info().getContentClass() != String[].class;
  }

  private static List<String> valueStems(ColumnRef column, String stem) {
    Matcher word = ERROR_WORD.matcher(stem);
    if (isFlag(column) || stem.startsWith(DESCRIBED)) {
      return List.of();
    } else if (word.find()) {
      String before = stem.substring(0, word.start());
      String stripped = before + stem.substring(word.end());
      // The s of magerr_sdss may belong to the next word.
      return word.group().startsWith("err") && word.group().endsWith("s")
          ? List.of(stripped, before + stem.substring(word.end() - 1))
          : List.of(stripped);
    }
    List<String> stems = new ArrayList<>();
    if (stem.startsWith("e") || stem.startsWith("d")) {
      stems.add(stem.substring(1));
    }
    if (stem.length() > 1 && stem.endsWith("e")) {
      stems.add(stem.substring(0, stem.length() - 1));
    }
    return stems;
  }

  /** The stem less a word such as "dered": a corrected magnitude keeps the plain one's error. */
  String uncorrectedStem() {
    return saysFlux(column.label()) ? stem : CORRECTED.matcher(stem).replaceFirst("");
  }

  private static boolean standsApart(String before, String after) {
    boolean startsWord =
        before.isEmpty() || !Character.isLetterOrDigit(before.charAt(before.length() - 1));
    boolean endsWord =
        after.isEmpty() || !(Character.isLetterOrDigit(after.charAt(0)) || after.charAt(0) == '+');
    return (startsWord && (endsWord || GLUED_AFTER.matcher(after).matches()))
        || (endsWord && GLUED_BEFORE.matcher(before).matches());
  }
}
