package org.zebraphotoz.io.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.zebraphotoz.io.parquet.ParquetReader;
import org.zebraphotoz.io.parquet.UnsignedLongs;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DefaultValueInfo;
import uk.ac.starlink.table.DescribedValue;
import uk.ac.starlink.table.RowListStarTable;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StarTableFactory;
import uk.ac.starlink.table.Tables;
import uk.ac.starlink.util.FileDataSource;

/** Tables to write, and other programs to read them with. */
final class SampleTables {
  static final String COMMAND =
      "zebra fit in='données & <co>.csv' " + "filter.g=it's/a/long/path ".repeat(9) + "end";
  static final double[] GRID = {0, 0.5, 1e10};

  private SampleTables() {}

  static ColumnInfo column(String name, Class<?> type, int... shape) {
    ColumnInfo column = new ColumnInfo(name, type, null);
    if (shape.length > 0) {
      column.setShape(shape);
    }
    return column;
  }

  static TableLayout layout(ColumnInfo... columns) {
    return new TableLayout("result", List.of(columns), List.of(), -1);
  }

  static List<DescribedValue> provenance() {
    return List.of(
        new DescribedValue(
            new DefaultValueInfo("zebra_command", String.class, "As typed"), COMMAND),
        new DescribedValue(new DefaultValueInfo("zgrid", double[].class, "Redshifts"), GRID),
        new DescribedValue(new DefaultValueInfo("NAXIS1", Integer.class, "No FITS keyword"), 7));
  }

  /** A column of every kind, each with a null. */
  static StarTable awkward() {
    ColumnInfo distance = column("dist", Double.class);
    distance.setUnitString("Mpc");
    distance.setUCD("pos.distance");
    distance.setDescription("Δχ² <is> a description that goes on and on, ".repeat(3) + "and ends");
    ColumnInfo label = column("label", String.class);
    label.setElementSize(2);
    ColumnInfo unsigned = column("u64", String.class);
    UnsignedLongs.mark(unsigned);
    RowListStarTable table =
        new RowListStarTable(
            new ColumnInfo[] {
              column("id", Long.class),
              column("z", Float.class),
              distance,
              column("n", Short.class),
              label,
              column("ok", Boolean.class),
              column("pz", float[].class, 3),
              column("ragged", int[].class, -1),
              column("grid", double[].class, 2, 2),
              column("names", String[].class, -1),
              column("tiny", Byte.class),
              column("letter", Character.class),
              column("huge", BigInteger.class),
              unsigned
            });
    table.setName("result");
    table.getParameters().addAll(provenance());
    table.addRow(
        new Object[] {
          9007199254740993L,
          0.1f,
          1e-300,
          (short) 8,
          "007",
          true,
          new float[] {1, Float.NaN, 3},
          new int[] {1},
          new double[] {1, 2, 3, 4},
          new String[] {"a"},
          (byte) -128,
          'x',
          BigInteger.TEN.pow(20),
          "18446744073709551614"
        });
    table.addRow(new Object[table.getColumnCount()]);
    table.addRow(
        new Object[] {
          -5L,
          Float.NEGATIVE_INFINITY,
          0.1 + 0.2,
          (short) -1,
          "Å \"星\", #1 <&>",
          false,
          new float[] {4, 5, 6},
          new int[] {1, 2, 3},
          new double[] {5, 6, 7, 8},
          new String[] {"bb", "c c"},
          (byte) 5,
          'y',
          BigInteger.ONE,
          "1"
        });
    return table;
  }

  static Path write(Path file, StarTable table) throws IOException {
    return write(file, TableLayout.of(table), rows(table));
  }

  static Path write(Path file, TableLayout layout, List<Object[]> rows) {
    try (RowSink sink = TableFiles.open(file, layout)) {
      rows.forEach(sink::accept);
      sink.commit();
    }
    return file;
  }

  /** Through STIL, as TOPCAT would. */
  static StarTable read(Path file) throws IOException {
    TableFormat format = TableFormat.of(file);
    if (format == TableFormat.PARQUET) {
      return ParquetReader.open(file);
    }
    return new StarTableFactory(false)
        .makeStarTable(
            new FileDataSource(file.toFile()), format == TableFormat.FITS ? null : format.name());
  }

  static List<Object[]> rows(StarTable table) throws IOException {
    List<Object[]> all = new ArrayList<>();
    try (RowSequence rows = table.getRowSequence()) {
      while (rows.next()) {
        all.add(rows.getRow().clone());
      }
    }
    return all;
  }

  static List<Object> cells(StarTable table, int column) throws IOException {
    return rows(table).stream()
        .map(row -> Tables.isBlank(row[column]) ? null : row[column])
        .toList();
  }

  /** What a program prints, once it has succeeded. The test is skipped if it is not installed. */
  static String run(String... command) throws IOException, InterruptedException {
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException absent) {
      return Assumptions.abort(command[0] + " is not installed");
    }
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    Assumptions.assumeFalse(output.contains("No module named"), output);
    assertThat(process.waitFor()).as(output).isZero();
    return output.replaceAll("Picked up JAVA_TOOL_OPTIONS.*\n", "");
  }

  static String python(String script, Path folder) throws IOException, InterruptedException {
    return run(
        "/usr/bin/python3",
        "-c",
        "import os, sys; os.chdir(sys.argv[1])\n" + script,
        folder.toString());
  }
}
