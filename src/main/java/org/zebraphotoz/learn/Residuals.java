package org.zebraphotoz.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.support.Quantiles;

/** The residuals of galaxies from their best templates, by template and rest wavelength. */
public final class Residuals {
  private static final double LN_STEP = 0.05;
  private static final int MIN_COUNT = 5;
  private static final int MOST_GALAXIES = 3000;

  private record Bin(int template, long step) {}

  private Residuals() {}

  /** Both grids must have the same original templates. Galaxies are binned by their fit after. */
  public static List<Provenance.Residual> compare(
      FluxGrid before, FluxGrid after, List<TrainingGalaxy> galaxies) {
    Fitter first = Engine.maximumLikelihood(before, KernelKind.PLAIN).fitter();
    Fitter second = Engine.maximumLikelihood(after, KernelKind.PLAIN).fitter();
    Map<Bin, List<double[]>> bins =
        new TreeMap<>(Comparator.comparingInt(Bin::template).thenComparingLong(Bin::step));
    for (int i = 0; i < galaxies.size(); i += 1 + (galaxies.size() - 1) / MOST_GALAXIES) {
      TrainingGalaxy galaxy = galaxies.get(i);
      Fit.Result fitBefore = first.fitAt(galaxy.photometry(), galaxy.z()).result();
      Fit.Result fitAfter = second.fitAt(galaxy.photometry(), galaxy.z()).result();
      if (fitBefore == null || fitAfter == null) {
        continue;
      }
      double[] residualsBefore = relativeResiduals(before, galaxy, fitBefore.best());
      double[] residualsAfter = relativeResiduals(after, galaxy, fitAfter.best());
      for (int b = 0; b < residualsAfter.length; b++) {
        if (Double.isFinite(residualsBefore[b] + residualsAfter[b])) {
          double restA = after.model().bands().get(b).passband().pivotA() / (1 + galaxy.z());
          Bin bin =
              new Bin(
                  after.gridTemplates().get(fitAfter.best().template()).nearest(),
                  Math.round(Math.log(restA) / LN_STEP));
          bins.computeIfAbsent(bin, key -> new ArrayList<>())
              .add(new double[] {residualsBefore[b], residualsAfter[b]});
        }
      }
    }
    return bins.entrySet().stream()
        .filter(entry -> entry.getValue().size() >= MIN_COUNT)
        .map(entry -> summary(entry.getKey(), entry.getValue()))
        .toList();
  }

  private static double[] relativeResiduals(
      FluxGrid grid, TrainingGalaxy galaxy, Solution solution) {
    Photometry calibrated = galaxy.photometry().calibrated(grid.model().bands());
    double[] modelUjy = solution.fluxesUjy(grid);
    return IntStream.range(0, modelUjy.length)
        .mapToDouble(
            b ->
                calibrated.kinds()[b] == Measurement.MEASURED
                    ? calibrated.fluxUjy()[b] / modelUjy[b] - 1
                    : Double.NaN)
        .toArray();
  }

  private static Provenance.Residual summary(Bin bin, List<double[]> pairs) {
    double[] before = pairs.stream().mapToDouble(pair -> pair[0]).toArray();
    double[] after = pairs.stream().mapToDouble(pair -> pair[1]).toArray();
    return new Provenance.Residual(
        bin.template(),
        Math.exp(bin.step() * LN_STEP),
        pairs.size(),
        Quantiles.median(before),
        Quantiles.sigma(before),
        Quantiles.median(after),
        Quantiles.sigma(after));
  }
}
