package org.zebraphotoz.io.curve;

import java.util.ArrayList;
import java.util.List;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.text.Numbers;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.DescribedValue;

/**
 * The redshifts of one of EAZY's templates whose flux is a vector at each wavelength: NZ, then Z0,
 * Z1 and so on.
 */
final class RedshiftKeywords {
  private static final int MOST_REDSHIFTS = 1000;

  private RedshiftKeywords() {}

  /** Ascending; empty if the table has no NZ. */
  static List<Double> of(TableFile table) {
    double count = number(table, "NZ");
    if (Double.isNaN(count)) {
      return List.of();
    }
    if (!(count >= 1 && count <= MOST_REDSHIFTS && count == Math.rint(count))) {
      throw new InputException(
          Text.format(
              "%s: the keyword NZ must count its redshifts, from 1 to %,d.",
              table.label(), MOST_REDSHIFTS));
    }
    List<Double> redshifts = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      double z = number(table, "Z" + j);
      if (!Double.isFinite(z) || (j > 0 && z <= redshifts.get(j - 1))) {
        throw new InputException(
            Text.format(
                "%s: the keyword Z%d is missing or out of order. With NZ = %.0f, give ascending"
                    + " redshifts in Z0 to Z%.0f.",
                table.label(), j, count, count - 1));
      }
      redshifts.add(z);
    }
    return redshifts;
  }

  private static double number(TableFile table, String keyword) {
    DescribedValue found = table.getParameterByName(keyword);
    return found == null ? Double.NaN : Numbers.parse(String.valueOf(found.getValue()).strip());
  }
}
