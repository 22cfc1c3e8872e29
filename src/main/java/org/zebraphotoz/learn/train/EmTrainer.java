package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Progress;

/**
 * Fits the templates, their scatter, and each band's zero point and noise to galaxies at known
 * redshifts, by expectation-maximisation. Not thread-safe.
 */
final class EmTrainer {
  static final LikelihoodShape NOISE = new LikelihoodShape(8, 1, 0.025);

  /** Zero points have a Laplace prior of this scale: most are right, and a few are far off. */
  private static final double ZERO_POINT_SCALE_MAG = 0.01;

  /**
   * That prior counts once per this many galaxies. Otherwise a large sample would trade small
   * errors of the filter curves for a large tilt of the zero points.
   */
  private static final double GALAXIES_PER_PRIOR = 150;

  /** A template with this many galaxies has half the say in where its neighbours are expected. */
  private static final double HALF_VOICE = 30;

  /** That say falls by 1/e over this share of the sequence, and competes with that of the start. */
  private static final double NEIGHBOURHOOD = 0.15;

  private static final double VOICE_OF_START = 0.5;

  /** Large at first, so that the curves move freely before the likelihood sharpens. */
  private static final double FIRST_FLOOR = 0.05;

  /** The share of each step that carries into the next, as precise photometry makes steps tiny. */
  private static final double MOMENTUM = 0.8;

  /** The passes at the start and end that take plain steps. */
  private static final int CALM_PASSES = 4;

  /** After the first of those, the linear systems are made anew once in this many passes. */
  private static final int PASSES_PER_SYSTEM = 5;

  private static final double HOPELESS_SHARE = 1e-3;

  private final TrainingSet problem;
  private final List<TrainingSet.Row> rows;
  private final EvolutionRange epoch;
  private final CurvePriorWidths priorWidthScale;
  private final List<TemplateCurves> origins;
  private final List<TemplateCurves> curves;
  private final List<Band> bands;
  private final double[] offsetsMag;
  private final double[][] momenta;
  private final List<TemplateStep> steps = new ArrayList<>();

  /** The matrix of the zero points, once the curves are eliminated and before their own prior. */
  private final DMatrixRMaj zeroPointMatrix;

  private double[][] responsibilities;

  EmTrainer(TrainingSet problem, List<TrainingSet.Row> rows, CurvePriorWidths priorWidthScale) {
    this.problem = problem;
    this.rows = rows.stream().sorted(Comparator.comparingInt(TrainingSet.Row::node)).toList();
    this.epoch = EvolutionRange.of(rows);
    this.priorWidthScale = priorWidthScale;
    this.origins =
        problem.start.templates().originals().stream()
            .map(template -> TemplateCurves.of(template, epoch.xPivot()))
            .toList();
    this.curves = origins.stream().map(TemplateCurves::copy).toList();
    this.bands =
        problem.start.bands().stream()
            .map(band -> band.withFloor(Math.max(FIRST_FLOOR, band.floor())))
            .collect(Collectors.toCollection(ArrayList::new));
    this.momenta = new double[curves.size()][TemplateCurves.COUNT * TemplateCurves.KNOTS];
    this.offsetsMag = new double[bands.size()];
    this.zeroPointMatrix = new DMatrixRMaj(bands.size(), bands.size());
    this.responsibilities = new double[rows.size()][problem.templateCount()];
  }

  void iterate(int passes) {
    for (int pass = 0; pass < passes; pass++) {
      Progress.checkCancelled();
      boolean afresh = pass < CALM_PASSES || pass % PASSES_PER_SYSTEM == 0;
      ExpectationStep expectation = expect(afresh);
      if (afresh) {
        makeSystems(expectation);
      }
      maximise(expectation, pass < CALM_PASSES || pass >= passes - CALM_PASSES ? 0 : MOMENTUM);
      for (int b = 0; b < bands.size(); b++) {
        bands.set(
            b,
            expectation
                .noiseSums
                .get(b)
                .improved(bands.get(b), problem.start.bands().get(b).floor()));
      }
    }
  }

  /** The model as it stands. */
  Model model(Trainer.Structure structure) {
    List<Template> starts = problem.start.templates().originals();
    List<Template> templates =
        IntStream.range(0, starts.size())
            .mapToObj(
                t ->
                    new Template(
                        starts.get(t).name(),
                        starts.get(t).spectrum(),
                        curves.get(t).toVariation(epoch)))
            .toList();
    Model model =
        problem
            .start
            .withBands(bands)
            .withTemplates(TemplateSet.of(templates))
            .withLikelihood(NOISE);
    return model.withPrior(
        KernelPrior.of(
            model, problem.referenceBand, rows, expect(true).responsibilities, structure));
  }

