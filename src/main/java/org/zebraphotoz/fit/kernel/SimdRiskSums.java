package org.zebraphotoz.fit.kernel;

import static org.zebraphotoz.fit.kernel.SimdKernel.LANES;
import static org.zebraphotoz.fit.kernel.SimdKernel.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/** The same sums on the Vector API, in single precision. */
final class SimdRiskSums extends RiskSums {
  /** Added to every mass, since subnormal floats are slow. */
  private static final double LEAST_MASS = 1e-15;

  private final float[] lanes = new float[4 * LANES];
  private float[] floatX = {};
  private float[] floatMasses = {};
  private int padded;

  @Override
  public void load(double[] x, double[] masses, int size) {
    padded = SimdKernel.padded(size);
    if (floatX.length < padded) {
      floatX = new float[2 * padded];
      floatMasses = new float[2 * padded];
    }
    for (int i = 0; i < size; i++) {
      floatX[i] = (float) x[i];
      floatMasses[i] = (float) (masses[i] + LEAST_MASS);
    }
    Arrays.fill(floatMasses, size, padded, 0);
  }

  @Override
  public Sums at(double centre, double scale) {
    sumLanes((float) centre, (float) (1 / scale));
    float gain = 0;
    float gradient = 0;
    float weight = 0;
    float bend = 0;
    for (int lane = 0; lane < LANES; lane++) {
      gain += lanes[lane];
      gradient += lanes[LANES + lane];
      weight += lanes[2 * LANES + lane];
      bend += lanes[3 * LANES + lane];
    }
    return new Sums(gain, gradient, weight, bend);
  }

  private void sumLanes(float centre, float inverseScale) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector gain = FloatVector.zero(SPECIES);
    FloatVector gradient = gain;
    FloatVector weight = gain;
    FloatVector bend = gain;
    for (int i = 0; i < padded; i += LANES) {
      FloatVector u = FloatVector.fromArray(SPECIES, floatX, i).sub(centre).mul(inverseScale);
      FloatVector k = one.div(u.fma(u, one));
      FloatVector gained = k.mul(FloatVector.fromArray(SPECIES, floatMasses, i));
      FloatVector pull = gained.mul(k);
      gain = gained.add(gain);
      gradient = pull.fma(u, gradient);
      weight = pull.add(weight);
      bend = pull.fma(k, bend);
    }
    gain.intoArray(lanes, 0);
    gradient.intoArray(lanes, LANES);
    weight.intoArray(lanes, 2 * LANES);
    bend.intoArray(lanes, 3 * LANES);
  }
}
