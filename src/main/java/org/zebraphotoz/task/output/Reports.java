package org.zebraphotoz.task.output;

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
import org.zebraphotoz.task.input.Locations;
import org.zebraphotoz.task.param.Parameter;

/** The page of a model, and the writing of any page. */
public final class Reports {
  private static final String HEADLESS_PROPERTY = "java.awt.headless";

  private Reports() {}

  /**
   * Writes report=, if it is given, for a model that was learned.
   *
   * @param catalogue where the rows that it was learned from lie
   * @param heldOut the fits of galaxies that were held out of the training; may be empty
   */
  public static void forModel(
      Outputs outputs, String catalogue, Model model, List<RedshiftComparison> heldOut) {
    if (outputs.options().report().isEmpty()) {
      return;
    }
    Page page = newPage("Model from " + Locations.fileName(catalogue));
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
    addModel(page, outputs.withThisStep(model));
    write(outputs, page, outputs.options().report().get());
  }

  /** Fails at once, and with advice, where Java cannot draw. */
  public static Page newPage(String title) {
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

  public static void addModel(Page page, Model model) {
    ModelSections.add(page, model);
    page.heading("Model");
    page.verbatim(ModelText.describe(model));
  }

  /** Signs the page, and writes it to a file or, for "-", to standard output. */
  public static void write(Outputs outputs, Page page, String target) {
    page.paragraph("This page was made by zebra " + Outputs.version() + " with:");
    page.verbatim(outputs.options().commandLine());
    if (target.equals(Parameter.STANDARD_STREAM)) {
      outputs.print(page.html());
      return;
    }
    // A broken character in a name becomes "?" and is no error.
    writeFile(Path.of(target), page.html().getBytes(StandardCharsets.UTF_8));
    outputs.progress().note("Wrote the report " + target);
  }

  static void writeFile(Path target, byte[] bytes) {
    try (PendingFile file = PendingFile.create(target)) {
      Files.write(file.temporary(), bytes);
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
  }
}
