package org.zebraphotoz.result;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.spectra.Magnitudes;
import uk.ac.starlink.table.ColumnInfo;

/** The model magnitude and the residual in each band. */
record BandColumns(FluxGrid grid) implements ColumnGroup {
  @Override
  public List<ColumnInfo> columns() {
    return grid.model().bandNames().stream()
        .flatMap(
            band ->
                Stream.of(
                    ColumnDictionary.column("model_mag_X", band, Float.class),
                    ColumnDictionary.column("resid_X", band, Float.class)))
        .toList();
  }

  @Override
  public void fill(Fitted fitted, @Nullable Object[] cells, int at) {
    Fit.Result result = fitted.fit().result();
    double[] modelUjy =
        result == null ? new double[grid.bandCount()] : result.atEstimate().fluxesUjy(grid);
    Photometry observed = fitted.photometry().calibrated(grid.model().bands());
    for (int b = 0; b < modelUjy.length; b++) {
      double modelMag = Magnitudes.fromUjy(modelUjy[b]);
      cells[at + 2 * b] = (float) modelMag;
      cells[at + 2 * b + 1] = (float) (modelMag - observed.magnitude(b));
    }
  }
}
