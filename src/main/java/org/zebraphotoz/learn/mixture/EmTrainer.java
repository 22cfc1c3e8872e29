package org.zebraphotoz.learn.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.zebraphotoz.fit.likelihood.CellSolver;
import org.zebraphotoz.learn.ErrorModelSums;
import org.zebraphotoz.learn.LinearSystems;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.TrainingRange;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Progress;

/**
 * Fits the templates, their scatter, and each band's zero point and errors to galaxies at known
 * redshifts, by expectation-maximisation (Dempster, Laird and Rubin 1977, JRSS B 39, 1). The model
 * is a mixture of Student-t factor analysers, and the objective is
 *
 * <pre>sum_i w_i ln sum_t p(t | z_i, m_i) L_it + ln p(curves) + ln p(zero points),</pre>
 *
 * with L the likelihood of {@link CellSolver}. Each pass is an {@link ExpectationStep}, one
 * Gauss-Newton step of the curves and zero points ({@link TemplateStep}), and an update of the
 * errors ({@link ErrorModelSums}). Not thread-safe.
 */
public final class EmTrainer {
  public static final LikelihoodShape LIKELIHOOD = new LikelihoodShape(8, 1, 0.025);

  /** Zero points have a Laplace prior of this scale: most are right, and a few are far off. */
  private static final double ZERO_POINT_SCALE_MAG = 0.01;

  /**
   * That prior counts once per this many galaxies of a survey. Otherwise a large sample would trade
   * small errors of the filter curves for a large tilt of the zero points.
   */
  private static final double GALAXIES_PER_PRIOR = 150;

  /** A template with n galaxies has weight n / (n + this) in its neighbours' prior mean. */
  private static final double HALF_WEIGHT_GALAXIES = 30;

  /** That weight falls by a factor e over this share of the sequence. */
  private static final double NEIGHBOUR_SCALE = 0.15;

  /** The weight of no change from the starting curves, in the same mean. */
  private static final double START_WEIGHT = 0.5;

  /** Large at first, so that the curves move freely before the likelihood sharpens. */
  private static final double FIRST_FLOOR = 0.05;

  /**
   * The share of each step that is added to the next (heavy-ball momentum). EM converges slowly
   * where photometry is precise.
   */
  private static final double MOMENTUM = 0.8;

  /** At the start, and again at the end. */
  private static final int PASSES_WITHOUT_MOMENTUM = 4;

  /** After the first of those, the linear systems are factored again once in this many passes. */
  private static final int PASSES_PER_SYSTEM = 5;

  /**
   * Between those times, a galaxy is not tried on a template with less responsibility than this.
   */
  private static final double LEAST_RESPONSIBILITY = 1e-3;

  private final TrainingSet trainingSet;
  private final List<TrainingSet.Row> rows;
  private final EvolutionRange evolutionRange;
  private final Priors priors;
  private final List<TemplateCurves> startCurves;
  private final List<TemplateCurves> curves;
  private final List<Band> bands;
  private final double[] offsetsMag;
  private final double[][] momenta;
  private final List<TemplateStep> steps = new ArrayList<>();

  /** The matrix of the zero points, once the curves are eliminated and before their own prior. */
  private final DMatrixRMaj zeroPointMatrix;

  private double[][] responsibilities;

  /** What holds back the curves, the errors and the mix of templates. */
  public record Priors(
      CurvePriorWidths curves,
      ErrorModelSums.Expectation errors,
      TemplateProbabilities.Kernel types) {}

  /**
   * The trained mixture.
   *
   * @param model with the bands of every survey, its training range, and no prior
   * @param rows with calibrated magnitudes, as a fit's will be
   * @param responsibilities by row and template
   */
  public record Mixture(Model model, List<TrainingSet.Row> rows, double[][] responsibilities) {}

