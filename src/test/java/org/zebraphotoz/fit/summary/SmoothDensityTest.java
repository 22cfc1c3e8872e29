package org.zebraphotoz.fit.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SmoothDensityTest {
  private static final double[] Z = IntStream.range(0, 41).mapToDouble(i -> 0.05 * i).toArray();

  private static double gaussian(double z) {
    return Math.exp(-0.5 * Math.pow((z - 1.02) / 0.05, 2));
  }

  @Test
  void drawsAGaussianThatIsOneStepWide() {
    float[] pz = new float[Z.length];
    for (int i = 0; i < pz.length; i++) {
      pz[i] = (float) gaussian(Z[i]);
    }
    SmoothDensity curve = SmoothDensity.of(Z, pz);
    assertThat(curve.z()).isSorted().contains(Z).hasSizeGreaterThan(Z.length + 20);
    for (int i = 0; i < curve.z().length; i++) {
      assertThat(curve.density()[i]).isCloseTo(gaussian(curve.z()[i]), within(0.002));
    }
  }

  @Test
  void inventsNoPeakBesideASpikeOrAnEdge() {
    float[] pz = new float[Z.length];
    pz[5] = 1;
    Arrays.fill(pz, 20, 30, 1);
    assertThat(Arrays.stream(SmoothDensity.of(Z, pz).density()).max().orElseThrow())
        .isCloseTo(1, within(0.01));
  }

  @Test
  void leavesAnUnknownDensityAlone() {
    float[] pz = new float[Z.length];
    Arrays.fill(pz, Float.NaN);
    assertThat(SmoothDensity.of(Z, pz).z()).isEqualTo(Z);
  }
}
