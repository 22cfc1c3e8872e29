package org.zebraphotoz.learn.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.likelihood.AmplitudeLimits;
import org.zebraphotoz.fit.likelihood.CellSolver;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.template.GridTemplate;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.BandWeights;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.Interval;

/**
 * The templates of one redshift bin while they are corrected: section 3.2 and appendix B of
 * Feldmann et al. (2006). Not thread-safe.
 */
final class BinOptimisation {
  /** The least share of its original flux that a template keeps: at 0 it could not be mixed. */
  private static final double LEAST_SHARE = 0.02;

  private final List<Template> templates;
  private final List<GridTemplate> gridTemplates;
  private final double[] centresA;
  private final TemplateOptimisation.Options options;
  private final double[][] originals;
  private final double[][] corrected;
  private final int[] counts;

  /** A galaxy's calibrated photometry, and its bands on the grid. */
  record Observed(int index, double z, WhitenedPhotometry photometry, List<BandWeights> bands) {}

  /** A galaxy's best template. */
  record Match(Observed galaxy, GridTemplate template, double amplitudeUjy, double chi2) {}

  /** A template's spectrum as {@code base + slope * xi}, for the correction xi of one template. */
  private record Linear(double[] base, double[] slope) {}

  BinOptimisation(TemplateSet set, CorrectionGrid grid, TemplateOptimisation.Options options) {
    this.templates = set.originals();
    this.gridTemplates = set.gridTemplates();
    this.centresA = grid.centresA();
    this.options = options;
    this.originals =
        templates.stream()
            .map(template -> grid.average(TemplateOptimisation.normalised(template.spectrum())))
            .toArray(double[][]::new);
    this.corrected = originals.clone();
    this.counts = new int[originals.length];
  }

  /**
   * The best template, as corrected so far, of each galaxy that the luminosity window allows one.
   */
  List<Match> assign(List<Observed> galaxies, AmplitudeLimits window) {
    List<double[]> spectra = gridTemplates.stream().map(this::spectrum).toList();
    List<Match> matches = new ArrayList<>();
    for (Observed galaxy : galaxies) {
      double[] columns = new double[galaxy.bands().size()];
      CellSolver solver = new CellSolver(columns.length, 0, LikelihoodShape.GAUSSIAN);
      Match best = null;
      for (int m = 0; m < spectra.size(); m++) {
        for (int b = 0; b < columns.length; b++) {
          columns[b] = galaxy.bands().get(b).flux(spectra.get(m));
        }
        double chi2 = solver.solve(galaxy.photometry(), columns);
        if (chi2 < (best == null ? Double.POSITIVE_INFINITY : best.chi2())
            && window.allows(solver.coefficientUjy(0), galaxy.z())) {
          best = new Match(galaxy, gridTemplates.get(m), solver.coefficientUjy(0), chi2);
        }
      }
      if (best != null) {
        matches.add(best);
      }
    }
    return matches;
  }

  /** Corrects each template in turn with the galaxies whose templates are nearest to it. */
  void correct(List<Match> matches) {
    for (int t = 0; t < originals.length; t++) {
      int index = t;
      List<Match> own =
          matches.stream().filter(match -> match.template().nearest() == index).toList();
      if (own.size() >= options.minGalaxies()) {
        correct(t, own);
      }
    }
  }

  TemplateOptimisation.BinResult result(Interval bin) {
    return new TemplateOptimisation.BinResult(
        bin,
        IntStream.range(0, counts.length).mapToObj(this::template).toList(),
        Arrays.stream(counts).boxed().toList());
  }

  private void correct(int t, List<Match> matches) {
    CorrectionSystem system = new CorrectionSystem(centresA.length, CorrectionGrid.LN_STEP);
    Map<GridTemplate, Linear> linearised = new HashMap<>();
    for (Match match : matches) {
      add(system, match, linearised.computeIfAbsent(match.template(), each -> linearise(each, t)));
    }
    TemplateOptimisation.Regularisation regularisation = options.regularisation().get(t);
    double[] xi =
        system.solve(
            Arrays.stream(centresA).map(regularisation.sigma()).toArray(),
            Arrays.stream(centresA).map(regularisation.rho()).toArray());
    double[] before = corrected[t];
    // The linear form holds for modest steps only, so a pass may at most halve a flux.
    corrected[t] =
        IntStream.range(0, xi.length)
            .mapToDouble(k -> Math.max(before[k] / 2, floored(originals[t][k], xi[k])))
            .toArray();
    counts[t] = matches.size();
  }

  /** Appendix B's linear form, taken about the templates as last corrected. */
  private Linear linearise(GridTemplate template, int t) {
    double[] now = spectrum(template);
    double share = t == template.left() ? 1 - template.weight() : template.weight();
    double[] slope = new double[now.length];
    double[] base = new double[now.length];
    for (int k = 0; k < now.length; k++) {
      if (corrected[t][k] > 0) {
        slope[k] =
            template.blend() == GridTemplate.Blend.LOG ? share * now[k] / corrected[t][k] : share;
      }
      base[k] = now[k] - slope[k] * (corrected[t][k] - originals[t][k]);
    }
    return new Linear(base, slope);
  }

  private static void add(CorrectionSystem system, Match match, Linear template) {
    WhitenedPhotometry photometry = match.galaxy().photometry();
    system.countGalaxy();
    for (int i = 0; i < photometry.gaussianCount(); i++) {
      BandWeights band = match.galaxy().bands().get(photometry.bands()[i]);
      double scale = match.amplitudeUjy() * photometry.weights()[i] / photometry.unitUjy();
      double[] response = new double[band.weights().length];
      for (int k = 0; k < response.length; k++) {
        response[k] = scale * band.weights()[k] * template.slope()[band.from() + k];
      }
      system.addMeasurement(
          new BandWeights(band.from(), response),
          photometry.signals()[i] - scale * band.flux(template.base()));
    }
  }

  private double[] spectrum(GridTemplate template) {
    double[] left = corrected[template.left()];
    if (template.weight() == 0) {
      return left;
    }
    double[] right = corrected[template.left() + 1];
    return IntStream.range(0, left.length)
        .mapToDouble(k -> template.mix(left[k], right[k]))
        .toArray();
  }

  /** The original at its own resolution, with the correction added. */
  private Template template(int t) {
    Template original = templates.get(t);
    if (counts[t] == 0) {
      return original;
    }
    double[] change = new double[centresA.length];
    Arrays.setAll(change, k -> corrected[t][k] - originals[t][k]);
    Curve xi = new Curve(centresA, change);
    return new Template(
        original.name(),
        TemplateOptimisation.normalised(original.spectrum())
            .refined(centresA)
            .map((a, flux) -> floored(flux, xi.at(a))));
  }

  private static double floored(double flux, double xi) {
    return flux > 0 ? Math.max(LEAST_SHARE * flux, flux + xi) : 0;
  }
}
