package org.zebraphotoz.io.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;

/** A catalogue in a table, which it closes when it is closed. */
public final class TableCatalogue implements Catalogue {
  private final TableFile table;
  private final List<PairedBand> bands;
  private final Sentinels sentinels;
  private final Roles roles;
  private final List<BandExtinction> extinctions;
  private final List<String> remarks;

  /**
   * @param extinctions what {@link #dereddened} corrects for
   * @param remarks lines for the description, on what was not used
   */
  public TableCatalogue(
      TableFile table,
      List<PairedBand> bands,
      Sentinels sentinels,
      Roles roles,
      List<BandExtinction> extinctions,
      List<String> remarks) {
    this.table = table;
    this.bands = List.copyOf(bands);
    this.sentinels = sentinels;
    this.roles = roles;
    this.extinctions = List.copyOf(extinctions);
    this.remarks = List.copyOf(remarks);
  }

  /** The catalogue with any correction for the Milky Way's dust. If this fails, it is closed. */
  public Catalogue dereddened() {
    try {
      return extinctions.isEmpty() ? this : new DereddenedCatalogue(this, extinctions);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public String name() {
    return table.label();
  }

  @Override
  public List<Band> bands() {
    return bands.stream().map(PairedBand::band).toList();
  }

  @Override
  public List<PairedBand> pairedBands() {
    return bands;
  }

  @Override
  public long rowCount() {
    return table.getRowCount();
  }

  @Override
  public List<ColumnInfo> copiedColumns() {
    return roles.copied().stream().map(copy -> new ColumnInfo(copy.info())).toList();
  }

  @Override
  public boolean hasZSpec() {
    return roles.zSpec() != null;
  }

  @Override
  public CatalogueRows rows(List<String> extraNumericColumns) {
    Columns columns = new Columns(table, name());
    List<ColumnRef> extras =
        extraNumericColumns.stream().map(name -> columns.number(name, name)).toList();
    extras.forEach(this::requireNumbers);
    return new RowReader(table, bands, sentinels, roles, extras);
  }

  /** A column of words or booleans would be read as blank in every row. */
  private void requireNumbers(ColumnRef column) {
    Sample sample = new Sample(table);
    if (!Number.class.isAssignableFrom(column.info().getContentClass())
        && !sample.isMostlyNumbers(column)
        && !sample.blankThroughout(List.of(column)).isEmpty()) {
      throw new InputException(
          Text.format(
              "%s: column %s holds words, not numbers. Name another, or write true as 1 and false"
                  + " as 0.",
              name(), column.label()));
    }
  }

  @Override
  public String describe() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("band", "value", "error", "unit", "pivot/A", "floor", "offset", "response"));
    for (PairedBand columns : bands) {
      Band band = columns.band();
      Calibration calibration = band.calibration();
      lines.add(
          List.of(
              band.name(),
              columns.value().label(),
              columns.errorLabel(),
              columns.unit().name(),
              Text.format("%.0f", band.passband().pivotA()),
              Text.format("%.3f", band.floor()),
              Text.format(
                  "%+.3f%s",
                  calibration.offsetMag(calibration.pivotMag()),
                  calibration.coefficientsMag().size() > 1 ? " (varies)" : ""),
              columns.filterNote()));
    }
    StringBuilder text = new StringBuilder(name());
    text.append(rowCount() < 0 ? ": " : ": " + Text.count(rowCount(), "row") + ", ")
        .append(Text.count(bands.size(), "band"));
    text.append('\n').append(Aligned.lines(lines));
    if (!roles.copied().isEmpty()) {
      text.append("\n  Copied: ")
          .append(brief(roles.copied().stream().map(TableCatalogue::label).toList()));
    }
    appendEach(text, "Failure flags", band -> Stream.ofNullable(band.flag()).map(ColumnRef::label));
    appendEach(
        text,
        "Limiting magnitudes",
        band -> Stream.ofNullable(band.limit()).map(ErrorSource::label));
    remarks.forEach(remark -> text.append("\n  ").append(remark.replace("\n", "\n  ")));
    return Text.printable(text.toString());
  }

  private void appendEach(
      StringBuilder text, String title, Function<BandQuality, Stream<String>> label) {
    List<String> labels =
        bands.stream().map(PairedBand::quality).flatMap(label).distinct().toList();
    if (!labels.isEmpty()) {
      text.append("\n  ").append(title).append(": ").append(brief(labels));
    }
  }

  @Override
  public StarTable calibratedTable(List<Band> calibrated) {
    return new CalibratedTable(table, bands, sentinels, calibrated);
  }

  /** How this table is read, for the other parts of a catalogue in many files. */
  public Recipe recipe() {
    return new Recipe(name(), bands, sentinels, roles, extinctions);
  }

  @Override
  public void close() {
    table.close();
  }

  private static String label(Roles.Copy copy) {
    String name = copy.info().getName();
    return name.equalsIgnoreCase(copy.source().label())
        ? name
        : name + " (from " + copy.source().label() + ")";
  }

  /** The first dozen names, and how many more there are. */
  public static String brief(List<String> names) {
    int shown = Math.min(12, names.size());
    return String.join(", ", names.subList(0, shown))
        + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
  }
}
