package org.zebraphotoz.task.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.zebraphotoz.io.output.TableFormat;
import org.zebraphotoz.plot.Figure;
import org.zebraphotoz.plot.FigureName;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/**
 * Where a run's table, model and report go.
 *
 * @param commandLine the command that outputs record as their maker
 * @param tableRequested whether the user asked for a table, which matters to tasks that need not
 *     write one
 * @param figures those of the report to write in place of its page; empty if none is named
 * @param files every value that names something to read or to write
 */
public record OutputOptions(
    String task,
    String commandLine,
    Optional<String> table,
    Optional<TableFormat> format,
    Mode mode,
    boolean tableRequested,
    Optional<String> model,
    Optional<String> report,
    List<FigureName> figures,
    Optional<Figure.Size> size,
    List<NamedFile> files) {
  /** The values of omode. */
  public enum Mode {
    OUT,
    SAMP,
    TOPCAT,
    ALADIN,
    DISCARD
  }

  /** The value of a parameter that reads or writes, under the name that it was given by. */
  public record NamedFile(String name, String value, Parameter.Access access) {}

  public static final Parameter<String> OUT =
      Parameter.output(
          "out",
          "FILE",
          "The table to write. Its extension gives the format: .fits, .vot, .csv, .ecsv, .txt,"
              + " .tbl, .parquet or .hdf5; add .gz to compress. An older file is replaced only when"
              + " the new one is whole. With - or no out, the table is printed.");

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

  /** Those of a task's table. */
  public static final List<Parameter<?>> PARAMETERS = List.of(OUT, OFMT, OMODE);

  public static final Parameter<String> OUT_MODEL =
      Parameter.output("outmodel", "FILE", "The model file to write (FITS).");

  public static final Parameter<String> REPORT = reportParameter();

  public static final Parameter<List<FigureName>> FIGURE = figureParameter();

  public static final Parameter<Figure.Size> SIZE =
      Parameter.of(
          "size",
          "WIDTH,HEIGHT",
          "The size in millimetres of each figure in a .pdf, .svg or .png. The lettering stays at 8"
              + " points. Default: 105,82.5, or 180 wide for a wide figure.",
          text -> {
            List<String> sides = Parameter.split(text);
            if (sides.size() != 2) {
              throw new IllegalArgumentException(
                  "a width and a height in millimetres, as in 84,70");
            }
            return new Figure.Size(
                Parameter.parseNumber(sides.get(0), 50, 500),
                Parameter.parseNumber(sides.get(1), 50, 500));
          });

  public static OutputOptions of(Settings settings) {
    List<NamedFile> files = new ArrayList<>();
    for (String word : settings.words()) {
      String[] nameAndText = word.split("=", 2);
      Parameter<?> parameter = settings.named(nameAndText[0]);
      if (parameter.access() != Parameter.Access.VALUE) {
        files.add(
            new NamedFile(
                nameAndText[0],
                String.valueOf(parameter.parser().apply(nameAndText[1])),
                parameter.access()));
      }
    }
    return new OutputOptions(
        settings.task(),
        settings.commandLine(),
        // A task may have an out of its own that is not a table.
        settings.find(OUT).filter(out -> settings.named(OUT.name()).equals(OUT)),
        settings.find(OFMT),
        settings.get(OMODE),
        PARAMETERS.stream().anyMatch(settings::has),
        settings.find(OUT_MODEL),
        settings.find(REPORT),
        settings.find(FIGURE).orElse(List.of()),
        settings.find(SIZE),
        List.copyOf(files));
  }

  private static Parameter<String> reportParameter() {
    Parameter<String> file =
        Parameter.output(
            "report",
            "FILE",
            "Write figures of the run as one self-contained HTML page. A name that ends in .pdf,"
                + " .svg or .png gets the figures alone: see figure.");
    return new Parameter<>(
        file.name(),
        file.hint(),
        file.description(),
        null,
        file.access(),
        text -> {
          if (text.equals(Parameter.STANDARD_STREAM)) {
            throw new IllegalArgumentException("a file, since standard output is for the table");
          }
          return file.parser().apply(text);
        });
  }

  private static Parameter<List<FigureName>> figureParameter() {
    Parameter<FigureName> one = Parameter.choice("figure", FigureName.class, "");
    return Parameter.of(
        one.name(),
        "NAME,...",
        "The figures to write to a .pdf, .svg or .png, of those that the report has: "
            + one.hint().replace("|", ", ")
            + ".",
        text -> Parameter.split(text).stream().map(one.parser()).toList());
  }
}
