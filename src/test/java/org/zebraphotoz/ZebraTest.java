package org.zebraphotoz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.zebraphotoz.testing.Sheet;

/** The public API. */
class ZebraTest {
  private static final Zebra FIT =
      Zebra.of(Task.FIT)
          .with("adapt", "none")
          .with("filters", Path.of("samples/filters"))
          .with("zmax", 4)
          .withMonitor(note -> {});

  @TempDir Path folder;

  @Test
  void anEstimatorAgreesWithTheFitTask() {
    Path out = folder.resolve("z.fits");
    FIT.with("in", "samples/galaxies.csv").with("out", out).run();
    Sheet catalogue = Sheet.read(Path.of("samples/galaxies.csv"));
    Sheet result = Sheet.read(out);
    Estimator estimator = FIT.estimator();
    double[] flux =
        estimator.bands().stream()
            .mapToDouble(band -> Math.pow(10, 0.4 * (23.9 - catalogue.number(0, "mag_" + band))))
            .toArray();
    double[] error =
        IntStream.range(0, flux.length)
            .mapToDouble(
                b -> 0.921034 * flux[b] * catalogue.number(0, "magerr_" + estimator.bands().get(b)))
            .toArray();
    Redshift redshift = estimator.estimate(flux, error).orElseThrow();
    assertThat(
            new double[] {
              redshift.z(),
              redshift.low68(),
              redshift.high68(),
              redshift.low95(),
              redshift.high95(),
              redshift.chi2(),
              redshift.flags()
            })
        .containsExactly(
            Stream.of("z_phot", "z_lo68", "z_hi68", "z_lo95", "z_hi95", "chi2", "flags")
                .mapToDouble(name -> result.number(0, name))
                .toArray(),
            within(1e-3));
    assertThat(redshift.density()).hasSize(estimator.redshifts().length);
    Arrays.fill(error, Double.NaN);
    assertThat(estimator.estimate(flux, error)).isEmpty();
  }

  @Test
  void badInputIsAZebraException() {
    assertThatThrownBy(() -> FIT.with("zmax", "far"))
        .isInstanceOf(ZebraException.class)
        .hasMessageContaining("zmax=far");
    assertThatThrownBy(FIT.with("report", "page.html")::estimator)
        .hasMessageContaining("report has no effect");
    assertThatThrownBy(FIT.with("in", "absent.csv")::run)
        .isInstanceOf(ZebraException.class)
        .hasMessageContaining("absent.csv");
  }

  @Test
  void anInterruptCancelsARunAndLeavesNoFile() {
    Zebra run =
        FIT.with("in", "samples/galaxies.csv")
            .with("out", folder.resolve("z.fits"))
            .withMonitor(note -> Thread.currentThread().interrupt());
    try {
      assertThatThrownBy(run::run).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @EnumSource(Task.class)
  void everyTaskExists(Task task) {
    assertThatThrownBy(() -> Zebra.of(task).with("nonsense", 1))
        .hasMessageContaining(task.name().toLowerCase(Locale.ROOT) + " has no parameter");
  }
}
