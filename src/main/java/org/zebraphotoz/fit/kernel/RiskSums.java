package org.zebraphotoz.fit.kernel;

/**
 * The sums over p(z) from which its least risk is found. With u = (x - centre) / scale and k = 1 /
 * (1 + u^2) at each point of mass m, they are those of m k, m k^2 u, m k^2 and m k^3. Not
 * thread-safe.
 */
public class RiskSums {
  private double[] x = {};
  private double[] masses = {};
  private int size;

  /** The four sums, in that order. */
  public record Sums(double gain, double gradient, double weight, double bend) {}

  /** Takes the first points of two arrays, which must not change while it is used. */
  public void load(double[] newX, double[] newMasses, int newSize) {
    x = newX;
    masses = newMasses;
    size = newSize;
  }

  public Sums at(double centre, double scale) {
    double inverseScale = 1 / scale;
    double gain = 0;
    double gradient = 0;
    double weight = 0;
    double bend = 0;
    for (int i = 0; i < size; i++) {
      double u = (x[i] - centre) * inverseScale;
      double k = 1 / (1 + u * u);
      double gained = k * masses[i];
      double pull = gained * k;
      gain += gained;
      gradient += pull * u;
      weight += pull;
      bend += pull * k;
    }
    return new Sums(gain, gradient, weight, bend);
  }
}
