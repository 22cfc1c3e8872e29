package org.zebraphotoz.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.Photometry;

/** Lets tests compare what two kernels computed. */
public final class Surfaces {
  private Surfaces() {}

  /**
   * An object's costs and posterior, which last until the fitter is used again; empty if nothing
   * fits.
   */
  public static Optional<CostSurface> of(Fitter fitter, Photometry galaxy) {
    List<CostSurface> seen = new ArrayList<>();
    fitter.computePosterior(galaxy, posterior -> seen.add(posterior.surface()));
    return seen.stream().findFirst();
  }
}
