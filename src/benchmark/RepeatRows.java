import java.io.File;
import java.io.IOException;
import java.util.logging.Level;
import java.util.logging.Logger;
import uk.ac.starlink.table.RowPermutedStarTable;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StarTableFactory;
import uk.ac.starlink.table.StarTableOutput;
import uk.ac.starlink.util.FileDataSource;

/** Repeats a CSV table to a given length. Arguments: the table, the rows, and the file to write. */
final class RepeatRows {
  private RepeatRows() {}

  public static void main(String[] args) throws IOException {
    Logger.getLogger("").setLevel(Level.WARNING);
    StarTable table =
        new StarTableFactory(true).makeStarTable(new FileDataSource(new File(args[0])), "csv");
    long[] rows = new long[Integer.parseInt(args[1])];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = i % table.getRowCount();
    }
    new StarTableOutput()
        .writeStarTable(new RowPermutedStarTable(table, rows), args[2], "fits-basic");
  }
}
