package org.zebraphotoz.model.prior;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.template.BinnedTemplates;

/** p(z, grid template | magnitude). */
public interface Prior {
  /** Every redshift and grid template alike. */
  Prior FLAT =
      (templates, redshifts, mag) -> {
        double[] density = new double[templates.gridTemplates().size() * redshifts.size()];
        Arrays.fill(density, 1);
        return normalised(density, redshifts);
      };

  /**
   * Density per unit redshift at {@code template * redshifts + node}; it integrates to 1 on the
   * grid.
   */
  double[] density(BinnedTemplates templates, RedshiftGrid redshifts, double mag);

  /** The pivot wavelength of the magnitude that it depends on, if it depends on one. */
  default OptionalDouble referenceA() {
    return OptionalDouble.empty();
  }

  /** Scales a density in place so that it integrates to 1, and returns it. */
  static double[] normalised(double[] density, RedshiftGrid redshifts) {
    double total = 0;
    for (int i = 0; i < density.length; i++) {
      total += density[i] * redshifts.width(i % redshifts.size());
    }
    for (int i = 0; i < density.length; i++) {
      density[i] /= total;
    }
    return density;
  }
}
