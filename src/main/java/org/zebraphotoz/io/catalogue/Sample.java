package org.zebraphotoz.io.catalogue;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.io.table.TableFile;

/** The numbers in the first rows of some columns, on which units are checked. */
public final class Sample {
  private static final int ROWS = 500;

  private final Map<ColumnRef, double[]> numbers = new HashMap<>();

  private Sample() {}

  public static Sample of(TableFile table, List<ColumnRef> columns) {
    double[][] read = new double[columns.size()][ROWS];
    int count = 0;
    try (TableCells cells =
        table.cells(columns.stream().map(ColumnRef::index).collect(Collectors.toSet()), Set.of())) {
      for (; count < ROWS && cells.next(); count++) {
        for (int i = 0; i < read.length; i++) {
          read[i][count] = cells.number(columns.get(i).index(), columns.get(i).element());
        }
      }
    } catch (IOException e) {
      throw InputFiles.failure(table.label(), e);
    }
    Sample sample = new Sample();
    for (int i = 0; i < read.length; i++) {
      sample.numbers.put(columns.get(i), Arrays.copyOf(read[i], count));
    }
    return sample;
  }

  /** The column's values without blanks, words and the usual sentinels, in ascending order. */
  double[] values(ColumnRef column) {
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

  boolean isMostlyNumbers(ColumnRef column) {
    return wordCount(column) <= all(column).filter(Double::isFinite).count();
  }

  long wordCount(ColumnRef column) {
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
    return DoubleStream.of(Objects.requireNonNull(numbers.get(column)));
  }
}
