package org.zebraphotoz.model;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.Set;
import org.zebraphotoz.support.Text;

/**
 * The magnitudes and redshifts of the galaxies that a model was trained on.
 *
 * @param referenceA the pivot wavelength at which the magnitudes, calibrated AB, were measured
 */
public record TrainingRange(
    double referenceA, double brightestMag, double faintestMag, double zMin, double zMax)
    implements Serializable {

  /** A way in which a galaxy can lie outside the range. */
  public enum Side {
    BRIGHTER,
    FAINTER,
    NEARER,
    FURTHER
  }

  /** Empty for a galaxy within the range. */
  public Set<Side> sidesOf(double mag, double z) {
    Set<Side> sides = EnumSet.noneOf(Side.class);
    if (mag < brightestMag || mag > faintestMag) {
      sides.add(mag < brightestMag ? Side.BRIGHTER : Side.FAINTER);
    }
    if (z < zMin || z > zMax) {
      sides.add(z < zMin ? Side.NEARER : Side.FURTHER);
    }
    return sides;
  }

  /** Such as "fainter than magnitude 22.5". */
  public String describe(Side side) {
    return switch (side) {
      case BRIGHTER -> Text.format("brighter than magnitude %.1f", brightestMag);
      case FAINTER -> Text.format("fainter than magnitude %.1f", faintestMag);
      case NEARER -> Text.format("nearer than z = %.2f", zMin);
      case FURTHER -> Text.format("beyond z = %.2f", zMax);
    };
  }
}
