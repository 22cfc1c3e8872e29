package org.zebraphotoz.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.Interval;
import org.zebraphotoz.fit.Window;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.Template;
import org.zebraphotoz.model.TemplateSet;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.support.Workers;

/** The template optimisation of Feldmann et al. (2006), in each of some redshift bins. */
public final class TemplateOptimisation {
  private static final int GALAXIES_PER_DEFAULT_BIN = 500;
  private static final int MOST_DEFAULT_BINS = 6;

  /** The paper's pliantness and regularisation of one template, against rest Angstrom. */
  public record Stiffness(DoubleUnaryOperator sigma, DoubleUnaryOperator rho) {}

  /**
   * How to optimise.
   *
   * @param stiffness for each template
   * @param minGalaxies a template that best fits fewer of a bin's galaxies is left alone there
   */
  public record Options(List<Stiffness> stiffness, int passes, int minGalaxies) {}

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
      List<Galaxy> galaxies,
      List<Interval> bins,
      Options options,
      Workers workers,
      Progress progress) {
    List<TemplateSet.Sequence> sequences =
        new ArrayList<>(model.templates().sequences().subList(0, 1));
    Model plain = model.withTemplates(model.templates().withSequences(sequences)).withPrior(null);
    FluxGrid before = Galaxy.gridFor(plain, galaxies, workers);
    Window window = new Window(before);
    List<BinResult> results = new ArrayList<>();
    Function<Interval, BinResult> optimise =
        bin ->
            new BinOptimisation(
                    plain,
                    galaxies.stream().filter(galaxy -> bin.contains(galaxy.z())).toList(),
                    options,
                    window)
                .run(bin);
    workers.stream(bins.iterator(), optimise)
        .forEachRemaining(
            result -> {
              results.add(result);
              progress.advance("Optimising templates", results.size(), bins.size());
            });
    results.stream()
        .filter(BinResult::changedAny)
        .forEach(
            result -> sequences.add(new TemplateSet.Sequence(result.label(), result.templates())));
    Model optimised = plain.withTemplates(plain.templates().withSequences(sequences));
    List<Provenance.Residual> residuals =
        Residuals.compare(before, Galaxy.gridFor(optimised, galaxies, workers), galaxies);
    return new Result(
        optimised.withProvenance(
            model.provenance().withPriorHistory(List.of()).withResiduals(residuals)),
        results);
  }

  /** Bins with equal numbers of galaxies, and a second set that straddles their edges. */
  public static List<Interval> defaultBins(List<Galaxy> galaxies) {
    double[] z = galaxies.stream().mapToDouble(Galaxy::z).toArray();
    int halves = 2 * Math.max(1, Math.min(MOST_DEFAULT_BINS, z.length / GALAXIES_PER_DEFAULT_BIN));
    return IntStream.rangeClosed(0, halves - 2)
        .mapToObj(
            i ->
                new Interval(
                    Math.floor(100 * Robust.quantile(z, i / (double) halves)) / 100,
                    Math.ceil(100 * Robust.quantile(z, (i + 2.0) / halves)) / 100))
        .distinct()
        .toList();
  }
}
