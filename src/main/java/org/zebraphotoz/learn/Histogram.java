package org.zebraphotoz.learn;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Weights on an even grid of magnitude and ln(1 + z), to be smoothed into a kernel estimate. */
public final class Histogram {
  public static final double FIRST_MAG = 14;
  public static final double STEP_MAG = 0.5;
  public static final int MAGNITUDES = 35;

  private final double stepX;
  private final int nodes;
  private double[][] weights;

  public Histogram(double stepX, double lastX) {
    this.stepX = stepX;
    this.nodes = (int) Math.ceil(lastX / stepX) + 2;
    this.weights = new double[MAGNITUDES][nodes];
  }

  /** Shares a weight bilinearly among the four nearest grid points. */
  public void add(double x, double mag, double weight) {
    double row = row(mag);
    double column = column(x);
    for (int corner = 0; corner < 4; corner++) {
      weights[(int) row + corner / 2][(int) column + corner % 2] +=
          weight * share(row, corner / 2) * share(column, corner % 2);
    }
  }

  public double at(double x, double mag) {
    double row = row(mag);
    double column = column(x);
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
      sum +=
          weights[(int) row + corner / 2][(int) column + corner % 2]
              * share(row, corner / 2)
              * share(column, corner % 2);
    }
    return sum;
  }

  /** Spreads each weight as a Gaussian of height 1, so that values count the galaxies nearby. */
  public Histogram smooth(double widthX, double widthMag) {
    double[] alongX = kernel(widthX / stepX);
    double[] alongMag = kernel(widthMag / STEP_MAG);
    double[][] result = new double[MAGNITUDES][nodes];
    for (int m = 0; m < MAGNITUDES; m++) {
      if (Arrays.stream(weights[m]).anyMatch(weight -> weight > 0)) {
        double[] spread = convolve(weights[m], alongX);
        for (int other = Math.max(0, m + 1 - alongMag.length);
            other < Math.min(MAGNITUDES, m + alongMag.length);
            other++) {
          for (int i = 0; i < nodes; i++) {
            result[other][i] += alongMag[Math.abs(other - m)] * spread[i];
          }
        }
      }
    }
    weights = result;
    return this;
  }

  private static double[] convolve(double[] values, double[] kernel) {
    double[] result = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      for (int j = Math.max(0, i + 1 - kernel.length);
          values[i] > 0 && j < Math.min(values.length, i + kernel.length);
          j++) {
        result[j] += values[i] * kernel[Math.abs(i - j)];
      }
    }
    return result;
  }

  private static double[] kernel(double sigmaSteps) {
    return IntStream.rangeClosed(0, (int) Math.ceil(4 * sigmaSteps))
        .mapToDouble(i -> Math.exp(-0.5 * i * i / (sigmaSteps * sigmaSteps)))
        .toArray();
  }

  private static double share(double position, int side) {
    double fraction = position - (int) position;
    return side == 0 ? 1 - fraction : fraction;
  }

  private static double row(double mag) {
    return Math.max(0, Math.min(MAGNITUDES - 1.000001, (mag - FIRST_MAG) / STEP_MAG));
  }

  private double column(double x) {
    return Math.min(nodes - 1.000001, x / stepX);
  }
}
