import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Writes the test's input and judges its results with Spark's Parquet code, and none of ours. */
public final class Tables {
  /** No double holds such an id. */
  private static final long FIRST_ID = (1L << 62) + 1;

  private Tables() {}

  /** Takes "split FILE WHOLE PARTS", or "compare" and pairs of an expected file and a folder. */
  public static void main(String[] args) throws IOException {
    try (SparkSession spark =
        SparkSession.builder().master("local[2]").config("spark.ui.enabled", false).getOrCreate()) {
      if (args[0].equals("split")) {
        split(spark.read().parquet(args[1]), args[2], args[3]);
      } else {
        for (int i = 1; i < args.length; i += 2) {
          compare(spark.read().parquet(args[i]), spark.read().parquet(args[i + 1]), args[i + 1]);
        }
      }
    }
  }

  private static void split(Dataset<Row> galaxies, String whole, String parts) {
    Dataset<Row> table =
        galaxies
            .withColumn("mag_g", when(col("id").mod(50).notEqual(0), col("mag_g")))
            .withColumn("id", col("id").cast("long").plus(FIRST_ID))
            .coalesce(1);
    table.write().parquet(whole);
    table
        .withColumn("tract", col("id").mod(4))
        .write()
        .partitionBy("tract")
        .option("maxRecordsPerFile", 10_000)
        .option("compression", "zstd")
        .parquet(parts);
  }

  private static void compare(Dataset<Row> expected, Dataset<Row> folder, String name) {
    Map<Long, List<Object>> wanted = new HashMap<>();
    expected.collectAsList().forEach(row -> wanted.put(row.getAs("id"), cells(row)));
    int rows = wanted.size();
    require(rows > 0 && Collections.min(wanted.keySet()) >= FIRST_ID, "ids were not kept");
    require(folder.drop("tract").schema().equals(expected.schema()), name + ": other columns");
    for (Row row : folder.collectAsList()) {
      long id = row.<Long>getAs("id");
      require(row.<Integer>getAs("tract") == id % 4, name + ": in the wrong folder: " + id);
      List<Object> found = cells(row).subList(0, row.fieldIndex("tract"));
      List<Object> single = wanted.remove(id);
      if (!found.equals(single)) {
        throw new AssertionError(name + " has " + found + ", and the single process " + single);
      }
    }
    require(wanted.isEmpty(), name + " lacks " + wanted.size() + " rows");
    System.out.printf(
        "%s: all %d rows of %d columns equal the single process's%n",
        name, rows, expected.columns().length);
  }

  private static List<Object> cells(Row row) {
    return IntStream.range(0, row.size()).mapToObj(row::get).toList();
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new AssertionError(fault);
    }
  }
}
