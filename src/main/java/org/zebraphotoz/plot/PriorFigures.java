package org.zebraphotoz.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.TrainingRange;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.plot.Chart.Pen;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Text;

/** The figures of a learned prior, and of the iteration that gave it. */
final class PriorFigures {
  private static final int MOST_CURVES = 6;
  private static final String DENSITY = "Probability per unit redshift";

  private PriorFigures() {}

  static Optional<JFreeChart> byMagnitude(TabulatedPrior prior, @Nullable TrainingRange range) {
    if (prior.dependence() == null) {
      return Optional.empty();
    }
    Interval shown = magnitudes(prior, range);
    double first = Math.ceil(shown.low());
    double span = Math.max(0, Math.ceil(shown.high()) - first);
    double step = Math.max(1, Math.ceil(span / (MOST_CURVES - 1)));
    double[] mags =
        DoubleStream.iterate(first, mag -> mag <= first + span, mag -> mag + step).toArray();
    List<double[]> curves = Arrays.stream(mags).mapToObj(prior::byRedshift).toList();
    Chart chart = frame(prior.z(), curves);
    for (int i = 0; i < mags.length; i++) {
      chart.line(
          "AB " + Text.number(mags[i]),
          Palette.ordered(i, mags.length),
          Pen.BOLD,
          prior.z(),
          curves.get(i));
    }
    return Optional.of(chart.build());
  }

  static JFreeChart byType(
      TabulatedPrior prior, @Nullable TrainingRange range, List<Template> templates) {
    TabulatedPrior.Dependence dependence = prior.dependence();
    Interval shown = magnitudes(prior, range);
    double mag = Math.rint((shown.low() + 3 * shown.high()) / 4);
    double[] z = prior.z();
    double[] table = prior.at(mag);
    double[] total = prior.byRedshift(mag);
    Chart chart =
        frame(z, List.of(total))
            .line(
                dependence == null ? "all" : "all at AB " + Text.number(mag),
                Palette.INK,
                Pen.BOLD,
                z,
                total);
    Map<Integer, String> names =
        IntStream.range(0, templates.size())
            .boxed()
            .collect(Collectors.toMap(t -> t + 1, t -> templates.get(t).name()));
    for (TypeGroups.Group group : TypeGroups.of(templates.size(), names)) {
      double[] sum = new double[z.length];
      for (int i = 0; i < table.length; i++) {
        sum[i % z.length] += group.holds(prior.rows().get(i / z.length).type()) ? table[i] : 0;
      }
      chart.line(group.label(group.first() == 1), group.colour(), Pen.BOLD, z, sum);
    }
    return chart.build();
  }

  /** n(z) at the start and after some of two or more passes. */
  static JFreeChart passes(List<Provenance.PriorPass> history) {
    List<double[]> curves = curves(history);
    double[] z = history.get(0).prior().z();
    Chart chart =
        frame(z, curves.subList(1, curves.size()))
            .line("start", Palette.GREY, Pen.DASHED, z, curves.get(0));
    int[] shown = shown(1, curves.size() - 1);
    for (int i = 0; i < shown.length; i++) {
      chart.line(
          "pass " + shown[i],
          Palette.ordered(shown.length - 1 - i, shown.length),
          i == shown.length - 1 ? Pen.BOLD : Pen.THIN,
          z,
          curves.get(shown[i]));
    }
    return chart.build();
  }

  /** Each of three or more passes over the one before, where n(z) is not negligible. */
  static JFreeChart ratios(List<Provenance.PriorPass> history) {
    List<double[]> curves = curves(history);
    double[] z = history.get(0).prior().z();
    double least = 0.01 * ResultFigures.max(curves.get(curves.size() - 1));
    int[] shown = shown(2, curves.size() - 1);
    List<double[]> ratios =
        Arrays.stream(shown)
            .mapToObj(
                pass ->
                    IntStream.range(0, z.length)
                        .mapToDouble(
                            i ->
                                curves.get(pass - 1)[i] > least
                                    ? curves.get(pass)[i] / curves.get(pass - 1)[i]
                                    : Double.NaN)
                        .toArray())
            .toList();
    double reach =
        Math.max(
            0.01,
            1.1
                * ResultFigures.max(
                    ratios.stream()
                        .flatMapToDouble(Arrays::stream)
                        .map(ratio -> Math.abs(ratio - 1))
                        .toArray()));
    Chart chart =
        new Chart(
                redshifts(z, curves.subList(1, curves.size())),
                Axes.linear("n(z) / that of the pass before", Math.max(0, 1 - reach), 1 + reach))
            .guide("", Pen.THIN, 1, 0);
    for (int i = 0; i < shown.length; i++) {
      chart.line(
          "pass " + shown[i],
          Palette.ordered(shown.length - 1 - i, shown.length),
          Pen.BOLD,
          z,
          ratios.get(i));
    }
    return chart.build();
  }

  static JFreeChart convergence(List<Provenance.PriorPass> history) {
    double[] passes = IntStream.range(1, history.size()).asDoubleStream().toArray();
    double[] percent =
        history.stream().skip(1).mapToDouble(pass -> Math.max(1e-4, 100 * pass.change())).toArray();
    return new Chart(
            Axes.whole("Pass", 0.5, history.size() - 0.5),
            Axes.log(
                "Share of n(z) that moved (%)",
                Arrays.stream(percent).min().orElseThrow() / 2, 2 * ResultFigures.max(percent)))
        .line("", Palette.BLUE, Pen.THIN, passes, percent)
        .points("", Palette.BLUE, Chart.Mark.DOT, 3, passes, percent)
        .build();
  }

  private static List<double[]> curves(List<Provenance.PriorPass> history) {
    return history.stream().map(pass -> pass.prior().byRedshift(0)).toList();
  }

  /** The first passes, where most happens, and the last. */
  private static int[] shown(int first, int last) {
    return IntStream.of(first, first + 1, first + 3, last)
        .filter(pass -> pass <= last)
        .distinct()
        .toArray();
  }

  private static Chart frame(double[] z, List<double[]> curves) {
    return new Chart(
        redshifts(z, curves),
        Axes.linear(
            DENSITY,
            0,
            1.08 * curves.stream().mapToDouble(ResultFigures::max).max().orElseThrow()));
  }

  /** As far as any curve is above 1% of its peak. */
  private static ValueAxis redshifts(double[] z, List<double[]> curves) {
    int last = 1;
    for (double[] curve : curves) {
      double least = 0.01 * ResultFigures.max(curve);
      last =
          Math.max(
              last, IntStream.range(0, z.length).filter(i -> curve[i] > least).max().orElse(1));
    }
    return Axes.linear("Redshift", 0, Math.min(z[z.length - 1], 1.1 * z[last]));
  }

  /** Those of the training galaxies, or else all that the prior has tables for. */
  private static Interval magnitudes(TabulatedPrior prior, @Nullable TrainingRange range) {
    TabulatedPrior.Dependence dependence = prior.dependence();
    if (range != null) {
      return new Interval(range.brightestMag(), range.faintestMag());
    }
    return dependence == null
        ? Interval.at(0)
        : new Interval(
            dependence.firstMag(),
            dependence.firstMag() + (prior.densities().length - 1) * dependence.stepMag());
  }
}
