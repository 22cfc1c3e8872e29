package org.zebraphotoz.learn.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.support.Text;

/** Chooses the templates that a training starts from. */
public final class StartingTemplates {
  /** How far the copies of a template start from it. */
  private static final double SPLIT_SIGMAS = 0.5;

  private StartingTemplates() {}

  /** Trained templates as they are; of rigid ones, {@code count} spread along their sequence. */
  public static TemplateSet of(TemplateSet given, int count) {
    List<Template> originals = given.originals();
    if (given.isTrained() || originals.size() == 1) {
      return TemplateSet.of(originals);
    }
    List<Template> spread = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double position = i * (originals.size() - 1.0) / (count - 1);
      int left = (int) position;
      double weight = position - left;
      spread.add(
          originals.size() >= count || weight < 1e-9
              ? originals.get((int) Math.round(position))
              : between(originals.get(left), originals.get(left + 1), weight));
    }
    return TemplateSet.of(spread);
  }

  private static Template between(Template left, Template right, double weight) {
    Curve first = left.spectrum().times((1 - weight) / Passband.BESSELL_B.meanFnu(left.spectrum()));
    Curve second = right.spectrum().times(weight / Passband.BESSELL_B.meanFnu(right.spectrum()));
    double[] sharedA =
        Arrays.stream(first.refined(second.wavelengthsA()).wavelengthsA())
            .filter(a -> a <= second.lastA())
            .toArray();
    return new Template(
        Text.format("%s+%.2f", left.name(), weight),
        Curve.of(sharedA, a -> first.at(a) + second.at(a)));
  }

  /**
   * For a larger set, which template each of its own is a copy of. The extra ones go to the
   * templates with most galaxies per copy (D'Hondt's rule).
   */
  public static int[] parents(double[] galaxies, int count) {
    int[] copies = new int[galaxies.length];
    Arrays.fill(copies, 1);
    for (int total = copies.length; total < count; total++) {
      copies[
          IntStream.range(0, copies.length)
              .boxed()
              .max(Comparator.comparingDouble(t -> galaxies[t] / copies[t]))
              .orElseThrow()]++;
    }
    return IntStream.range(0, copies.length)
        .flatMap(t -> IntStream.generate(() -> t).limit(copies[t]))
        .toArray();
  }

  /** That set, in which the copies of a template are moved apart along its scatter modes. */
  public static TemplateSet split(TemplateSet given, int[] parents, EvolutionRange range) {
    int[] copies = new int[given.originals().size()];
    Arrays.stream(parents).forEach(parent -> copies[parent]++);
    List<Template> templates = new ArrayList<>();
    for (int t = 0; t < copies.length; t++) {
      Template parent = given.originals().get(t);
      for (int copy = 0; copy < copies[t]; copy++) {
        TemplateCurves curves = TemplateCurves.of(parent, range.xPivot());
        for (int mode = 1; mode <= TemplateCurves.MODES && copies[t] > 1; mode++) {
          // Evenly round a circle, which each mode sees from another side.
          curves.moveAlong(
              mode, SPLIT_SIGMAS * Math.cos(2 * Math.PI * copy / copies[t] + mode - 1));
        }
        templates.add(
            new Template(
                parent.name() + (copies[t] > 1 ? "." + (copy + 1) : ""),
                parent.spectrum(),
                curves.toCorrection(range)));
      }
    }
    return TemplateSet.of(templates);
  }
}
