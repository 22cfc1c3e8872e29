package org.zebraphotoz.io.catalogue;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.spectra.Magnitudes;

/**
 * Turns one band's cells into a measurement. After {@link #read}, the flux and its error stand in
 * this object, so that a row costs no allocation. For one thread.
 */
final class BandDecoder {
  /** What a cell turned out to be. */
  enum Outcome {
    MEASURED(Measurement.MEASURED),
    MISSING(Measurement.MISSING),
    UNDETECTED(Measurement.UNDETECTED),
    LIMIT(Measurement.UPPER_LIMIT),
    FLAGGED(Measurement.MISSING),
    BAD(Measurement.MISSING);

    private final Measurement measurement;

    Outcome(Measurement measurement) {
      this.measurement = measurement;
    }

    Measurement measurement() {
      return measurement;
    }
  }

  private static final double UNOBSERVED_MAG = -9;
  private static final double UNDETECTED_MAG = 90;
  private static final double FAINTEST_MAG = 60;
  private static final double BRIGHTEST_DEPTH_MAG = 10;
  private static final double FAINTEST_DEPTH_MAG = 40;

  /** Beyond these the fit's squares would overflow. */
  private static final double SMALLEST_UJY = 1e-60;

  private static final double LARGEST_UJY = 1e60;
  private static final double FLOAT_ROUNDING = 1e-7;

  private final ColumnRef valueColumn;
  private final @Nullable ColumnRef errorColumn;
  private final boolean inverseVariance;
  private final double fixedError;
  private final double fraction;
  private final boolean magnitudes;
  private final FluxUnit unit;
  private final double unitUjy;

  /** NaN where the errors are magnitudes. */
  private final double errorUnitUjy;

  private final double errorMagsPerUnit;
  private final BandQuality quality;
  private final double errorScale;
  private final boolean bpz;
  private final Sentinels sentinels;
  private final double[] missingValues;
  private double fluxUjy;
  private double errorUjy;

  BandDecoder(PairedBand band, Sentinels sentinels) {
    ErrorSource error = band.error();
    this.valueColumn = band.value();
    this.errorColumn = error instanceof ErrorSource.Column from ? from.column() : null;
    this.inverseVariance = error instanceof ErrorSource.Column from && from.inverseVariance();
    this.fixedError = error instanceof ErrorSource.Fixed fixed ? fixed.error() : Double.NaN;
    this.fraction = error instanceof ErrorSource.Fraction share ? share.share() : Double.NaN;
    this.magnitudes = band.unit().isMagnitude();
    this.unit = band.unit();
    this.unitUjy = unit.ujyAt(band.band().passband().pivotA());
    this.errorUnitUjy = band.errorUnit().ujyAt(band.band().passband().pivotA());
    this.errorMagsPerUnit = band.errorUnit().magsPerUnit();
    this.quality = band.quality();
    this.errorScale = band.errorScale();
    this.bpz = sentinels.convention() == Convention.BPZ;
    this.sentinels = sentinels;
    this.missingValues = sentinels.missingValues().stream().mapToDouble(value -> value).toArray();
  }

  /** Whether a value is one of the usual stand-ins for a blank: -99, -99.9, -999, -9999, ... */
  static boolean isSentinel(double value) {
    if (!(value <= -98.9)) {
      return false;
    }
    double power = Math.pow(10, Math.rint(Math.log10(-value)));
    return isSame(-value, power - 1)
        || isSame(-value, power - 0.1)
        || isSame(-value, power - 0.01)
        || isSame(-value, power - 0.001);
  }

  Outcome read(TableCells cells) throws IOException {
    if (quality.failed(cells)) {
      return Outcome.FLAGGED;
    }
    double value = cells.number(valueColumn.index(), valueColumn.element());
    double error;
    if (errorColumn == null) {
      error =
          Double.isNaN(fraction)
              ? fixedError
              : magnitudes ? fraction / Magnitudes.LN_FLUX_PER_MAG : fraction * Math.abs(value);
    } else {
      error = cells.number(errorColumn.index(), errorColumn.element());
      if (inverseVariance && error > 0) {
        error = 1 / Math.sqrt(error);
      } else if (inverseVariance && error == 0) {
        return Outcome.MISSING;
      }
    }
    if (Double.isNaN(value) || isDeclaredMissing(value)) {
      return Outcome.MISSING;
    }
    if (value == TableCells.UNREADABLE || error == TableCells.UNREADABLE) {
      return Outcome.BAD;
    }
    Outcome outcome =
        magnitudes ? magnitude(value * unit.magsPerUnit(), error, cells) : flux(value, error);
    boolean usable =
        Math.abs(fluxUjy) < LARGEST_UJY && errorUjy > SMALLEST_UJY && errorUjy < LARGEST_UJY;
    return usable || outcome == Outcome.MISSING ? outcome : Outcome.BAD;
  }

