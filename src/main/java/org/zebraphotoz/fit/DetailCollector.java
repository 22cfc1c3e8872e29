package org.zebraphotoz.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.PriorCosts;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.likelihood.Solver;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.fit.summary.LibraryFit;
import org.zebraphotoz.fit.summary.PosteriorSummary;

/** Works out the {@link FitDetails} that a fit is asked for. Not thread-safe. */
final class DetailCollector {
  private final Engine engine;
  private final Solver solver;
  private final PosteriorSummary summary;
  private @Nullable Classifier classifier;
  private @Nullable LibraryFitter library;

  DetailCollector(Engine engine, Solver solver, PosteriorSummary summary) {
    this.engine = engine;
    this.solver = solver;
    this.summary = summary;
  }

  /** The probabilities of equally likely alternatives with these costs, of which one is finite. */
  static double[] probabilities(double[] costs) {
    return normalised(likelihoods(costs));
  }

  FitDetails ofFailure(Photometry observed, Set<FitDetail> wanted) {
    return withEvidence(new FitDetails(), observed, () -> Double.NEGATIVE_INFINITY, wanted);
  }

  /** For a fit whose posterior is still on the surface and in the summary. */
  FitDetails ofScan(Photometry observed, Scan scan, Solution atEstimate, Set<FitDetail> wanted) {
    if (wanted.isEmpty()) {
      return FitDetails.NONE;
    }
    CostSurface surface = scan.surface();
    FitDetails details = new FitDetails();
    if (wanted.contains(FitDetail.DENSITY)) {
      details.density = summary.density().copy();
    }
    if (wanted.contains(FitDetail.DENSITY_AT_NODES)) {
      details.densityAtNodes = surface.redshiftDensity();
    }
    if (wanted.contains(FitDetail.JOINT_DENSITY)) {
      details.jointDensity = surface.density();
    }
    if (wanted.contains(FitDetail.TEMPLATE_PROBABILITIES)) {
      details.templateProbabilities =
          normalised(
              IntStream.range(0, surface.templateCount).mapToDouble(surface::mass).toArray());
    }
    if (wanted.contains(FitDetail.DRAWS)) {
      PriorCosts.Slice prior = Objects.requireNonNull(scan.prior());
      List<Solution> draws =
          solver.draw(
              scan.galaxy(),
              summary.density()::quantile,
              (template, node) ->
                  node >= surface.fromNode && node < surface.toNode
                      ? surface.weight[template * surface.stride + node]
                      : 0,
              (template, node) -> Math.exp(-0.5 * prior.cost(template * surface.stride + node)));
      details.draws = draws.isEmpty() ? List.of(atEstimate) : draws;
    }
    if (wanted.contains(FitDetail.LIBRARY)) {
      details.library = fitLibrary(observed, atEstimate.z(), summary.density()::quantile);
    }
    return withEvidence(details, observed, () -> scan.lnEvidence(solver), wanted);
  }

  /** For a fit at a known redshift, given the cost of each template there. */
  FitDetails atRedshift(
      Photometry observed,
      WhitenedPhotometry galaxy,
      Solution best,
      double[] costs,
      Set<FitDetail> wanted) {
    if (wanted.isEmpty()) {
      return FitDetails.NONE;
    }
    double[] probabilities = probabilities(costs);
    FitDetails details = new FitDetails();
    if (wanted.contains(FitDetail.TEMPLATE_PROBABILITIES)) {
      details.templateProbabilities = probabilities;
    }
    if (wanted.contains(FitDetail.DRAWS)) {
      List<Solution> draws =
          solver.draw(
              galaxy,
              share -> best.z(),
              (template, node) -> probabilities[template],
              (template, node) -> 1);
      details.draws = draws.isEmpty() ? List.of(best) : draws;
    }
    if (wanted.contains(FitDetail.LIBRARY)) {
      details.library = fitLibrary(observed, best.z(), share -> best.z());
    }
    return withEvidence(
        details,
        observed,
        () ->
            Math.log(Arrays.stream(likelihoods(costs)).average().orElseThrow())
                - 0.5 * Arrays.stream(costs).min().orElseThrow(),
        wanted);
  }

  /** Adds the details that follow from the evidence, if they are wanted. */
  private FitDetails withEvidence(
      FitDetails details, Photometry observed, DoubleSupplier lnEvidence, Set<FitDetail> wanted) {
    if (wanted.contains(FitDetail.EVIDENCE)) {
      details.lnEvidence = lnEvidence.getAsDouble();
    }
    if (wanted.contains(FitDetail.CLASSIFICATION)) {
      if (classifier == null) {
        classifier = new Classifier(engine);
      }
      details.classification = classifier.classify(observed, lnEvidence.getAsDouble());
    }
    return details;
  }

  private LibraryFit fitLibrary(Photometry observed, double z, DoubleUnaryOperator quantile) {
    if (library == null) {
      library = engine.libraryEngine().map(LibraryFitter::new).orElse(null);
    }
    return library == null ? new LibraryFit(null, List.of()) : library.fit(observed, z, quantile);
  }

  /** Relative to the greatest. */
  private static double[] likelihoods(double[] costs) {
    double least = Arrays.stream(costs).min().orElseThrow();
    return Arrays.stream(costs).map(cost -> Math.exp(0.5 * (least - cost))).toArray();
  }

  private static double[] normalised(double[] weights) {
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}
