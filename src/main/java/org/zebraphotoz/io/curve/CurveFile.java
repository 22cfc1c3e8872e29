package org.zebraphotoz.io.curve;

import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.table.TableOptions;
import org.zebraphotoz.io.text.TextTable;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

/**
 * The two columns of a curve, from a table in any format.
 *
 * @param wavelengths in Angstrom if {@link #hasUnit}, otherwise as written
 * @param unitA what a written 1 is in Angstrom; NaN if no unit is known
 * @param density null unless the file says
 * @param response null unless the file says
 */
public record CurveFile(
    String name,
    double[] wavelengths,
    double[] values,
    double unitA,
    @Nullable FluxDensity density,
    @Nullable Response response) {
  public static final int MAX_POINTS = 2_000_000;

  private static final Pattern WAVELENGTH = Pattern.compile("(?i)(wave|lam|wl|freq|loglam).*");
  private static final Pattern VALUE =
      Pattern.compile(
          "(?i)(?!.*(err|sigma|ivar))(flux|[fl]_?lam|[fl]_?nu|trans|through|resp|total|spec).*");

  public static CurveFile read(Path file, String name, Progress progress) {
    try (TableFile table =
        TableFile.open(file, name, TableOptions.DETECT, TableFile.Purpose.EVERYTHING, progress)) {
      return read(table, progress, CurveFile::numbers);
    } catch (IOException e) {
      throw InputFiles.failure(name, e);
    }
  }

  /**
   * A template's curve at each of its {@link RedshiftKeywords}; without any, its one curve at 0.
   */
  static SortedMap<Double, CurveFile> readByRedshift(Path file, String name, Progress progress) {
    try (TableFile table =
        TableFile.open(file, name, TableOptions.DETECT, TableFile.Purpose.EVERYTHING, progress)) {
      List<Double> redshifts =
          Stream.of(Tables.getColumnInfos(table)).anyMatch(ColumnInfo::isArray)
              ? RedshiftKeywords.of(table)
              : List.of();
      SortedMap<Double, CurveFile> curves = new TreeMap<>();
      if (redshifts.isEmpty()) {
        curves.put(0.0, read(table, progress, CurveFile::numbers));
      }
      for (double z : redshifts) {
        int element = curves.size();
        curves.put(
            z,
            read(
                table,
                element == 0 ? progress : Progress.SILENT,
                (same, column) -> elements(same, column, element, redshifts.size())));
      }
      return curves;
    } catch (IOException e) {
      throw InputFiles.failure(name, e);
    }
  }

  private interface ColumnReader {
    double[] read(TableFile table, int column) throws IOException;
  }

  public boolean hasUnit() {
    return !Double.isNaN(unitA);
  }

  /** The curve in ascending order with its values untouched; a missing unit means Angstrom. */
  public Curve asFunction(Progress progress) {
    List<String> repairs = new ArrayList<>();
    Curve curve = CurvePoints.repair(wavelengths, values, name, repairs);
    CurvePoints.report(name, repairs, progress);
    return curve;
  }

  /** The same curve, with wavelengths that had no unit multiplied into Angstrom. */
  CurveFile scaled(double angstroms) {
    return hasUnit()
        ? this
        : new CurveFile(
            name,
            DoubleStream.of(wavelengths).map(w -> w * angstroms).toArray(),
            values,
            angstroms,
            density,
            response);
  }

  private static CurveFile read(TableFile table, Progress progress, ColumnReader valueReader)
      throws IOException {
    String name = table.label();
    List<ColumnInfo> columns = List.of(Tables.getColumnInfos(table));
    if (columns.size() < 2) {
      throw new InputException(
          name + " is not a curve. It needs two columns: wavelength and value.");
    }
    int x = find(columns, "spectralaxis.value", WAVELENGTH, -1);
    if (x < 0) {
      x = columns.size() > 2 && isRunningIndex(table) ? 1 : 0;
    }
    int y = find(columns, "fluxaxis.value", VALUE, x);
    if (y < 0) {
      y = x + 1 < columns.size() ? x + 1 : 0;
      if (columns.size() > x + 2) {
        progress.note(
            Text.format(
                "%s has %d columns; %d and %d are read as wavelength and value.",
                name, columns.size(), x + 1, y + 1));
      }
    }
    double[] column = numbers(table, x);
    int first = table.asText().isPresent() && startsWithCount(column) ? 1 : 0;
    if (first > 0) {
      progress.note(name + ": its first row is taken for the number of points.");
    }
    double[] wavelengths = Arrays.copyOfRange(column, first, column.length);
    double[] values = DoubleStream.of(valueReader.read(table, y)).skip(first).toArray();
    if (wavelengths.length != values.length) {
      throw new InputException(
          name + " has different numbers of wavelengths and values. Give one value for each.");
    }
    List<String> comments = table.asText().map(TextTable::comments).orElse(List.of());
    Optional<DoubleUnaryOperator> toAngstrom = conversion(columns.get(x), comments, name);
    toAngstrom.ifPresent(
        convert -> Arrays.setAll(wavelengths, i -> convert.applyAsDouble(wavelengths[i])));
    String valueUnit = Objects.requireNonNullElse(columns.get(y).getUnitString(), "");
    if (valueUnit.matches("(?i)(ab|st)? ?mag.*")
        && VALUE.matcher(columns.get(y).getName()).matches()) {
      throw new InputException(name + " is in magnitudes. Convert it to f_lambda or f_nu.");
    }
    String valueName = columns.get(y).getName();
    return new CurveFile(
        name,
        wavelengths,
        values,
        toAngstrom.map(convert -> convert.applyAsDouble(1)).orElse(Double.NaN),
        CurveUnits.density(valueUnit).or(() -> CurveUnits.density(valueName)).orElse(null),
        response(table, comments));
  }

  private static int find(List<ColumnInfo> columns, String utype, Pattern name, int other) {
    List<Predicate<ColumnInfo>> tests =
        List.of(
            column -> String.valueOf(column.getUtype()).toLowerCase(Locale.ROOT).endsWith(utype),
            column -> name.matcher(column.getName()).matches());
    for (Predicate<ColumnInfo> test : tests) {
      for (int i = 0; i < columns.size(); i++) {
        if (i != other && test.test(columns.get(i))) {
          return i;
        }
      }
    }
    return -1;
  }

  /** Whether the first number counts the others, and is out of step with them. */
  private static boolean startsWithCount(double[] column) {
    return column.length > 3
        && column[0] == column.length - 1
        && Math.abs(column[1] - column[0]) > 3 * Math.abs(column[2] - column[1]);
  }

  private static boolean isRunningIndex(TableFile table) throws IOException {
    double[] first = numbers(table, 0);
    return first.length > 1
        && first[0] <= 1
        && IntStream.range(1, first.length).allMatch(i -> first[i] == first[0] + i);
  }

  /** A column's numbers, whether it has a row for each or is one array. */
  private static double[] numbers(TableFile table, int column) throws IOException {
    boolean array = table.getColumnInfo(column).isArray();
    DoubleStream.Builder numbers = DoubleStream.builder();
    long count = 0;
    try (TableCells cells = table.cells(Set.of(column), array ? Set.of(column) : Set.of())) {
      while (cells.next()) {
        if (array && count > 0) {
          throw new InputException(
              table.label()
                  + (Stream.of(Tables.getColumnInfos(table)).filter(ColumnInfo::isArray).count() > 1
                      ? " holds a curve in each row. Save each one as a file of its own."
                      : " has several values at each wavelength. For a template that depends on"
                          + " redshift, give EAZY's keywords NZ, Z0, Z1 and so on; otherwise save"
                          + " each curve as a file of its own."));
        }
        Object cell = array ? cells.value(column) : null;
        int length = cell == null ? 1 : Array.getLength(cell);
        count += length;
        if (count > MAX_POINTS) {
          throw new InputException(
              Text.format(
                  "%s has more than %,d points, the limit for a curve. Bin it.",
                  table.label(), MAX_POINTS));
        }
        for (int i = 0; i < length; i++) {
          numbers.add(
              cell != null && Array.get(cell, i) instanceof Number n
                  ? n.doubleValue()
                  : cells.number(column, i));
        }
      }
    }
    return numbers.build().toArray();
  }

  /** One element of each of a column's vectors, which must have the given length. */
  private static double[] elements(TableFile table, int column, int element, int length)
      throws IOException {
    DoubleStream.Builder numbers = DoubleStream.builder();
    try (TableCells cells = table.cells(Set.of(column), Set.of(column))) {
      for (int row = 1; cells.next(); row++) {
        Object cell = cells.value(column);
        int found = cell != null && cell.getClass().isArray() ? Array.getLength(cell) : 1;
        if (found != length) {
          throw new InputException(
              Text.format(
                  "%s, row %,d: column %s has %s, and NZ says %d. Give one for each redshift.",
                  table.label(),
                  row,
                  table.getColumnInfo(column).getName(),
                  Text.count(found, "value"),
                  length));
        }
        numbers.add(cells.number(column, element));
      }
    }
    return numbers.build().toArray();
  }

  private static Optional<DoubleUnaryOperator> conversion(
      ColumnInfo column, List<String> comments, String name) {
    String unit = column.getUnitString();
    if (column.getName().equalsIgnoreCase("loglam")) {
      return Optional.of(value -> Math.pow(10, value));
    }
    // In a text file the brackets of a title, as in "g(SDSS) filter", can pass for a unit.
    boolean title = !comments.isEmpty() && !WAVELENGTH.matcher(column.getName()).matches();
    if (unit != null && !unit.isBlank() && (!title || CurveUnits.toAngstrom(unit).isPresent())) {
      return Optional.of(
          CurveUnits.toAngstrom(unit)
              .orElseThrow(
                  () ->
                      new InputException(
                          Text.format(
                              "%s: the wavelength unit '%s' is not known. Use Angstrom, nm, um, m"
                                  + " or Hz.",
                              name, unit))));
    }
    return Stream.concat(Stream.of(column.getName()), comments.stream())
        .flatMap(text -> CurveUnits.statedIn(text).stream())
        .findFirst()
        .flatMap(CurveUnits::toAngstrom);
  }

  /** SVO's DetectorType, or a comment that is the one word "photon" or "energy". */
  private static @Nullable Response response(StarTable table, List<String> comments) {
    DescribedValue detector = table.getParameterByName("DetectorType");
    String type = detector == null ? "" : String.valueOf(detector.getValue()).strip();
    if (type.equals("0")
        || comments.stream().anyMatch(line -> line.matches("(?i)[#\\s]*energy\\s*"))) {
      return Response.ENERGY;
    }
    return type.equals("1")
            || comments.stream().anyMatch(line -> line.matches("(?i)[#\\s]*photons?\\s*"))
        ? Response.PHOTON
        : null;
  }
}