  double fluxUjy() {
    return fluxUjy;
  }

  double errorUjy() {
    return errorUjy;
  }

  private Outcome magnitude(double mag, double error, TableCells cells) throws IOException {
    if (mag <= UNOBSERVED_MAG) {
      return Outcome.MISSING;
    }
    boolean fluxErrors = !Double.isNaN(errorUnitUjy);
    if (mag >= UNDETECTED_MAG) {
      double limitMag = quality.limitMag(cells);
      if (isDepth(limitMag)) {
        return set(Outcome.UNDETECTED, 0, Magnitudes.toUjy(limitMag) / quality.limitSigma());
      } else if (fluxErrors && error > 0) {
        return set(Outcome.UNDETECTED, 0, errorScale * error * errorUnitUjy);
      }
      return isDepth(error) ? set(Outcome.UNDETECTED, 0, Magnitudes.toUjy(error)) : Outcome.MISSING;
    }
    if (mag <= 0 || mag > FAINTEST_MAG) {
      return mag < 0 && error < 0 ? Outcome.MISSING : Outcome.BAD;
    }
    boolean asinh = unit.kind() == FluxUnit.Kind.ASINH;
    double flux = asinh ? unit.ujyOfAsinh(mag) : Magnitudes.toUjy(mag);
    if (!(error > 0)) {
      return withoutError(flux, error);
    } else if (fluxErrors) {
      return set(Outcome.MEASURED, flux, errorScale * error * errorUnitUjy);
    } else if (error * errorMagsPerUnit >= UNDETECTED_MAG) {
      return Outcome.MISSING;
    } else if (asinh) {
      return set(
          Outcome.MEASURED,
          flux,
          errorScale * error * errorMagsPerUnit * unit.ujyPerAsinhMag(flux));
    }
    double share = Magnitudes.LN_FLUX_PER_MAG * error * errorMagsPerUnit;
    return set(Outcome.MEASURED, flux, errorScale * flux * (bpz ? Math.expm1(share) : share));
  }

  static boolean isDepth(double mag) {
    return mag > BRIGHTEST_DEPTH_MAG && mag < FAINTEST_DEPTH_MAG;
  }

  private Outcome flux(double flux, double error) {
    if (flux < sentinels.missingBelow() || isSentinel(flux) || (flux == 99 && error == 99)) {
      return Outcome.MISSING;
    }
    if (!(error > 0)) {
      return flux > 0 ? withoutError(flux * unitUjy, error) : Outcome.MISSING;
    }
    double ujyPerError =
        Double.isNaN(errorUnitUjy)
            ? Magnitudes.LN_FLUX_PER_MAG * errorMagsPerUnit * Math.abs(flux) * unitUjy
            : errorUnitUjy;
    return flux == 0 || (bpz && flux < 0)
        ? set(Outcome.UNDETECTED, 0, errorScale * error * ujyPerError)
        : set(Outcome.MEASURED, flux * unitUjy, errorScale * error * ujyPerError);
  }

  /** A positive flux whose error is blank, zero or negative. */
  private Outcome withoutError(double flux, double error) {
    if (error < 0 && sentinels.limitSigma() > 0) {
      return set(Outcome.LIMIT, flux, flux / sentinels.limitSigma());
    }
    boolean meansUnused =
        sentinels.convention() == Convention.EAZY || sentinels.convention() == Convention.LEPHARE;
    return meansUnused || isSentinel(error) || isDeclaredMissing(error)
        ? Outcome.MISSING
        : Outcome.BAD;
  }

  private Outcome set(Outcome outcome, double flux, double error) {
    fluxUjy = flux;
    errorUjy = error;
    return outcome;
  }

  private boolean isDeclaredMissing(double value) {
    for (double missing : missingValues) {
      if (isSame(value, missing)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSame(double value, double wanted) {
    return Math.abs(value - wanted) <= FLOAT_ROUNDING * Math.abs(wanted);
  }
}
