package org.zebraphotoz.spectra;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Mean absorption by the intergalactic medium. */
public enum Igm {
  INOUE,
  /** Inoue's, times the {@link DampingWing}. */
  ASADA,
  MADAU,
  MEIKSIN,
  NONE;

  /** Only the damping wing absorbs redward of this rest wavelength. */
  public static final double LYMAN_ALPHA_A = 1215.67;

  /**
   * Transmission against observed wavelength in Angstrom.
   *
   * <p>The published fits turn over in the far ultraviolet, so they are held at their minimum
   * blueward of it. They also absorb at z = 0, where this returns 1.
   */
  public DoubleUnaryOperator transmission(double z) {
    if (this == NONE || z <= 0) {
      return observedA -> 1;
    }
    if (this == ASADA) {
      DoubleUnaryOperator forest = INOUE.transmission(z);
      DoubleUnaryOperator wing = DampingWing.transmission(z);
      return observedA -> forest.applyAsDouble(observedA) * wing.applyAsDouble(observedA);
    }
    double stretch = 1 + z;
    double turnoverA =
        new BrentOptimizer(1e-3, 1e-3)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(observedA -> opticalDepth(observedA, stretch)),
                GoalType.MAXIMIZE,
                new SearchInterval(200 * stretch, 900 * stretch))
            .getPoint();
    double floor = Math.exp(-opticalDepth(turnoverA, stretch));
    return observedA -> {
      if (observedA >= LYMAN_ALPHA_A * stretch) {
        return 1;
      }
      return observedA <= turnoverA ? floor : Math.exp(-opticalDepth(observedA, stretch));
    };
  }

  private double opticalDepth(double observedA, double stretch) {
    double depth =
        switch (this) {
          case INOUE, ASADA -> InoueDepth.at(observedA, stretch);
          case MADAU -> MadauDepth.at(observedA, stretch);
          case MEIKSIN -> MeiksinDepth.at(observedA, stretch);
          case NONE -> 0;
        };
    return Math.max(0, depth);
  }
}
