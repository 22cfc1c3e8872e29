package org.zebraphotoz;

import org.zebraphotoz.fit.Fit;

/** One galaxy's redshift. Each value is that of the result column which it names. Immutable. */
public final class Redshift {
  private final Fit.Result found;
  private final int flags;
  private final float[] density;

  Redshift(Fit.Result found, int flags, float[] density) {
    this.found = found;
    this.flags = flags;
    this.density = density;
  }

  /** {@return z_phot, the redshift to use} */
  public double z() {
    return found.estimate().z();
  }

  /** {@return z_lo68} */
  public double low68() {
    return found.estimate().within68().low();
  }

  /** {@return z_hi68} */
  public double high68() {
    return found.estimate().within68().high();
  }

  /** {@return z_lo95} */
  public double low95() {
    return found.estimate().within95().low();
  }

  /** {@return z_hi95} */
  public double high95() {
    return found.estimate().within95().high();
  }

  /** {@return chi2} */
  public double chi2() {
    return found.best().chi2();
  }

  /** {@return flags} */
  public int flags() {
    return flags;
  }

  /** {@return pz, at {@link Estimator#redshifts}, in a new array} */
  public float[] density() {
    return density.clone();
  }
}
