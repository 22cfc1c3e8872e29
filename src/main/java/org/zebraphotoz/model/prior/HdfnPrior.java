package org.zebraphotoz.model.prior;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.template.BinnedTemplates;
import org.zebraphotoz.spectra.BandWeights;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Igm;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.spectra.Response;

/**
 * The prior of Benitez (2000, ApJ 536, 571), fitted to the Hubble Deep Field North. For each of
 * three classes,
 *
 * <pre>p(class | m) = f exp(-k (m - 20)),
 * p(z | class, m) ~ z^alpha exp(-(z / z_m)^alpha), z_m = z_0 + k_m (m - 20).</pre>
 *
 * A template is placed among the classes by its rest-frame colour, so any set in any order will do.
 */
public final class HdfnPrior implements Prior {
  /** The pivot of F814W, in which the prior's magnitudes are measured. */
  public static final double REFERENCE_A = 8000;

  private static final Passband REST_U =
      Passband.of(new Curve(new double[] {3300, 3900}, new double[] {1, 1}), Response.PHOTON);

  /** A class of galaxy, with its row of the paper's table 1. */
  public enum Kind {
    EARLY(2.465, 0.431, 0.0913),
    SPIRAL(1.806, 0.390, 0.0636),
    IRREGULAR(0.906, 0.0626, 0.123);

    private final double alpha;
    private final double modeAt20;
    private final double modePerMag;

    Kind(double alpha, double modeAt20, double modePerMag) {
      this.alpha = alpha;
      this.modeAt20 = modeAt20;
      this.modePerMag = modePerMag;
    }

    /** p(class | magnitude). */
    public double fraction(double mag) {
      return switch (this) {
        case EARLY -> 0.35 * Math.exp(-0.450 * beyond20(mag));
        case SPIRAL -> 0.50 * Math.exp(-0.147 * beyond20(mag));
        case IRREGULAR -> 1 - EARLY.fraction(mag) - SPIRAL.fraction(mag);
      };
    }

    /** The most likely redshift. */
    public double mode(double mag) {
      return modeAt20 + modePerMag * beyond20(mag);
    }

    /** p(z | class, magnitude) at each redshift. */
    public double[] density(double[] z, double mag) {
      double mode = mode(mag);
      double norm = mode * Math.exp(Gamma.logGamma(1 + 1 / alpha)) / alpha;
      return Arrays.stream(z)
          .map(each -> Math.pow(each / mode, alpha))
          .map(u -> u * Math.exp(-u) / norm)
          .toArray();
    }

    /** The class holds the colours of its Coleman, Wu and Weedman spectra, and fades between. */
    private double templateship(double colourMag) {
      return switch (this) {
        case EARLY -> ramp(colourMag, 1.45, 2.0);
        case SPIRAL -> 1 - EARLY.templateship(colourMag) - IRREGULAR.templateship(colourMag);
        case IRREGULAR -> 1 - ramp(colourMag, 0.85, 1.1);
      };
    }

    private static double ramp(double value, double from, double to) {
      return Math.max(0, Math.min(1, (value - from) / (to - from)));
    }

    private static double beyond20(double mag) {
      return Math.max(20, Math.min(32, mag)) - 20;
    }
  }

  @Override
  public OptionalDouble referenceA() {
    return OptionalDouble.of(REFERENCE_A);
  }

  @Override
  public double[] density(BinnedTemplates templates, RedshiftGrid redshifts, double mag) {
    return density(coloursMag(templates), redshifts, mag);
  }

  /** The density for grid templates of the given colours. */
  public static double[] density(double[] coloursMag, RedshiftGrid redshifts, double mag) {
    int nodes = redshifts.size();
    double[] density = new double[coloursMag.length * nodes];
    for (Kind kind : Kind.values()) {
      double[] shares = Arrays.stream(coloursMag).map(kind::templateship).toArray();
      double weight = kind.fraction(mag) / Math.max(Arrays.stream(shares).sum(), 0.1);
      double[] byRedshift = kind.density(redshifts.values(), mag);
      for (int i = 0; i < density.length; i++) {
        density[i] += weight * shares[i / nodes] * byRedshift[i % nodes] + Float.MIN_NORMAL;
      }
    }
    return Prior.normalised(density, redshifts);
  }

  /** Each grid template's rest-frame U - V in AB, with U a box from 3300 to 3900 Angstrom. */
  public static double[] coloursMag(BinnedTemplates templates) {
    List<BandWeights> bands = templates.weights(List.of(REST_U, Passband.BESSELL_V), 0, Igm.NONE);
    return IntStream.range(0, templates.gridTemplates().size())
        .mapToObj(template -> templates.spectrum(template, 0.7))
        .mapToDouble(
            spectrum -> 2.5 * Math.log10(bands.get(1).flux(spectrum) / bands.get(0).flux(spectrum)))
        .toArray();
  }
}
