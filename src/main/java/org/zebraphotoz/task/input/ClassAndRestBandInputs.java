package org.zebraphotoz.task.input;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Limits;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.ClassOptions;
import org.zebraphotoz.task.option.ModelOptions;
import org.zebraphotoz.task.param.Parameter;

/** Adds stars, AGN and rest-frame filters to a model. */
final class ClassAndRestBandInputs {
  private static final Map<String, Passband> BUILT_IN_BANDS =
      Map.of("bessell_B", Passband.BESSELL_B, "bessell_V", Passband.BESSELL_V);

  private static final ObjectClass USUAL_STARS =
      new ObjectClass(ObjectClass.Kind.STAR, List.of(), 0.05, LuminosityWindow.NONE);
  private static final ObjectClass USUAL_AGN =
      new ObjectClass(ObjectClass.Kind.AGN, List.of(), 0.01, new LuminosityWindow(-30, -20));

  private ClassAndRestBandInputs() {}

  /** The model with the options' classes and rest-frame filters on top of its own. */
  static Model apply(ModelOptions options, Inputs inputs, Model model) {
    Model result =
        model
            .withObjectClasses(
                Stream.of(USUAL_STARS, USUAL_AGN)
                    .map(
                        usual ->
                            objectClass(
                                model.objectClass(usual.kind()).orElse(usual),
                                options,
                                inputs,
                                model))
                    .filter(each -> !each.templates().isEmpty())
                    .toList())
            .withRestBands(
                options
                    .restBands()
                    .map(text -> restBands(text, options.bands(), inputs, model))
                    .orElse(model.restBands()));
    if (IntStream.range(0, ObjectClass.SHARE_MAGNITUDES)
            .anyMatch(
                m ->
                    !(result.objectClasses().stream()
                            .mapToDouble(each -> each.shareAt(ObjectClass.shareMag(m)))
                            .sum()
                        < 1 - 1e-9))
        || !(result.galaxyPrior() > 1e-9)) {
      throw new InputException(
          "starprior and agnprior leave nothing for galaxies. Give both, with a sum of less than"
              + " 1.");
    }
    return result;
  }

  /** It has no templates if the class is not fitted. */
  private static ObjectClass objectClass(
      ObjectClass stored, ModelOptions options, Inputs inputs, Model galaxies) {
    ClassOptions.OneClass given = options.classes().get(stored.kind());
    ObjectClass base =
        given
            .spectra()
            .map(
                spectra ->
                    InnerModelInputs.withSpectra(
                        stored, spectra, options, inputs, galaxies.templates()))
            .orElse(stored);
    Model own = base.model();
    ObjectClass limited =
        (own == null ? base : base.withModel(InnerModelInputs.withUsersBands(own, options.bands())))
            .withLimits(given.limits().orElse(base.limits()));
    return given.prior().map(share -> limited.withShares(share, List.of())).orElse(limited);
  }

  private static List<Band> restBands(
      String text, BandOptions options, Inputs inputs, Model model) {
    if (text.equalsIgnoreCase(Parameter.NONE)) {
      return List.of();
    }
    Map<String, Passband> named = new TreeMap<>(BUILT_IN_BANDS);
    List<String> items = Locations.items(ModelOptions.REST_BANDS, text);
    if (items.stream()
        .anyMatch(item -> !named.containsKey(item) && !item.matches(".*[/\\\\:].*"))) {
      Stream.of(model.restBands(), bandsInUse(options, inputs, model))
          .flatMap(List::stream)
          .forEach(band -> named.put(band.name(), band.passband()));
    }
    Map<String, Band> bands = new LinkedHashMap<>();
    for (String item : items) {
      Passband passband = named.get(item);
      if (passband == null && !Locations.isLocation(item)) {
        throw new InputException(
            Text.format(
                "restbands names %s, which is neither a file nor one of %s.%s",
                item, String.join(", ", named.keySet()), Text.suggestion(item, named.keySet())));
      }
      for (Band band :
          passband == null ? blueToRed(inputs.filters(item)) : List.of(new Band(item, passband))) {
        if (bands.put(band.name(), band) != null) {
          throw new InputException(
              "restbands holds two filters called "
                  + band.name()
                  + ". Leave one out, or rename its file.");
        }
      }
    }
    Limits.require(bands.size(), Limits.BANDS, "rest-frame filters", "Name fewer in restbands.");
    return List.copyOf(bands.values());
  }

  /** Silently, as the task reads them again and says what there is to say. */
  private static List<Band> bandsInUse(BandOptions options, Inputs inputs, Model model) {
    return options.namesCurves() ? inputs.silent().bands(options, model.bands(), 0) : model.bands();
  }

  private static List<Band> blueToRed(List<Band> bands) {
    return bands.stream()
        .sorted(Comparator.comparingDouble(band -> band.passband().pivotA()))
        .toList();
  }
}
