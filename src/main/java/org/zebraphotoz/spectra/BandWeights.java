package org.zebraphotoz.spectra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * One passband at one redshift, as weights on a run of lattice bins. Their sum over a binned
 * f_lambda is the mean rest-frame wavelength^2 f_lambda that the band sees: {@link
 * Passband#meanFnu(Curve, double, Igm)} over (1 + z)^2.
 *
 * @param from the position in the lattice of the first weight
 */
public record BandWeights(int from, double[] weights) {
  /** Makes weights on one lattice, which must cover every passband at every redshift asked for. */
  public static final class Maker {
    private final Lattice lattice;
    private final double[] edgesA;
    private final double[] centresA;

    public Maker(Lattice lattice) {
      this.lattice = lattice;
      this.edgesA = lattice.edgesA();
      this.centresA = lattice.centresA();
    }

    public List<BandWeights> at(List<Passband> passbands, double z, Igm igm) {
      double stretch = 1 + z;
      DoubleUnaryOperator transmission = igm.transmission(z);
      List<BandWeights> all = new ArrayList<>();
      for (Passband passband : passbands) {
        Curve response = passband.photonResponse();
        Lattice seen = Lattice.covering(response.firstA() / stretch, response.lastA() / stretch);
        int from = seen.first() - lattice.first();
        double[] observedA = new double[seen.size() + 1];
        Arrays.setAll(observedA, k -> edgesA[from + k] * stretch);
        double[] weights = response.areasBetween(observedA);
        double scale = 1 / (passband.flatSpectrumSignal() * stretch * stretch);
        for (int k = 0; k < weights.length; k++) {
          double centreA = centresA[from + k] * stretch;
          weights[k] *= scale * centreA * transmission.applyAsDouble(centreA);
        }
        all.add(new BandWeights(from, weights));
      }
      return all;
    }
  }

  /** The position just past the last weight. */
  public int to() {
    return from + weights.length;
  }

  public double flux(double[] binned) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * binned[from + k];
    }
    return sum;
  }

  /** The flux of a binned spectrum times a binned factor. */
  public double flux(double[] binned, double[] factor) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * binned[from + k] * factor[from + k];
    }
    return sum;
  }
}
