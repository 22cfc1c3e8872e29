package org.zebraphotoz.task.fitting;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.FitDetails;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.io.catalogue.CopiedColumns;
import org.zebraphotoz.io.output.ArraySink;
import org.zebraphotoz.io.output.CubeFile;
import org.zebraphotoz.io.output.QpFile;
import org.zebraphotoz.io.output.RowSink;
import org.zebraphotoz.io.output.Sink;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.TrainingRange;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.template.GridTemplate;
import org.zebraphotoz.result.ColumnDictionary;
import org.zebraphotoz.result.ColumnGroup;
import org.zebraphotoz.result.DensityColumn;
import org.zebraphotoz.result.RowFitter;
import org.zebraphotoz.support.Limits;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.output.Outputs;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/** The files of one fit. None appears before all are whole. */
public final class FitOutputs implements AutoCloseable {
  /** Keeps the batches that are in flight small, however large a row's arrays are. */
  private static final int FLOATS_PER_BATCH = 500_000;

  private static final int MOST_ROWS_PER_BATCH = 512;

  private final RowFitter fitter;
  private final int copiedCount;
  private final int idIndex;
  private final List<ArrayOutput> arrays = new ArrayList<>();
  private final List<Sink> sinks = new ArrayList<>();
  private final RowSink table;
  private final @Nullable FitReport report;
  private long written;

  /** What one catalogue row gives: the table's cells, and an array for each further file. */
  public record Row(
      CatalogueRow source,
      @Nullable Object[] cells,
      float[][] arrays,
      int flags,
      Set<TrainingRange.Side> outsideTraining) {}

  private record ArrayOutput(ArraySink sink, int length, Function<FitDetails, float[]> values) {}

  public FitOutputs(FitSession session, Outputs outputs) {
    Catalogue catalogue = session.catalogue();
    this.fitter = session.rowFitter();
    List<ColumnInfo> copied = catalogue.copiedColumns();
    this.copiedCount = copied.size();
    this.idIndex = copied.stream().map(ColumnInfo::getName).toList().indexOf("id");
    List<DescribedValue> provenance = outputs.provenance(session.model());
    List<ColumnInfo> columns = CopiedColumns.before(copied, fitter.columns(), outputs.progress());
    TableLayout layout =
        new TableLayout(
            "zebra",
            columns,
            Stream.concat(fitter.parameters().stream(), provenance.stream()).toList(),
            catalogue.rowCount());
    this.report =
        outputs.options().report().isPresent() ? new FitReport(outputs, session, layout) : null;
    try {
      openArrays(
          session.options(),
          idIndex < 0
              ? ColumnDictionary.column("id", Long.class, "", "meta.id", "Row number, from 1")
              : copied.get(idIndex),
          provenance);
      session
          .options()
          .qpFile()
          .map(Path::of)
          .flatMap(QpFile::warning)
          .ifPresent(outputs.progress()::note);
      this.table = outputs.open(layout);
      sinks.add(table);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public int rowsPerBatch() {
    int floats =
        arrays.stream().mapToInt(ArrayOutput::length).sum()
            + fitter.columns().stream()
                .mapToInt(column -> column.isArray() ? column.getShape()[0] : 1)
                .sum();
    return Math.max(1, Math.min(MOST_ROWS_PER_BATCH, FLOATS_PER_BATCH / floats));
  }

  /** Any thread may call this. */
  public Row fit(CatalogueRow row) {
    @Nullable Object[] cells = Arrays.copyOf(row.copied(), copiedCount + fitter.columns().size());
    ColumnGroup.Fitted fitted = fitter.fit(row, cells, copiedCount);
    float[][] values = new float[arrays.size()][];
    for (int i = 0; i < values.length; i++) {
      ArrayOutput output = arrays.get(i);
      values[i] =
          fitted.fit().result() == null
              ? DensityColumn.unknown(output.length())
              : output.values().apply(fitted.fit().details());
    }
    return new Row(row, cells, values, fitted.fit().flags(), fitted.fit().outsideTraining());
  }

  public void accept(Row row) {
    written++;
    table.accept(row.cells());
    if (report != null) {
      report.accept(row.source(), row.cells());
    }
    for (int i = 0; i < arrays.size(); i++) {
      arrays
          .get(i)
          .sink()
          .accept(idIndex < 0 ? (Object) written : row.cells()[idIndex], row.arrays()[i]);
    }
  }

  public void finish() {
    sinks.forEach(Sink::finish);
  }

  public void commit() {
    sinks.forEach(Sink::commit);
  }

  /** Comes after the commit, so that no trouble with a picture can cost the results. */
  public void writeReport() {
    if (report != null) {
      report.write();
    }
  }

  @Override
  public void close() {
    Sink.closeAll(sinks);
  }

  private void openArrays(FitOptions options, ColumnInfo id, List<DescribedValue> provenance) {
    FluxGrid grid = fitter.engine().grid();
    RedshiftGrid redshifts = grid.redshifts();
    if (options.qpFile().isPresent()) {
      double step = options.qpStep();
      double steps = Math.max(1, Math.ceil((redshifts.max() - redshifts.z(0)) / step - 1e-6));
      Limits.require(steps, Limits.REDSHIFTS, "redshifts in pzout", "Raise pzstep.");
      double[] evenZ =
          IntStream.rangeClosed(0, (int) steps)
              .mapToDouble(i -> redshifts.z(0) + i * step)
              .toArray();
      add(
          QpFile.create(Path.of(options.qpFile().get()), evenZ, id, provenance),
          evenZ.length,
          each -> each.density().averagedOn(evenZ));
    }
    if (options.cubeFile().isPresent()) {
      List<String> names = grid.gridTemplates().stream().map(GridTemplate::name).toList();
      String quantity = fitter.engine().isBayesian() ? "posterior" : "likelihood";
      add(
          CubeFile.create(
              Path.of(options.cubeFile().get()),
              redshifts.values(),
              names,
              quantity,
              id,
              provenance),
          names.size() * redshifts.size(),
          each -> each.jointDensity());
    }
  }

  private void add(ArraySink sink, int length, Function<FitDetails, float[]> values) {
    sinks.add(sink);
    arrays.add(new ArrayOutput(sink, length, values));
  }
}
