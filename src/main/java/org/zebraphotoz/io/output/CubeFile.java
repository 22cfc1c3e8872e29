package org.zebraphotoz.io.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.output.format.ByteTarget;
import org.zebraphotoz.io.output.format.FitsHeader;
import org.zebraphotoz.io.output.format.FitsTable;
import org.zebraphotoz.io.output.format.RowEncoder;
import org.zebraphotoz.io.output.format.TableHeader;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/**
 * A value for every redshift, template and object: a FITS image with those three axes, then a table
 * for each axis, named REDSHIFTS, TEMPLATES and OBJECTS.
 *
 * <p>The planes stream to disk, and their number is known only at the end. An image of nom-tam-fits
 * needs its shape first, and STIL writes no images.
 */
public final class CubeFile implements RowEncoder {
  private record Axes(double[] z, List<String> templateNames, String quantity) {}

  private final FileChannel file;
  private final Axes axes;
  private final List<DescribedValue> provenance;
  private final IdTable ids;
  private final ByteBuffer plane;
  private long position;
  private long objects;

  private CubeFile(ByteTarget destination, TableHeader rows, Axes axes) throws IOException {
    this.axes = axes;
    file = destination.seekable();
    provenance = rows.parameters();
    ids = new IdTable(destination, "OBJECTS", rows.columns().get(0));
    plane = ByteBuffer.allocate(axes.z.length * axes.templateNames.size() * Float.BYTES);
    position = header().length;
  }

  /**
   * Starts a file that takes, for each object, {@code values[template * z.length + iz]}.
   *
   * @param quantity what the values are, for the BTYPE card
   */
  public static ArraySink create(
      Path target,
      double[] z,
      List<String> templateNames,
      String quantity,
      ColumnInfo idColumn,
      List<DescribedValue> provenance) {
    TableFormat.requireFits(target);
    Axes axes = new Axes(z.clone(), List.copyOf(templateNames), quantity);
    return new EncodingSink(
        new Destination(target),
        IdTable.rowsOf(idColumn, provenance),
        (destination, rows) -> new CubeFile(destination, rows, axes));
  }

  @Override
  public void write(@Nullable Object[] row) throws IOException {
    plane.clear().asFloatBuffer().put(IdTable.values(row, plane.capacity() / Float.BYTES));
    ids.write(Arrays.copyOf(row, 1));
    FitsTable.writeAt(file, plane, position);
    position += plane.capacity();
    objects++;
  }

  @Override
  public void finish() throws IOException {
    FitsTable.writeAt(file, ByteBuffer.allocate(FitsHeader.padding(position)), position);
    FitsTable.writeAt(file, ByteBuffer.wrap(header()), 0);
    appendAxis(
        "REDSHIFTS",
        new ColumnInfo("z", Double.class, "Redshift along axis 1"),
        Arrays.stream(axes.z).boxed().toList());
    appendAxis(
        "TEMPLATES",
        new ColumnInfo("name", String.class, "Template along axis 2"),
        axes.templateNames);
    ids.appendTo(file);
  }

  private void appendAxis(String name, ColumnInfo column, List<?> values) throws IOException {
    FitsTable table = FitsTable.extension(file, name, column);
    for (Object value : values) {
      table.write(new Object[] {value});
    }
    table.finish();
  }

  private byte[] header() {
    return FitsHeader.primary(-Float.SIZE, axes.z.length, axes.templateNames.size(), objects)
        .add("EXTEND", true)
        .add("BTYPE", axes.quantity)
        .add("AXIS1", "redshift: rows of REDSHIFTS")
        .add("AXIS2", "template: rows of TEMPLATES")
        .add("AXIS3", "object: rows of OBJECTS")
        .addParameters(provenance)
        .toBytes();
  }
}
