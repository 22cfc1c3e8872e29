package org.zebraphotoz.task;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.zebraphotoz.io.output.RowSink;
import org.zebraphotoz.io.output.TableFiles;
import org.zebraphotoz.io.output.TableFormat;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.support.InputException;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;

/** Where a task's table goes. */
public final class Outputs {
  /** The values of omode. */
  public enum Mode {
    OUT,
    DISCARD
  }

  public static final Parameter<String> OUT =
      Parameter.output("out", "FILE", "The table to write.");
  public static final Parameter<TableFormat> OFMT =
      Parameter.choice("ofmt", TableFormat.class, "Its format.");
  public static final Parameter<Mode> OMODE =
      Parameter.choice("omode", Mode.class, "Where it goes.").orElse("out");
  public static final List<Parameter<?>> PARAMETERS = List.of(OUT, OFMT, OMODE);

  private Outputs() {}

  public static RowSink open(Run run, TableLayout layout) {
    Settings settings = run.settings();
    if (settings.get(OMODE) == Mode.DISCARD) {
      return TableFiles.open(OutputStream.nullOutputStream(), TableFormat.FITS, layout);
    }
    String out = settings.find(OUT).orElse("-");
    if (out.equals("-")) {
      return TableFiles.open(run.stdout(), settings.find(OFMT).orElse(TableFormat.TEXT), layout);
    }
    Path target = Path.of(out);
    return TableFiles.open(
        target, settings.find(OFMT).orElseGet(() -> TableFormat.of(target)), layout);
  }

  public static void write(Run run, StarTable table) {
    copy(table, open(run, TableLayout.of(table)));
  }

  public static void writeFile(Path target, StarTable table) {
    copy(table, TableFiles.open(target, TableLayout.of(table)));
  }

  public static boolean isRequested(Run run) {
    return PARAMETERS.stream().anyMatch(run.settings()::has);
  }

  public static void check(Run run) {
    if (!run.settings().has(OFMT)) {
      run.settings()
          .find(OUT)
          .filter(out -> !out.equals("-"))
          .map(Path::of)
          .ifPresent(TableFormat::of);
    }
  }

  private static void copy(StarTable table, RowSink sink) {
    try (sink;
        RowSequence rows = table.getRowSequence()) {
      while (rows.next()) {
        sink.accept(rows.getRow());
      }
      sink.commit();
    } catch (IOException e) {
      throw new InputException("Cannot read " + table.getName() + ": " + e.getMessage(), e);
    }
  }
}
