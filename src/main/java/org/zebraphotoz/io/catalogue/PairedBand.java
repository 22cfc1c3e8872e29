package org.zebraphotoz.io.catalogue;

import java.util.stream.Stream;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.support.Text;

/**
 * How one band is read.
 *
 * @param errorScale what errors are multiplied by
 * @param contextBit the band's bit in LePHARE's context; -1 if it has none
 */
public record PairedBand(
    Band band,
    String filterNote,
    ColumnRef value,
    ErrorSource error,
    FluxUnit unit,
    double errorScale,
    int contextBit) {
  /** Where the errors come from, with any factor on them. */
  public String errorLabel() {
    return error.label() + (errorScale == 1 ? "" : " x " + Text.number(errorScale));
  }

  /** The columns that are read as numbers. */
  Stream<ColumnRef> columns() {
    return error instanceof ErrorSource.Column from
        ? Stream.of(value, from.column())
        : Stream.of(value);
  }
}
