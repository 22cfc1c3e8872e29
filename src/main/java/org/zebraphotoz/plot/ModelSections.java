package org.zebraphotoz.plot;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.support.Text;

/** The parts of a page that describe a model. */
public final class ModelSections {
  private static final int MOST_TEMPLATES_DRAWN_ALONE = 36;

  /** What a page may show of a model. */
  public enum Part {
    FILTERS,
    ZERO_POINTS,
    TEMPLATES,
    /** With the templates: what learning did to them. */
    LEARNING,
    PRIOR
  }

  private ModelSections() {}

  /** Adds those of the parts that the model has something for. */
  public static void add(Page page, Model model, Set<Part> parts) {
    if (parts.contains(Part.FILTERS) && !model.bands().isEmpty()) {
      page.heading("Filters");
      page.wideFigure(
          FigureName.FILTERS,
          "Filters",
          "As they are used, after any smoothing.",
          ModelFigures.filters(model.bands()));
    }
    if (parts.contains(Part.ZERO_POINTS)) {
      page.figure(
          FigureName.ZEROPOINTS,
          "Zero points",
          "A positive value makes the catalogue fainter. Only differences between bands matter.",
          ModelFigures.zeroPoints(model.bands()));
      page.figure(
          FigureName.ZEROPOINT_TRENDS,
          "Zero points by magnitude",
          "Constant beyond the magnitudes that they were fitted on.",
          ModelFigures.zeroPointTrends(model.bands()));
    }
    if (parts.contains(Part.TEMPLATES)) {
      templates(page, model, parts.contains(Part.LEARNING));
    }
    TabulatedPrior prior = model.prior();
    if (parts.contains(Part.PRIOR) && prior != null) {
      page.heading("Prior");
      page.figure(
          FigureName.PRIOR_MAGNITUDE,
          "Prior by magnitude",
          "Summed over the templates.",
          PriorFigures.byMagnitude(prior, model.trainingRange()));
      page.figure(
          FigureName.PRIOR_TEMPLATE,
          "Prior by template",
          "The curves add up to the whole.",
          Optional.of(
              PriorFigures.byType(prior, model.trainingRange(), model.templates().originals())));
      iteration(page, model.provenance().priorHistory());
    }
  }

  private static void templates(Page page, Model model, boolean withLearning) {
    TemplateFigures figures = new TemplateFigures(model);
    boolean learned = withLearning && figures.areLearned();
    int count = model.templates().originals().size();
    int drawn = Math.min(count, MOST_TEMPLATES_DRAWN_ALONE);
    String cut = drawn < count ? Text.format(" These are the first %d of %d.", drawn, count) : "";
    page.heading("Templates");
    if (learned) {
      page.paragraph("All templates, then each before and after learning." + cut);
    }
    page.wideFigure(
        FigureName.TEMPLATES,
        "Templates",
        learned ? "" : "Without their interpolants.",
        figures.all());
    if (learned) {
      for (int t = 0; t < drawn; t++) {
        page.figure(
            FigureName.TEMPLATE_CHANGES,
            Integer.toString(t + 1),
            "Template " + (t + 1) + " before and after",
            "",
            figures.change(t));
      }
    }
    if (withLearning && !model.provenance().residuals().isEmpty()) {
      page.heading("Residuals by rest wavelength");
      page.paragraph(
          "How the training galaxies missed each template, before and after learning: the median,"
              + " with the spread shaded."
              + cut);
      for (int t = 0; t < drawn; t++) {
        String number = Integer.toString(t + 1);
        figures
            .residuals(t)
            .ifPresent(
                chart ->
                    page.figure(
                        FigureName.TEMPLATE_RESIDUALS,
                        number,
                        "Residuals of template " + number,
                        "",
                        chart));
      }
    }
  }

  private static void iteration(Page page, List<Provenance.PriorPass> history) {
    if (history.size() > 1) {
      page.figure(
          FigureName.PRIOR_PASSES,
          "",
          "Iteration of the prior",
          "Each pass is the smoothed mean posterior under the one before.",
          PriorFigures.passes(history));
    }
    if (history.size() > 2) {
      page.figure(
          FigureName.PRIOR_RATIOS,
          "",
          "Ratio of successive passes",
          "It nears 1 as the prior converges.",
          PriorFigures.ratios(history));
      page.figure(
          FigureName.PRIOR_CONVERGENCE,
          "",
          "Convergence",
          "How much each pass changed.",
          PriorFigures.convergence(history));
    }
  }
}
