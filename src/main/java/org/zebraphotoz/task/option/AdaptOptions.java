package org.zebraphotoz.task.option;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.zebraphotoz.io.model.BuiltInModel;
import org.zebraphotoz.learn.adapt.Adaptation;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/**
 * What a fit learns from its catalogue before it starts.
 *
 * @param asked empty if adapt= was not given
 * @param byDefault whether the model is one that adapts unasked
 */
public record AdaptOptions(Optional<Set<Adaptation.Part>> asked, boolean byDefault) {
  private static final Set<Adaptation.Part> ALL = Set.of(Adaptation.Part.values());

  public static final Parameter<Set<Adaptation.Part>> ADAPT =
      Parameter.of(
          "adapt",
          "all|none|zeropoints,errors,prior",
          "What is learned from the catalogue's own photometry before it is fitted: each band's"
              + " zero point, its errors, and the prior by magnitude. Known redshifts are never"
              + " used. A band keeps an offset or a floor that you give it. Default: all with the"
              + " built-in model, but for a prior that you choose; else none.",
          AdaptOptions::parse);

  static AdaptOptions of(Settings settings) {
    return new AdaptOptions(
        settings.find(ADAPT),
        !settings.has(TemplateOptions.TEMPLATES)
            && settings
                .find(ModelOptions.MODEL)
                .map(BuiltInModel::named)
                .orElse(Optional.of(BuiltInModel.CURRENT))
                .equals(Optional.of(BuiltInModel.CURRENT)));
  }

  /** What is adapted wherever the fit has such a thing. */
  Set<Adaptation.Part> parts() {
    return asked.orElse(byDefault ? ALL : Set.of());
  }

  private static Set<Adaptation.Part> parse(String text) {
    if (text.equalsIgnoreCase("all") || text.equalsIgnoreCase("none")) {
      return text.equalsIgnoreCase("all") ? ALL : Set.of();
    }
    Parameter<Adaptation.Part> part = Parameter.choice("adapt", Adaptation.Part.class, "");
    try {
      return Parameter.split(text).stream()
          .map(part.parser())
          .collect(Collectors.toUnmodifiableSet());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("all, none, or some of zeropoints,errors,prior", e);
    }
  }
}
