package org.zebraphotoz.fit.kernel;

import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;

/** One object's measured bands as the vector kernels read them. Each load overwrites the last. */
final class FloatPhotometry {
  /** Each band's place in a block that holds one vector per band. */
  final int[] offsets;

  final float[] weights;
  final float[] squaredWeights;
  final float[] signals;
  final float[] weightedSignals;
  int count;
  float power;

  /** The range of the amplitude times a cell's {@link FloatGrid#windowFactors}. */
  float lowest;

  float highest;

  private final FloatGrid grid;
  private final int lanes;

  FloatPhotometry(FloatGrid grid, int lanes) {
    this.grid = grid;
    this.lanes = lanes;
    this.offsets = new int[grid.source.bandCount()];
    this.weights = new float[offsets.length];
    this.squaredWeights = new float[offsets.length];
    this.signals = new float[offsets.length];
    this.weightedSignals = new float[offsets.length];
  }

  void load(WhitenedPhotometry galaxy) {
    count = galaxy.gaussianCount();
    for (int i = 0; i < count; i++) {
      offsets[i] = galaxy.bands()[i] * lanes;
      weights[i] = galaxy.floatWeight(i);
      squaredWeights[i] = weights[i] * weights[i];
      signals[i] = (float) galaxy.signals()[i];
      weightedSignals[i] = weights[i] * signals[i];
    }
    power = (float) galaxy.power();
    lowest = grid.window.lowest(galaxy);
    highest = grid.window.highest(galaxy);
  }
}
