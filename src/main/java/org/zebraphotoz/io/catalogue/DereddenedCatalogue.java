package org.zebraphotoz.io.catalogue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.StarTable;

/** A catalogue whose rows are corrected for the Milky Way's dust as they are read. */
final class DereddenedCatalogue extends ForwardingCatalogue {

  /** One for each band; null where it is not corrected. */
  private final @Nullable BandExtinction[] extinctions;

  private final List<String> columns;

  /** Closing this closes the source; if this constructor fails, the caller must. */
  DereddenedCatalogue(Catalogue source, List<BandExtinction> given) {
    super(source);
    List<String> names = source.bands().stream().map(Band::name).toList();
    this.extinctions = new BandExtinction[names.size()];
    given.forEach(extinction -> extinctions[names.indexOf(extinction.band())] = extinction);
    this.columns =
        given.stream()
            .map(BandExtinction::source)
            .filter(name -> Double.isNaN(BandExtinction.number(name)))
            .distinct()
            .toList();
    source.rows(columns).close();
  }

  @Override
  public CatalogueRows rows(List<String> extraNumericColumns) {
    List<String> extras = new ArrayList<>(extraNumericColumns);
    extras.addAll(columns);
    return new Rows(source.rows(extras), extraNumericColumns.size());
  }

  @Override
  public String describe() {
    Map<String, StringJoiner> lines = new LinkedHashMap<>();
    for (int b = 0; b < extinctions.length; b++) {
      BandExtinction extinction = extinctions[b];
      String title = "Not corrected for the Milky Way: ";
      String item = bands().get(b).name();
      if (extinction != null && extinction.kind() == BandExtinction.Kind.EBV) {
        title = "Milky Way E(B-V): " + extinction.source() + ", times ";
        item += Text.format(" %.3f", extinction.coefficient());
      } else if (extinction != null) {
        title = "Milky Way " + Text.word(extinction.kind()) + ": ";
        item = extinction.source();
      }
      lines.computeIfAbsent(title, key -> new StringJoiner(", ", "\n  " + key, "")).add(item);
    }
    return source.describe()
        + lines.values().stream().map(StringJoiner::toString).collect(Collectors.joining());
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

  private final class Rows implements CatalogueRows {
    private final CatalogueRows rows;
    private final int extras;

    /** For each band, the place of its column among a row's extras, or else -1 and its number. */
    private final int[] places = new int[extinctions.length];

    private final double[] numbers = new double[extinctions.length];
    private long count;
    private long unusable;
    private long firstUnusable;
    private @Nullable BandExtinction firstFault;

    Rows(CatalogueRows rows, int extras) {
      this.rows = rows;
      this.extras = extras;
      for (int b = 0; b < extinctions.length; b++) {
        BandExtinction extinction = extinctions[b];
        if (extinction != null) {
          numbers[b] = BandExtinction.number(extinction.source());
          places[b] = Double.isNaN(numbers[b]) ? extras + columns.indexOf(extinction.source()) : -1;
        }
      }
    }

    @Override
    public boolean hasNext() {
      return rows.hasNext();
    }

    @Override
    public CatalogueRow next() {
      CatalogueRow row = rows.next();
      count++;
      return new CatalogueRow(
          corrected(row), row.zSpec(), Arrays.copyOf(row.extras(), extras), row.copied());
    }

    /**
     * A row without its extinction loses its photometry, which could only give a wrong redshift.
     */
    private Photometry corrected(CatalogueRow row) {
      double[] mags = new double[extinctions.length];
      for (int b = 0; b < mags.length; b++) {
        BandExtinction extinction = extinctions[b];
        if (extinction != null && row.photometry().kinds()[b] != Measurement.MISSING) {
          mags[b] = extinction.mag(places[b] < 0 ? numbers[b] : row.extras()[places[b]]);
          if (Double.isNaN(mags[b])) {
            if (unusable++ == 0) {
              firstUnusable = count;
              firstFault = extinction;
            }
            return Photometry.missing(mags.length);
          }
        }
      }
      return row.photometry().dereddened(mags, 1);
    }

    @Override
    public String tally() {
      return firstFault == null
          ? rows.tally()
          : Text.format(
              "%s\n  %s: %s not used, for holding no %s (first in row %d)",
              rows.tally().stripTrailing(),
              firstFault.source(),
              Text.count(unusable, "row"),
              firstFault.kind().range(),
              firstUnusable);
    }

    @Override
    public void close() {
      rows.close();
    }
  }
}
