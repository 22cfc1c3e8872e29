package org.zebraphotoz.io.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.hdf5.Hdf5Writer;
import org.zebraphotoz.io.output.format.ByteTarget;
import org.zebraphotoz.io.output.format.FitsHeader;
import org.zebraphotoz.io.output.format.FitsTable;
import org.zebraphotoz.io.output.format.Hdf5Table;
import org.zebraphotoz.io.output.format.RowEncoder;
import org.zebraphotoz.io.output.format.TableHeader;
import org.zebraphotoz.support.InputException;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/**
 * p(z) as an ensemble of the qp library, in its "interp" form: the tables meta, data and ancil, in
 * HDF5 or FITS. qp passes every column of the first two to a constructor, so they hold nothing of
 * ours.
 *
 * <p>qp cannot convert an ensemble that has a row of NaN. An object without a p(z) therefore gets a
 * flat one, and is marked by a zmode of NaN.
 */
public final class QpFile {
  private static final ColumnInfo NAME = new ColumnInfo("pdf_name", String.class, null);
  private static final ColumnInfo VERSION = new ColumnInfo("pdf_version", Long.class, null);
  private static final ColumnInfo MODE =
      new ColumnInfo("zmode", Double.class, "Redshift of the highest yvals; NaN without a fit");

  private final double[] z;
  private final ColumnInfo id;
  private final ColumnInfo xvals;
  private final ColumnInfo yvals;

  private QpFile(double[] z, ColumnInfo idColumn) {
    this.z = z;
    id = new ColumnInfo(idColumn);
    id.setName("id");
    xvals = new ColumnInfo("xvals", double[].class, "Redshift");
    yvals = new ColumnInfo("yvals", float[].class, "Probability per unit redshift");
    xvals.setShape(new int[] {z.length});
    yvals.setShape(new int[] {z.length});
  }

  /**
   * Starts a file that takes, for each object, the density per unit redshift at each grid point.
   *
   * @param uniformZ evenly spaced, because qp's moments assume so
   */
  public static ArraySink create(
      Path target, double[] uniformZ, ColumnInfo idColumn, List<DescribedValue> provenance) {
    PendingFile.check(target);
    // To qp, .h5 means another layout.
    boolean isHdf5 = target.toString().endsWith(".hdf5");
    if (!isHdf5
        && TableFormat.named(target).orElse(null) != TableFormat.FITS
        && !PendingFile.isDevice(target)) {
      throw new InputException(
          "qp would not read " + target + ". End its name in .hdf5, as RAIL needs, or in .fits.");
    }
    return new EncodingSink(
        new Destination(target),
        IdTable.rowsOf(idColumn, provenance),
        (destination, rows) -> {
          QpFile file = new QpFile(uniformZ, rows.columns().get(0));
          return file.encoder(
              isHdf5
                  ? file.hdf5(destination, rows.parameters())
                  : file.fits(destination, rows.parameters()));
        });
  }

  /** What to tell the user about a name that is written, and that qp does not take. */
  public static Optional<String> warning(Path target) {
    return Destination.isGzip(target)
        ? Optional.of(
            "qp does not read compressed files: unpack " + target + " first, or write .hdf5.")
        : Optional.empty();
  }

  /** Turns rows of an id and p(z) into rows of yvals, id and zmode. */
  private RowEncoder encoder(RowEncoder tables) {
    float[] flat = new float[z.length];
    Arrays.fill(flat, (float) (1 / (z[z.length - 1] - z[0])));
    return new RowEncoder() {
      @Override
      public void write(@Nullable Object[] row) throws IOException {
        float[] density = IdTable.values(row, z.length);
        int peak = 0;
        for (int i = 1; i < density.length; i++) {
          peak = density[i] > density[peak] ? i : peak;
        }
        boolean isKnown = density[peak] > 0;
        tables.write(
            new @Nullable Object[] {
              isKnown ? density : flat, row[0], isKnown ? z[peak] : Double.NaN
            });
      }

      @Override
      public void finish() throws IOException {
        tables.finish();
      }
    };
  }

  private RowEncoder hdf5(ByteTarget destination, List<DescribedValue> provenance)
      throws IOException {
    Hdf5Writer file = new Hdf5Writer(destination.seekable());
    FileChannel scratch = destination.scratch();
    Hdf5Table meta =
        new Hdf5Table(file, scratch, new TableHeader("", List.of(NAME, VERSION, xvals), List.of()));
    meta.write(new Object[] {"interp", 0L, z});
    long metaGroup = file.group(meta.datasets(), List.of());
    Hdf5Table objects =
        new Hdf5Table(file, scratch, new TableHeader("", List.of(yvals, id, MODE), provenance));
    return new RowEncoder() {
      @Override
      public void write(@Nullable Object[] row) throws IOException {
        objects.write(row);
      }

      @Override
      public void finish() throws IOException {
        Map<String, Long> ancil = objects.datasets();
        Map<String, Long> data =
            Map.of(yvals.getName(), Objects.requireNonNull(ancil.remove(yvals.getName())));
        objects.finish(
            new TreeMap<>(
                Map.of(
                    "meta",
                    metaGroup,
                    "data",
                    file.group(data, List.of()),
                    "ancil",
                    file.group(ancil, List.of()))));
      }
    };
  }

  private RowEncoder fits(ByteTarget destination, List<DescribedValue> provenance)
      throws IOException {
    FileChannel file = destination.seekable();
    FitsHeader primary = FitsHeader.primary(8).add("EXTEND", true).addParameters(provenance);
    FitsTable.writeAt(file, ByteBuffer.wrap(primary.toBytes()), 0);
    FitsTable meta = FitsTable.extension(file, "META", NAME, VERSION, xvals);
    meta.write(new Object[] {"interp", 0L, z});
    meta.finish();
    FitsTable data = FitsTable.extension(file, "DATA", yvals);
    IdTable ancil = new IdTable(destination, "ANCIL", id, MODE);
    return new RowEncoder() {
      @Override
      public void write(@Nullable Object[] row) throws IOException {
        data.write(Arrays.copyOfRange(row, 0, 1));
        ancil.write(Arrays.copyOfRange(row, 1, row.length));
      }

      @Override
      public void finish() throws IOException {
        data.finish();
        ancil.appendTo(file);
      }
    };
  }
}
