package org.zebraphotoz.task.cluster;

import java.io.OutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CopiedColumns;
import org.zebraphotoz.io.output.RowSink;
import org.zebraphotoz.io.output.TableFiles;
import org.zebraphotoz.io.output.TableFormat;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.model.ModelDigest;
import org.zebraphotoz.result.FlagTally;
import org.zebraphotoz.result.RowFitter;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.fitting.PreparedFit;
import org.zebraphotoz.task.input.Passes;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.param.Settings;

/**
 * Fits any part of a catalogue, in any process. It holds the whole model and reads no other file.
 * The threads of a process share one engine, which is built on first use.
 */
public final class PartFitter implements Serializable {
  private static final long serialVersionUID = 1;

  private final PartReader reader;
  private final String[] engineWords;
  private final String modelDigest;
  private transient @Nullable PreparedFit prepared;

  /**
   * @param engineSettings give the engine from the reader's model without a catalogue
   * @param modelDigest of the model before it was sent
   */
  PartFitter(PartReader reader, Settings engineSettings, String modelDigest) {
    this.reader = reader;
    this.engineWords = engineSettings.words().toArray(String[]::new);
    this.modelDigest = modelDigest;
  }

  /** Writes the part's results as Parquet, and leaves the stream open. */
  public FlagTally fit(Part part, OutputStream out, Progress progress) {
    FitOptions options = FitOptions.of(PartReader.parse(engineWords));
    Outputs outputs =
        new Outputs(OutputOptions.of(reader.settings()), progress, OutputStream.nullOutputStream());
    try (Catalogue catalogue = reader.open(part)) {
      RowFitter fitter = prepared(options, progress).rowFitter(options, catalogue);
      TableLayout layout =
          new TableLayout(
              "zebra",
              CopiedColumns.before(catalogue.copiedColumns(), fitter.columns(), progress),
              Stream.concat(
                      fitter.parameters().stream(), outputs.provenance(reader.model()).stream())
                  .toList(),
              catalogue.rowCount());
      FlagTally tally = new FlagTally(reader.model().trainingRange());
      try (RowSink sink = TableFiles.open(out, TableFormat.PARQUET, layout)) {
        progress.note(
            Passes.read(
                progress,
                catalogue,
                "Fitting",
                List.of(),
                row -> {
                  @Nullable Object[] cells = Arrays.copyOf(row.copied(), layout.columns().size());
                  Fit fit = fitter.fit(row, cells, row.copied().length).fit();
                  sink.accept(cells);
                  tally.add(fit.flags(), fit.outsideTraining());
                }));
        sink.commit();
      }
      return tally;
    }
  }

  private synchronized PreparedFit prepared(FitOptions options, Progress progress) {
    if (prepared == null) {
      if (!ModelDigest.of(reader.model()).equals(modelDigest)) {
        throw new IllegalStateException("The model changed on its way to this process");
      }
      prepared =
          PreparedFit.of(
              options,
              reader.model(),
              kind -> {
                throw new IllegalStateException("All was to be learned before any part is fitted");
              },
              progress);
    }
    return prepared;
  }
}
