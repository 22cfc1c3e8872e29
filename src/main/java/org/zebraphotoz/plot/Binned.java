package org.zebraphotoz.plot;

import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.support.Quantiles;

/**
 * The median and the scatter (sigma_NMAD) of the redshift error, in bins of another quantity.
 *
 * @param x the median of that quantity in each bin
 */
record Binned(double[] x, double[] median, double[] sigma) {
  /** As in the paper's figures. */
  static final int FEWEST_PER_BIN = 5;

  static Binned of(List<ResultRow> galaxies, ToDoubleFunction<ResultRow> quantity, double width) {
    List<List<ResultRow>> bins =
        galaxies.stream()
            .filter(galaxy -> Double.isFinite(quantity.applyAsDouble(galaxy)))
            .collect(
                Collectors.groupingBy(
                    galaxy -> Math.floor(quantity.applyAsDouble(galaxy) / width),
                    TreeMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .filter(bin -> bin.size() >= FEWEST_PER_BIN)
            .toList();
    List<double[]> errors =
        bins.stream().map(bin -> Scatter.values(bin, galaxy -> galaxy.deviation())).toList();
    return new Binned(
        bins.stream().mapToDouble(bin -> Quantiles.median(Scatter.values(bin, quantity))).toArray(),
        errors.stream().mapToDouble(Quantiles::median).toArray(),
        errors.stream().mapToDouble(Quantiles::sigma).toArray());
  }

  /** The median plus so many sigma. */
  double[] offset(double sigmas) {
    return IntStream.range(0, x.length).mapToDouble(i -> median[i] + sigmas * sigma[i]).toArray();
  }
}
