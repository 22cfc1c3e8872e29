package org.zebraphotoz.result;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Text;

/**
 * One row of a result. A number that is unknown is NaN.
 *
 * @param row counted from 0
 * @param id the user's text; empty if the table has none
 * @param type the position of its template along the sequence, counted from 1
 * @param flags the bits of {@link Flag}
 */
public record ResultRow(
    long row,
    String id,
    RedshiftComparison comparison,
    double type,
    double chi2,
    double bands,
    int flags) {
  public boolean isFitted() {
    return Double.isFinite(comparison.zPhot());
  }

  public boolean hasZSpec() {
    return !Double.isNaN(comparison.zSpec());
  }

  /** What a heading calls it. */
  public String name() {
    return id.isEmpty() ? Text.format("Row %d", row + 1) : "Galaxy " + id;
  }

  /** Its redshifts, misfit and flags in one line. */
  public String summary() {
    StringJoiner text = new StringJoiner(" · ");
    Interval interval = comparison.within68();
    text.add(
        !isFitted()
            ? "not fitted"
            : Text.format("z_phot %.3f", comparison.zPhot())
                + (interval.high() > interval.low()
                    ? Text.format(" (68%%: %.3f to %.3f)", interval.low(), interval.high())
                    : ""));
    if (hasZSpec()) {
      text.add(Text.format("z_spec %.3f", comparison.zSpec()));
    }
    if (Double.isFinite(chi2 + bands)) {
      text.add(Text.format("χ² %.1f in %.0f bands", chi2, bands));
    }
    if (isFitted() && flags != 0) {
      text.add(flagWords());
    }
    return text.toString();
  }

  public String flagWords() {
    return Arrays.stream(Flag.values())
        .filter(flag -> flag.isIn(flags))
        .map(ResultRow::words)
        .collect(Collectors.joining(", "));
  }

  public double zSpec() {
    return comparison.zSpec();
  }

  public double zPhot() {
    return comparison.zPhot();
  }

  public double mag() {
    return comparison.mag();
  }

  public double deviation() {
    return comparison.deviation();
  }

  public double chi2PerBand() {
    return chi2 / bands;
  }

  public static String words(Flag flag) {
    return Text.word(flag).replace('_', ' ');
  }
}
