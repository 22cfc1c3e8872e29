package org.zebraphotoz.task;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Interval;
import org.zebraphotoz.io.catalogue.Sentinels;
import org.zebraphotoz.learn.Outcome;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

/** Reads a table of photometric and true redshifts: zebra's own result, or another code's. */
public final class ResultTable {
  static final Parameter<String> Z_PHOT =
      Parameter.text("zphot", "COLUMN", "The column of photometric redshifts.").orElse("z_phot");
  static final Parameter<String> MAG =
      Parameter.text(
          "mag", "COLUMN", "The magnitude to bin by. Default: mag_ref, where the table has it.");

  private final String name;
  private final List<String> names;

  private ResultTable(String name, StarTable table) {
    this.name = name;
    this.names = Arrays.stream(Tables.getColumnInfos(table)).map(ColumnInfo::getName).toList();
  }

  /** An outcome for each row that has a true redshift. */
  public static List<Outcome> outcomes(Run run, StarTable table) {
    Settings settings = run.settings();
    ResultTable result = new ResultTable(settings.get(Inputs.IN), table);
    int zSpec = result.required(table, settings.find(Inputs.ZSPEC).orElse("z_spec"), Inputs.ZSPEC);
    int zPhot = result.required(table, settings.get(Z_PHOT), Z_PHOT);
    int mag =
        settings.has(MAG)
            ? result.required(table, settings.get(MAG), MAG)
            : result.index("mag_ref");
    int[] others =
        Stream.of("z_lo68", "z_hi68", "z_lo95", "z_hi95", DensityColumn.NAME)
            .mapToInt(result::index)
            .toArray();
    if (zPhot != result.index("z_phot") && Arrays.stream(others).anyMatch(column -> column >= 0)) {
      run.progress()
          .note(
              "Coverage, PIT and loss are those of the table's own intervals and p(z), whatever"
                  + " zphot= names.");
    }
    // A stored PIT belongs to the stored z_spec.
    int pit = zSpec == result.index("z_spec") ? result.index("pit") : -1;
    DescribedValue grid = table.getParameterByName(DensityColumn.GRID_PARAMETER);
    double[] z = numbers(grid == null ? null : grid.getValue());
    List<Outcome> outcomes = new ArrayList<>();
    long skipped = 0;
    try (RowSequence rows = table.getRowSequence()) {
      while (rows.next()) {
        Progress.checkCancelled();
        if (Double.isNaN(Sentinels.redshift(number(rows, zSpec)))) {
          skipped++;
          continue;
        }
        Outcome outcome =
            new Outcome(
                number(rows, zSpec),
                number(rows, zPhot),
                number(rows, mag),
                new Interval(number(rows, others[0]), number(rows, others[1])),
                new Interval(number(rows, others[2]), number(rows, others[3])),
                number(rows, pit),
                Double.NaN);
        double[] density = numbers(others[4] < 0 ? null : rows.getCell(others[4]));
        outcomes.add(
            z.length > 1 && density.length == z.length ? outcome.withDensity(z, density) : outcome);
      }
    } catch (IOException e) {
      throw new InputException(
          result.name + " cannot be read to its end (" + e.getMessage() + "). Write it again.", e);
    }
    if (skipped > 0) {
      run.progress().note("Left out " + Text.count(skipped, "row") + " without a true redshift.");
    }
    return outcomes;
  }

  private int index(String column) {
    int exact = names.indexOf(column);
    return exact >= 0
        ? exact
        : IntStream.range(0, names.size())
            .filter(i -> names.get(i).equalsIgnoreCase(column))
            .findFirst()
            .orElse(-1);
  }

  private int required(StarTable table, String column, Parameter<?> parameter) {
    int index = index(column);
    if (index < 0 || table.getColumnInfo(index).isArray()) {
      throw new InputException(
          Text.format(
              "%s has no column %s of single numbers.%s Name the right one with %s=. The columns"
                  + " are %s.",
              name,
              column,
              Text.suggestion(column, names),
              parameter.name(),
              String.join(", ", names)));
    }
    return index;
  }

  private static double number(RowSequence row, int column) throws IOException {
    Object cell = column < 0 ? null : row.getCell(column);
    if (cell instanceof String text) {
      try {
        return Double.parseDouble(text);
      } catch (NumberFormatException e) {
        return Double.NaN;
      }
    }
    return cell instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  private static double[] numbers(@Nullable Object array) {
    if (array instanceof float[] floats) {
      return IntStream.range(0, floats.length).mapToDouble(i -> floats[i]).toArray();
    }
    return array instanceof double[] doubles ? doubles : new double[0];
  }
}
