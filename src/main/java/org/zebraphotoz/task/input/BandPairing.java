package org.zebraphotoz.task.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.ModelOptions;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.Tables;

/**
 * How a catalogue's columns pair with bands, for a user to check and correct.
 *
 * @param columns the table's columns of single values
 * @param rows the bands that were paired, and those on offer that were not, from blue to red
 * @param problem why the table cannot be fitted as it stands; empty if it can
 */
public record BandPairing(List<String> columns, List<Row> rows, String problem) {
  public static final BandPairing NONE = new BandPairing(List.of(), List.of(), "");

  /** One band. Its value, error and unit are empty unless it is paired. */
  public record Row(String band, double pivotA, String value, String error, String unit) {
    public boolean isPaired() {
      return !value.isEmpty();
    }
  }

  /**
   * Only a table that cannot be read is an error.
   *
   * @param everyBand the catalogue's band options without any choice among the filters
   */
  public static BandPairing of(
      CatalogueOptions options, BandOptions everyBand, ModelOptions modelOptions, Inputs inputs) {
    List<String> columns;
    try (TableFile table =
        inputs.open(
            options.source().location(), options.source().format(), TableFile.Purpose.COLUMNS)) {
      columns =
          Arrays.stream(Tables.getColumnInfos(table))
              .filter(column -> !column.isArray())
              .map(ColumnInfo::getName)
              .toList();
    }
    Map<String, Row> rows = new HashMap<>();
    String problem = "";
    try {
      options.combinations().checkWords();
      Model model = inputs.model(modelOptions);
      for (Band band : offered(everyBand, inputs, model)) {
        rows.put(band.name(), new Row(band.name(), band.passband().pivotA(), "", "", ""));
      }
      try (Catalogue catalogue = inputs.catalogue(options, model)) {
        paired(catalogue).forEach(row -> rows.put(row.band(), row));
      }
    } catch (InputException e) {
      problem = String.valueOf(e.getMessage());
    }
    return new BandPairing(
        columns,
        rows.values().stream().sorted(Comparator.comparingDouble(Row::pivotA)).toList(),
        problem);
  }

  private static List<Band> offered(BandOptions everyBand, Inputs inputs, Model model) {
    try {
      return inputs.silent().bands(everyBand, model.bands(), 0);
    } catch (InputException needsTheCatalogue) {
      // Some filter sets make sense only beside their catalogue, and a real fault is met again.
      return List.of();
    }
  }

  private static List<Row> paired(Catalogue catalogue) {
    return catalogue.pairedBands().stream()
        .map(
            paired ->
                new Row(
                    paired.band().name(),
                    paired.band().passband().pivotA(),
                    paired.value().label(),
                    paired.errorLabel(),
                    paired.unit().name()))
        .toList();
  }
}
