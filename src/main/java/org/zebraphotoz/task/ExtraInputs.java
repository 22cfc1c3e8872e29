package org.zebraphotoz.task;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Limits;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;

/** The parameters that add stars, AGN and rest-frame filters to a model. */
final class ExtraInputs {
  private static final Map<String, Passband> BUILT_IN_BANDS =
      Map.of("bessell_B", Passband.BESSELL_B, "bessell_V", Passband.BESSELL_V);

  static final Parameter<String> STARS =
      Parameter.input(
          "stars",
          "DIR|FILE|builtin|none",
          "Also fit every object as a star, with these spectra. Default: the model's, or none.");
  static final Parameter<Double> STAR_PRIOR =
      Parameter.number(
          "starprior",
          1e-9,
          0.999,
          "The share of the objects expected to be stars. Default: the model's, or 0.05.");
  static final Parameter<LuminosityWindow> STAR_MAG =
      Parameter.of(
          "starmag",
          "LOW,HIGH|none",
          "The apparent AB magnitudes that a star may have in the band nearest 8000 Angstrom."
              + " Default: the model's, or none.",
          text -> Models.parseWindow(text, 50));
  static final Parameter<String> AGN =
      Parameter.input(
          "agn",
          "DIR|FILE|builtin|none",
          "Also fit every object as an active nucleus at a redshift of its own, with these spectra."
              + " Default: the model's, or none.");
  static final Parameter<Double> AGN_PRIOR =
      Parameter.number(
          "agnprior",
          1e-9,
          0.999,
          "The share of the objects expected to be AGN. Default: the model's, or 0.01.");
  static final Parameter<LuminosityWindow> AGN_ABS_MAG =
      Parameter.of(
          "agnabsmag",
          "LOW,HIGH|none",
          "The absolute B magnitudes (AB) that an AGN may have. Default: the model's, or -30,-20.",
          text -> Models.parseWindow(text, 30));
  static final Parameter<String> REST_BANDS =
      Parameter.input(
          "restbands",
          "FILTER,...|none",
          "Add absolute magnitudes in these filters, and the colour of each neighbouring pair. Each"
              + " is a band's name, bessell_B, bessell_V, or a file, folder or URL of curves."
              + " Default: the model's, or none.");

  static final List<Parameter<?>> PARAMETERS =
      List.of(STARS, STAR_PRIOR, STAR_MAG, AGN, AGN_PRIOR, AGN_ABS_MAG, REST_BANDS);

  /** One class's parameters, and its defaults. */
  private record Slot(
      Parameter<String> spectra,
      Parameter<Double> prior,
      Parameter<LuminosityWindow> limits,
      ObjectClass usual) {}

  private static final List<Slot> SLOTS =
      List.of(
          new Slot(
              STARS,
              STAR_PRIOR,
              STAR_MAG,
              new ObjectClass(ObjectClass.Kind.STAR, List.of(), 0.05, LuminosityWindow.NONE)),
          new Slot(
              AGN,
              AGN_PRIOR,
              AGN_ABS_MAG,
              new ObjectClass(
                  ObjectClass.Kind.AGN, List.of(), 0.01, new LuminosityWindow(-30, -20))));

  private ExtraInputs() {}

  /** The model with the run's stars, AGN and rest-frame filters on top of its own. */
  static Model apply(Run run, Model model) {
    Model result =
        model
            .withObjectClasses(
                SLOTS.stream().flatMap(slot -> objectClass(run, slot, model).stream()).toList())
            .withRestBands(
                run.settings()
                    .find(REST_BANDS)
                    .map(text -> restBands(text, run, model))
                    .orElse(model.restBands()));
    if (!(result.galaxyPrior() > 1e-9)) {
      throw new InputException(
          "starprior and agnprior leave nothing for galaxies. Make their sum less than 1.");
    }
    return result;
  }

  /** Whether the run reads spectra for a class. */
  static boolean readsSpectra(Settings settings) {
    return SLOTS.stream()
        .flatMap(slot -> settings.find(slot.spectra()).stream())
        .anyMatch(
            given ->
                !given.equalsIgnoreCase(TreatmentInputs.NONE)
                    && !given.equalsIgnoreCase(TreatmentInputs.BUILT_IN));
  }

  private static Optional<ObjectClass> objectClass(Run run, Slot slot, Model stored) {
    Settings settings = run.settings();
    ObjectClass.Kind kind = slot.usual().kind();
    ObjectClass base = stored.objectClass(kind).orElse(slot.usual());
    List<Template> templates =
        settings
            .find(slot.spectra())
            .map(
                given ->
                    switch (given.toLowerCase(Locale.ROOT)) {
                      case TreatmentInputs.NONE -> List.<Template>of();
                      case TreatmentInputs.BUILT_IN -> kind.builtInTemplates();
                      default -> TemplateInputs.templates(given, run);
                    })
            .orElse(base.templates());
    if (templates.isEmpty()) {
      settings.refuse(
          Text.format(
              "without such a library. Add %s=builtin, or leave it out.", slot.spectra().name()),
          slot.prior(),
          slot.limits());
      return Optional.empty();
    }
    return Optional.of(
        new ObjectClass(
            kind,
            templates,
            settings.find(slot.prior()).orElse(base.prior()),
            settings.find(slot.limits()).orElse(base.limits())));
  }

  private static List<Band> restBands(String text, Run run, Model model) {
    if (text.equalsIgnoreCase(TreatmentInputs.NONE)) {
      return List.of();
    }
    Map<String, Passband> named = new TreeMap<>(BUILT_IN_BANDS);
    List<String> items = TreatmentInputs.items(REST_BANDS, text);
    if (items.stream()
        .anyMatch(item -> !named.containsKey(item) && !item.matches(".*[/\\\\:].*"))) {
      Stream.of(model.restBands(), bandsInUse(run, model))
          .flatMap(List::stream)
          .forEach(band -> named.put(band.name(), band.passband()));
    }
    Map<String, Band> bands = new LinkedHashMap<>();
    for (String item : items) {
      Passband passband = named.get(item);
      if (passband == null && !TreatmentInputs.isLocation(item)) {
        throw new InputException(
            Text.format(
                "restbands names %s, which is neither a file nor one of %s.%s",
                item, String.join(", ", named.keySet()), Text.suggestion(item, named.keySet())));
      }
      for (Band band :
          passband == null
              ? blueToRed(Inputs.filters(item, run))
              : List.of(new Band(item, passband))) {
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
  private static List<Band> bandsInUse(Run run, Model model) {
    return Stream.of(Inputs.FILTERS, Inputs.FILTER, RemoteInputs.SURVEY)
            .anyMatch(run.settings()::has)
        ? Inputs.bands(
            new Run(run.settings(), Progress.SILENT, run.stdin(), run.stdout()), model.bands(), 0)
        : model.bands();
  }

  private static List<Band> blueToRed(List<Band> bands) {
    return bands.stream()
        .sorted(Comparator.comparingDouble(band -> band.passband().pivotA()))
        .toList();
  }
}
