package org.zebraphotoz.result;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.FitDetail;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/** p(z) on the model's grid, as one array column. */
public record DensityColumn(RedshiftGrid redshifts) implements ColumnGroup {
  static final String NAME = "pz";
  static final String GRID_PARAMETER = "zgrid";

  /** An array for a row that could not be fitted. */
  public static float[] unknown(int length) {
    float[] values = new float[length];
    Arrays.fill(values, Float.NaN);
    return values;
  }

  @Override
  public List<ColumnInfo> columns() {
    ColumnInfo column = ColumnDictionary.column(NAME, float[].class);
    column.setShape(new int[] {redshifts.size()});
    return List.of(column);
  }

  @Override
  public void fill(Fitted fitted, @Nullable Object[] cells, int at) {
    cells[at] =
        fitted.fit().result() == null
            ? unknown(redshifts.size())
            : fitted.fit().details().densityAtNodes();
  }

  @Override
  public Set<FitDetail> details() {
    return Set.of(FitDetail.DENSITY_AT_NODES);
  }

  /** The table parameter from which TOPCAT takes the array's x axis. */
  DescribedValue gridParameter() {
    ColumnInfo info =
        ColumnDictionary.column(
            GRID_PARAMETER, double[].class, "", "src.redshift", "The redshifts of the pz column");
    info.setShape(new int[] {redshifts.size()});
    return new DescribedValue(info, redshifts.values());
  }
}
