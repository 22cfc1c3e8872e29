package org.zebraphotoz.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.CellSolver;
import org.zebraphotoz.fit.Interval;
import org.zebraphotoz.fit.Whitened;
import org.zebraphotoz.fit.Window;
import org.zebraphotoz.model.BinnedTemplates;
import org.zebraphotoz.model.Member;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Noise;
import org.zebraphotoz.model.Template;
import org.zebraphotoz.spectra.BandWeights;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Lattice;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.support.Progress;

/**
 * Corrects the templates with the galaxies of one redshift bin: section 3.2 and appendix B of
 * Feldmann et al. (2006). Spectra are f_lambda near 1 in B, averaged on a coarse grid.
 */
final class BinOptimisation {
  private static final int LATTICE_BINS_PER_POINT = 10;
  private static final double STEP = LATTICE_BINS_PER_POINT * Lattice.STEP;

  /** How far in ln(wavelength) the grid goes past the data, for the correction to die away in. */
  private static final double MARGIN = 0.6;

  /** A galaxy this many times the median chi-square has a wrong redshift or is no galaxy. */
  private static final double OUTLIER_CHI2 = 15;

  private final Model model;
  private final TemplateOptimisation.Options options;
  private final Window window;
  private final List<Member> members;
  private final double[] centresA;
  private final List<Observed> galaxies = new ArrayList<>();
  private final List<Curve> spectra;
  private final double[][] originals;
  private final double[][] corrections;
  private final int[] counts;

  private record Observed(double z, Whitened photometry, List<BandWeights> bands) {}

  /** A galaxy's best member, among the originals or the corrected templates. */
  private record Match(Observed galaxy, Member member, double amplitudeUjy, double chi2) {}

  BinOptimisation(
      Model model, List<Galaxy> inBin, TemplateOptimisation.Options options, Window window) {
    this.model = model;
    this.options = options;
    this.window = window;
    this.members = model.templates().members();
    double zMax = inBin.stream().mapToDouble(Galaxy::z).max().orElse(0);
    double[] seenA = BinnedTemplates.latticeFor(model.passbands(), zMax).edgesA();
    Lattice wide =
        Lattice.covering(seenA[0] * Math.exp(-MARGIN), seenA[seenA.length - 1] * Math.exp(MARGIN));
    int points = wide.size() / LATTICE_BINS_PER_POINT;
    Lattice lattice = new Lattice(wide.first(), points * LATTICE_BINS_PER_POINT);
    this.centresA = coarse(lattice.centresA());
    double squaredPivotA = Math.pow(Passband.BESSELL_B.pivotA(), 2);
    this.spectra =
        model.templates().originals().stream()
            .map(Template::spectrum)
            .map(spectrum -> spectrum.times(squaredPivotA / Passband.BESSELL_B.meanFnu(spectrum)))
            .toList();
    this.originals =
        spectra.stream()
            .map(spectrum -> coarse(lattice.average(spectrum)))
            .toArray(double[][]::new);
    this.corrections = new double[originals.length][points];
    this.counts = new int[originals.length];
    BandWeights.Maker maker = new BandWeights.Maker(lattice);
    for (Galaxy galaxy : inBin) {
      List<BandWeights> bands =
          maker.at(model.passbands(), galaxy.z(), model.physics().igm()).stream()
              .map(band -> coarse(band, 1 / squaredPivotA))
              .toList();
      galaxies.add(
          new Observed(
              galaxy.z(), Whitened.of(galaxy.photometry().calibrated(model.bands())), bands));
    }
  }

  /** Alternates assigning the galaxies to templates and correcting those. */
  TemplateOptimisation.BinResult run(Interval bin) {
    for (int pass = 0; pass < options.passes(); pass++) {
      Progress.checkCancelled();
      correct(assign());
    }
    List<Template> templates = new ArrayList<>();
    for (int t = 0; t < originals.length; t++) {
      Template original = model.templates().originals().get(t);
      Curve xi = new Curve(centresA, corrections[t]);
      Curve corrected =
          spectra
              .get(t)
              .refined(centresA)
              .map((a, flux) -> flux > 0 ? Math.max(0, flux + xi.at(a)) : 0);
      templates.add(counts[t] == 0 ? original : new Template(original.name(), corrected));
    }
    return new TemplateOptimisation.BinResult(
        bin, templates, Arrays.stream(counts).boxed().toList());
  }

