package org.zebraphotoz.task;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Interval;
import org.zebraphotoz.io.catalogue.Sentinels;
import org.zebraphotoz.io.text.Numbers;
import org.zebraphotoz.learn.Outcome;
import org.zebraphotoz.plot.ResultRow;
import org.zebraphotoz.plot.ResultSample;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

/** Turns the rows of a result into galaxies for figures. Only z_phot must be there. */
public final class ResultColumns {
  private static final float[] NO_DENSITY = {};

  private final List<ColumnInfo> columns;
  private final double[] z;
  private final int id;
  private final int zSpec;
  private final int zPhot;
  private final int mag;
  private final int[] bounds;
  private final int pit;
  private final int density;
  private final int type;
  private final int bestType;
  private final int bestName;
  private final int chi2;
  private final int bands;
  private final int flags;

  /**
   * @param named the columns that the user chose in place of the usual ones
   */
  ResultColumns(
      String table,
      List<ColumnInfo> columns,
      List<DescribedValue> parameters,
      Map<Parameter<String>, String> named) {
    this.columns = columns;
    named.forEach((parameter, column) -> require(table, column, parameter));
    String zPhotName = named.getOrDefault(ResultTable.Z_PHOT, "z_phot");
    require(table, zPhotName, ResultTable.Z_PHOT);
    z =
        parameters.stream()
            .filter(parameter -> parameter.getInfo().getName().equals(DensityColumn.GRID_PARAMETER))
            .map(parameter -> doubles(floats(parameter.getValue())))
            .findFirst()
            .orElse(new double[0]);
    id = find("id");
    zSpec = find(named.getOrDefault(Inputs.ZSPEC, "z_spec"));
    zPhot = find(zPhotName);
    mag = find(named.getOrDefault(ResultTable.MAG, "mag_ref"));
    bounds = Stream.of("z_lo68", "z_hi68", "z_lo95", "z_hi95").mapToInt(this::find).toArray();
    // A stored PIT belongs to the stored z_spec.
    pit = zSpec == find("z_spec") ? find("pit") : -1;
    density = find(DensityColumn.NAME);
    bestType = find("template_ml");
    bestName = find("template_name");
    type = find("template_map") >= 0 ? find("template_map") : bestType;
    chi2 = find("chi2");
    bands = find("n_bands");
    // Other programs have a column of this name too, with other meanings.
    flags = bestType < 0 ? -1 : find("flags");
  }

  /** Reads a result that zebra wrote, handing on each row as well. */
  public static ResultSample<float[]> read(Path file, Progress progress, Consumer<ResultRow> each) {
    Settings settings = new ReportJob().parse(List.of()).with(Inputs.IN.name(), file.toString());
    try (StarTable table = Inputs.table(Run.withoutStreams(settings, progress))) {
      return of(table, settings).read(table, progress, each);
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /** For the table in= of the report task. */
  static ResultColumns of(StarTable table, Settings settings) {
    Map<Parameter<String>, String> named = new HashMap<>();
    for (Parameter<String> parameter : List.of(Inputs.ZSPEC, ResultTable.Z_PHOT, ResultTable.MAG)) {
      settings.find(parameter).ifPresent(column -> named.put(parameter, column));
    }
    return new ResultColumns(
        settings.get(Inputs.IN),
        List.of(Tables.getColumnInfos(table)),
        table.getParameters(),
        named);
  }

  static InputException unreadable(String table, IOException cause) {
    Progress.checkCancelled();
    return new InputException(
        "Cannot read all of " + table + " (" + cause.getMessage() + "). Write it again.", cause);
  }

  /** Each of the worst galaxies keeps its p(z), which is empty if the table has none. */
  ResultSample<float[]> read(StarTable table, Progress progress, Consumer<ResultRow> each)
      throws IOException {
    ResultSample<float[]> sample = new ResultSample<>();
    try (RowSequence rows = table.getRowSequence()) {
      while (rows.next()) {
        Progress.checkCancelled();
        Object[] cells = rows.getRow();
        each.accept(
            add(
                sample,
                cells,
                Sentinels.redshift(number(cells, zSpec)),
                floats(cell(cells, density))));
        if (sample.rows() % 8192 == 0) {
          progress.advance("Reading the result", sample.rows(), table.getRowCount());
        }
      }
    }
    return sample;
  }

  /** Adds the next row to a sample. */
  <T> ResultRow add(ResultSample<T> sample, @Nullable Object[] cells, double trueZ, T detail) {
    double estimate = number(cells, zPhot);
    Outcome outcome =
        new Outcome(
            trueZ >= 0 ? trueZ : Double.NaN,
            estimate,
            number(cells, mag),
            new Interval(number(cells, bounds[0]), number(cells, bounds[1])),
            new Interval(number(cells, bounds[2]), number(cells, bounds[3])),
            number(cells, pit),
            Double.NaN);
    if (trueZ >= 0 && Double.isNaN(outcome.pit())) {
      float[] pz = floats(cell(cells, density));
      outcome =
          z.length > 1 && pz.length == z.length ? outcome.withDensity(z, doubles(pz)) : outcome;
    }
    double best = number(cells, bestType);
    if (best == Math.rint(best)
        && cell(cells, bestName) instanceof String name
        && name.indexOf('@') < 0) {
      sample.nameTemplate((int) best, name);
    }
    ResultRow galaxy =
        new ResultRow(
            sample.rows(),
            Objects.toString(cell(cells, id), ""),
            outcome,
            number(cells, type),
            number(cells, chi2),
            number(cells, bands),
            (int) number(cells, flags));
    sample.add(galaxy, detail);
    return galaxy;
  }

  /** The redshifts of the pz column; empty if there are none. */
  double[] redshifts() {
    return z;
  }

  boolean hasFlags() {
    return flags >= 0;
  }

  private int find(String name) {
    List<String> names = columns.stream().map(ColumnInfo::getName).toList();
    return names.contains(name)
        ? names.indexOf(name)
        : names.stream()
            .map(each -> each.toLowerCase(Locale.ROOT))
            .toList()
            .indexOf(name.toLowerCase(Locale.ROOT));
  }

  private void require(String table, String name, Parameter<?> parameter) {
    if (find(name) < 0 || columns.get(find(name)).isArray()) {
      List<String> names = columns.stream().map(ColumnInfo::getName).toList();
      throw new InputException(
          Text.format(
              "%s has no column %s of single numbers.%s Name the column with %s=. If the file is a"
                  + " catalogue, fit it first; if it is a model, give it as model=.",
              table, name, Text.suggestion(name, names), parameter.name()));
    }
  }

  private static @Nullable Object cell(@Nullable Object[] cells, int column) {
    return column < 0 ? null : cells[column];
  }

  private static double number(@Nullable Object[] cells, int column) {
    Object cell = cell(cells, column);
    double value =
        cell instanceof Number number
            ? number.doubleValue()
            : cell instanceof String text ? Numbers.parse(text.strip()) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static float[] floats(@Nullable Object array) {
    if (array instanceof double[] doubles) {
      float[] floats = new float[doubles.length];
      for (int i = 0; i < floats.length; i++) {
        floats[i] = (float) doubles[i];
      }
      return floats;
    }
    return array instanceof float[] floats ? floats : NO_DENSITY;
  }

  private static double[] doubles(float[] floats) {
    double[] doubles = new double[floats.length];
    Arrays.setAll(doubles, i -> floats[i]);
    return doubles;
  }
}
