package org.zebraphotoz.io.catalogue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.zebraphotoz.fit.likelihood.CataloguedClass;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/**
 * A catalogue whose rows say how probably each object is a star or an AGN, before its colours are
 * looked at.
 */
public final class ClassPriorCatalogue extends ForwardingCatalogue {
  private final Optional<String> starColumn;
  private final Optional<String> agnColumn;
  private final List<String> columns;

  /** Closing this closes the source; if this constructor fails, the caller must. */
  public ClassPriorCatalogue(
      Catalogue source, Optional<String> starColumn, Optional<String> agnColumn) {
    super(source);
    this.starColumn = starColumn;
    this.agnColumn = agnColumn;
    this.columns =
        isShared()
            ? List.of(starColumn.orElseThrow())
            : Stream.concat(starColumn.stream(), agnColumn.stream()).toList();
    try {
      source.rows(columns).close();
    } catch (InputException e) {
      throw new InputException("For starprior or agnprior: " + e.getMessage(), e);
    }
  }

  @Override
  public CatalogueRows rows(List<String> extraNumericColumns) {
    return new Rows(
        source.rows(Stream.concat(extraNumericColumns.stream(), columns.stream()).toList()),
        extraNumericColumns.size());
  }

  private boolean isShared() {
    return starColumn.isPresent() && starColumn.get().equalsIgnoreCase(agnColumn.orElse(""));
  }

  private final class Rows implements CatalogueRows {
    private final CatalogueRows rows;
    private final int extras;
    private long count;
    private long blanks;

    Rows(CatalogueRows rows, int extras) {
      this.rows = rows;
      this.extras = extras;
    }

    @Override
    public boolean hasNext() {
      return rows.hasNext();
    }

    @Override
    public CatalogueRow next() {
      CatalogueRow row = rows.next();
      count++;
      double[] values = new double[columns.size()];
      Arrays.setAll(values, c -> probability(row.extras()[extras + c], columns.get(c)));
      blanks += Arrays.stream(values).anyMatch(Double::isNaN) ? 1 : 0;
      CataloguedClass catalogued =
          isShared()
              ? new CataloguedClass(Double.NaN, Double.NaN, values[0])
              : new CataloguedClass(
                  starColumn.isPresent() ? values[0] : Double.NaN,
                  agnColumn.isPresent() ? values[values.length - 1] : Double.NaN,
                  Double.NaN);
      Photometry read = row.photometry();
      return new CatalogueRow(
          new Photometry(read.kinds(), read.fluxUjy(), read.errorUjy(), catalogued),
          row.zSpec(),
          Arrays.copyOf(row.extras(), extras),
          row.copied());
    }

    /** NaN for a blank, and for a stand-in such as -1 or -99. */
    private double probability(double value, String column) {
      if (value > 1 || (value < 0 && value > -1)) {
        throw new InputException(
            Text.format(
                "%s, row %,d: column %s holds %s, and starprior and agnprior need a probability"
                    + " from 0 to 1. Turn a flag into 1 for point-like objects and 0 for the rest.",
                name(), count, column, Text.number(value)));
      }
      return value < 0 ? Double.NaN : value;
    }

    @Override
    public String tally() {
      return blanks == 0
          ? rows.tally()
          : Text.format(
              "%s\n  %s: no probability in %s, for which the classes' shares stand",
              rows.tally().stripTrailing(), String.join(", ", columns), Text.count(blanks, "row"));
    }

    @Override
    public void close() {
      rows.close();
    }
  }
}
