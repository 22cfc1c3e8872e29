package org.zebraphotoz.io.catalogue;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What is left of a column's name once a band's name is taken out: "magerr" of MAGERR_G.
 *
 * @param stem in lower case, without separators
 * @param matched how many characters of the name were the band's
 * @param exactCase whether the band's name stood there in its own case
 */
record Spelling(ColumnRef column, String stem, int matched, boolean exactCase) {
  private static final Pattern GLUED_BEFORE =
      Pattern.compile("(?i)(.*[^a-z0-9])?(mag|flux|magerr|fluxerr|err|sig)|[de]");
  private static final Pattern GLUED_AFTER =
      Pattern.compile(
          "(?i:(mag|flux|err|sig|ivar)|(mean|psf|kron|petro|c?model|aper|ap|auto)[a-z0-9]*(mag|flux)).*");
  private static final Pattern ERROR_WORD =
      Pattern.compile("errors?|errs?|sigma|sig|uncertainty|unc|ivar|invvar|std|rms");
  private static final Pattern FLUX = Pattern.compile("f|fnu|.*(flux|maggies|nmgy|[mun]?jy).*");
  private static final Pattern MAGNITUDE = Pattern.compile("m|ab|dered|.*mag.*");
  private static final Pattern NOT_PHOTOMETRY =
      Pattern.compile(".*(flag|absmag|magabs|lim|depth|radius|fracflux|image).*|[ed](mag|flux).*");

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
          String stem = (before + after).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
          best = new Spelling(column, stem, band.length(), exact);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  static boolean isInverseVariance(String name) {
    return name.toLowerCase(Locale.ROOT).matches(".*(ivar|inv_?var).*");
  }

  /** Whether a name says "flux". One that also says "mag", as nanomaggies does, is a flux. */
  static boolean saysFlux(String name) {
    return name.toLowerCase(Locale.ROOT)
        .matches("f(nu)?[_ .].*|.*[_ .]f(nu)?|.*(flux|magg(y|ies)|nmgy|jy).*");
  }

  static boolean saysMagnitude(String name) {
    return !saysFlux(name) && name.toLowerCase(Locale.ROOT).contains("mag");
  }

  boolean isValue() {
    return !ERROR_WORD.matcher(stem).find()
        && !NOT_PHOTOMETRY.matcher(stem).matches()
        && (stem.isEmpty() || FLUX.matcher(stem).matches() || MAGNITUDE.matcher(stem).matches());
  }

  /** Whether this is the error of the values with the given stem; "" asks for a bare error. */
  boolean isErrorOf(String valueStem) {
    Matcher word = ERROR_WORD.matcher(stem);
    return word.find()
        ? (stem.substring(0, word.start()) + stem.substring(word.end())).equals(valueStem)
        : stem.equals("e" + valueStem)
            || stem.equals("d" + valueStem)
            || stem.equals(valueStem + "e");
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