  public EmTrainer(TrainingSet trainingSet, List<TrainingSet.Row> rows, Priors priors) {
    this.trainingSet = trainingSet;
    this.rows =
        rows.stream()
            .sorted(Comparator.comparing(TrainingSet.Row::node, TrainingSet.Node.ORDER))
            .toList();
    this.evolutionRange = EvolutionRange.of(rows);
    this.priors = priors;
    this.startCurves =
        trainingSet.start.templates().originals().stream()
            .map(template -> TemplateCurves.of(template, evolutionRange.xPivot()))
            .toList();
    this.curves = startCurves.stream().map(TemplateCurves::copy).toList();
    this.bands =
        trainingSet.start.bands().stream()
            .map(band -> band.withFloor(Math.max(FIRST_FLOOR, band.floor())))
            .collect(Collectors.toCollection(ArrayList::new));
    this.momenta = new double[curves.size()][TemplateCurves.COUNT * TemplateCurves.KNOTS];
    this.offsetsMag = new double[bands.size()];
    this.zeroPointMatrix = new DMatrixRMaj(bands.size(), bands.size());
    this.responsibilities = new double[rows.size()][trainingSet.templateCount()];
  }

  public void iterate(int passes) {
    for (int pass = 0; pass < passes; pass++) {
      Progress.checkCancelled();
      boolean refresh = pass < PASSES_WITHOUT_MOMENTUM || pass % PASSES_PER_SYSTEM == 0;
      ExpectationStep expectation = expect(refresh);
      if (refresh) {
        factorSystems(expectation);
      }
      maximise(
          expectation,
          pass < PASSES_WITHOUT_MOMENTUM || pass >= passes - PASSES_WITHOUT_MOMENTUM
              ? 0
              : MOMENTUM);
      for (int b = 0; b < bands.size(); b++) {
        bands.set(
            b,
            expectation
                .errorSums
                .get(b)
                .updated(
                    bands.get(b), priors.errors(), trainingSet.start.bands().get(b).floor(), 1));
      }
    }
  }

  public Mixture mixture() {
    List<Template> starts = trainingSet.start.templates().originals();
    List<Template> templates =
        IntStream.range(0, starts.size())
            .mapToObj(
                t ->
                    new Template(
                        starts.get(t).name(),
                        starts.get(t).spectrum(),
                        curves.get(t).toCorrection(evolutionRange)))
            .toList();
    Model model =
        trainingSet
            .start
            .withBands(bands)
            .withTemplates(TemplateSet.of(templates))
            .withLikelihood(LIKELIHOOD);
    List<TrainingSet.Row> calibrated = trainingSet.calibrated(rows, model);
    TrainingRange range =
        new TrainingRange(
            bands.get(model.bandNearest(HdfnPrior.REFERENCE_A)).passband().pivotA(),
            TrainingSet.quantile(calibrated, TrainingSet.Row::mag, 0.001),
            TrainingSet.quantile(calibrated, TrainingSet.Row::mag, 0.999),
            0,
            TrainingSet.quantile(calibrated, TrainingSet.Row::z, 0.999));
    return new Mixture(model.withTrainingRange(range), calibrated, expect(true).responsibilities);
  }

  /** With {@code refresh}, every galaxy is tried on every template. */
  private ExpectationStep expect(boolean refresh) {
    TemplateProbabilities types = new TemplateProbabilities(rows, responsibilities, priors.types());
    double[][] typePriors = new double[rows.size()][];
    for (int i = 0; i < typePriors.length; i++) {
      typePriors[i] = types.at(rows.get(i).x(), rows.get(i).mag());
      for (int t = 0; t < typePriors[i].length && !refresh; t++) {
        typePriors[i][t] = responsibilities[i][t] < LEAST_RESPONSIBILITY ? 0 : typePriors[i][t];
      }
    }
    ExpectationStep expectation =
        new ExpectationStep(trainingSet, rows, curves, bands, evolutionRange, typePriors);
    responsibilities = expectation.responsibilities;
    return expectation;
  }

