package org.zebraphotoz.fit.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.CatalogueRows;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.fitting.FitSession;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.testing.SharedData;
import org.zebraphotoz.testing.Surfaces;

/**
 * The vector kernel skips cells by a bound. On real galaxies it keeps the limits that
 * docs/performance.md states.
 */
class SkippedCellsTest {
  private static final int ROWS = 400;
  private static final double LARGEST_STEP = 6.17;
  private static final double MOST_MASS_LOST = 1e-3;
  private static final double[] CORRUPTIONS = {-1, 0, 0.1, 0.5, 2, 10};
  private static final String COSMOS = "in=$/catalogs/cosmos_train.csv filters=$/filters/cosmos";
  private static final String EIGHT_BANDS = COSMOS + " bands=u,B,g,V,r,i,z,Ks";

  /** What the skipped cells of one galaxy held, and the most that its profile was out by. */
  private record Loss(int cells, double leastCostAboveBest, double mass, double profileError) {
    boolean isWithinBound() {
      return leastCostAboveBest > LARGEST_STEP && mass < MOST_MASS_LOST && profileError < 0.1;
    }
  }

  static List<String> catalogues() {
    return List.of(
        COSMOS + " floor=0.005",
        EIGHT_BANDS + " dz=0.03 absmag=-24,-13",
        COSMOS + " dz=0.04 floor=0.01",
        EIGHT_BANDS + " dz=0.003 zmax=4",
        "in=$/catalogs/dc2_train.csv filters=$/filters/lsst floor=0.01",
        "in=$/catalogs/dc2_train.csv filters=$/filters/lsst zgrid=linear dz=0.02 zmax=5",
        "in=$/surveys/jades-gs/train.csv filters=$/surveys/jades-gs/filters unit=ujy",
        "in=$/surveys/sdss-2mass/train.csv filters=$/surveys/sdss-2mass/filters unit=ujy",
        "in=$/peer-formats/lephare/COSMOS_first100specz.fits filters=$/peer-formats/lephare/filt"
            + " convention=lephare floor=0.01",
        "in=$/peer-formats/eazy/hdfn_fs99_eazy.cat convention=eazy",
        EIGHT_BANDS + " templates=seed interp=2 prior=hdfn floor=0.03");
  }

  /** What {@link VectorWidthsTest} runs at each width. */
  public static void main(String[] args) {
    catalogues().forEach(new SkippedCellsTest()::noPeakIsLost);
  }

  @ParameterizedTest
  @MethodSource("catalogues")
  void noPeakIsLost(String words) {
    List<String> placed =
        Stream.of((words + " kernel=vector").split(" "))
            .map(word -> word.replace("$", SharedData.path("").toString()))
            .toList();
    FitOptions options = FitOptions.of(Jobs.named("fit").parse(placed).settings());
    try (FitSession session =
            FitSession.open(options, Progress.SILENT, InputStream.nullInputStream());
        CatalogueRows rows = session.catalogue().rows(List.of())) {
      List<Photometry> galaxies = new ArrayList<>();
      while (galaxies.size() < ROWS && rows.hasNext()) {
        galaxies.add(rows.next().photometry());
      }
      Engine engine = session.engine();
      Fitter skipping = engine.fitter();
      Fitter thorough =
          Engine.maximumLikelihood(engine.grid(), KernelKind.LOOPS)
              .withPrior(engine.prior().orElseThrow())
              .fitter();
      List<Loss> clean = losses(skipping, thorough, galaxies.stream());
      assertThat(clean)
          .as(words)
          .allMatch(Loss::isWithinBound)
          .allMatch(loss -> loss.leastCostAboveBest > Kernel.LIKELIHOOD_DEPTH - 0.05);
      assertThat(clean.stream().mapToLong(Loss::cells).sum())
          .as(words)
          .isGreaterThan(
              20L * engine.grid().gridTemplates().size() * engine.grid().redshifts().size());
      SplittableRandom random = new SplittableRandom(1);
      assertThat(
              losses(
                  skipping,
                  thorough,
                  galaxies.stream().limit(40).map(each -> withLimit(each, random))))
          .as("With an upper limit: " + words)
          .hasSizeGreaterThan(30)
          .allMatch(Loss::isWithinBound);
      assertThat(losses(skipping, thorough, galaxies.stream().map(each -> corrupted(each, random))))
          .as("Corrupted: " + words)
          .hasSizeGreaterThan(galaxies.size() / 2)
          .filteredOn(loss -> !loss.isWithinBound())
          .hasSizeLessThanOrEqualTo(galaxies.size() / ROWS);
    }
  }

  private static Photometry corrupted(Photometry galaxy, SplittableRandom random) {
    double[] fluxUjy = galaxy.fluxUjy().clone();
    fluxUjy[random.nextInt(fluxUjy.length)] *= CORRUPTIONS[random.nextInt(CORRUPTIONS.length)];
    return new Photometry(galaxy.kinds(), fluxUjy, galaxy.errorUjy());
  }

  /** One band becomes a limit, which the galaxy's true flux breaks about half the time. */
  private static Photometry withLimit(Photometry galaxy, SplittableRandom random) {
    Photometry changed =
        new Photometry(galaxy.kinds().clone(), galaxy.fluxUjy().clone(), galaxy.errorUjy());
    int band = random.nextInt(galaxy.bandCount());
    if (galaxy.kinds()[band] != Measurement.MISSING) {
      changed.kinds()[band] = Measurement.UPPER_LIMIT;
      changed.fluxUjy()[band] = galaxy.fluxOrErrorUjy(band) * random.nextDouble(0.5, 1.5);
    }
    return changed;
  }

  private static List<Loss> losses(Fitter skipping, Fitter thorough, Stream<Photometry> galaxies) {
    return galaxies
        .flatMap(
            galaxy ->
                Surfaces.of(thorough, galaxy)
                    .map(expected -> loss(Surfaces.of(skipping, galaxy).orElseThrow(), expected))
                    .stream())
        .toList();
  }

  private static Loss loss(CostSurface skipping, CostSurface thorough) {
    int count = 0;
    double leastCost = Double.POSITIVE_INFINITY;
    double mass = 0;
    for (int cell = 0; cell < thorough.cost.length; cell++) {
      if (Float.isInfinite(skipping.cost[cell]) && Float.isFinite(thorough.cost[cell])) {
        count++;
        leastCost = Math.min(leastCost, thorough.cost[cell]);
        mass += thorough.mass(cell / thorough.stride, cell % thorough.stride);
      }
    }
    // The profile is made before the prior brings in more cells, as in a maximum-likelihood fit.
    double profileError = 0;
    for (int node = 0; node < thorough.nodes; node++) {
      float expected = thorough.leastByNode[node];
      if (expected < thorough.bestCost() + LARGEST_STEP) {
        profileError =
            Math.max(
                profileError,
                Math.abs(skipping.leastByNode[node] - expected) / Math.max(1, expected / 100));
      }
    }
    return new Loss(
        count, leastCost - thorough.bestCost(), mass / thorough.totalMass(), profileError);
  }
}
