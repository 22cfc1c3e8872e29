package org.zebraphotoz.learn.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.likelihood.AmplitudeLimits;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.learn.Residuals;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.paper.BinOptimisation.Match;
import org.zebraphotoz.learn.paper.BinOptimisation.Observed;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.support.Workers;

/**
 * The template optimisation of Feldmann et al. (2006, MNRAS 372, 565, section 3.2), in each of some
 * redshift bins. Each pass assigns every galaxy to its best template, and then solves a {@link
 * CorrectionSystem} for each template.
 */
public final class TemplateOptimisation {
  private static final int GALAXIES_PER_DEFAULT_BIN = 100;
  private static final int MOST_DEFAULT_BINS = 6;

  /** A galaxy this many times the median chi-square has a wrong redshift or is no galaxy. */
  private static final double OUTLIER_CHI2 = 15;

  /** The paper's pliantness and regularisation of one template, against rest Angstrom. */
  public record Regularisation(DoubleUnaryOperator sigma, DoubleUnaryOperator rho) {}

  /**
   * How to optimise.
   *
   * @param regularisation for each template
   * @param minGalaxies a template that best fits fewer of a bin's galaxies is left alone there
   */
  public record Options(List<Regularisation> regularisation, int passes, int minGalaxies) {}

  /** A bin's templates, and how many galaxies corrected each: 0 if it was left alone. */
  public record BinResult(Interval bin, List<Template> templates, List<Integer> galaxies) {
    public String label() {
      return "z" + Text.number(bin.low()) + "-" + Text.number(bin.high());
    }

    public boolean changedAny() {
      return galaxies.stream().anyMatch(count -> count > 0);
    }
  }

  /** The model with the originals and each bin's templates, all offered at every redshift. */
  public record Result(Model model, List<BinResult> bins) {}

  private TemplateOptimisation() {}

  /** Starts from the model's originals, which must be rigid; earlier corrections are replaced. */
  public static Result run(
      Model model,
      List<TrainingGalaxy> galaxies,
      List<Interval> bins,
      Options options,
      Workers workers,
      Progress progress) {
    List<TemplateSet.Sequence> sequences =
        new ArrayList<>(model.templates().sequences().subList(0, 1));
    Model plain = model.withTemplates(model.templates().withSequences(sequences)).withPrior(null);
    FluxGrid before = TrainingGalaxy.gridFor(plain, galaxies, workers);
    List<BinResult> results = optimise(before, galaxies, bins, options, workers, progress);
    results.stream()
        .filter(BinResult::changedAny)
        .forEach(
            result -> sequences.add(new TemplateSet.Sequence(result.label(), result.templates())));
    Model optimised = plain.withTemplates(plain.templates().withSequences(sequences));
    List<Provenance.Residual> residuals =
        Residuals.compare(before, TrainingGalaxy.gridFor(optimised, galaxies, workers), galaxies);
    return new Result(
        optimised.withProvenance(
            model.provenance().withPriorHistory(List.of()).withResiduals(residuals)),
        results);
  }

  private static List<BinResult> optimise(
      FluxGrid before,
      List<TrainingGalaxy> galaxies,
      List<Interval> bins,
      Options options,
      Workers workers,
      Progress progress) {
    Model model = before.model();
    AmplitudeLimits window = new AmplitudeLimits(before);
    CorrectionGrid grid = new CorrectionGrid(model, before.redshifts().max());
    List<Observed> observed =
        workers.map(
            galaxies.size(),
            i ->
                new Observed(
                    i,
                    galaxies.get(i).z(),
                    WhitenedPhotometry.of(galaxies.get(i).photometry().calibrated(model.bands())),
                    grid.bandsAt(galaxies.get(i).z())));
    List<List<Observed>> inBin =
        bins.stream()
            .map(bin -> observed.stream().filter(galaxy -> bin.contains(galaxy.z())).toList())
            .toList();
    List<BinOptimisation> states =
        bins.stream().map(bin -> new BinOptimisation(model.templates(), grid, options)).toList();
    for (int pass = 1; pass <= options.passes(); pass++) {
      Progress.checkCancelled();
      List<List<Match>> matches =
          workers.map(bins.size(), b -> states.get(b).assign(inBin.get(b), window));
      Predicate<Match> counts = bestOfAllBins(matches, galaxies.size(), model.bands().size());
      workers.map(
          bins.size(),
          b -> {
            states.get(b).correct(matches.get(b).stream().filter(counts).toList());
            return b;
          });
      progress.advance("Optimising templates", pass, options.passes());
    }
    return IntStream.range(0, bins.size())
        .mapToObj(b -> states.get(b).result(bins.get(b)))
        .toList();
  }

  /**
   * Where bins overlap, a galaxy counts only in the one that fits it best, as it will in a fit. The
   * bins' templates then spread over the galaxies' colours instead of repeating each other. On the
   * first pass all bins tie, and it counts in each.
   */
  private static Predicate<Match> bestOfAllBins(
      List<List<Match>> matches, int galaxies, int bands) {
    double[] least = new double[galaxies];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    matches.stream()
        .flatMap(List::stream)
        .forEach(
            match ->
                least[match.galaxy().index()] =
                    Math.min(least[match.galaxy().index()], match.chi2()));
    double limit =
        OUTLIER_CHI2
            * Math.max(
                bands, Quantiles.median(Arrays.stream(least).filter(Double::isFinite).toArray()));
    return match -> match.chi2() <= Math.min(limit, least[match.galaxy().index()]);
  }

  /** The spectrum on the scale that sigma and rho refer to: f_lambda of 1 in B. */
  public static Curve normalised(Curve spectrum) {
    return spectrum.times(CorrectionGrid.SQUARED_PIVOT_A / Passband.BESSELL_B.meanFnu(spectrum));
  }

  /** Bins with equal numbers of galaxies, and a second set that straddles their edges. */
  public static List<Interval> defaultBins(List<TrainingGalaxy> galaxies) {
    double[] z = galaxies.stream().mapToDouble(TrainingGalaxy::z).toArray();
    int halves = 2 * Math.max(1, Math.min(MOST_DEFAULT_BINS, z.length / GALAXIES_PER_DEFAULT_BIN));
    return IntStream.rangeClosed(0, halves - 2)
        .mapToObj(
            i ->
                new Interval(
                    Math.floor(100 * Quantiles.quantile(z, i / (double) halves)) / 100,
                    Math.ceil(100 * Quantiles.quantile(z, (i + 2.0) / halves)) / 100))
        .distinct()
        .toList();
  }
}
