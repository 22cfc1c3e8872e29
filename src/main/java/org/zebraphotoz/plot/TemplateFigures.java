package org.zebraphotoz.plot;

import java.awt.Color;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.template.BinnedTemplates;
import org.zebraphotoz.model.template.LearnedCorrection;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.plot.Chart.Pen;
import org.zebraphotoz.spectra.Lattice;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.support.Text;

/** The figures of a model's templates, as f_nu with 1 in rest-frame B. */
final class TemplateFigures {
  private static final Lattice LATTICE = Lattice.covering(900, 25_000);
  private static final String WAVELENGTH = "Rest wavelength (Å)";
  private static final String FLUX = "Flux density / that in B";
  private static final List<Color> VERSIONS =
      List.of(Palette.VERMILION, Palette.SKY, Palette.GREEN, Palette.PURPLE, Palette.ORANGE);
  private static final int MOST_NAMED = 16;
  private static final double FAINTEST = 1e-3;

  /** Lattice bins per drawn point; without it, emission lines set the scale. */
  private static final int MERGED = 6;

  /** No line joins residuals that are further apart than this ratio of wavelengths. */
  private static final double WIDEST_GAP = 1.25;

  private final Model model;
  private final List<Template> originals;
  private final BinnedTemplates before;
  private final BinnedTemplates after;
  private final double[] centresA = LATTICE.centresA();
  private final double[] drawnA = merged(centresA);

  TemplateFigures(Model model) {
    this.model = model;
    originals = model.templates().originals();
    before =
        new BinnedTemplates(
            TemplateSet.of(
                originals.stream()
                    .map(each -> new Template(each.name(), each.spectrum()))
                    .toList()),
            LATTICE);
    after = new BinnedTemplates(model.templates().withInterpolants(0, 0).spectraOnly(), LATTICE);
  }

  /** Whether learning has changed the templates. */
  boolean areLearned() {
    return model.templates().isTrained() || model.templates().sequences().size() > 1;
  }

  JFreeChart all() {
    List<double[]> spectra =
        IntStream.range(0, originals.size()).mapToObj(t -> fnu(after, t, typicalZ(t))).toList();
    Chart chart = new Chart(wavelengths(), fluxes(spectra));
    for (int t = 0; t < spectra.size(); t++) {
      boolean named = spectra.size() <= MOST_NAMED || t == 0 || t == spectra.size() - 1;
      chart.line(
          named ? (t + 1) + " " + TypeGroups.brief(originals.get(t).name()) : "",
          Palette.ordered(spectra.size() - 1 - t, spectra.size()),
          Pen.THIN,
          drawnA,
          spectra.get(t));
    }
    return chart.build();
  }

  /** One template before and after, with its scatter or its versions by redshift. */
  JFreeChart change(int template) {
    List<TemplateSet.Sequence> sequences = model.templates().sequences();
    double z = typicalZ(template);
    double[] original = fnu(before, template, 0);
    List<double[]> versions =
        IntStream.range(0, sequences.size())
            .mapToObj(s -> fnu(after, s * originals.size() + template, z))
            .toList();
    Chart chart =
        new Chart(
                wavelengths(),
                fluxes(Stream.concat(Stream.of(original), versions.stream()).toList()))
            .title(title(template));
    if (originals.get(template).correction() == null
        && versions.stream().allMatch(version -> Arrays.equals(version, original))) {
      return chart.line("left unchanged", Palette.INK, Pen.THIN, drawnA, original).build();
    }
    double[] learned = versions.get(0);
    List<double[]> modes =
        Arrays.stream(after.modes(template)).map(TemplateFigures::merged).toList();
    if (!modes.isEmpty()) {
      IntToDoubleFunction sigma =
          k -> Math.sqrt(modes.stream().mapToDouble(mode -> mode[k] * mode[k]).sum());
      chart.band(
          "1σ scatter",
          Palette.BLUE,
          drawnA,
          IntStream.range(0, drawnA.length)
              .mapToDouble(k -> learned[k] * Math.max(FAINTEST, 1 - sigma.applyAsDouble(k)))
              .toArray(),
          IntStream.range(0, drawnA.length)
              .mapToDouble(k -> learned[k] * (1 + sigma.applyAsDouble(k)))
              .toArray());
    }
    chart.line("before", Palette.INK, Pen.THIN, drawnA, original);
    if (originals.get(template).correction() != null) {
      chart.line(Text.format("after, at z = %.1f", z), Palette.BLUE, Pen.BOLD, drawnA, learned);
    }
    for (int s = 1; s < sequences.size(); s++) {
      chart.line(
          TypeGroups.brief(sequences.get(s).label()),
          VERSIONS.get((s - 1) % VERSIONS.size()),
          Pen.THIN,
          drawnA,
          versions.get(s));
    }
    return chart.build();
  }