  private List<Match> assign() {
    List<double[]> candidates = new ArrayList<>();
    members.forEach(member -> candidates.add(mixed(member, this::original)));
    members.forEach(member -> candidates.add(mixed(member, this::corrected)));
    CellSolver solver = new CellSolver(model.bands().size(), 0, Noise.GAUSSIAN);
    double[] columns = new double[model.bands().size()];
    List<Match> matches = new ArrayList<>();
    for (Observed galaxy : galaxies) {
      Match best = null;
      for (int c = 0; c < candidates.size(); c++) {
        double[] spectrum = candidates.get(c);
        Arrays.setAll(columns, b -> galaxy.bands().get(b).flux(spectrum));
        double chi2 = solver.solve(galaxy.photometry(), columns);
        if (chi2 < (best == null ? Double.POSITIVE_INFINITY : best.chi2())
            && window.allows(solver.coefficientUjy(0), galaxy.z())) {
          best = new Match(galaxy, members.get(c % members.size()), solver.coefficientUjy(0), chi2);
        }
      }
      if (best != null) {
        matches.add(best);
      }
    }
    double limit =
        OUTLIER_CHI2
            * Math.max(
                columns.length, Robust.median(matches.stream().mapToDouble(Match::chi2).toArray()));
    return matches.stream().filter(match -> match.chi2() < limit).toList();
  }

  private void correct(List<Match> matches) {
    Map<Integer, List<Match>> byTemplate =
        matches.stream()
            .collect(
                Collectors.groupingBy(
                    match -> match.member().nearest(), TreeMap::new, Collectors.toList()));
    byTemplate.forEach(
        (t, own) -> {
          if (own.size() >= options.minGalaxies()) {
            CorrectionSystem system = new CorrectionSystem(centresA.length, STEP);
            Map<Member, double[][]> linearised = new HashMap<>();
            own.forEach(
                match ->
                    add(
                        system,
                        match,
                        linearised.computeIfAbsent(
                            match.member(), member -> linearise(member, t))));
            TemplateOptimisation.Stiffness stiffness = options.stiffness().get(t);
            double[] xi =
                system.solve(
                    Arrays.stream(centresA).map(stiffness.sigma()).toArray(),
                    Arrays.stream(centresA).map(stiffness.rho()).toArray());
            Arrays.setAll(
                corrections[t],
                k -> isDark(t, k) ? corrections[t][k] : Math.max(xi[k], -originals[t][k]));
            counts[t] = system.galaxies();
          }
        });
  }

  /**
   * A member as a function of template t, linear about t's original and with its neighbour as last
   * corrected (equations B3 and B4): the spectrum, and its change per unit of xi.
   */
  private double[][] linearise(Member member, int t) {
    double[] spectrum = mixed(member, each -> each == t ? original(each) : corrected(each));
    double share = t == member.left() ? 1 - member.weight() : member.weight();
    double[] slope = new double[spectrum.length];
    Arrays.setAll(
        slope,
        k ->
            isDark(t, k)
                ? 0
                : member.blend() == Member.Blend.LOG
                    ? share * spectrum[k] / originals[t][k]
                    : share);
    double[] lit = spectrum.clone();
    Arrays.setAll(
        lit,
        k ->
            isDark(t, k) && member.blend() == Member.Blend.LOG
                ? 0
                : spectrum[k] - (isDark(t, k) ? share * originals[t][k] : 0));
    return new double[][] {lit, slope};
  }

  /** Flux that has reached zero stays there, as in the paper. */
  private boolean isDark(int t, int k) {
    return originals[t][k] + corrections[t][k] <= 0;
  }

  private static void add(CorrectionSystem system, Match match, double[][] linearised) {
    Whitened photometry = match.galaxy().photometry();
    system.countGalaxy();
    for (int i = 0; i < photometry.gaussianCount(); i++) {
      BandWeights band = match.galaxy().bands().get(photometry.bands()[i]);
      double scale = match.amplitudeUjy() * photometry.weights()[i] / photometry.unitUjy();
      double[] response = new double[band.weights().length];
      Arrays.setAll(response, k -> scale * band.weights()[k] * linearised[1][band.from() + k]);
      system.addMeasurement(
          new BandWeights(band.from(), response),
          photometry.signals()[i] - scale * band.flux(linearised[0]));
    }
  }

  private double[] original(int t) {
    return originals[t];
  }

  private double[] corrected(int t) {
    return IntStream.range(0, centresA.length)
        .mapToDouble(k -> originals[t][k] + corrections[t][k])
        .toArray();
  }

  private static double[] mixed(Member member, IntFunction<double[]> template) {
    double[] left = template.apply(member.left());
    if (member.weight() == 0) {
      return left;
    }
    double[] right = template.apply(member.left() + 1);
    return IntStream.range(0, left.length)
        .mapToDouble(k -> member.mix(left[k], right[k]))
        .toArray();
  }

  private static double[] coarse(double[] fine) {
    double[] means = new double[fine.length / LATTICE_BINS_PER_POINT];
    for (int k = 0; k < fine.length; k++) {
      means[k / LATTICE_BINS_PER_POINT] += fine[k] / LATTICE_BINS_PER_POINT;
    }
    return means;
  }

  private static BandWeights coarse(BandWeights fine, double factor) {
    int from = fine.from() / LATTICE_BINS_PER_POINT;
    double[] sums = new double[(fine.to() - 1) / LATTICE_BINS_PER_POINT + 1 - from];
    for (int k = fine.from(); k < fine.to(); k++) {
      sums[k / LATTICE_BINS_PER_POINT - from] += factor * fine.weights()[k - fine.from()];
    }
    return new BandWeights(from, sums);
  }
}
