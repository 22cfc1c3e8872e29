package org.zebraphotoz.io.catalogue;

import java.util.stream.Stream;
import org.zebraphotoz.model.Band;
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

  /** The columns that are read as numbers. */
  Stream<ColumnRef> columns() {
    return Stream.of(
            Stream.of(value),
            error.columns(),
            Stream.ofNullable(quality.limit()).flatMap(ErrorSource::columns))
        .flatMap(columns -> columns);
  }
}
