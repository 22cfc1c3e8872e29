package org.zebraphotoz.io.catalogue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.text.Numbers;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.GalacticExtinction;
import org.zebraphotoz.spectra.DustLaw;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;

/** A catalogue whose rows are corrected for the Milky Way's dust as they are read. */
public final class DereddenedCatalogue implements Catalogue {

  /** Above this lie only the Galactic plane and stand-ins such as 99. */
  private static final double MOST_EBV = 9;

  private final Catalogue source;
  private final String given;

  /** NaN if the values are in a column. */
  private final double fixedEbv;

  private final double[] coefficients;

  /**
   * Closing this closes the source; if this constructor fails, the caller must.
   *
   * @param given E(B-V): a number, or the name of a column
   * @param published A / E(B-V) by band name, in place of the law's
   */
  public DereddenedCatalogue(
      Catalogue source, String given, DustLaw law, Map<String, Double> published) {
    this.source = source;
    this.given = given;
    this.fixedEbv =
        given.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?") ? Numbers.parse(given) : Double.NaN;
    if (Double.isNaN(fixedEbv)) {
      try {
        source.rows(List.of(given)).close();
      } catch (InputException e) {
        throw new InputException("For mwebv: " + e.getMessage(), e);
      }
    } else if (!isUsable(fixedEbv)) {
      throw new InputException(
          Text.format(
              "mwebv=%s is not valid: give a column, or a number from 0 to %.0f.",
              given, MOST_EBV));
    }

    this.coefficients =
        source.bands().stream()
            .mapToDouble(
                band ->
                    published.getOrDefault(
                        band.name(), GalacticExtinction.coefficient(band.passband(), law)))
            .toArray();
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public List<Band> bands() {
    return source.bands();
  }

  @Override
  public List<PairedBand> pairedBands() {
    return source.pairedBands();
  }

  @Override
  public long rowCount() {
    return source.rowCount();
  }

  @Override
  public List<ColumnInfo> copiedColumns() {
    return source.copiedColumns();
  }

  @Override
  public boolean hasZSpec() {
    return source.hasZSpec();
  }

  @Override
  public CatalogueRows rows(List<String> extraNumericColumns) {
    List<String> extras = new ArrayList<>(extraNumericColumns);
    if (Double.isNaN(fixedEbv)) {
      extras.add(given);
    }
    return new Rows(source.rows(extras), extraNumericColumns.size());
  }

  @Override
  public String describe() {
    return source.describe()
        + "\n  Milky Way E(B-V): "
        + given
        + IntStream.range(0, coefficients.length)
            .mapToObj(b -> Text.format("%s %.3f", bands().get(b).name(), coefficients[b]))
            .collect(Collectors.joining(", ", ", times ", ""));
  }

  /** The table keeps its extinction, so it is fitted with the same mwebv. */
  @Override
  public StarTable calibratedTable(List<Band> bands) {
    if (bands.stream().anyMatch(band -> band.calibration().coefficientsMag().size() > 1)) {
      throw new InputException(
          "With mwebv, a correction that depends on magnitude belongs to the dereddened magnitudes,"
              + " which the table does not hold. Use outmodel= instead of out=, or order=0.");
    }
    return source.calibratedTable(bands);
  }

  @Override
  public void close() {
    source.close();
  }

  private static boolean isUsable(double ebv) {
    return ebv >= 0 && ebv <= MOST_EBV;
  }

  private final class Rows implements CatalogueRows {
    private final CatalogueRows rows;
    private final int extras;
    private long count;
    private long unusable;
    private long firstUnusable;

    Rows(CatalogueRows rows, int extras) {
      this.rows = rows;
      this.extras = extras;
    }

    @Override
    public boolean hasNext() {
      return rows.hasNext();
    }

    /** A row without an E(B-V) loses its photometry, which could only give a wrong redshift. */
    @Override
    public CatalogueRow next() {
      CatalogueRow row = rows.next();
      count++;
      double ebv = Double.isNaN(fixedEbv) ? row.extras()[extras] : fixedEbv;
      Photometry photometry;
      if (isUsable(ebv)) {
        photometry = row.photometry().dereddened(coefficients, ebv);
      } else {
        photometry = Photometry.missing(coefficients.length);
        firstUnusable = unusable == 0 ? count : firstUnusable;
        unusable++;
      }
      return new CatalogueRow(
          photometry, row.zSpec(), Arrays.copyOf(row.extras(), extras), row.copied());
    }

    @Override
    public String tally() {
      return unusable == 0
          ? rows.tally()
          : Text.format(
              "%s\n  %s: %s not used, for holding no E(B-V) from 0 to %.0f (first in row %d)",
              rows.tally().stripTrailing(),
              given,
              Text.count(unusable, "row"),
              MOST_EBV,
              firstUnusable);
    }

    @Override
    public void close() {
      rows.close();
    }
  }
}
