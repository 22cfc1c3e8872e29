package org.zebraphotoz.task;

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
import org.zebraphotoz.support.Progress;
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

  /** Takes the parameters of the fit task. Only a table that cannot be read is an error. */
  public static BandPairing of(Run run) {
    List<String> columns;
    try (TableFile table =
        Inputs.open(run, Inputs.options(run.settings()), TableFile.Purpose.COLUMNS)) {
      columns =
          Arrays.stream(Tables.getColumnInfos(table))
              .filter(column -> !column.isArray())
              .map(ColumnInfo::getName)
              .toList();
    }
    Map<String, Row> rows = new HashMap<>();
    String problem = "";
    try {
      Model model = Models.load(run);
      offered(run, model)
          .forEach(
              band ->
                  rows.put(
                      band.name(), new Row(band.name(), band.passband().pivotA(), "", "", "")));
      try (Catalogue catalogue =
          Inputs.catalogue(run, model.bands(), model.likelihood().defaultFloor())) {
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

  /** Every band that the filters offer, whatever was chosen among them. */
  private static List<Band> offered(Run run, Model model) {
    Settings given = run.settings();
    List<String> words =
        given.words().stream().filter(word -> !word.startsWith(Inputs.BANDS.name() + "=")).toList();
    try {
      return Inputs.bands(
          new Run(
              Jobs.named(given.task()).parse(words), Progress.SILENT, run.stdin(), run.stdout()),
          model.bands(),
          0);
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
