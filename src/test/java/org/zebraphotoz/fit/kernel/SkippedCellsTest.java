package org.zebraphotoz.fit.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.CatalogueRows;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.fitting.FitSession;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.testing.SharedData;
import org.zebraphotoz.testing.Surfaces;

/** The vector kernel skips cells by a bound. On real galaxies, it loses none that matters. */
class SkippedCellsTest {
  private static final int ROWS = 400;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "in=$/catalogs/cosmos_train.csv filters=$/filters/cosmos floor=0.005",
        "in=$/catalogs/cosmos_train.csv filters=$/filters/cosmos bands=u,B,g,V,r,i,z,Ks dz=0.03"
            + " absmag=-24,-13",
        "in=$/catalogs/dc2_train.csv filters=$/filters/lsst floor=0.01",
        "in=$/peer-formats/lephare/COSMOS_first100specz.fits filters=$/peer-formats/lephare/filt"
            + " convention=lephare floor=0.01",
        "in=$/peer-formats/eazy/hdfn_fs99_eazy.cat convention=eazy",
        "in=$/catalogs/cosmos_train.csv filters=$/filters/cosmos bands=u,B,g,V,r,i,z,Ks"
            + " templates=seed interp=2 prior=hdfn floor=0.03"
      })
  void noPeakIsLost(String words) {
    List<String> placed =
        Stream.of((words + " kernel=vector").split(" "))
            .map(word -> word.replace("$", SharedData.path("").toString()))
            .toList();
    FitOptions options = FitOptions.of(Jobs.named("fit").parse(placed).settings());
    try (FitSession session =
            FitSession.open(options, Progress.SILENT, InputStream.nullInputStream());
        CatalogueRows rows = session.catalogue().rows(List.of())) {
      Engine engine = session.engine();
      Fitter skipping = engine.fitter();
      Fitter thorough =
          Engine.maximumLikelihood(engine.grid(), KernelKind.LOOPS)
              .withPrior(engine.prior().orElseThrow())
              .fitter();
      long skipped = 0;
      int cells = 0;
      for (int row = 0; row < ROWS && rows.hasNext(); row++) {
        Photometry galaxy = rows.next().photometry();
        Optional<CostSurface> expected = Surfaces.of(thorough, galaxy);
        if (expected.isPresent()) {
          skipped += countSkipped(Surfaces.of(skipping, galaxy).orElseThrow(), expected.get());
          cells = expected.get().cost.length;
        }
      }
      assertThat(skipped).isGreaterThan(20L * cells);
    }
  }

  private static int countSkipped(CostSurface skipping, CostSurface thorough) {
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
    assertThat(leastCost).isGreaterThan(thorough.bestCost() + Kernel.LIKELIHOOD_DEPTH - 0.05);
    assertThat(mass / thorough.totalMass()).isLessThan(1e-3);
    return count;
  }
}
