package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.support.Text;

/** Chooses the templates that a training starts from. */
final class StartingTemplates {
  private StartingTemplates() {}

  /** Trained templates as they are; of rigid ones, {@code count} spread along their sequence. */
  static TemplateSet of(TemplateSet given, int count) {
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
}
