package org.zebraphotoz.task.output;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zebraphotoz.plot.Figure;
import org.zebraphotoz.plot.FigureFormat;
import org.zebraphotoz.plot.FigureName;
import org.zebraphotoz.plot.Page;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.OutputOptions.NamedFile;
import org.zebraphotoz.task.param.Parameter;

/** Writes figures in the format of their file's extension. A file appears when it is whole. */
public final class FigureFiles {
  private static final Pattern NEITHER_PAGE_NOR_FIGURE =
      Pattern.compile(
          "(?is).*\\.(e?ps|jpe?g|gif|tiff?|webp|bmp|svgz|tex|md|docx?|json|zip|gz|bz2"
              + "|fits?|vot|xml|[ct]sv|ecsv|txt|tbl|parquet|h5|hdf5)");
  private static final int LONGEST_PART = 80;

  private FigureFiles() {}

  public static void save(Figure figure, Path file) {
    save(List.of(figure), file);
  }

  /** More than one figure needs a format that has pages. */
  public static void save(List<Figure> pages, Path file) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      format(file.toString()).write(pages, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Reports.writeFile(file, bytes.toByteArray());
  }

  public static FigureFormat format(String file) {
    return FigureFormat.of(file)
        .orElseThrow(
            () ->
                new InputException(
                    file + " names no format of a figure. End the name in .pdf, .svg or .png."));
  }

  /** Refuses a file whose extension would not be true of its content. */
  static void checkNames(OutputOptions options) {
    boolean plots = options.task().equals("plot");
    String pageName = plots || options.task().equals("report") ? "out" : "report";
    Optional<FigureFormat> drawn = Optional.empty();
    for (NamedFile file : options.files()) {
      Optional<FigureFormat> format = FigureFormat.of(file.value());
      String word = file.name() + "=" + file.value();
      if (file.name().equals(pageName)) {
        drawn = plots ? Optional.of(format(file.value())) : format;
        if (NEITHER_PAGE_NOR_FIGURE.matcher(file.value()).matches()) {
          throw new InputException(
              word
                  + " names a format that no report has. End it in .html, or for the figures in"
                  + " .pdf, .svg or .png.");
        }
        if (!plots
            && options.figures().isEmpty()
            && !format.map(FigureFormat::hasPages).orElse(true)) {
          throw new InputException(
              word
                  + " holds one figure: choose it with figure=. Or end the name in .html for the"
                  + " page, or in .pdf for all its figures.");
        }
      } else if (!plots && file.access() == Parameter.Access.WRITES && format.isPresent()) {
        throw new InputException(
            word + " would hold no figure. Give it another extension; zebra plot draws figures.");
      }
    }
    if (!plots && drawn.isEmpty() && !(options.figures().isEmpty() && options.size().isEmpty())) {
      throw new InputException(
          "figure and size have no effect unless "
              + pageName
              + "= ends in .pdf, .svg or .png. Give that, or leave them out.");
    }
  }

  /** Writes the figures of a page that figure= names, or all that it shows. */
  static void write(Outputs outputs, Page page, String target) {
    List<Page.Entry> chosen = choose(page, outputs.options().figures());
    List<Figure> figures =
        chosen.stream()
            .map(
                entry ->
                    outputs.options().size().map(entry.figure()::withSize).orElse(entry.figure()))
            .toList();
    if (figures.size() == 1 || format(target).hasPages()) {
      save(figures, Path.of(target));
      outputs.progress().note("Wrote " + Text.count(figures.size(), "figure") + " to " + target);
      return;
    }
    List<String> files = fileNames(target, chosen);
    OutputPaths.check(
        Stream.concat(
                outputs.options().files().stream()
                    .filter(file -> file.access() == Parameter.Access.READS),
                files.stream().map(file -> new NamedFile("out", file, Parameter.Access.WRITES)))
            .toList());
    for (int i = 0; i < files.size(); i++) {
      save(figures.get(i), Path.of(files.get(i)));
      outputs.progress().note("Wrote " + files.get(i));
    }
  }

  private static List<Page.Entry> choose(Page page, List<FigureName> names) {
    List<FigureName> present = page.figures().stream().map(Page.Entry::name).distinct().toList();
    if (present.isEmpty()) {
      throw new InputException("There is nothing to draw. Write the report as .html to see why.");
    }
    for (FigureName name : names) {
      if (!present.contains(name)) {
        throw new InputException(
            Text.format(
                "There is nothing here to draw figure=%s from. Choose among %s.",
                Text.word(name),
                present.stream().map(Text::word).collect(Collectors.joining(", "))));
      }
    }
    return page.figures().stream()
        .filter(entry -> names.isEmpty() ? entry.shown() : names.contains(entry.name()))
        .toList();
  }

  /** fit.png becomes fit-ID.png, or fit-ID-pz.png if several figures are named. */
  private static List<String> fileNames(String target, List<Page.Entry> entries) {
    boolean severalNames = entries.stream().map(Page.Entry::name).distinct().count() > 1;
    int dot = target.lastIndexOf('.');
    Set<String> taken = new HashSet<>();
    List<String> files = new ArrayList<>();
    for (Page.Entry entry : entries) {
      String subject = entry.subject().replaceAll("[^A-Za-z0-9.+-]", "_");
      String part =
          (subject.isEmpty()
                  ? ""
                  : "-" + subject.substring(0, Math.min(LONGEST_PART, subject.length())))
              + (severalNames ? "-" + Text.word(entry.name()) : "");
      String unique = part;
      for (int n = 2; !taken.add(unique.toLowerCase(Locale.ROOT)); n++) {
        unique = part + "-" + n;
      }
      files.add(target.substring(0, dot) + unique + target.substring(dot));
    }
    return files;
  }
}
