package org.zebraphotoz.task.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.zebraphotoz.io.InputGuard;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.io.output.PendingFile;
import org.zebraphotoz.io.output.RowSink;
import org.zebraphotoz.io.output.TableFiles;
import org.zebraphotoz.io.output.TableFormat;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.io.output.TeeSink;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ModelDigest;
import org.zebraphotoz.result.ColumnDictionary;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.param.Parameter;
import uk.ac.starlink.table.DescribedValue;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;

/**
 * Writes one run's table, model and printed text.
 *
 * @param stdout flushed, and never closed
 */
public record Outputs(OutputOptions options, Progress progress, OutputStream stdout) {
  /** Refuses, before any work is done, outputs that would fail or would destroy an input. */
  public static void check(OutputOptions options) {
    OutputPaths.check(options.files());
    FigureFiles.checkNames(options);
    file(options)
        .ifPresent(
            file -> {
              PendingFile.check(file);
              format(options, file).checkName(file);
            });
  }

  /** Checks the outputs, and does a run that stops if it comes to read one of them. */
  public static void guarding(OutputOptions options, Runnable run) {
    check(options);
    InputGuard.during(OutputPaths.targets(options.files()), run);
  }

  /** Writes and commits a file, in the format of its extension. */
  public static void writeFile(Path target, StarTable table) {
    copy(table, TableFiles.open(target, TableLayout.of(table)));
  }

  /** Prints lines on a stream that stands for standard output. */
  public static void print(OutputStream stdout, String text) {
    try {
      stdout.write((text.stripTrailing() + "\n").getBytes(StandardCharsets.UTF_8));
      stdout.flush();
    } catch (IOException e) {
      throw new InputException(
          "Cannot write to standard output (" + e.getMessage() + "). Check what reads it.", e);
    }
  }

  /** Prints lines for the user to read. */
  public void print(String text) {
    print(stdout, text);
  }

  /** Starts the task's table. */
  public RowSink open(TableLayout layout) {
    return switch (options.mode()) {
      case OUT -> openOut(layout);
      case SAMP -> openSent(layout, Optional.empty());
      case TOPCAT -> openSent(layout, Optional.of("topcat"));
      case ALADIN -> openSent(layout, Optional.of("aladin"));
      case DISCARD -> new TeeSink(List.of());
    };
  }

  /** Writes and commits the task's table. */
  public void write(StarTable table) {
    copy(table, open(TableLayout.of(table)));
  }

  /** Says where the committed table is, if it went to a file. */
  public void noteWritten() {
    file(options).ifPresent(file -> progress.note("Wrote " + file));
  }

  /** Whether the table that the user asked for goes to standard output. */
  public boolean printsTable() {
    return options.tableRequested()
        && file(options).isEmpty()
        && (options.table().isPresent() || options.mode() == OutputOptions.Mode.OUT);
  }

  /** Writes outmodel=, if it is given, recording the command in the model. */
  public void saveModel(Model model) {
    options.model().ifPresent(file -> saveModel(model, file));
  }

  public void saveModel(Model model, String file) {
    ModelFile.write(withThisStep(model), Path.of(file));
    progress.note("Wrote the model " + file);
  }

  /** The table parameters that say what made a table. */
  public List<DescribedValue> provenance(Model model) {
    return List.of(
        text("zebra_version", "meta.version;meta.software", "Version of zebra", version()),
        text("zebra_command", "meta.note", "Command that made the table", options.commandLine()),
        text("zebra_model", "meta.checksum", "Checksum of the model", ModelDigest.of(model)));
  }

  /** The version of zebra, as outputs record it. */
  public static String version() {
    return Objects.requireNonNullElse(
        Outputs.class.getPackage().getImplementationVersion(), "development");
  }

  /** The model with this run as the last step of its making. */
  Model withThisStep(Model model) {
    return model.withProvenance(model.provenance().then(options.commandLine()));
  }

  private static DescribedValue text(String name, String ucd, String description, String value) {
    return new DescribedValue(
        ColumnDictionary.column(name, String.class, "", ucd, description), value);
  }

  /** The file is committed first, so it is safe whatever becomes of the message. */
  private RowSink openSent(TableLayout layout, Optional<String> client) {
    if (options.table().isEmpty()) {
      return SampOutput.open(options.task(), progress, layout, client);
    }
    RowSink file = openOut(layout);
    try {
      return new TeeSink(List.of(file, SampOutput.open(options.task(), progress, layout, client)));
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private RowSink openOut(TableLayout layout) {
    if (stdout instanceof Screen screen && file(options).isEmpty() && options.format().isEmpty()) {
      return new ShortTable(screen, layout.columns());
    }
    return file(options)
        .map(file -> TableFiles.open(file, format(options, file), layout))
        .orElseGet(
            () -> TableFiles.open(stdout, options.format().orElse(TableFormat.TEXT), layout));
  }

  private static Optional<Path> file(OutputOptions options) {
    return options
        .table()
        .filter(out -> !out.equals(Parameter.STANDARD_STREAM))
        .map(out -> OutputPaths.path(OutputOptions.OUT.name(), out));
  }

  private static TableFormat format(OutputOptions options, Path file) {
    return options.format().orElseGet(() -> TableFormat.of(file));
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

  /** Refuses files to be written that are among those to be read, or are named twice. */
  public static void checkFiles(List<OutputOptions.NamedFile> files) {
    OutputPaths.check(files);
  }
}
