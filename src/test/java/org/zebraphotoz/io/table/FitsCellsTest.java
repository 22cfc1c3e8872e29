package org.zebraphotoz.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.support.Progress;
import uk.ac.starlink.fits.FitsTableWriter;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowListStarTable;
import uk.ac.starlink.table.StarTable;

class FitsCellsTest {
  private static final Set<Integer> SCALARS = Set.of(1, 2, 3, 4, 5, 6);
  private static final Set<Integer> NUMBERS = Set.of(1, 2, 3, 4, 5, 6, 7);

  @Property(seed = "1", tries = 12)
  void agreesWithStil(@ForAll long seed, @ForAll @IntRange(max = 12_000) int rowCount)
      throws IOException {
    Path file = Files.createTempFile("cells", ".fits");
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
        new FitsTableWriter().writeStarTable(table(new Random(seed), rowCount), out);
      }
      try (TableFile table =
              TableFile.open(
                  file, "t", TableOptions.DETECT, TableFile.Purpose.COLUMNS, Progress.SILENT);
          TableCells fast = table.cells(NUMBERS, SCALARS);
          TableCells plain = new StilCells(table)) {
        assertThat(fast).isInstanceOf(FitsCells.class);
        assertThat(contents(fast)).hasSize(rowCount).isEqualTo(contents(plain));
      }
    } finally {
      Files.delete(file);
    }
  }

  private static List<List<Object>> contents(TableCells cells) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    while (cells.next()) {
      List<Object> row = new ArrayList<>(List.of(cells.number(7, 2)));
      for (int column : SCALARS) {
        row.add(cells.value(column));
        row.add(cells.number(column, 0));
      }
      rows.add(row);
    }
    return rows;
  }

  private static StarTable table(Random random, int rowCount) {
    RowListStarTable table =
        new RowListStarTable(
            Stream.of(
                    Boolean.class,
                    Short.class,
                    Integer.class,
                    Long.class,
                    Float.class,
                    Double.class,
                    String.class,
                    float[].class)
                .map(type -> new ColumnInfo(type.getSimpleName(), type, null))
                .toArray(ColumnInfo[]::new));
    table.getColumnInfo(6).setElementSize(7);
    table.getColumnInfo(7).setShape(new int[] {3});
    for (int i = 0; i < rowCount; i++) {
      Object[] row = {
        true,
        (short) random.nextInt(),
        random.nextInt(),
        random.nextLong(),
        random.nextFloat(),
        random.nextGaussian(),
        " " + Integer.toString(random.nextInt(9999), 10 + random.nextInt(3)),
        new float[] {0, 1, random.nextFloat()}
      };
      row[random.nextInt(7)] = null;
      table.addRow(row);
    }
    return table;
  }
}
