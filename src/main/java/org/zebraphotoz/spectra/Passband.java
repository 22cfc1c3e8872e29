package org.zebraphotoz.spectra;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A filter, held as a photon response on any scale. Immutable. */
public final class Passband {
  /**
   * Bessell (1990, PASP 102, 1181) B, in which absolute magnitudes and templates are normalised.
   */
  public static final Passband BESSELL_B =
      bessell(
          3600, 0, .030, .134, .567, .920, .978, 1, .978, .935, .853, .740, .640, .536, .424, .325,
          .235, .150, .095, .043, .009, 0);

  /** Bessell (1990) V. */
  public static final Passband BESSELL_V =
      bessell(
          4700, 0, .030, .163, .458, .780, .967, 1, .973, .898, .792, .684, .574, .461, .359, .270,
          .197, .135, .081, .045, .025, .017, .013, .009, 0);

  private static final int SMOOTHING_STEPS_PER_WIDTH = 20;
  private static final int MAX_SMOOTHED_POINTS = 20_000;

  private final Curve photonResponse;
  private final double flatSpectrumSignal;
  private final double pivotA;

  private Passband(Curve photonResponse) {
    this.photonResponse = photonResponse;
    double[] wavelengthsA = photonResponse.wavelengthsA();
    this.flatSpectrumSignal =
        integrate(refined(photonResponse).wavelengthsA(), wavelengthA -> 1 / wavelengthA);
    this.pivotA =
        Math.sqrt(integrate(wavelengthsA, wavelengthA -> wavelengthA) / flatSpectrumSignal);
  }

  /** The curve must be nowhere negative and somewhere positive, at positive wavelengths. */
  public static Passband of(Curve curve, Response response) {
    Curve trimmed = withoutZeroWings(curve);
    return new Passband(
        response == Response.PHOTON
            ? trimmed
            : refined(trimmed).map((wavelengthA, value) -> value / wavelengthA));
  }

  public Curve photonResponse() {
    return photonResponse;
  }

  public double pivotA() {
    return pivotA;
  }

  /** The integral of response / wavelength: what a spectrum with f_nu = 1 gives. */
  public double flatSpectrumSignal() {
    return flatSpectrumSignal;
  }

  /** The wavelength blueward of which lies the given share of the response's area. */
  public double quantileA(double share) {
    double wanted = share * photonResponse.areaBelow(photonResponse.lastA());
    double[] wavelengthsA = photonResponse.wavelengthsA();
    int low = 0;
    int high = wavelengthsA.length - 1;
    while (low < high) {
      int middle = (low + high) / 2;
      if (photonResponse.areaBelow(wavelengthsA[middle]) >= wanted) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return wavelengthsA[low];
  }

  /** The passband convolved with a top hat (Feldmann et al. 2006, section 3.3). */
  public Passband smoothed(double widthA) {
    if (widthA == 0) {
      return this;
    }
    double fromA = Math.max(1, photonResponse.firstA() - widthA / 2);
    double spanA = photonResponse.lastA() + widthA / 2 - fromA;
    int steps =
        (int) Math.min(MAX_SMOOTHED_POINTS, Math.ceil(SMOOTHING_STEPS_PER_WIDTH * spanA / widthA));
    double[] gridA =
        IntStream.rangeClosed(0, steps).mapToDouble(i -> fromA + spanA * i / steps).toArray();
    DoubleUnaryOperator mean =
        a -> photonResponse.areasBetween(new double[] {a - widthA / 2, a + widthA / 2})[0] / widthA;
    return of(Curve.of(gridA, mean), Response.PHOTON);
  }

  /** Mean f_nu of a spectrum at rest, as {@link #meanFnu(Curve, double, Igm)}. */
  public double meanFnu(Curve spectrum) {
    return meanFnu(spectrum, 0, Igm.NONE);
  }

  /**
   * Mean of wavelength^2 f_lambda(wavelength / (1 + z)) through the passband: equation A3 of
   * Feldmann et al. (2006). Integrates on the merged points of both curves; this is the plain twin
   * of {@link BandWeights}.
   */
  public double meanFnu(Curve spectrum, double z, Igm igm) {
    DoubleUnaryOperator transmission = igm.transmission(z);
    double[] observedA =
        Arrays.stream(spectrum.wavelengthsA()).map(restA -> restA * (1 + z)).toArray();
    double[] mergedA = photonResponse.refined(observedA).wavelengthsA();
    return integrate(mergedA, a -> a * spectrum.at(a / (1 + z)) * transmission.applyAsDouble(a))
        / flatSpectrumSignal;
  }

  /** Whether two passbands have the same shape, whatever their scale or rounding. */
  public boolean sameShapeAs(Passband other) {
    double[] mergedA = photonResponse.refined(other.photonResponse.wavelengthsA()).wavelengthsA();
    double scale = flatSpectrumSignal / other.flatSpectrumSignal;
    Curve gap =
        Curve.of(
            mergedA, a -> Math.abs(photonResponse.at(a) - scale * other.photonResponse.at(a)) / a);
    return gap.areaBelow(gap.lastA()) < 1e-3 * flatSpectrumSignal
        && Math.abs(pivotA / other.pivotA - 1) < 1e-4;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Passband passband && photonResponse.equals(passband.photonResponse);
  }

  @Override
  public int hashCode() {
    return photonResponse.hashCode();
  }

  /** The curve with points so close that 1 / wavelength is nearly linear between them. */
  private static Curve refined(Curve curve) {
    return curve.refined(Shapes.logSpaced(curve.firstA(), curve.lastA(), 0.02));
  }

  /** Two-point Gauss rule per interval: exact for the cubic that two linear curves and λ make. */
  private double integrate(double[] edgesA, DoubleUnaryOperator factor) {
    double sum = 0;
    for (int i = 1; i < edgesA.length; i++) {
      double halfA = (edgesA[i] - edgesA[i - 1]) / 2;
      for (int side = -1; side <= 1; side += 2) {
        double nodeA = edgesA[i] - halfA + side * halfA / Math.sqrt(3);
        sum += halfA * photonResponse.at(nodeA) * factor.applyAsDouble(nodeA);
      }
    }
    return sum;
  }

  private static Curve withoutZeroWings(Curve curve) {
    double[] values = curve.values();
    var positive = IntStream.range(0, values.length).filter(i -> values[i] > 0).summaryStatistics();
    if (positive.getCount() == 0) {
      throw new IllegalArgumentException("A passband must transmit somewhere");
    }
    int from = Math.max(0, positive.getMin() - 1);
    int to = Math.min(values.length, positive.getMax() + 2);
    return new Curve(
        Arrays.copyOfRange(curve.wavelengthsA(), from, to), Arrays.copyOfRange(values, from, to));
  }

  private static Passband bessell(double firstA, double... energyResponse) {
    double[] wavelengthsA = new double[energyResponse.length];
    Arrays.setAll(wavelengthsA, i -> firstA + 100.0 * i);
    return of(new Curve(wavelengthsA, energyResponse), Response.ENERGY);
  }
}
