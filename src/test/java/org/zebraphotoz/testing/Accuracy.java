package org.zebraphotoz.testing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The usual measures of a result, worked out here and not by zebra's score task. */
public record Accuracy(
    double sigmaNmad, double outliers, double bias, double cover68, double cover95) {
  /** Rows without a true redshift are left out; a failed fit is an outlier. */
  public static Accuracy of(Sheet result) {
    double[] truth = result.column("z_spec");
    double[] z = result.column("z_phot");
    int[] rows = IntStream.range(0, truth.length).filter(i -> truth[i] > 0).toArray();
    double[] d =
        Arrays.stream(rows)
            .mapToDouble(i -> Double.isNaN(z[i]) ? 9 : (z[i] - truth[i]) / (1 + truth[i]))
            .toArray();
    double bias = StatUtils.percentile(d, 50);
    return new Accuracy(
        1.4826
            * StatUtils.percentile(
                Arrays.stream(d).map(each -> Math.abs(each - bias)).toArray(), 50),
        Arrays.stream(d).filter(each -> Math.abs(each) > 0.15).count() / (double) d.length,
        bias,
        inside(result, rows, "68"),
        inside(result, rows, "95"));
  }

  private static double inside(Sheet result, int[] rows, String percent) {
    double[] truth = result.column("z_spec");
    double[] low = result.column("z_lo" + percent);
    double[] high = result.column("z_hi" + percent);
    return Arrays.stream(rows).filter(i -> low[i] <= truth[i] && truth[i] <= high[i]).count()
        / (double) rows.length;
  }
}