  /**
   * Steps the curves and the zero points together. A tilt of the zero points can be undone by one
   * of the templates, so only a joint step lets the priors choose between them.
   */
  private void maximise(ExpectationStep expectation, double momentumFactor) {
    DMatrixRMaj matrix = zeroPointMatrix.copy();
    DMatrixRMaj rightSide = new DMatrixRMaj(bands.size(), 1);
    for (int t = 0; t < curves.size(); t++) {
      for (SufficientStatistics sums : expectation.statistics.get(t)) {
        for (int b = 0; b < sums.bandCount(); b++) {
          rightSide.add(sums.firstBand + b, 0, sums.columns[b] * sums.residualSum(b, 0));
        }
      }
      steps
          .get(t)
          .computeGradient(
              expectation.statistics.get(t), curves.get(t), priorMean(t, expectation), rightSide);
    }
    for (int b = 0; b < bands.size(); b++) {
      // The Laplace prior, as the Gaussian with the same slope at the current offset.
      double precision =
          Math.max(1, rows.size() / (GALAXIES_PER_PRIOR * trainingSet.surveyCount()))
              / (ZERO_POINT_SCALE_MAG
                  * Math.hypot(offsetsMag[b], ZERO_POINT_SCALE_MAG)
                  * Magnitudes.LN_FLUX_PER_MAG);
      matrix.add(b, b, precision / Magnitudes.LN_FLUX_PER_MAG);
      rightSide.add(b, 0, -precision * offsetsMag[b]);
    }
    DMatrixRMaj zeroPointSteps = LinearSystems.solve(matrix, rightSide);
    for (int b = 0; b < bands.size(); b++) {
      // Raising the model in a band is the same as making the catalogue fainter there.
      zeroPointSteps.set(b, Math.max(-0.3, Math.min(0.3, zeroPointSteps.get(b))));
      double mag = zeroPointSteps.get(b) / Magnitudes.LN_FLUX_PER_MAG;
      offsetsMag[b] += mag;
      bands.set(b, bands.get(b).withCalibration(bands.get(b).calibration().shifted(0, mag)));
    }
    for (int t = 0; t < curves.size(); t++) {
      steps.get(t).apply(curves.get(t), zeroPointSteps.data, momenta[t], momentumFactor);
    }
  }

  private void factorSystems(ExpectationStep expectation) {
    steps.clear();
    zeroPointMatrix.zero();
    for (List<SufficientStatistics> statistics : expectation.statistics) {
      for (SufficientStatistics sums : statistics) {
        for (int b = 0; b < sums.bandCount(); b++) {
          zeroPointMatrix.add(
              sums.firstBand + b,
              sums.firstBand + b,
              sums.columns[b] * sums.columns[b] * sums.product(b, 0, 0));
        }
      }
      TemplateStep step = new TemplateStep(trainingSet, statistics, priors.curves());
      step.eliminateFrom(zeroPointMatrix);
      steps.add(step);
    }
  }

  /**
   * A template's starting curves, plus the weighted mean of its neighbours' changes from theirs.
   */
  private TemplateCurves priorMean(int template, ExpectationStep expectation) {
    double[] weights = new double[curves.size()];
    for (int t = 0; t < weights.length; t++) {
      double count = expectation.counts[t];
      weights[t] =
          t == template
              ? 0
              : count
                  / (count + HALF_WEIGHT_GALAXIES)
                  * Math.exp(-Math.abs(t - template) / (NEIGHBOUR_SCALE * weights.length));
    }
    double total = Arrays.stream(weights).sum() + START_WEIGHT;
    TemplateCurves priorMean = startCurves.get(template).copy();
    for (int t = 0; t < weights.length; t++) {
      priorMean.add(weights[t] / total, curves.get(t));
      priorMean.add(-weights[t] / total, startCurves.get(t));
    }
    return priorMean;
  }
}
