package org.zebraphotoz.learn.train;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.zebraphotoz.learn.Histogram;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.BinnedTemplates;

/**
 * Tabulates p(z, template | magnitude) as a Gaussian kernel density estimate over the training
 * galaxies, shrunk towards an analytic prior:
 *
 * <pre>p = a n(z | m) p(t | z, m) + (1 - a N) p_analytic, with a = 0.98 fade(m) / (N + 5),</pre>
 *
 * where n(z | m) is the kernel's count of galaxies and N its integral over z. The analytic prior so
 * takes over where galaxies are few, and supplies the tails.
 */
final class KernelPrior {
  /** The kernel, in ln(1 + z) and magnitude, for 3,000 galaxies. */
  private static final double SMOOTH_WIDTH_X = 0.04;

  private static final double FIELD_WIDTH_X = 0.007;
  private static final double WIDTH_MAG = 0.35;

  /** The analytic prior counts as this many galaxies at each magnitude. */
  private static final double ANALYTIC_PSEUDO_COUNT = 5;

  /** Its least share, since spectroscopy misses whole kinds of galaxy. */
  private static final double ANALYTIC_SHARE = 0.02;

  /** The share of the analytic prior that is spread over every template and ln(1 + z). */
  private static final double BROAD_SHARE = 0.01;

  /** Past the faintest training galaxies, their weight fades as a Gaussian of this sigma. */
  private static final double FADE_MAG = 0.4;

  private final RedshiftGrid redshifts;
  private final double[] coloursMag;
  private final Histogram counts;
  private final TemplateProbabilities typePriors;
  private final Trainer.Structure structure;
  private final double widthX;
  private final double faintestMag;

  private KernelPrior(
      Model model,
      List<TrainingSet.Row> rows,
      double[][] responsibilities,
      Trainer.Structure structure,
      Smoothing smoothing) {
    this.structure = structure;
    this.widthX =
        structure == Trainer.Structure.FIELD
            ? FIELD_WIDTH_X
            : SMOOTH_WIDTH_X * TemplateProbabilities.bandwidthFactor(rows) * smoothing.factorX();
    this.redshifts =
        new RedshiftRange(
                0,
                Math.max(12, model.physics().redshifts().max()),
                Math.min(0.02, widthX / 2),
                RedshiftRange.Spacing.LOG)
            .grid();
    this.coloursMag =
        HdfnPrior.coloursMag(
            new BinnedTemplates(model.templates(), BinnedTemplates.latticeFor(List.of(), 0)));
    this.counts = new Histogram(widthX / 4, Math.log1p(redshifts.max()));
    rows.forEach(row -> counts.add(Math.log1p(row.z()), row.mag(), row.weight()));
    counts.smooth(widthX, TemplateProbabilities.bandwidthFactor(rows) * WIDTH_MAG);
    this.typePriors = new TemplateProbabilities(rows, responsibilities, smoothing.types());
    this.faintestMag = TrainingSet.quantile(rows, TrainingSet.Row::mag, 0.99);
  }

  /**
   * How sharp the prior is.
   *
   * @param factorX on the usual width of the kernel of n(z | m) in redshift
   */
  record Smoothing(double factorX, TemplateProbabilities.Kernel types) {}

  static TabulatedPrior of(
      EmTrainer.Mixture mixture, Trainer.Structure structure, Smoothing smoothing) {
    Model model = mixture.model();
    KernelPrior prior =
        new KernelPrior(model, mixture.rows(), mixture.responsibilities(), structure, smoothing);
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
    double[] analytic = analytic(mag);
    double[] learned = new double[nodes];
    double galaxies = 0;
    for (int node = 0; node < nodes; node++) {
      learned[node] =
          counts.at(redshifts.x(node), mag)
              / (Math.sqrt(2 * Math.PI) * widthX * (1 + redshifts.z(node)));
      galaxies += learned[node] * redshifts.width(node);
    }
    double weightPerGalaxy =
        (1 - ANALYTIC_SHARE)
            * Math.exp(-Math.pow(Math.max(0, mag - faintestMag) / FADE_MAG, 2) / 2)
            / (galaxies + ANALYTIC_PSEUDO_COUNT);
    float[] table = new float[analytic.length];
    for (int node = 0; node < nodes; node++) {
      double[] fallback = new double[coloursMag.length];
      for (int t = 0; t < fallback.length; t++) {
        fallback[t] = analytic[t * nodes + node];
      }
      double sum = Arrays.stream(fallback).sum();
      double[] byType =
          typePriors.at(
              redshifts.x(node),
              mag,
              Arrays.stream(fallback).map(density -> density / sum).toArray());
      double byRedshift = structure == Trainer.Structure.NONE ? galaxies * sum : learned[node];
      for (int t = 0; t < fallback.length; t++) {
        table[t * nodes + node] =
            (float)
                (weightPerGalaxy * byRedshift * byType[t]
                    + (1 - weightPerGalaxy * galaxies) * fallback[t]);
      }
    }
    return table;
  }

  /** The broad part reaches further at fainter magnitudes, where galaxies at z = 10 are found. */
  private double[] analytic(double mag) {
    double[] density = HdfnPrior.density(coloursMag, redshifts, mag);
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
