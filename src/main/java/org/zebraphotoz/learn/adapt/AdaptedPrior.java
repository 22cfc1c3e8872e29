package org.zebraphotoz.learn.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.learn.Histogram;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.template.BinnedTemplates;

/**
 * A prior times a smooth ratio that brings it towards a catalogue's own galaxies. This is the
 * iterated prior of Feldmann et al. (2006, section 3.4), by magnitude:
 *
 * <pre>p(z, t | m) ~ p0(z, t | m) r(z, m) r(t, z, m), with r = (found + n) / (expected + n).</pre>
 *
 * "Found" counts the galaxies' posteriors and "expected" their priors, both in a Gaussian kernel.
 * The n galaxies keep a ratio near 1 where there are few. Thread-safe.
 */
final class AdaptedPrior implements Prior {
  private static final Smoothing BY_REDSHIFT = new Smoothing(0.06, 0.7, 10);
  private static final Smoothing BY_TEMPLATE = new Smoothing(0.1, 1, 50);

  /** The share of the old prior that is kept, so that no kind of galaxy is lost. */
  private static final double KEPT_SHARE = 0.03;

  private final Base base;
  private final Ratio byRedshift;
  private final List<Ratio> byTemplate;

  /** The kernel's sigma in ln(1 + z) and in magnitude, and the n of its ratio. */
  private record Smoothing(double widthX, double widthMag, double pseudoCount) {}

  /** The prior that is adapted, on one grid. It tabulates each magnitude once. */
  static final class Base {
    private final FluxGrid grid;
    private final Prior prior;
    private final Map<Double, double[]> tables = new ConcurrentHashMap<>();

    Base(FluxGrid grid, Prior prior) {
      this.grid = grid;
      this.prior = prior;
    }

    double referenceA() {
      return prior.referenceA().orElse(HdfnPrior.REFERENCE_A);
    }

    private double[] at(double mag) {
      return tables.computeIfAbsent(mag, key -> grid.priorDensity(prior, key));
    }
  }

  private static final class Ratio {
    private final Smoothing smoothing;
    private final Histogram found;
    private final Histogram expected;

    Ratio(Smoothing smoothing, double lastX) {
      this.smoothing = smoothing;
      this.found = new Histogram(smoothing.widthX() / 3, lastX);
      this.expected = new Histogram(smoothing.widthX() / 3, lastX);
    }

    void smooth() {
      found.smooth(smoothing.widthX(), smoothing.widthMag());
      expected.smooth(smoothing.widthX(), smoothing.widthMag());
    }

    double at(double x, double mag) {
      return (found.at(x, mag) + smoothing.pseudoCount())
          / (expected.at(x, mag) + smoothing.pseudoCount());
    }
  }

  AdaptedPrior(Base base, List<CalibrationSums.Drawn> galaxies) {
    this.base = base;
    RedshiftGrid redshifts = base.grid.redshifts();
    double lastX = Math.log1p(redshifts.max());
    this.byRedshift = new Ratio(BY_REDSHIFT, lastX);
    this.byTemplate =
        base.grid.gridTemplates().stream().map(each -> new Ratio(BY_TEMPLATE, lastX)).toList();
    Histogram byMagnitude = new Histogram(1, 0);
    for (CalibrationSums.Drawn galaxy : galaxies) {
      byMagnitude.add(0, galaxy.mag(), 1);
      for (Solution solution : galaxy.solutions()) {
        double x = Math.log1p(solution.z());
        double share = 1.0 / galaxy.solutions().size();
        byRedshift.found.add(x, galaxy.mag(), share);
        for (Solution term : solution.terms()) {
          byTemplate
              .get(term.template())
              .found
              .add(x, galaxy.mag(), share * term.normUjy() / solution.normUjy());
        }
      }
    }
    forEachCell(byMagnitude, (template, x, mag, count) -> byRedshift.expected.add(x, mag, count));
    byRedshift.smooth();
    forEachCell(
        byMagnitude,
        (template, x, mag, count) ->
            byTemplate.get(template).expected.add(x, mag, count * byRedshift.at(x, mag)));
    byTemplate.forEach(Ratio::smooth);
  }

  @Override
  public OptionalDouble referenceA() {
    return OptionalDouble.of(base.referenceA());
  }

  /** Only for the grid that it was adapted on; {@link #tabulated} serves any. */
  @Override
  public double[] density(BinnedTemplates templates, RedshiftGrid redshifts, double mag) {
    double[] old = base.at(mag);
    double[] density = new double[old.length];
    for (int node = 0; node < redshifts.size(); node++) {
      double x = redshifts.x(node);
      double ratio = byRedshift.at(x, mag);
      for (int template = 0; template < byTemplate.size(); template++) {
        int cell = template * redshifts.size() + node;
        density[cell] = old[cell] * ratio * byTemplate.get(template).at(x, mag);
      }
    }
    Prior.normalised(density, redshifts);
    Arrays.setAll(density, cell -> (1 - KEPT_SHARE) * density[cell] + KEPT_SHARE * old[cell]);
    return density;
  }

  TabulatedPrior tabulated() {
    return TabulatedPrior.byMagnitude(base.grid.templates(), base.grid.redshifts(), this);
  }

  private interface CellCounts {
    void accept(int template, double x, double mag, double count);
  }

  /** Hands over the galaxies that the old prior expects in each cell, at each magnitude. */
  private void forEachCell(Histogram byMagnitude, CellCounts counts) {
    RedshiftGrid redshifts = base.grid.redshifts();
    for (int row = 0; row < Histogram.MAGNITUDES; row++) {
      double mag = Histogram.FIRST_MAG + row * Histogram.STEP_MAG;
      double galaxies = byMagnitude.at(0, mag);
      if (galaxies > 0) {
        double[] density = base.at(mag);
        for (int cell = 0; cell < density.length; cell++) {
          int node = cell % redshifts.size();
          counts.accept(
              cell / redshifts.size(),
              redshifts.x(node),
              mag,
              galaxies * density[cell] * redshifts.width(node));
        }
      }
    }
  }
}