  /** Unless afresh, a galaxy is not tried on templates that it was far from. */
  private ExpectationStep expect(boolean afresh) {
    TemplateProbabilities types = new TemplateProbabilities(rows, responsibilities);
    double[][] odds = new double[rows.size()][];
    for (int i = 0; i < odds.length; i++) {
      odds[i] = types.at(rows.get(i).x(), rows.get(i).mag());
      for (int t = 0; t < odds[i].length && !afresh; t++) {
        odds[i][t] = responsibilities[i][t] < HOPELESS_SHARE ? 0 : odds[i][t];
      }
    }
    ExpectationStep expectation = new ExpectationStep(problem, rows, curves, bands, epoch, odds);
    responsibilities = expectation.responsibilities;
    return expectation;
  }

  /**
   * Steps the curves and the zero points together. A tilt of the zero points can be undone by one
   * of the templates, so only a joint step lets the priors choose between them.
   */
  private void maximise(ExpectationStep expectation, double memory) {
    DMatrixRMaj matrix = zeroPointMatrix.copy();
    DMatrixRMaj rightSide = new DMatrixRMaj(bands.size(), 1);
    for (int t = 0; t < curves.size(); t++) {
      for (SufficientStatistics sums : expectation.moments.get(t)) {
        for (int b = 0; b < bands.size(); b++) {
          rightSide.add(b, 0, sums.columns[b] * sums.missed(b, 0));
        }
      }
      steps
          .get(t)
          .aim(expectation.moments.get(t), curves.get(t), centre(t, expectation), rightSide);
    }
    for (int b = 0; b < bands.size(); b++) {
      // The Laplace prior, as the Gaussian that has its slope here.
      double precision =
          Math.max(1, rows.size() / GALAXIES_PER_PRIOR)
              / (ZERO_POINT_SCALE_MAG
                  * Math.hypot(offsetsMag[b], ZERO_POINT_SCALE_MAG)
                  * Magnitudes.LN_FLUX_PER_MAG);
      matrix.add(b, b, precision / Magnitudes.LN_FLUX_PER_MAG);
      rightSide.add(b, 0, -precision * offsetsMag[b]);
    }
    DMatrixRMaj rises = new DMatrixRMaj(bands.size(), 1);
    CommonOps_DDRM.solve(matrix, rightSide, rises);
    for (int b = 0; b < bands.size(); b++) {
      // Raising the model in a band is the same as making the catalogue fainter there.
      rises.set(b, Math.max(-0.3, Math.min(0.3, rises.get(b))));
      double mag = rises.get(b) / Magnitudes.LN_FLUX_PER_MAG;
      offsetsMag[b] += mag;
      bands.set(b, bands.get(b).withCalibration(bands.get(b).calibration().shifted(0, mag)));
    }
    for (int t = 0; t < curves.size(); t++) {
      steps.get(t).apply(curves.get(t), rises.data, momenta[t], memory);
    }
  }

  private void makeSystems(ExpectationStep expectation) {
    steps.clear();
    zeroPointMatrix.zero();
    for (List<SufficientStatistics> moments : expectation.moments) {
      for (SufficientStatistics sums : moments) {
        for (int b = 0; b < bands.size(); b++) {
          zeroPointMatrix.add(b, b, sums.columns[b] * sums.columns[b] * sums.product(b, 0, 0));
        }
      }
      TemplateStep step = new TemplateStep(problem, moments, priorWidthScale);
      step.eliminateFrom(zeroPointMatrix);
      steps.add(step);
    }
  }

  /** Where a template is expected: its start, moved as its well-observed neighbours have moved. */
  private TemplateCurves centre(int template, ExpectationStep expectation) {
    double[] voices = new double[curves.size()];
    for (int t = 0; t < voices.length; t++) {
      double count = expectation.counts[t];
      voices[t] =
          t == template
              ? 0
              : count
                  / (count + HALF_VOICE)
                  * Math.exp(-Math.abs(t - template) / (NEIGHBOURHOOD * voices.length));
    }
    double total = Arrays.stream(voices).sum() + VOICE_OF_START;
    TemplateCurves centre = origins.get(template).copy();
    for (int t = 0; t < voices.length; t++) {
      centre.add(voices[t] / total, curves.get(t));
      centre.add(-voices[t] / total, origins.get(t));
    }
    return centre;
  }
}
