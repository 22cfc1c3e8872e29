package org.zebraphotoz.fit.summary;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.AkimaSplineInterpolator;

/**
 * p(z) for drawing. A peak only a few nodes wide would be a jagged line, so points are added along
 * Akima's spline through ln p, which is exact for a Gaussian on an even grid. It passes through
 * every node.
 */
public record SmoothDensity(double[] z, double[] density) {
  private static final int PIECES = 6;
  private static final int FEWEST_NODES = 5;

  /** As shares of the peak: steps below the first are not divided, and the second is zero. */
  private static final double VISIBLE = 0.003;

  private static final double FLOOR = 1e-5;

  public static SmoothDensity of(double[] z, float[] pz) {
    double[] atNodes = IntStream.range(0, pz.length).mapToDouble(i -> pz[i]).toArray();
    double peak = Arrays.stream(atNodes).max().orElse(0);
    if (z.length < FEWEST_NODES
        || !(peak > 0 && peak < Double.POSITIVE_INFINITY)
        || IntStream.range(1, z.length).anyMatch(i -> !(z[i] > z[i - 1]))) {
      return new SmoothDensity(z, atNodes);
    }
    UnivariateFunction lnDensity =
        new AkimaSplineInterpolator()
            .interpolate(
                z, Arrays.stream(atNodes).map(p -> Math.log(Math.max(p, FLOOR * peak))).toArray());
    DoubleStream.Builder points = DoubleStream.builder().add(z[0]);
    for (int node = 1; node < z.length; node++) {
      int pieces = Math.max(atNodes[node - 1], atNodes[node]) > VISIBLE * peak ? PIECES : 1;
      for (int piece = pieces - 1; piece >= 0; piece--) {
        points.add(z[node] - (z[node] - z[node - 1]) * piece / pieces);
      }
    }
    double[] fine = points.build().toArray();
    return new SmoothDensity(
        fine, Arrays.stream(fine).map(at -> Math.exp(lnDensity.value(at))).toArray());
  }
}
