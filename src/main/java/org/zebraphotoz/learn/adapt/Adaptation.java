package org.zebraphotoz.learn.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.WeightedSampler;
import org.zebraphotoz.learn.ErrorModelSums;
import org.zebraphotoz.learn.PhotometrySample;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.support.Workers;

/**
 * Adapts a model to a catalogue by {@link CalibrationEm}, from its photometry alone. The work is
 * bounded whatever the catalogue's size, and the result depends on the sample and nothing else.
 */
public final class Adaptation {
  /** With fewer galaxies, what is learned is mostly noise. */
  public static final int MIN_GALAXIES = 100;

  /** More no longer improve the redshifts. */
  public static final int SAMPLE_SIZE = 5000;

  /** Fewer bands leave no freedom once redshift, type and amplitude are fitted. */
  public static final int MIN_BANDS = 4;

  /** A pass takes as many galaxies as have this many model fluxes between them. */
  private static final double FLUXES_PER_PASS = 8e8;

  /** A sum of templates costs about this many times a single one, for each flux. */
  private static final double SUM_COST = 20;

  /** The first passes take a small part of the sample, until the zero points are near. */
  private static final int FIRST_GALAXIES = 320;

  private static final int LEAST_FIRST_PASSES = 4;
  private static final int MOST_FIRST_PASSES = 20;
  private static final double NEAR_SIGMAS = 0.3;
  private static final int LAST_PASSES = 4;

  /** The finest step in ln(1 + z) that is needed, and that for a linear grid. */
  private static final double FINEST_STEP = 0.005;

  private static final double USUAL_STEP = 0.01;

  /** What can be adapted. */
  public enum Part {
    ZEROPOINTS,
    ERRORS,
    PRIOR
  }

  /**
   * What is adapted.
   *
   * @param heldZeroPoints the names of the bands whose zero points stay as they are
   * @param heldErrors likewise, for floors and scales
   */
  public record Options(Set<Part> parts, Set<String> heldZeroPoints, Set<String> heldErrors) {}

  /**
   * What was learned of one band.
   *
   * @param zeroPointErrorMag empty if its zero point was held
   * @param errorUncertainty empty if its errors were held
   */
  public record BandResult(
      Band band,
      double changeMag,
      OptionalDouble zeroPointErrorMag,
      Optional<ErrorModelSums.Uncertainty> errorUncertainty) {}

  /**
   * The adapted model, and what to tell of it.
   *
   * @param galaxies how many were learned from
   * @param medianZ that of the adapted prior at their median magnitude
   * @param expectedMedianZ the same for the prior before
   */
  public record Result(
      Model model,
      Set<Part> parts,
      int galaxies,
      List<BandResult> bands,
      List<BandFault> faults,
      double medianMag,
      double medianZ,
      double expectedMedianZ) {}

  private Adaptation() {}

  /** An empty sample of the size that is needed. */
  public static PhotometrySample newSample(int seed) {
    return PhotometrySample.ofRoundedFluxes(SAMPLE_SIZE, seed, MIN_BANDS);
  }

  /** The redshifts to adapt on: the model's own, unless they are needlessly fine. */
  private static RedshiftRange redshifts(RedshiftRange own) {
    return own.spacing() == RedshiftRange.Spacing.LINEAR
        ? own.withLogStep(USUAL_STEP)
        : own.withLogStep(Math.max(FINEST_STEP, own.step()));
  }

  /** About how many fits adapting to a sample takes. */
  public static long fitCount(FluxGrid grid, int sampleSize) {
    return sampleSize < MIN_GALAXIES
        ? 0
        : (long) LAST_PASSES * used(grid, sampleSize)
            + 2L * LEAST_FIRST_PASSES * Math.min(sampleSize, FIRST_GALAXIES);
  }

