package org.zebraphotoz.task.option;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.zebraphotoz.io.table.InputFormat;
import org.zebraphotoz.io.table.TableOptions;
import org.zebraphotoz.io.text.DecimalMark;
import org.zebraphotoz.io.text.Delimiter;
import org.zebraphotoz.io.text.TextOptions;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/** Where a table is, and what the user said of its format. */
public record SourceOptions(String task, Optional<String> in, TableOptions format) {
  public static final Parameter<String> IN =
      Parameter.input(
          "in",
          "TABLE",
          "The input table: a file, a folder of Parquet files, a URL, or - for standard input. It"
              + " may be gzipped.");

  public static final Parameter<String> IFMT =
      Parameter.of(
          "ifmt",
          "FORMAT",
          "The input's format: fits, colfits, votable, parquet, hdf5, feather, ecsv, ipac, mrt,"
              + " html, latex, json, csv, tsv or ascii. By default it is found from the content.",
          SourceOptions::formatName);

  static final Parameter<String> HDU =
      Parameter.text(
          "hdu",
          "N|NAME",
          "Which table of a FITS, VOTable, HDF5 or VizieR file to read, by name or by number from"
              + " 1. The default is the first, SExtractor's LDAC_OBJECTS, or in HDF5 the widest.");

  static final Parameter<Delimiter> DELIMITER =
      Parameter.choice(
          "delimiter",
          Delimiter.class,
          "What separates the cells of a text table. By default it is found from the first lines.");

  static final Parameter<DecimalMark> DECIMAL =
      Parameter.choice(
          "decimal",
          DecimalMark.class,
          "The decimal mark of a text table. By default it is found from the first lines.");

  static final Parameter<Charset> ENCODING =
      Parameter.of(
          "encoding",
          "NAME",
          "The encoding of a text table that has no byte-order mark. The default is UTF-8, or"
              + " windows-1252 where that fails.",
          SourceOptions::charset);

  public static final List<Parameter<?>> PARAMETERS =
      List.of(IN, IFMT, HDU, DELIMITER, DECIMAL, ENCODING);

  public static SourceOptions of(Settings settings) {
    return new SourceOptions(
        settings.task(),
        settings.find(IN),
        new TableOptions(
            settings
                .find(IFMT)
                .filter(name -> !name.equals("auto"))
                .map(name -> InputFormat.valueOf(name.toUpperCase(Locale.ROOT)))
                .orElse(null),
            settings.find(HDU).orElse(null),
            new TextOptions(
                settings.find(ENCODING).orElse(null),
                settings.find(DELIMITER).orElse(null),
                settings.find(DECIMAL).orElse(null),
                Integer.MAX_VALUE)));
  }

  /** The value of in=; without one, the user is asked for it. */
  public String location() {
    return in.orElseThrow(() -> IN.missingFrom(task));
  }

  private static String formatName(String text) {
    String name =
        text.toLowerCase(Locale.ROOT)
            .replaceAll("[()]|-(plus|basic)$", "")
            .replaceFirst("^vot$", "votable");
    List<String> names = Stream.of(InputFormat.values()).map(Text::word).toList();
    if (!names.contains(name) && !name.equals("auto")) {
      throw new IllegalArgumentException("one of " + String.join(", ", names));
    }
    return name;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("an encoding such as UTF-8, windows-1251 or Shift_JIS", e);
    }
  }
}
