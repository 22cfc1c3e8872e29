package org.zebraphotoz.plot;

import java.util.List;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.support.Text;

/** The parts of a page that describe a model. */
public final class ModelSections {
  private static final int MOST_TEMPLATES_DRAWN_ALONE = 36;

  private ModelSections() {}

  /** Adds every part that the model has something for. */
  public static void add(Page page, Model model) {
    if (!model.bands().isEmpty()) {
      page.heading("Filters");
      page.wideFigure(
          "Filters", "As they are used, after any smoothing.", ModelFigures.filters(model.bands()));
      page.figure(
          "Zero points",
          "A positive value makes the catalogue fainter. Only differences between bands matter.",
          ModelFigures.zeroPoints(model.bands()));
      page.figure(
          "Zero points by magnitude",
          "Constant beyond the magnitudes that they were fitted on.",
          ModelFigures.zeroPointTrends(model.bands()));
    }
    templates(page, model);
    TabulatedPrior prior = model.prior();
    if (prior != null) {
      page.heading("Prior");
      page.figure(
          "Prior by magnitude",
          "Summed over the templates.",
          PriorFigures.byMagnitude(prior, model.trainingRange()));
      page.figure(
          "Prior by template",
          "The curves add up to the whole.",
          PriorFigures.byType(prior, model.trainingRange(), model.templates().originals()));
      iteration(page, model.provenance().priorHistory());
    }
  }

  private static void templates(Page page, Model model) {
    TemplateFigures figures = new TemplateFigures(model);
    int count = model.templates().originals().size();
    int drawn = Math.min(count, MOST_TEMPLATES_DRAWN_ALONE);
    String cut = drawn < count ? Text.format(" These are the first %d of %d.", drawn, count) : "";
    page.heading("Templates");
    if (figures.areLearned()) {
      page.paragraph("All templates, then each before and after learning." + cut);
    }
    page.wideFigure(
        "Templates", figures.areLearned() ? "" : "Without their interpolants.", figures.all());
    if (figures.areLearned()) {
      for (int t = 0; t < drawn; t++) {
        page.figure("Template " + (t + 1) + " before and after", "", figures.change(t));
      }
    }
    if (!model.provenance().residuals().isEmpty()) {
      page.heading("Residuals by rest wavelength");
      page.paragraph(
          "How the training galaxies missed each template, before and after learning: the median,"
              + " with the spread shaded."
              + cut);
      for (int t = 0; t < drawn; t++) {
        page.figure("Residuals of template " + (t + 1), "", figures.residuals(t));
      }
    }
  }

  private static void iteration(Page page, List<Provenance.PriorPass> history) {
    if (history.size() > 1) {
      page.figure(
          "Iteration of the prior",
          "Each pass is the smoothed mean posterior under the one before.",
          PriorFigures.passes(history));
    }
    if (history.size() > 2) {
      page.figure(
          "Ratio of successive passes",
          "It nears 1 as the prior converges.",
          PriorFigures.ratios(history));
      page.figure("Convergence", "How much each pass changed.", PriorFigures.convergence(history));
    }
  }
}
