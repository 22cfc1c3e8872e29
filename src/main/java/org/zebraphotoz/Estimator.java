package org.zebraphotoz;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.FitDetail;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;

/** Fits galaxies that are held in memory. Thread-safe. Made by {@link Zebra#estimator}. */
public final class Estimator {
  private final Engine engine;
  private final ThreadLocal<Fitter> fitters;

  Estimator(Engine engine) {
    this.engine = engine;
    this.fitters = ThreadLocal.withInitial(engine::fitter);
  }

  /**
   * Names the bands.
   *
   * @return the names, in the order that {@link #estimate} takes fluxes
   */
  public List<String> bands() {
    return engine.grid().model().bandNames();
  }

  /**
   * Gives the redshifts of {@link Redshift#density}.
   *
   * @return a new ascending array
   */
  public double[] redshifts() {
    return engine.grid().redshifts().values();
  }

  /**
   * Fits one galaxy, applying the model's zero points and error floors. A band is left out if its
   * flux is not finite or its error is not finite and positive. For a non-detection give flux 0.
   *
   * @param fluxUjy f_nu in microjansky for each band; may be negative
   * @param errorUjy the 1-sigma errors
   * @return the result; empty if the galaxy cannot be fitted
   * @throws IllegalArgumentException if an array's length is not the number of bands
   */
  public Optional<Redshift> estimate(double[] fluxUjy, double[] errorUjy) {
    int bands = engine.grid().bandCount();
    if (fluxUjy.length != bands || errorUjy.length != bands) {
      throw new IllegalArgumentException("Give a flux and an error for each of " + bands());
    }
    Measurement[] kinds = new Measurement[bands];
    Arrays.setAll(
        kinds,
        b ->
            Double.isFinite(fluxUjy[b] + errorUjy[b]) && errorUjy[b] > 0
                ? Measurement.MEASURED
                : Measurement.MISSING);
    Fit fit =
        fitters
            .get()
            .fit(new Photometry(kinds, fluxUjy, errorUjy), Set.of(FitDetail.DENSITY_AT_NODES));
    return Optional.ofNullable(fit.result())
        .map(found -> new Redshift(found, fit.flags(), fit.details().densityAtNodes()));
  }
}