  /** How the galaxies of one template missed it, before and after. */
  Optional<JFreeChart> residuals(int template) {
    List<Provenance.Residual> bins =
        model.provenance().residuals().stream()
            .filter(bin -> bin.template() == template)
            .sorted(Comparator.comparingDouble(Provenance.Residual::restA))
            .toList();
    if (bins.isEmpty()) {
      return Optional.empty();
    }
    double[] sizes =
        percent(
            bins,
            bin ->
                Math.max(
                    Math.abs(bin.medianBefore()) + bin.spreadBefore(),
                    Math.abs(bin.medianAfter()) + bin.spreadAfter()));
    double reach = Math.max(5, Math.min(100, 1.4 * Quantiles.quantile(sizes, 0.85)));
    Chart chart =
        new Chart(
                Axes.log(
                    WAVELENGTH, 0.9 * bins.get(0).restA(), 1.1 * bins.get(bins.size() - 1).restA()),
                Axes.linear("(observed − model) / model (%)", -reach, reach))
            .title(title(template))
            .guide("", Pen.THIN, 0, 0)
            .key("before", Palette.ORANGE)
            .key("after", Palette.BLUE);
    int start = 0;
    for (int end = 1; end <= bins.size(); end++) {
      if (end == bins.size() || bins.get(end).restA() > WIDEST_GAP * bins.get(end - 1).restA()) {
        List<Provenance.Residual> run = bins.subList(start, end);
        trend(
            chart,
            Palette.ORANGE,
            run,
            Provenance.Residual::medianBefore,
            Provenance.Residual::spreadBefore);
        trend(
            chart,
            Palette.BLUE,
            run,
            Provenance.Residual::medianAfter,
            Provenance.Residual::spreadAfter);
        start = end;
      }
    }
    return Optional.of(chart.build());
  }

  private static void trend(
      Chart chart,
      Color colour,
      List<Provenance.Residual> bins,
      ToDoubleFunction<Provenance.Residual> median,
      ToDoubleFunction<Provenance.Residual> spread) {
    double[] restA = bins.stream().mapToDouble(Provenance.Residual::restA).toArray();
    chart
        .band(
            "",
            colour,
            restA,
            percent(bins, bin -> median.applyAsDouble(bin) - spread.applyAsDouble(bin)),
            percent(bins, bin -> median.applyAsDouble(bin) + spread.applyAsDouble(bin)))
        .line("", colour, Pen.BOLD, restA, percent(bins, median))
        .points("", colour, Chart.Mark.DOT, 2, restA, percent(bins, median));
  }

  private static double[] percent(
      List<Provenance.Residual> bins, ToDoubleFunction<Provenance.Residual> share) {
    return bins.stream().mapToDouble(bin -> 100 * share.applyAsDouble(bin)).toArray();
  }

  private String title(int template) {
    return (template + 1) + " " + originals.get(template).name();
  }

  private double typicalZ(int template) {
    LearnedCorrection correction = originals.get(template).correction();
    return correction == null ? 0 : Math.expm1(correction.xPivot());
  }

  /** Never zero, which a log axis cannot place. */
  private double[] fnu(BinnedTemplates templates, int gridTemplate, double z) {
    double[] flambda = templates.spectrum(gridTemplate, z);
    return merged(
        IntStream.range(0, centresA.length)
            .mapToDouble(k -> Math.max(FAINTEST / 100, flambda[k] * centresA[k] * centresA[k]))
            .toArray());
  }

  private ValueAxis wavelengths() {
    return Axes.log(WAVELENGTH, drawnA[0], drawnA[drawnA.length - 1]);
  }

  private static ValueAxis fluxes(List<double[]> spectra) {
    double low =
        spectra.stream()
            .mapToDouble(spectrum -> Quantiles.quantile(spectrum, 0.1))
            .min()
            .orElseThrow();
    double high =
        spectra.stream()
            .mapToDouble(spectrum -> Quantiles.quantile(spectrum, 0.99))
            .max()
            .orElseThrow();
    return Axes.log(FLUX, Math.max(FAINTEST, low / 2), 2.5 * high);
  }

  private static double[] merged(double[] values) {
    return IntStream.range(0, values.length / MERGED)
        .mapToDouble(i -> Arrays.stream(values, i * MERGED, (i + 1) * MERGED).sum() / MERGED)
        .toArray();
  }
}
