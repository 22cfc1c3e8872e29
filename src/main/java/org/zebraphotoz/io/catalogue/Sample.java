package org.zebraphotoz.io.catalogue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.io.table.TableFile;

/** The numbers in the first rows of a table. Each column is read once, when first asked for. */
public final class Sample {
  private static final int ROWS = 500;

  private final TableFile table;
  private final Map<Long, double[]> numbers = new HashMap<>();

  public Sample(TableFile table) {
    this.table = table;
  }

  public static Sample of(TableFile table, List<ColumnRef> columns) {
    Sample sample = new Sample(table);
    sample.load(columns);
    return sample;
  }

  /** Reads in one pass those of the columns that are not yet read. */
  public void load(List<ColumnRef> wanted) {
    List<ColumnRef> columns =
        wanted.stream().filter(column -> !numbers.containsKey(column.place())).toList();
    if (columns.isEmpty()) {
      return;
    }
    double[][] read = new double[columns.size()][ROWS];
    int count = 0;
    try (TableCells cells = numberCells(columns)) {
      for (; count < ROWS && cells.next(); count++) {
        for (int i = 0; i < read.length; i++) {
          read[i][count] = cells.number(columns.get(i).index(), columns.get(i).element());
        }
      }
    } catch (IOException e) {
      throw InputFiles.failure(table.label(), e);
    }
    for (int i = 0; i < read.length; i++) {
      numbers.put(columns.get(i).place(), Arrays.copyOf(read[i], count));
    }
  }

  /** Those of the columns that hold no measurement in any row, also beyond the sample. */
  public List<ColumnRef> blankThroughout(List<ColumnRef> columns) {
    load(columns);
    List<ColumnRef> blank = new ArrayList<>(columns);
    blank.removeIf(column -> values(column).length > 0);
    if (blank.isEmpty()) {
      return blank;
    }
    try (TableCells cells = numberCells(blank)) {
      while (!blank.isEmpty() && cells.next()) {
        for (int i = blank.size() - 1; i >= 0; i--) {
          double value = cells.number(blank.get(i).index(), blank.get(i).element());
          if (Double.isFinite(value) && value != 0 && !BandDecoder.isSentinel(value)) {
            blank.remove(i);
          }
        }
      }
    } catch (IOException e) {
      throw InputFiles.failure(table.label(), e);
    }
    return blank;
  }

  /** Whether some value stands twice in the column. */
  public boolean repeats(ColumnRef column) {
    Set<Object> seen = new HashSet<>();
    try (TableCells cells = table.cells(Set.of(), Set.of(column.index()))) {
      for (int row = 0; row < ROWS && cells.next(); row++) {
        Object value = cells.value(column.index());
        if (value != null && !seen.add(value)) {
          return true;
        }
      }
    } catch (IOException e) {
      throw InputFiles.failure(table.label(), e);
    }
    return false;
  }

  /** The column's values without blanks, words and the usual sentinels, in ascending order. */
  public double[] values(ColumnRef column) {
    return all(column)
        .filter(
            value ->
                Double.isFinite(value)
                    && value != 0
                    && !BandDecoder.isSentinel(value)
                    && !(value >= 99 && value < 100))
        .sorted()
        .toArray();
  }

  /** Whether there are {@link #values}, and most lie in a range. */
  public boolean isMostlyWithin(ColumnRef column, double low, double high) {
    double[] values = values(column);
    return 2 * DoubleStream.of(values).filter(value -> value >= low && value <= high).count()
        > values.length;
  }

  /** The first row, counted from 1, whose cell is not a number. */
  public long firstWordRow(ColumnRef column) {
    return all(column).takeWhile(value -> value != TableCells.UNREADABLE).count() + 1;
  }

  public boolean isMostlyNumbers(ColumnRef column) {
    return wordCount(column) <= all(column).filter(Double::isFinite).count();
  }

  public long wordCount(ColumnRef column) {
    return all(column).filter(value -> value == TableCells.UNREADABLE).count();
  }

  /** Whether the values are as small as only cgs fluxes are. */
  public boolean isTiny(ColumnRef column) {
    double[] values = values(column);
    return values.length > 0 && Math.abs(values[values.length / 2]) < 1e-15;
  }

  /** Whether every number is a whole one. */
  public boolean isWhole(ColumnRef column) {
    return all(column).filter(Double::isFinite).allMatch(value -> value == Math.rint(value));
  }

  private DoubleStream all(ColumnRef column) {
    load(List.of(column));
    return DoubleStream.of(Objects.requireNonNull(numbers.get(column.place())));
  }

  private TableCells numberCells(List<ColumnRef> columns) throws IOException {
    return table.cells(
        columns.stream().map(ColumnRef::index).collect(Collectors.toSet()), Set.of());
  }
}
