package org.zebraphotoz.task;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.zebraphotoz.io.output.PendingFile;
import org.zebraphotoz.io.output.RowSink;
import org.zebraphotoz.io.output.TableFiles;
import org.zebraphotoz.io.output.TableFormat;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.io.output.TeeSink;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;

/** Where a task's table goes: the parameters out, ofmt and omode. */
public final class Outputs {
  /** The values of omode. */
  public enum Mode {
    OUT,
    SAMP,
    TOPCAT,
    ALADIN,
    DISCARD
  }

  static final String STANDARD_STREAM = "-";

  public static final Parameter<String> OUT =
      Parameter.output(
          "out",
          "FILE",
          "The table to write. Its extension gives the format: .fits, .vot, .csv, .ecsv, .txt, .tbl"
              + " or .parquet; add .gz to compress. An older file is replaced only when the new one"
              + " is whole. With - or no out, the table is printed.");
  public static final Parameter<TableFormat> OFMT =
      Parameter.choice(
          "ofmt",
          TableFormat.class,
          "The format of out, where its extension does not say. A printed table is text by"
              + " default.");
  public static final Parameter<Mode> OMODE =
      Parameter.choice(
              "omode",
              Mode.class,
              "Where the table goes: to out; to every program at the SAMP hub; to TOPCAT or Aladin"
                  + " alone; or nowhere. A table that is sent is also written, if out is given.")
          .orElse("out");
  public static final List<Parameter<?>> PARAMETERS = List.of(OUT, OFMT, OMODE);

  private Outputs() {}

  /** Starts the task's table. */
  public static RowSink open(Run run, TableLayout layout) {
    return switch (checkedMode(run.settings())) {
      case OUT -> openOut(run, layout);
      case SAMP -> openSent(run, layout, Optional.empty());
      case TOPCAT -> openSent(run, layout, Optional.of("topcat"));
      case ALADIN -> openSent(run, layout, Optional.of("aladin"));
      case DISCARD -> new TeeSink(List.of());
    };
  }

  /** Writes and commits the task's table. */
  public static void write(Run run, StarTable table) {
    copy(table, open(run, TableLayout.of(table)));
  }

  /** Writes and commits a file, in the format of its extension. */
  public static void writeFile(Path target, StarTable table) {
    copy(table, TableFiles.open(target, TableLayout.of(table)));
  }

  /** Says where the committed table is, if it went to a file. */
  static void noteWritten(Run run) {
    file(run.settings()).ifPresent(file -> run.progress().note("Wrote " + file));
  }

  /** Whether the user asked for a table, which matters to tasks that need not write one. */
  public static boolean isRequested(Run run) {
    return PARAMETERS.stream().anyMatch(run.settings()::has);
  }

  /** Whether the table that the user asked for goes to standard output. */
  static boolean isPrinted(Run run) {
    Settings settings = run.settings();
    return isRequested(run)
        && file(settings).isEmpty()
        && (settings.has(OUT) || settings.get(OMODE) == Mode.OUT);
  }

  /** Refuses, before any work is done, outputs that would fail or would destroy an input. */
  public static void check(Run run) {
    Settings settings = run.settings();
    OutputPaths.check(settings);
    // A task may have an out of its own that is not a table.
    if (settings.has(OUT) && !settings.named(OUT.name()).equals(OUT)) {
      return;
    }
    checkedMode(settings);
    file(settings)
        .ifPresent(
            file -> {
              PendingFile.check(file);
              format(settings, file).checkName(file);
            });
  }

  private static Mode checkedMode(Settings settings) {
    Mode mode = settings.get(OMODE);
    if (mode == Mode.DISCARD) {
      settings.refuse("with omode=discard. Leave out one of them.", OUT, OFMT);
    } else if (mode != Mode.OUT && !settings.has(OUT)) {
      settings.refuse("on a table that is sent. Add out=FILE, or leave it out.", OFMT);
    }
    return mode;
  }

  /** The file is committed first, so it is safe whatever becomes of the message. */
  private static RowSink openSent(Run run, TableLayout layout, Optional<String> client) {
    if (!run.settings().has(OUT)) {
      return SampOutput.open(run, layout, client);
    }
    RowSink file = openOut(run, layout);
    try {
      return new TeeSink(List.of(file, SampOutput.open(run, layout, client)));
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private static RowSink openOut(Run run, TableLayout layout) {
    Settings settings = run.settings();
    return file(settings)
        .map(file -> TableFiles.open(file, format(settings, file), layout))
        .orElseGet(
            () ->
                TableFiles.open(
                    run.stdout(), settings.find(OFMT).orElse(TableFormat.TEXT), layout));
  }

  private static Optional<Path> file(Settings settings) {
    return settings
        .find(OUT)
        .filter(out -> !out.equals(STANDARD_STREAM))
        .map(out -> OutputPaths.path(OUT.name(), out));
  }

  private static TableFormat format(Settings settings, Path file) {
    return settings.find(OFMT).orElseGet(() -> TableFormat.of(file));
  }

  private static void copy(StarTable table, RowSink sink) {
    try (sink;
        RowSequence rows = table.getRowSequence()) {
      while (rows.next()) {
        Progress.checkCancelled();
        sink.accept(rows.getRow());
      }
      sink.commit();
    } catch (IOException e) {
      throw new InputException(
          Text.format("Cannot read the table %s: %s", table.getName(), e.getMessage()), e);
    }
  }
}
