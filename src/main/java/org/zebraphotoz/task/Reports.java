package org.zebraphotoz.task;

import java.awt.AWTError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.zebraphotoz.io.output.PendingFile;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.plot.ModelSections;
import org.zebraphotoz.plot.Page;
import org.zebraphotoz.plot.ResultSections;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.result.ResultSample;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;

/** The report= parameter of the fitting and learning tasks, and the writing of any page. */
public final class Reports {
  private static final String HEADLESS_PROPERTY = "java.awt.headless";

  public static final Parameter<String> REPORT = parameter();

  private Reports() {}

  /** Writes the page of a model, if the settings ask for one. */
  static void forModel(Run run, Model model) {
    forModel(run, model, List.of());
  }

  /** As {@link #forModel(Run, Model)}, with the accuracy on galaxies held out of the training. */
  static void forModel(Run run, Model model, List<RedshiftComparison> heldOut) {
    if (!run.settings().has(REPORT)) {
      return;
    }
    Page page =
        newPage(
            "Model from " + fileName(run.settings().find(Inputs.IN).orElse(run.settings().task())));
    if (!heldOut.isEmpty()) {
      ResultSample<RedshiftComparison> sample = new ResultSample<>();
      heldOut.forEach(
          comparison ->
              sample.add(
                  new ResultRow(
                      sample.rows(), "", comparison, Double.NaN, Double.NaN, Double.NaN, 0),
                  comparison));
      ResultSections.accuracy(page, "Accuracy on held-out galaxies", sample);
    }
    addModel(page, Models.madeBy(run, model));
    write(run, page, run.settings().get(REPORT));
  }

  /** Fails at once, and with advice, where Java cannot draw. */
  static Page newPage(String title) {
    // Or Java would try a DISPLAY that may be long dead. Once a window is open, this has no effect.
    if (System.getProperty(HEADLESS_PROPERTY) == null) {
      System.setProperty(HEADLESS_PROPERTY, "true");
    }
    try {
      Page.tryDrawing();
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      throw new InputException(
          "This Java cannot draw the report's figures ("
              + e
              + "). Install fontconfig and a font (on Debian: fontconfig, fonts-dejavu-core and"
              + " libharfbuzz0b).",
          e);
    }
    return new Page(title);
  }

  static void addModel(Page page, Model model) {
    ModelSections.add(page, model);
    page.heading("Model");
    page.verbatim(ModelText.describe(model));
  }

  /** Signs the page, and writes it to a file or, for "-", to standard output. */
  static void write(Run run, Page page, String target) {
    page.paragraph("This page was made by zebra " + Jobs.version() + " with:");
    page.verbatim(run.settings().commandLine());
    if (target.equals(Outputs.STANDARD_STREAM)) {
      run.print(page.html());
      return;
    }
    try (PendingFile file = PendingFile.create(Path.of(target))) {
      // Bytes first: a broken character in a name becomes "?" and is no error.
      Files.write(file.temporary(), page.html().getBytes(StandardCharsets.UTF_8));
      file.commit();
    } catch (IOException e) {
      Progress.checkCancelled();
      throw new InputException(
          "Cannot write "
              + target
              + " ("
              + e.getMessage()
              + "). Check the disk, or write somewhere else.",
          e);
    }
    run.progress().note("Wrote the report " + target);
  }

  /** The last part of a path or URL. */
  static String fileName(String location) {
    return location.equals(Outputs.STANDARD_STREAM)
        ? "standard input"
        : location.replaceFirst("^.*[/\\\\](?=.)", "");
  }

  private static Parameter<String> parameter() {
    Parameter<String> file =
        Parameter.output(
            "report", "FILE", "Write figures of the run as one self-contained HTML page.");
    return new Parameter<>(
        file.name(),
        file.hint(),
        file.description(),
        null,
        file.access(),
        text -> {
          if (text.equals(Outputs.STANDARD_STREAM)) {
            throw new IllegalArgumentException("a file, since standard output is for the table");
          }
          return file.parser().apply(text);
        });
  }
}
