import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Prints how fast one core does nothing but multiply and add, to compare machines by. */
final class FmaLoop {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int STEPS = 20_000;
  private static final int CHAINS = 10;

  private FmaLoop() {}

  public static void main(String[] args) {
    float[] sums = new float[CHAINS * SPECIES.length()];
    long fastestNs = Long.MAX_VALUE;
    for (long end = System.nanoTime() + 3_000_000_000L; System.nanoTime() < end; ) {
      long start = System.nanoTime();
      multiplyAndAdd(sums);
      fastestNs = Math.min(fastestNs, System.nanoTime() - start);
    }
    System.out.printf(
        "%.1f GFLOP/s in %d lanes%n", 2.0 * STEPS * sums.length / fastestNs, SPECIES.length());
  }

  /** Independent chains, so that the latency of one instruction does not set the pace. */
  private static void multiplyAndAdd(float[] sums) {
    int lanes = SPECIES.length();
    FloatVector half = FloatVector.broadcast(SPECIES, 0.5f);
    FloatVector s0 = FloatVector.fromArray(SPECIES, sums, 0);
    FloatVector s1 = FloatVector.fromArray(SPECIES, sums, lanes);
    FloatVector s2 = FloatVector.fromArray(SPECIES, sums, 2 * lanes);
    FloatVector s3 = FloatVector.fromArray(SPECIES, sums, 3 * lanes);
    FloatVector s4 = FloatVector.fromArray(SPECIES, sums, 4 * lanes);
    FloatVector s5 = FloatVector.fromArray(SPECIES, sums, 5 * lanes);
    FloatVector s6 = FloatVector.fromArray(SPECIES, sums, 6 * lanes);
    FloatVector s7 = FloatVector.fromArray(SPECIES, sums, 7 * lanes);
    FloatVector s8 = FloatVector.fromArray(SPECIES, sums, 8 * lanes);
    FloatVector s9 = FloatVector.fromArray(SPECIES, sums, 9 * lanes);
    for (int step = 0; step < STEPS; step++) {
      s0 = half.fma(half, s0);
      s1 = half.fma(half, s1);
      s2 = half.fma(half, s2);
      s3 = half.fma(half, s3);
      s4 = half.fma(half, s4);
      s5 = half.fma(half, s5);
      s6 = half.fma(half, s6);
      s7 = half.fma(half, s7);
      s8 = half.fma(half, s8);
      s9 = half.fma(half, s9);
    }
    s0.intoArray(sums, 0);
    s1.intoArray(sums, lanes);
    s2.intoArray(sums, 2 * lanes);
    s3.intoArray(sums, 3 * lanes);
    s4.intoArray(sums, 4 * lanes);
    s5.intoArray(sums, 5 * lanes);
    s6.intoArray(sums, 6 * lanes);
    s7.intoArray(sums, 7 * lanes);
    s8.intoArray(sums, 8 * lanes);
    s9.intoArray(sums, 9 * lanes);
  }
}
