package org.zebraphotoz.learn.train;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.zebraphotoz.learn.Histogram;
import org.zebraphotoz.learn.mixture.EmTrainer;
import org.zebraphotoz.learn.mixture.TemplateProbabilities;
import org.zebraphotoz.learn.mixture.TrainingSet;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.BinnedTemplates;

/**
 * Tabulates p(z, template | magnitude) as a Gaussian kernel density estimate over the training
 * galaxies, shrunk towards a fallback:
 *
 * <pre>p = a n(z | m) p(t | z, m) + (1 - a N) p_fallback, with a = 0.98 fade(m) / (N + 5),</pre>
 *
 * where n(z | m) is the kernel's count of galaxies and N its integral over z. The fallback so takes
 * over where galaxies are few, and supplies the tails.
 */
final class KernelPrior {
  /** The kernel, in ln(1 + z) and magnitude, for 3,000 galaxies. */
  private static final double SMOOTH_WIDTH_X = 0.04;

  private static final double FIELD_WIDTH_X = 0.007;
  private static final double WIDTH_MAG = 0.35;

  /** The fallback counts as this many galaxies at each magnitude. */
  private static final double FALLBACK_PSEUDO_COUNT = 5;

  /** Its least share, since spectroscopy misses whole kinds of galaxy. */
  private static final double FALLBACK_SHARE = 0.02;

  /** The share of the analytic prior that is spread over every template and ln(1 + z). */
  private static final double BROAD_SHARE = 0.01;

  /** Past the faintest training galaxies, their weight fades as a Gaussian of this sigma. */
  private static final double FADE_MAG = 0.4;

  /** The fallback for templates that come with no prior. */
  static final Prior BROADENED_HDFN = KernelPrior::broadenedHdfn;

  private final RedshiftGrid redshifts;
  private final BinnedTemplates templates;
  private final Prior fallback;
  private final Histogram counts;
  private final TemplateProbabilities typePriors;
  private final Structure structure;
  private final double widthX;
  private final double faintestMag;

  private KernelPrior(
      Model model,
      List<TrainingSet.Row> rows,
      double[][] responsibilities,
      Structure structure,
      Smoothing smoothing,
      Prior fallback) {
    this.structure = structure;
    this.fallback = fallback;
    this.widthX = smoothing.widthX();
    this.redshifts =
        new RedshiftRange(
                0,
                Math.max(12, model.physics().redshifts().max()),
                Math.min(0.02, widthX / 2),
                RedshiftRange.Spacing.LOG)
            .grid();
    this.templates =
        new BinnedTemplates(model.templates(), BinnedTemplates.latticeFor(List.of(), 0));
    this.counts = new Histogram(widthX / 4, Math.log1p(redshifts.max()));
    rows.forEach(row -> counts.add(Math.log1p(row.z()), row.mag(), row.weight()));
    counts.smooth(widthX, TemplateProbabilities.bandwidthFactor(rows) * WIDTH_MAG);
    this.typePriors = new TemplateProbabilities(rows, responsibilities, smoothing.types());
    this.faintestMag = TrainingSet.quantile(rows, TrainingSet.Row::mag, 0.99);
  }

  /**
   * How sharp the prior is.
   *
   * @param widthX the sigma of the kernel of n(z | m) in ln(1 + z)
   */
  record Smoothing(double widthX, TemplateProbabilities.Kernel types) {}

  static double usualWidthX(Structure structure, List<TrainingSet.Row> rows) {
    return structure == Structure.FIELD
        ? FIELD_WIDTH_X
        : SMOOTH_WIDTH_X * TemplateProbabilities.bandwidthFactor(rows);
  }

  /** The weight of the training galaxies at some magnitudes past the last of them. */
  static double fade(double magnitudesBeyond) {
    return Math.exp(-Math.pow(Math.max(0, magnitudesBeyond) / FADE_MAG, 2) / 2);
  }

  static TabulatedPrior of(
      EmTrainer.Mixture mixture, Structure structure, Smoothing smoothing, Prior fallback) {
    Model model = mixture.model();
    KernelPrior prior =
        new KernelPrior(
            model, mixture.rows(), mixture.responsibilities(), structure, smoothing, fallback);
    return new TabulatedPrior(
        model.templates().gridTemplates().stream().map(TabulatedPrior.Row::of).toList(),
        prior.redshifts.values(),
        IntStream.range(0, Histogram.MAGNITUDES)
            .mapToObj(m -> prior.table(Histogram.FIRST_MAG + m * Histogram.STEP_MAG))
            .toArray(float[][]::new),
        new TabulatedPrior.Dependence(
            Objects.requireNonNull(model.trainingRange()).referenceA(),
            Histogram.FIRST_MAG,
            Histogram.STEP_MAG));
  }

  private float[] table(double mag) {
    int nodes = redshifts.size();
    double[] old = fallback.density(templates, redshifts, mag);
    double[] learned = new double[nodes];
    double galaxies = 0;
    for (int node = 0; node < nodes; node++) {
      learned[node] =
          counts.at(redshifts.x(node), mag)
              / (Math.sqrt(2 * Math.PI) * widthX * (1 + redshifts.z(node)));
      galaxies += learned[node] * redshifts.width(node);
    }
    double weightPerGalaxy =
        (1 - FALLBACK_SHARE) * fade(mag - faintestMag) / (galaxies + FALLBACK_PSEUDO_COUNT);
    float[] table = new float[old.length];
    for (int node = 0; node < nodes; node++) {
      double[] atNode = new double[old.length / nodes];
      for (int t = 0; t < atNode.length; t++) {
        atNode[t] = old[t * nodes + node];
      }
      double sum = Arrays.stream(atNode).sum();
      double[] byType =
          typePriors.at(
              redshifts.x(node),
              mag,
              Arrays.stream(atNode).map(density -> density / sum).toArray());
      double byRedshift = structure == Structure.NONE ? galaxies * sum : learned[node];
      for (int t = 0; t < atNode.length; t++) {
        table[t * nodes + node] =
            (float)
                (weightPerGalaxy * byRedshift * byType[t]
                    + (1 - weightPerGalaxy * galaxies) * atNode[t]);
      }
    }
    return table;
  }

  /** The broad part reaches further at fainter magnitudes, where galaxies at z = 10 are found. */
  private static double[] broadenedHdfn(
      BinnedTemplates templates, RedshiftGrid redshifts, double mag) {
    double[] density = new HdfnPrior().density(templates, redshifts, mag);
    double scaleX = 0.4 + 0.15 * Math.max(0, mag - 19);
    double[] broad = new double[density.length];
    Arrays.setAll(
        broad,
        i ->
            Math.exp(-Math.pow(redshifts.x(i % redshifts.size()) / scaleX, 2))
                / (1 + redshifts.z(i % redshifts.size())));
    Prior.normalised(broad, redshifts);
    Arrays.setAll(density, i -> (1 - BROAD_SHARE) * density[i] + BROAD_SHARE * broad[i]);
    return density;
  }
}
