import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;

import java.io.IOException;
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
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .getOrCreate()) {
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
    Dataset<Row> found = folder.where(col("tract").equalTo(col("id").mod(4))).drop("tract");
    long rows = expected.where(col("id").gt(FIRST_ID).and(col("z_phot").isNotNull())).count();
    if (!found.schema().equals(expected.schema())
        || rows == 0
        || folder.count() != rows
        || !expected.exceptAll(found).isEmpty()) {
      expected.exceptAll(found).sort("id").show(3);
      found.exceptAll(expected).sort("id").show(3);
      throw new AssertionError(name + " differs from the single process's result");
    }
    System.out.printf(
        "%s: all %d rows of %d columns equal the single process's%n",
        name, rows, found.columns().length);
  }
}
