package org.zebraphotoz.learn.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.support.Text;

/**
 * The bands of a photometry check, each with the polynomial that it is to be given.
 *
 * @param terms each polynomial's number of coefficients; 0 for a band that is left alone
 */
public record CheckStart(List<Band> bands, List<Integer> terms) {
  private static final int MIN_MEASUREMENTS_PER_TERM = 5;

  public static CheckStart of(Model model, List<TrainingGalaxy> galaxies, CheckOptions options) {
    List<Band> bands = new ArrayList<>();
    List<Integer> terms = new ArrayList<>();
    for (int b = 0; b < model.bands().size(); b++) {
      double[] mags = magnitudes(galaxies, b);
      int wanted = options.orders().get(b) + 1;
      boolean free = b != options.reference() && mags.length >= MIN_MEASUREMENTS_PER_TERM * wanted;
      terms.add(free ? wanted : 0);
      bands.add(free ? withPolynomial(model.bands().get(b), wanted, mags) : model.bands().get(b));
    }
    if (Collections.max(terms) == 0
        || magnitudes(galaxies, options.reference()).length < MIN_MEASUREMENTS_PER_TERM) {
      throw new InputException(
          Text.format(
              "Too few of the %s are detected in %s and another band to check the photometry. Give"
                  + " more rows, a lower order, or another refband.",
              Text.count(galaxies.size(), "usable row"), bands.get(options.reference()).name()));
    }
    return new CheckStart(List.copyOf(bands), List.copyOf(terms));
  }

  private static Band withPolynomial(Band band, int terms, double[] mags) {
    double pivot = Math.rint(100 * Quantiles.median(mags)) / 100;
    List<Double> coefficients = new ArrayList<>(Collections.nCopies(terms, 0.0));
    Calibration old = band.calibration();
    coefficients.set(0, old.offsetMag(pivot));
    return band.withCalibration(
        new Calibration(
            coefficients,
            pivot,
            Quantiles.quantile(mags, 0.002),
            Quantiles.quantile(mags, 0.998),
            old.errorScale()));
  }

  private static double[] magnitudes(List<TrainingGalaxy> galaxies, int b) {
    return galaxies.stream()
        .map(TrainingGalaxy::photometry)
        .filter(photometry -> MagnitudeResiduals.isDetected(photometry, b))
        .mapToDouble(photometry -> photometry.magnitude(b))
        .toArray();
  }
}
