package org.zebraphotoz.io.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Text;

/**
 * How one band is read.
 *
 * @param errorUnit the same as {@code unit}, unless the errors measure something else
 * @param errorScale what errors are multiplied by
 * @param contextBit the band's bit in LePHARE's context; -1 if it has none
 */
public record PairedBand(
    Band band,
    String filterNote,
    ColumnRef value,
    ErrorSource error,
    FluxUnit unit,
    FluxUnit errorUnit,
    double errorScale,
    int contextBit,
    BandQuality quality) {
  /** Where the errors come from, with any factor on them. */
  public String errorLabel() {
    return error.label()
        + (errorUnit.equals(unit) ? "" : " in " + errorUnit.name())
        + (errorScale == 1 ? "" : " x " + Text.number(errorScale));
  }

  /**
   * What a calibrated table cannot hold of a calibration, because no column of the band's own gives
   * it: the parameters to read that table with.
   */
  public List<String> recalibratedParameters(Calibration calibration, List<PairedBand> all) {
    double faintOffsetMag = calibration.offsetMag(Double.NaN);
    List<String> words = new ArrayList<>();
    if (faintOffsetMag == 0) {
      return words;
    }
    if (quality.limit() instanceof ErrorSource.Fixed limit) {
      words.add(Text.format("maglim.%s=%.3f", band.name(), limit.error() + faintOffsetMag));
    } else if (quality.limit() != null && sharesLimitColumn(all)) {
      words.add(
          Text.format(
              "maglim.%s=(a column of %s%+.3f)",
              band.name(), quality.limit().label(), faintOffsetMag));
    }
    if (error instanceof ErrorSource.Fixed fixed && !unit.isMagnitude()) {
      words.add(
          Text.format(
              "err.%s=%.4g", band.name(), fixed.error() * Magnitudes.fluxRatio(faintOffsetMag)));
    }
    return words;
  }

  /** Whether another band has its limiting magnitudes in the same column. */
  boolean sharesLimitColumn(List<PairedBand> all) {
    return quality.limit() instanceof ErrorSource.Column own
        && all.stream()
                .flatMap(each -> Stream.ofNullable(each.quality.limit()))
                .flatMap(ErrorSource::columns)
                .filter(column -> column.place() == own.column().place())
                .count()
            > 1;
  }

  /** The columns that are read as numbers. */
  Stream<ColumnRef> columns() {
    return Stream.of(
            Stream.of(value),
            error.columns(),
            Stream.ofNullable(quality.limit()).flatMap(ErrorSource::columns))
        .flatMap(columns -> columns);
  }
}
