package org.zebraphotoz.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.Sentinels;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.table.TableOptions;
import org.zebraphotoz.io.text.Numbers;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.learn.score.TrueRedshift;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

/**
 * Reads a table of photometric redshifts: zebra's own result, or another code's. Only z_phot must
 * be there, and for scoring the true redshift. Names match in any case, an exact match first.
 */
public final class ResultReader {
  private static final String Z_SPEC = "z_spec";
  private static final String Z_PHOT = "z_phot";
  private static final float[] NO_DENSITY = {};
  private static final int ROWS_PER_REPORT = 8192;

  private final Purpose purpose;
  private final String table;
  private final List<ColumnInfo> columns;
  private final List<String> columnNames;
  private final double[] z;

  // The place of each column; negative if the table lacks it.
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
  private final int objectClass;

  /**
   * What messages call a table, and the columns to read. A column that is named must exist.
   *
   * @param zSpec null for z_spec
   * @param mag null for mag_ref, if the table has it
   */
  public record Names(String table, @Nullable String zSpec, String zPhot, @Nullable String mag) {
    public static Names usual(String table) {
      return new Names(table, null, Z_PHOT, null);
    }
  }

  /**
   * A score takes numbers as they stand. A report draws them: it has no use for infinities, and
   * holds p(z) in single precision.
   */
  private enum Purpose {
    SCORE,
    REPORT
  }

  private ResultReader(
      Purpose purpose, Names names, List<ColumnInfo> columns, List<DescribedValue> parameters) {
    this.purpose = purpose;
    this.table = names.table();
    this.columns = columns;
    this.columnNames = columns.stream().map(ColumnInfo::getName).toList();
    z =
        parameters.stream()
            .filter(parameter -> parameter.getInfo().getName().equals(DensityColumn.GRID_PARAMETER))
            .map(parameter -> numbers(parameter.getValue()))
            .findFirst()
            .orElse(new double[0]);
    id = find("id");
    zSpec =
        names.zSpec() == null && purpose == Purpose.REPORT
            ? find(Z_SPEC)
            : require(Objects.requireNonNullElse(names.zSpec(), Z_SPEC), "zspec");
    zPhot = require(names.zPhot(), "zphot");
    mag = names.mag() == null ? find("mag_ref") : require(names.mag(), "mag");
    bounds = Stream.of("z_lo68", "z_hi68", "z_lo95", "z_hi95").mapToInt(this::find).toArray();
    // A stored PIT belongs to the stored z_spec.
    pit = zSpec == find(Z_SPEC) ? find("pit") : -1;
    density = find(DensityColumn.NAME);
    bestType = find("template_ml");
    bestName = find("template_name");
    type = find("template_map") >= 0 ? find("template_map") : bestType;
    chi2 = find("chi2");
    bands = find("n_bands");
    // Other programs have a column of this name too, with other meanings.
    flags = bestType < 0 ? -1 : find("flags");
    objectClass = find("p_galaxy") < 0 ? -1 : find("class");
  }

  /** A reader of rows for figures. */
  public static ResultReader forReport(
      Names names, List<ColumnInfo> columns, List<DescribedValue> parameters) {
    return new ResultReader(Purpose.REPORT, names, columns, parameters);
  }

  public static ResultReader forReport(Names names, StarTable table) {
    return forReport(names, List.of(Tables.getColumnInfos(table)), table.getParameters());
  }

