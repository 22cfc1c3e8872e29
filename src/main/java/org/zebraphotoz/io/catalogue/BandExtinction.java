package org.zebraphotoz.io.catalogue;

import java.io.Serializable;
import org.zebraphotoz.io.text.Numbers;

/**
 * Where the Milky Way's extinction in one band comes from.
 *
 * @param source a column's name, or a number
 * @param coefficient A / E(B-V), where the source is an E(B-V)
 */
public record BandExtinction(String band, String source, Kind kind, double coefficient)
    implements Serializable {
  /** What the source holds. Above the limits lie only the Galactic plane and stand-ins like 99. */
  public enum Kind {
    EBV("E(B-V) from 0 to 9", 0, 9),
    EXTINCTION("extinction from 0 to 50 mag", 0, 50),
    TRANSMISSION("transmission above 0 and up to 1", Double.MIN_VALUE, 1);

    private final String range;
    private final double least;
    private final double most;

    Kind(String range, double least, double most) {
      this.range = range;
      this.least = least;
      this.most = most;
    }

    public String range() {
      return range;
    }

    public boolean allows(double value) {
      return value >= least && value <= most;
    }

    /** What a band's own column holds, by its name. */
    public static Kind of(ColumnRef column) {
      return column.label().matches("(?i).*trans.*") ? TRANSMISSION : EXTINCTION;
    }
  }

  /** The number that a source is; NaN if it names a column. */
  public static double number(String source) {
    return source.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?") ? Numbers.parse(source) : Double.NaN;
  }

  /** The extinction that a value of the source means; NaN if it can mean none. */
  double mag(double value) {
    if (!kind.allows(value)) {
      return Double.NaN;
    }
    return switch (kind) {
      case EBV -> coefficient * value;
      case EXTINCTION -> value;
      case TRANSMISSION -> -2.5 * Math.log10(value);
    };
  }
}
