package org.zebraphotoz.task.output;

import java.awt.AWTError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.zebraphotoz.io.output.PendingFile;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.adapt.Adaptation;
import org.zebraphotoz.learn.paper.CheckResult;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.plot.CalibrationSections;
import org.zebraphotoz.plot.FigureFormat;
import org.zebraphotoz.plot.ModelSections;
import org.zebraphotoz.plot.ModelSections.Part;
import org.zebraphotoz.plot.Page;
import org.zebraphotoz.plot.ResultSections;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.result.ResultSample;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.input.Locations;
import org.zebraphotoz.task.param.Parameter;

/** The pages of the tasks that learn, and the writing of any page. */
public final class Reports {
  private static final String HEADLESS_PROPERTY = "java.awt.headless";

  private Reports() {}

  /**
   * Writes report=, if it is given, for a model that was trained.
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

  /** Writes report=, if it is given, for a model whose templates alone were corrected. */
  public static void forTemplates(Outputs outputs, String catalogue, Model model) {
    if (outputs.options().report().isPresent()) {
      Page page = newPage("Templates from " + Locations.fileName(catalogue));
      addModel(page, outputs.withThisStep(model), Set.of(Part.TEMPLATES, Part.LEARNING));
      write(outputs, page, outputs.options().report().get());
    }
  }

  /**
   * Writes report=, if it is given, for a photometry check.
   *
   * @param summary how the galaxies were fitted, and how the passes ended
   */
  public static void forCheck(
      Outputs outputs,
      String catalogue,
      CheckResult result,
      List<TrainingGalaxy> galaxies,
      String summary) {
    if (outputs.options().report().isEmpty()) {
      return;
    }
    Page page = newPage("Photometry of " + Locations.fileName(catalogue));
    page.heading("Corrections");
    if (result.convergence() == CheckResult.Convergence.REACHED) {
      page.paragraph(summary);
    } else {
      page.warning(summary);
    }
    page.tableBesideFigure(
        List.of("Band", "Rows", "Scatter (mag)", "Add to magnitudes m"),
        result.corrections().stream()
            .map(
                each ->
                    List.of(
                        each.band().name(),
                        Text.format("%,d", each.measurements()),
                        each.measurements() == 0 ? "" : Text.format("%.3f", each.scatterMag()),
                        ModelText.formula(each.band().calibration(), each.errorsMag())
                            .replaceAll("([-+])([\\d.]+)\\+-([\\d.]+)", "$1 ($2 ± $3)")
                            .replace("-", "−")))
            .toList());
    CalibrationSections.checked(page, result, galaxies);
    write(outputs, page, outputs.options().report().get());
  }

  /** What a fit learned from its catalogue's photometry. */
  public static void addAdaptation(Page page, Adaptation.Result result) {
    page.heading("What was adapted");
    page.paragraph(
        Text.format(
                "From the photometry of %s, without their redshifts. ",
                Text.count(result.galaxies(), "row"))
            + (result.parts().contains(Adaptation.Part.PRIOR)
                ? AdaptationText.prior(result)
                : "No prior was adapted."));
    if (!result.parts().equals(Set.of(Adaptation.Part.PRIOR))) {
      page.tableBesideFigure(
          List.of("Band", "Added to magnitudes", "Floor", "Errors ×"),
          result.bands().stream()
              .map(
                  band ->
                      AdaptationText.cells(band).stream()
                          .map(cell -> cell.replace(" +- ", " ± "))
                          .toList())
              .toList());
      CalibrationSections.adapted(page, result);
    }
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
          "This Java cannot draw figures ("
              + e
              + "). Install fontconfig and a font (on Debian: fontconfig, fonts-dejavu-core and"
              + " libharfbuzz0b).",
          e);
    }
    return new Page(title);
  }

  /** All that there is to show of a model. */
  public static void addModel(Page page, Model model) {
    addModel(page, model, EnumSet.allOf(Part.class));
  }

  public static void addModel(Page page, Model model, Set<Part> parts) {
    ModelSections.add(page, model, parts);
    page.heading("Model");
    page.columns(ModelText.describe(model));
  }

  /**
   * Signs the page, and writes it to a file or, for "-", to standard output. A file that is named
   * like a figure gets the page's figures instead.
   */
  public static void write(Outputs outputs, Page page, String target) {
    if (FigureFormat.of(target).isPresent()) {
      FigureFiles.write(outputs, page, target);
      return;
    }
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

  /** The file appears when it is whole. */
  public static void writeFile(Path target, byte[] bytes) {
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