  /** Reads a result that zebra wrote, handing on each row as well. */
  public static ResultSample<float[]> read(Path file, Progress progress, Consumer<ResultRow> each) {
    String name = file.toString();
    try (StarTable table =
        TableFile.open(file, name, TableOptions.DETECT, TableFile.Purpose.EVERYTHING, progress)) {
      return forReport(Names.usual(name), table).read(table, progress, each);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** Each of the worst galaxies keeps its p(z), which is empty if the table has none. */
  public ResultSample<float[]> read(StarTable source, Progress progress, Consumer<ResultRow> each)
      throws IOException {
    ResultSample<float[]> sample = new ResultSample<>();
    try (RowSequence rows = source.getRowSequence()) {
      while (rows.next()) {
        Progress.checkCancelled();
        Object[] cells = rows.getRow();
        each.accept(
            add(
                sample,
                cells,
                Sentinels.redshift(number(cell(cells, zSpec))),
                floats(cell(cells, density))));
        if (sample.rows() % ROWS_PER_REPORT == 0) {
          progress.advance("Reading the result", sample.rows(), source.getRowCount());
        }
      }
    }
    return sample;
  }

  /** For scoring: hands on every row that has a true redshift. */
  public static void compare(
      Names names, StarTable table, Progress progress, Consumer<RedshiftComparison> each) {
    ResultReader reader =
        new ResultReader(
            Purpose.SCORE, names, List.of(Tables.getColumnInfos(table)), table.getParameters());
    if (reader.zPhot != reader.find(Z_PHOT)
        && (reader.density >= 0 || Arrays.stream(reader.bounds).anyMatch(column -> column >= 0))) {
      progress.note(
          "Coverage, PIT and loss are those of the table's own intervals and p(z), whatever zphot="
              + " names.");
    }
    // Cell by cell, so that a wide table's other columns are not decoded.
    int[] needed =
        IntStream.concat(
                IntStream.of(reader.zSpec, reader.zPhot, reader.mag, reader.pit, reader.density),
                Arrays.stream(reader.bounds))
            .filter(column -> column >= 0)
            .toArray();
    @Nullable Object[] cells = new Object[table.getColumnCount()];
    long markers = 0;
    long skipped = 0;
    try (RowSequence rows = table.getRowSequence()) {
      for (long done = 1; rows.next(); done++) {
        Progress.checkCancelled();
        if (done % ROWS_PER_REPORT == 0) {
          progress.advance("Scoring", done, table.getRowCount());
        }
        double trueZ = reader.number(rows.getCell(reader.zSpec));
        if (Double.isNaN(Sentinels.redshift(trueZ))) {
          skipped++;
          continue;
        }
        if (!TrueRedshift.isKnown(trueZ)) {
          markers++;
          continue;
        }
        for (int column : needed) {
          cells[column] = rows.getCell(column);
        }
        each.accept(reader.withDensity(reader.comparison(cells, trueZ), cells));
      }
    } catch (IOException e) {
      throw new InputException(
          names.table() + " cannot be read to its end (" + e.getMessage() + "). Write it again.",
          e);
    }
    if (skipped > 0) {
      progress.note("Left out " + Text.count(skipped, "row") + " without a true redshift.");
    }
    if (markers > 0) {
      progress.note(
          "Left out "
              + Text.count(markers, "row")
              + " at z = 0 or 9.99..., which mark stars and failed spectra; train skips them too.");
    }
  }

  public static InputException unreadable(String table, IOException cause) {
    Progress.checkCancelled();
    return new InputException(
        "Cannot read all of " + table + " (" + cause.getMessage() + "). Write it again.", cause);
  }

  /** Adds the next row to a sample. */
  public <T> ResultRow add(
      ResultSample<T> sample, @Nullable Object[] cells, double trueZ, T detail) {
    RedshiftComparison comparison =
        comparison(cells, TrueRedshift.isKnown(trueZ) ? trueZ : Double.NaN);
    if (TrueRedshift.isKnown(trueZ) && Double.isNaN(comparison.pit())) {
      comparison = withDensity(comparison, cells);
    }
    double best = number(cell(cells, bestType));
    if (best == Math.rint(best)
        && cell(cells, bestName) instanceof String name
        && name.indexOf('@') < 0) {
      sample.nameTemplate((int) best, name);
    }
    if (cell(cells, objectClass) instanceof String word && !word.isBlank()) {
      sample.countClass(word.strip());
    }
    ResultRow galaxy =
        new ResultRow(
            sample.rows(),
            Objects.toString(cell(cells, id), ""),
            comparison,
            number(cell(cells, type)),
            number(cell(cells, chi2)),
            number(cell(cells, bands)),
            (int) number(cell(cells, flags)));
    sample.add(galaxy, detail);
    return galaxy;
  }

  /** The redshifts of the pz column; empty if there are none. */
  public double[] redshifts() {
    return z;
  }

  public boolean hasFlags() {
    return flags >= 0;
  }

  private RedshiftComparison comparison(@Nullable Object[] cells, double trueZ) {
    IntToDoubleFunction value = column -> number(cell(cells, column));
    return new RedshiftComparison(
        trueZ,
        value.applyAsDouble(zPhot),
        value.applyAsDouble(mag),
        new Interval(value.applyAsDouble(bounds[0]), value.applyAsDouble(bounds[1])),
        new Interval(value.applyAsDouble(bounds[2]), value.applyAsDouble(bounds[3])),
        value.applyAsDouble(pit),
        Double.NaN);
  }

  private RedshiftComparison withDensity(RedshiftComparison comparison, @Nullable Object[] cells) {
    double[] pz = numbers(cell(cells, density));
    return z.length > 1 && pz.length == z.length ? comparison.withDensity(z, pz) : comparison;
  }

  private int find(String name) {
    int exact = columnNames.indexOf(name);
    return exact >= 0
        ? exact
        : IntStream.range(0, columnNames.size())
            .filter(i -> columnNames.get(i).equalsIgnoreCase(name))
            .findFirst()
            .orElse(-1);
  }

  private int require(String name, String parameter) {
    int column = find(name);
    if (column >= 0 && !columns.get(column).isArray()) {
      return column;
    }
    String fix =
        purpose == Purpose.SCORE
            ? Text.format(
                "Name the right one with %s=. The columns are %s.",
                parameter, String.join(", ", columnNames))
            : Text.format(
                "Name the column with %s=. If the file is a catalogue, fit it first; if it is a"
                    + " model, give it as model=.",
                parameter);
    throw new InputException(
        Text.format(
            "%s has no column %s of single numbers.%s %s",
            table, name, Text.suggestion(name, columnNames), fix));
  }

  private static @Nullable Object cell(@Nullable Object[] cells, int column) {
    return column < 0 ? null : cells[column];
  }

  private double number(@Nullable Object cell) {
    double value =
        cell instanceof Number number
            ? number.doubleValue()
            : cell instanceof String text ? parse(text) : Double.NaN;
    return purpose == Purpose.SCORE || Double.isFinite(value) ? value : Double.NaN;
  }

  private double parse(String text) {
    try {
      return purpose == Purpose.SCORE ? Double.parseDouble(text) : Numbers.parse(text.strip());
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private double[] numbers(@Nullable Object array) {
    if (purpose == Purpose.SCORE && array instanceof double[] doubles) {
      return doubles;
    }
    float[] floats = floats(array);
    return IntStream.range(0, floats.length).mapToDouble(i -> floats[i]).toArray();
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
}
