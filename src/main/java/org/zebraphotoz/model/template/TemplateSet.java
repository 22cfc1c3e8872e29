package org.zebraphotoz.model.template;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.Limits;

/**
 * Templates in the order in which neighbours are interpolated. The first sequence holds the
 * originals; each further one holds the same templates as corrected in one redshift bin.
 *
 * @param lineScales the strengths at which emission lines are tried; empty for no lines
 * @param sums null if templates are fitted one at a time
 */
public record TemplateSet(
    List<Sequence> sequences,
    int logInterpolants,
    int linearInterpolants,
    Dust dust,
    List<Double> lineScales,
    @Nullable TemplateSums sums,
    @Nullable PropertyTable properties) {
  /** One version of the templates. The originals have an empty label. */
  public record Sequence(String label, List<Template> templates) {
    public Sequence {
      templates = List.copyOf(templates);
    }
  }

  public TemplateSet {
    sequences = List.copyOf(sequences);
    lineScales = List.copyOf(lineScales);
  }

  public static TemplateSet of(List<Template> templates) {
    return new TemplateSet(
        List.of(new Sequence("", templates)), 0, 0, Dust.NONE, List.of(), null, null);
  }

  public TemplateSet withInterpolants(int log, int linear) {
    return new TemplateSet(sequences, log, linear, dust, lineScales, sums, properties);
  }

  public TemplateSet withSequences(List<Sequence> replacement) {
    return new TemplateSet(
        replacement, logInterpolants, linearInterpolants, dust, lineScales, sums, properties);
  }

  public TemplateSet withDust(Dust replacement) {
    return new TemplateSet(
        sequences, logInterpolants, linearInterpolants, replacement, lineScales, sums, properties);
  }

  public TemplateSet withLineScales(List<Double> replacement) {
    return new TemplateSet(
        sequences, logInterpolants, linearInterpolants, dust, replacement, sums, properties);
  }

  public TemplateSet withSums(@Nullable TemplateSums replacement) {
    return new TemplateSet(
        sequences, logInterpolants, linearInterpolants, dust, lineScales, replacement, properties);
  }

  public TemplateSet withProperties(@Nullable PropertyTable replacement) {
    return new TemplateSet(
        sequences, logInterpolants, linearInterpolants, dust, lineScales, sums, replacement);
  }

  /** The templates and interpolants without dust, lines, sums or properties. */
  public TemplateSet spectraOnly() {
    return new TemplateSet(
        sequences, logInterpolants, linearInterpolants, Dust.NONE, List.of(), null, null);
  }

  /** Whether lines are asked for, and this template is given them at some redshift. */
  public boolean takesLines(int template) {
    return !lineScales.isEmpty()
        && originals().get(template).spectra().stream().anyMatch(NebularLines::areMissingFrom);
  }

  boolean takesLinesAt(int template, double z) {
    return !lineScales.isEmpty()
        && NebularLines.areMissingFrom(originals().get(template).at(z).spectrum());
  }

  public List<Template> originals() {
    return sequences.get(0).templates();
  }

  /** The template that a grid template is, or starts from. */
  public Template templateOf(GridTemplate gridTemplate) {
    return sequences.get(gridTemplate.sequence()).templates().get(gridTemplate.left());
  }

  /** Whether any template has a learned correction and scatter. */
  public boolean isTrained() {
    return originals().stream().anyMatch(template -> template.correction() != null);
  }

  /** The ascending redshifts beyond which some template has another spectrum. */
  public double[] changesZ() {
    return originals().stream()
        .flatMapToDouble(
            template ->
                IntStream.range(0, template.spectrumCount() - 1).mapToDouble(template::changeZ))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Where each original's spectra start in a list of them all, which properties follow. */
  public int[] firstSpectra() {
    int[] first = new int[originals().size()];
    for (int t = 1; t < first.length; t++) {
      first[t] = first[t - 1] + originals().get(t - 1).spectrumCount();
    }
    return first;
  }

  public int modeCount() {
    return originals().stream().mapToInt(Template::modeCount).max().orElse(0);
  }

  /** Every spectrum that is tried: by sequence, then by type, then by lines and dust. */
  public List<GridTemplate> gridTemplates() {
    List<GridTemplate> gridTemplates = new ArrayList<>();
    for (GridTemplate base : baseTemplates()) {
      boolean lines = takesLines(base.left()) || (base.weight() > 0 && takesLines(base.left() + 1));
      dustAndLineChoices(base.nearest(), lines)
          .forEach(dustAndLines -> gridTemplates.add(base.withDustAndLines(dustAndLines)));
      Limits.require(
          gridTemplates.size(),
          Limits.TEMPLATES,
          "or more templates with their dust and lines",
          "Use fewer values of ebv and lines, or narrow dusttemplates.");
    }
    return gridTemplates;
  }

  private List<GridTemplate> baseTemplates() {
    double perSequence =
        1 + (originals().size() - 1.0) * (1 + logInterpolants + linearInterpolants);
    Limits.require(
        perSequence * sequences.size(),
        Limits.TEMPLATES,
        "templates with their interpolants",
        "Use fewer templates, or lower interp and lininterp.");
    List<GridTemplate> gridTemplates = new ArrayList<>();
    for (int s = 0; s < sequences.size(); s++) {
      List<Template> templates = sequences.get(s).templates();
      for (int t = 0; t < templates.size(); t++) {
        gridTemplates.add(
            new GridTemplate(
                labelled(s, templates.get(t).name()), s, t, 0, GridTemplate.Blend.LINEAR));
        if (t + 1 < templates.size()) {
          Stream.concat(
                  between(s, t, GridTemplate.Blend.LOG, logInterpolants),
                  between(s, t, GridTemplate.Blend.LINEAR, linearInterpolants))
              .sorted(Comparator.comparingDouble(GridTemplate::weight))
              .forEach(gridTemplates::add);
        }
      }
    }
    return gridTemplates;
  }

  private Stream<GridTemplate> between(
      int sequence, int left, GridTemplate.Blend blend, int count) {
    String stem =
        sequences.get(sequence).templates().get(left).name()
            + (blend == GridTemplate.Blend.LOG ? "+log" : "+lin");
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            i ->
                new GridTemplate(
                    labelled(sequence, stem + i + "/" + (count + 1)),
                    sequence,
                    left,
                    i / (count + 1.0),
                    blend));
  }

  private String labelled(int sequence, String name) {
    String label = sequences.get(sequence).label();
    return label.isEmpty() ? name : name + "@" + label;
  }

  /** Each combination of dust and line strength that one template is tried with. */
  private List<DustAndLines> dustAndLineChoices(int template, boolean takesLines) {
    List<Dust.Screen> screens =
        dust.screens().stream().filter(screen -> screen.covers(template)).toList();
    List<DustAndLines> choices = new ArrayList<>();
    for (double lineScale : takesLines ? lineScales : List.of(0.0)) {
      if (screens.isEmpty() || dust.ebvs().contains(0.0)) {
        choices.add(new DustAndLines(null, 0, lineScale));
      }
      for (Dust.Screen screen : screens) {
        dust.ebvs().stream()
            .filter(ebv -> ebv > 0)
            .forEach(ebv -> choices.add(new DustAndLines(screen, ebv, lineScale)));
      }
    }
    return choices;
  }
}