  /**
   * Adapts the engine's model.
   *
   * @param prior the one to start from
   * @param sample as {@link #newSample} keeps it, so that any first part of it is a random one
   * @return empty if too few galaxies can be fitted
   */
  public static Optional<Result> run(
      Engine given,
      Prior prior,
      List<Photometry> sample,
      Options options,
      Workers workers,
      Progress progress) {
    if (sample.size() < MIN_GALAXIES) {
      return Optional.empty();
    }
    Model model = given.grid().model();
    RedshiftGrid redshifts = redshifts(model.physics().redshifts()).grid();
    Engine engine =
        Arrays.equals(redshifts.values(), given.grid().redshifts().values())
            ? given
            : Engine.maximumLikelihood(new FluxGrid(model, redshifts, workers), given.kernelKind());
    List<TrainingGalaxy> galaxies =
        sample.stream()
            .limit(used(engine.grid(), sample.size()))
            .map(photometry -> new TrainingGalaxy(photometry, Double.NaN, 1))
            .toList();
    CalibrationEm em = new CalibrationEm(engine, prior, freedom(model, options), false, workers);
    progress.advance("Adapting", 0, MOST_FIRST_PASSES + LAST_PASSES);
    em.removeGrossOffsets(galaxies);
    List<TrainingGalaxy> first = galaxies.subList(0, Math.min(galaxies.size(), FIRST_GALAXIES));
    double step = Double.POSITIVE_INFINITY;
    int passes = 0;
    while (passes < LEAST_FIRST_PASSES || (step > NEAR_SIGMAS && passes < MOST_FIRST_PASSES)) {
      step = em.pass(first);
      progress.advance("Adapting", ++passes, MOST_FIRST_PASSES + LAST_PASSES);
    }
    em.zeroPoints.restart();
    for (int pass = 1; pass <= LAST_PASSES; pass++) {
      em.pass(galaxies);
      progress.advance(
          "Adapting", MOST_FIRST_PASSES + (long) pass, MOST_FIRST_PASSES + LAST_PASSES);
    }
    if (2 * em.sums().fitted() < MIN_GALAXIES) {
      return Optional.empty();
    }
    GrossErrors gross =
        new GrossErrors(engine.withoutCalibration().withPrior(prior), galaxies, false, workers);
    return Optional.of(
        result(engine.grid(), prior, em, options, gross.faults(model.bands(), em.bands())));
  }

  private static int used(FluxGrid grid, int sampleSize) {
    double fluxes = (double) grid.gridTemplates().size() * grid.redshifts().size() * grid.width();
    return (int)
        Math.min(
            sampleSize,
            Math.max(FIRST_GALAXIES, FLUXES_PER_PASS / fluxes / (grid.isSummed() ? SUM_COST : 1)));
  }

  /** Zero points are weighed by the errors, so those are learned with them even if not kept. */
  private static CalibrationEm.Freedom freedom(Model model, Options options) {
    boolean zeroPoints = options.parts().contains(Part.ZEROPOINTS);
    List<String> names = model.bandNames();
    return new CalibrationEm.Freedom(
        names.stream()
            .map(name -> zeroPoints && !options.heldZeroPoints().contains(name) ? 1 : 0)
            .toList(),
        IntStream.range(0, names.size())
            .filter(b -> !zeroPoints && !keepsErrors(options, names.get(b)))
            .boxed()
            .collect(Collectors.toSet()));
  }

  private static boolean keepsErrors(Options options, String band) {
    return options.parts().contains(Part.ERRORS) && !options.heldErrors().contains(band);
  }

  private static Result result(
      FluxGrid grid, Prior prior, CalibrationEm em, Options options, List<BandFault> faults) {
    Model model = grid.model();
    List<List<Double>> errorsMag = em.zeroPoints.errorsMag(em.sums(), -1);
    List<BandResult> bands = new ArrayList<>();
    for (int b = 0; b < model.bands().size(); b++) {
      Band before = model.bands().get(b);
      Band after = em.bands().get(b);
      boolean errors = keepsErrors(options, before.name());
      bands.add(
          new BandResult(
              errors
                  ? after
                  : before.withCalibration(
                      after.calibration().withErrorScale(before.calibration().errorScale())),
              BandFault.changeMag(before, after),
              errorsMag.get(b).stream().mapToDouble(error -> error).findFirst(),
              errors ? Optional.of(em.errorUncertainty(b)) : Optional.empty()));
    }
    Model adapted = model.withBands(bands.stream().map(BandResult::band).toList());
    List<CalibrationSums.Drawn> drawn = em.sums().drawn;
    double medianMag =
        Quantiles.median(drawn.stream().mapToDouble(CalibrationSums.Drawn::mag).toArray());
    return new Result(
        options.parts().contains(Part.PRIOR)
            ? adapted
                .withPrior(em.prior().tabulated())
                .withProvenance(model.provenance().withPriorHistory(List.of()))
            : adapted,
        options.parts(),
        drawn.size(),
        bands,
        faults,
        medianMag,
        medianZ(grid, em.prior(), medianMag),
        medianZ(grid, prior, medianMag));
  }

  private static double medianZ(FluxGrid grid, Prior prior, double mag) {
    RedshiftGrid redshifts = grid.redshifts();
    double[] density = grid.priorDensity(prior, mag);
    int templates = grid.gridTemplates().size();
    WeightedSampler byRedshift =
        new WeightedSampler(
            density.length,
            i ->
                density[i % templates * redshifts.size() + i / templates]
                    * redshifts.width(i / templates));
    return redshifts.z(byRedshift.at(0.5) / templates);
  }
}
