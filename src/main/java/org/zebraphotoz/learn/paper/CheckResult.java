package org.zebraphotoz.learn.paper;

import java.util.List;
import java.util.stream.IntStream;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.support.Quantiles;

/**
 * The corrections of a photometry check, in the order of the model's bands.
 *
 * @param residualsMag what they leave, by galaxy and band, as {@link MagnitudeResiduals} gives it
 */
public record CheckResult(
    List<Correction> corrections,
    List<double[]> residualsMag,
    int passes,
    Convergence convergence) {
  /** Why the passes ended. */
  public enum Convergence {
    REACHED,
    OUT_OF_PASSES,
    OSCILLATING
  }

  /**
   * One band's result.
   *
   * @param errorsMag the 1-sigma errors of its coefficients; empty if it was left alone
   */
  public record Correction(
      Band band, List<Double> errorsMag, int measurements, double scatterMag) {}

  /** The residuals are those of {@link MagnitudeResiduals} under these bands. */
  public static CheckResult of(
      List<Band> bands,
      List<List<Double>> errorsMag,
      List<double[]> residuals,
      int passes,
      Convergence convergence) {
    return new CheckResult(
        IntStream.range(0, bands.size())
            .mapToObj(
                b -> {
                  double[] ofBand = PhotometryCheck.column(residuals, b);
                  return new Correction(
                      bands.get(b), errorsMag.get(b), ofBand.length, Quantiles.sigma(ofBand));
                })
            .toList(),
        residuals,
        passes,
        convergence);
  }
}
