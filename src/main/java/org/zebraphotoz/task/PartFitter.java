package org.zebraphotoz.task;

import java.io.OutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CopiedColumns;
import org.zebraphotoz.io.output.RowSink;
import org.zebraphotoz.io.output.TableFiles;
import org.zebraphotoz.io.output.TableFormat;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.model.ModelDigest;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;

/**
 * Fits any part of a catalogue, in any process. It holds the whole model and reads no other file.
 * The threads of a process share one engine, which is built on first use.
 */
public final class PartFitter implements Serializable {
  private static final long serialVersionUID = 1;

  private final PartReader reader;
  private final String[] engineWords;
  private final String modelDigest;
  private transient @Nullable Engine engine;

  /**
   * What fitting some parts gave.
   *
   * @param flagged how many rows have each {@link Flag}, by its ordinal
   */
  public record Tally(long rows, long[] flagged) implements Serializable {
    /** The tally of both. */
    public Tally plus(Tally other) {
      return new Tally(
          rows + other.rows,
          IntStream.range(0, flagged.length)
              .mapToLong(f -> flagged[f] + other.flagged[f])
              .toArray());
    }

    /** A closing note. */
    public String describe() {
      return Text.format(
              "Fitted %,d of %s.", rows - flagged[Flag.NO_FIT.ordinal()], Text.count(rows, "row"))
          + Stream.of(Flag.values())
              .filter(flag -> flagged[flag.ordinal()] > 0)
              .map(
                  flag ->
                      Text.format(
                          "\n  %,d flagged %s", flagged[flag.ordinal()], Parameter.word(flag)))
              .collect(Collectors.joining());
    }
  }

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
  public Tally fit(Part part, OutputStream out, Progress progress) {
    Run run = reader.run(progress);
    try (Catalogue catalogue = reader.open(part)) {
      RowFitter fitter = new RowFitter(run, engine(run), catalogue.hasZSpec());
      TableLayout layout =
          new TableLayout(
              "zebra",
              CopiedColumns.before(catalogue.copiedColumns(), fitter.columns(), progress),
              Stream.concat(
                      fitter.parameters().stream(),
                      FitOutputs.provenance(run, reader.model()).stream())
                  .toList(),
              catalogue.rowCount());
      Flag[] flags = Flag.values();
      long[] flagged = new long[flags.length];
      try (RowSink sink = TableFiles.open(out, TableFormat.PARQUET, layout)) {
        progress.note(
            Passes.read(
                run,
                catalogue,
                "Fitting",
                List.of(),
                row -> {
                  @Nullable Object[] cells = Arrays.copyOf(row.copied(), layout.columns().size());
                  int bits = fitter.fit(row, cells, row.copied().length).fit().flags();
                  sink.accept(cells);
                  for (Flag flag : flags) {
                    flagged[flag.ordinal()] += flag.isIn(bits) ? 1 : 0;
                  }
                }));
        sink.commit();
      }
      return new Tally(catalogue.rowCount(), flagged);
    }
  }

  private synchronized Engine engine(Run run) {
    if (engine == null) {
      if (!ModelDigest.of(reader.model()).equals(modelDigest)) {
        throw new IllegalStateException("The model changed on its way to this process");
      }
      engine =
          FitSession.prepare(
                  run.with(new FitJob().parse(List.of(engineWords))),
                  reader.model(),
                  () -> {
                    throw new IllegalStateException(
                        "The prior was to be iterated before any part is fitted");
                  })
              .engine();
    }
    return engine;
  }
}
