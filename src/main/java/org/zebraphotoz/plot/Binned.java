package org.zebraphotoz.plot;

import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.support.Quantiles;

/**
 * The median and the scatter (sigma_NMAD) of one quantity, in bins of another.
 *
 * @param x the median of that other quantity in each bin
 */
record Binned(double[] x, double[] median, double[] sigma, int[] count) {
  /** As in the paper's figures. */
  static final int FEWEST_PER_BIN = 5;

  /** Of the redshift error. */
  static Binned of(List<ResultRow> galaxies, ToDoubleFunction<ResultRow> quantity, double width) {
    return of(
        Scatter.values(galaxies, quantity), Scatter.values(galaxies, ResultRow::deviation), width);
  }

  static Binned of(double[] x, double[] y, double width) {
    List<List<Integer>> bins =
        IntStream.range(0, x.length)
            .filter(i -> Double.isFinite(x[i]))
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> Math.floor(x[i] / width), TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .filter(bin -> bin.size() >= FEWEST_PER_BIN)
            .toList();
    List<double[]> values = bins.stream().map(bin -> picked(y, bin)).toList();
    return new Binned(
        bins.stream().mapToDouble(bin -> Quantiles.median(picked(x, bin))).toArray(),
        values.stream().mapToDouble(Quantiles::median).toArray(),
        values.stream().mapToDouble(Quantiles::sigma).toArray(),
        bins.stream().mapToInt(List::size).toArray());
  }

  /** The median plus so many sigma. */
  double[] offset(double sigmas) {
    return Chart.sum(median, sigmas, sigma);
  }

  private static double[] picked(double[] values, List<Integer> indices) {
    return indices.stream().mapToDouble(i -> values[i]).toArray();
  }
}
