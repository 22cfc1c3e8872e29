package org.zebraphotoz.learn.adapt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.FitDetail;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.learn.ParallelFits;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.support.Workers;

/**
 * Finds bands that are far off, as by a wrong unit, Vega magnitudes or exchanged columns. Such a
 * band drags every fit along with it, so it is measured against fits that leave it out (Feldmann et
 * al. 2006, section 3.1). All judgements are by the median over a few galaxies, with wide errors.
 */
final class GrossErrors {
  private static final int GALAXIES = 64;
  private static final double FLOOR = 0.07;

  /** Smaller offsets are left to the passes of {@link CalibrationEm}. */
  private static final double LEAST_OFFSET_MAG = 0.3;

  /** By how much a change must raise ln(evidence), for each galaxy. */
  private static final double LEAST_GAIN = 0.5;

  /** Nothing is looked for if the median chi-square per band is below this. */
  private static final double GOOD_CHI2_PER_BAND = 0.9;

  private static final int MOST_CORRECTED = 6;

  /** No survey's zero point is this far off. */
  private static final double FAULTY_OFFSET_MAG = 0.4;

  /** Nor does any band scatter this much about the templates; GALEX reaches 0.25. */
  private static final double FAULTY_FLOOR = 0.33;

  /** Bands whose offset and floor together exceed this may have been exchanged. */
  private static final double SUSPECT_CHANGE = 0.12;

  private static final int MOST_SUSPECTS = 4;

  private final Engine engine;
  private final List<TrainingGalaxy> galaxies;
  private final boolean atKnownRedshifts;
  private final Workers workers;

  /** The engine must be Bayesian, and have no calibration of its own. */
  GrossErrors(
      Engine engine, List<TrainingGalaxy> galaxies, boolean atKnownRedshifts, Workers workers) {
    int stride = Math.max(1, galaxies.size() / GALAXIES);
    this.engine = engine;
    this.galaxies =
        IntStream.range(0, Math.min(GALAXIES, galaxies.size()))
            .mapToObj(i -> galaxies.get(i * stride))
            .toList();
    this.atKnownRedshifts = atKnownRedshifts;
    this.workers = workers;
  }

  /** What must be added to each band's magnitudes: 0, unless it is far off and free to change. */
  double[] offsetsMag(List<Band> given, IntPredicate isFree) {
    double[] offsetsMag = new double[given.size()];
    List<Band> bands = widened(given);
    for (int round = 0; round < MOST_CORRECTED && !fitsWell(bands); round++) {
      double bestEvidence = lnEvidence(bands, UnaryOperator.identity()) + LEAST_GAIN;
      int worst = -1;
      double worstMag = 0;
      for (int b = 0; b < bands.size(); b++) {
        double mag = isFree.test(b) ? offsetFromTheOthers(bands, b) : 0;
        double evidence =
            Math.abs(mag) > LEAST_OFFSET_MAG
                ? lnEvidence(shifted(bands, b, mag), UnaryOperator.identity())
                : Double.NEGATIVE_INFINITY;
        if (evidence > bestEvidence) {
          bestEvidence = evidence;
          worst = b;
          worstMag = mag;
        }
      }
      if (worst < 0) {
        break;
      }
      offsetsMag[worst] += worstMag;
      bands = shifted(bands, worst, worstMag);
    }
    return offsetsMag;
  }

  /** What is badly wrong with some bands, given their calibration before and after learning. */
  List<BandFault> faults(List<Band> before, List<Band> after) {
    IntToDoubleFunction change =
        b -> Math.hypot(BandFault.changeMag(before.get(b), after.get(b)), after.get(b).floor());
    List<Integer> suspects =
        IntStream.range(0, before.size())
            .filter(b -> change.applyAsDouble(b) > SUSPECT_CHANGE)
            .boxed()
            .sorted(Comparator.comparingDouble(b -> -change.applyAsDouble(b)))
            .limit(MOST_SUSPECTS)
            .sorted()
            .toList();
    BandFault exchange = null;
    double best = suspects.size() < 2 ? 0 : lnEvidence(widened(after), UnaryOperator.identity());
    for (int one : suspects) {
      for (int other : suspects.subList(suspects.indexOf(one) + 1, suspects.size())) {
        double evidence =
            lnEvidence(widened(before), photometry -> photometry.exchanged(one, other));
        if (evidence > best) {
          best = evidence;
          exchange = new BandFault.Exchanged(before.get(one), before.get(other));
        }
      }
    }
    if (exchange != null) {
      return List.of(exchange);
    }
    List<BandFault> faults = new ArrayList<>();
    for (int b = 0; b < before.size(); b++) {
      double mag = BandFault.changeMag(before.get(b), after.get(b));
      if (after.get(b).floor() > Math.max(FAULTY_FLOOR, before.get(b).floor())) {
        faults.add(new BandFault.Scatter(after.get(b)));
      } else if (Math.abs(mag) > FAULTY_OFFSET_MAG) {
        faults.add(new BandFault.Offset(after.get(b), mag));
      }
    }
    return faults;
  }

  private boolean fitsWell(List<Band> bands) {
    return median(
            bands,
            UnaryOperator.identity(),
            (calibrated, fit) -> best(fit).chi2() / fit.usableBands())
        < GOOD_CHI2_PER_BAND;
  }

  private double lnEvidence(List<Band> bands, UnaryOperator<Photometry> change) {
    double median = median(bands, change, (calibrated, fit) -> fit.details().lnEvidence());
    return Double.isNaN(median) ? Double.NEGATIVE_INFINITY : median;
  }

  /** The median of model minus catalogue magnitude, in fits that do not use the band. */
  private double offsetFromTheOthers(List<Band> bands, int band) {
    return median(
        bands,
        photometry -> photometry.without(band),
        (calibrated, fit) ->
            calibrated.fluxUjy()[band] > 2 * calibrated.errorUjy()[band]
                ? Magnitudes.fromUjy(best(fit).fluxesUjy(engine.grid())[band])
                    - calibrated.magnitude(band)
                : Double.NaN);
  }

  private interface Measure {
    double of(Photometry calibrated, Fit fit);
  }

  /** NaN unless the measure is known for a quarter of the galaxies. */
  private double median(List<Band> bands, UnaryOperator<Photometry> change, Measure measure) {
    Set<FitDetail> evidence = Set.of(FitDetail.EVIDENCE);
    double[] values =
        ParallelFits.map(
                engine,
                galaxies,
                workers,
                (fitter, galaxy) -> {
                  Photometry calibrated = galaxy.photometry().calibrated(bands);
                  Fit fit =
                      atKnownRedshifts
                          ? fitter.fitAt(change.apply(calibrated), galaxy.z(), evidence)
                          : fitter.fit(change.apply(calibrated), evidence);
                  return fit.result() == null ? Double.NaN : measure.of(calibrated, fit);
                })
            .stream()
            .mapToDouble(value -> value)
            .filter(Double::isFinite)
            .toArray();
    return 4 * values.length < galaxies.size() ? Double.NaN : Quantiles.median(values);
  }

  private static Solution best(Fit fit) {
    return Objects.requireNonNull(fit.result()).atEstimate();
  }

  private static List<Band> widened(List<Band> bands) {
    return bands.stream()
        .map(band -> band.withFloor(FLOOR).withCalibration(band.calibration().withErrorScale(1)))
        .toList();
  }

  private static List<Band> shifted(List<Band> bands, int band, double mag) {
    List<Band> changed = new ArrayList<>(bands);
    changed.set(
        band, bands.get(band).withCalibration(bands.get(band).calibration().shifted(0, mag)));
    return changed;
  }
}
