package org.zebraphotoz.task;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.text.ParameterFile;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.adapt.Adaptation;
import org.zebraphotoz.learn.mixture.TrainingSurvey;
import org.zebraphotoz.learn.train.Trainer;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.fitting.SampleKind;
import org.zebraphotoz.task.input.Inputs;
import org.zebraphotoz.task.input.Locations;
import org.zebraphotoz.task.input.TrainingRows;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.Combinations;
import org.zebraphotoz.task.option.NetworkOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.SampleOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.option.WorkOptions;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/**
 * One of the catalogues that a model is trained on: that of in=, or one of catalogues=.
 *
 * @param file the file of its parameters; empty for that of in=
 * @param output whose model, if it names one, gets this catalogue's bands
 */
record TrainingCatalogue(
    Optional<String> file,
    NetworkOptions network,
    CatalogueOptions catalogue,
    SampleOptions sample,
    OutputOptions output) {
  static final Parameter<String> CATALOGUES =
      Parameter.input(
          "catalogues",
          "FILE,...",
          "Further surveys to learn from at once. Each file holds one survey's parameters, one to a"
              + " line: in=, filters= and whatever else describes it, and outmodel= for the model"
              + " with its zero points and errors. All share the templates and the prior.");

  /** What describes one catalogue and no other. */
  static final List<Parameter<?>> OWN_PARAMETERS =
      Parameter.join(
          CatalogueOptions.PARAMETERS,
          BandOptions.PARAMETERS,
          NetworkOptions.QUERY_PARAMETERS,
          List.of(SampleOptions.WEIGHT));

  /** The catalogues of a command, once it is sure that no output of theirs would harm an input. */
  static List<TrainingCatalogue> all(Settings settings) {
    List<String> files =
        settings.find(CATALOGUES).map(text -> Locations.items(CATALOGUES, text)).orElse(List.of());
    List<TrainingCatalogue> all = new ArrayList<>();
    if (files.isEmpty() || settings.has(SourceOptions.IN)) {
      all.add(of(Optional.empty(), settings));
    } else {
      OWN_PARAMETERS.stream()
          .filter(settings::has)
          .findFirst()
          .ifPresent(
              parameter -> {
                throw new InputException(
                    parameter.name()
                        + " describes the catalogue of in=, and there is none. Put it in each file"
                        + " of catalogues=.");
              });
    }
    List<OutputOptions.NamedFile> named = new ArrayList<>(OutputOptions.of(settings).files());
    for (String file : files) {
      List<String> words = ParameterFile.words(Path.of(file));
      try {
        Settings own =
            Settings.parse(
                settings.task(),
                Parameter.join(OWN_PARAMETERS, List.of(OutputOptions.OUT_MODEL)),
                words);
        Combinations.of(own).checkWords();
        named.addAll(OutputOptions.of(own).files());
        all.add(of(Optional.of(file), withShared(own, settings)));
      } catch (InputException e) {
        throw new InputException(
            "In " + file + ", which may only describe a catalogue: " + e.getMessage(), e);
      }
    }
    Outputs.checkFiles(named);
    return all;
  }

  /** The catalogue of target=, whose photometry is read as that of in= is. */
  static Optional<TrainingCatalogue> target(Settings settings) {
    List<Parameter<?>> ofInAlone =
        Parameter.join(
            SourceOptions.PARAMETERS,
            NetworkOptions.QUERY_PARAMETERS,
            List.of(CatalogueOptions.KEEP, SampleOptions.WEIGHT));
    return settings
        .find(SampleOptions.TARGET)
        .map(
            location ->
                of(
                    Optional.empty(),
                    settings
                        .without(ofInAlone)
                        .with("in", location)
                        .with("id", "none")
                        .with("zspec", "none")));
  }

  /** A random sample of its photometry, which must be in the given bands. */
  List<Photometry> sample(Model model, List<Band> bands, Progress progress, InputStream stdin) {
    try (Catalogue opened =
        Inputs.of(network, progress, stdin).describedCatalogue(catalogue, model)) {
      List<String> names = bands.stream().map(Band::name).toList();
      List<String> own = opened.bands().stream().map(Band::name).toList();
      if (!own.equals(names)) {
        throw new InputException(
            Text.format(
                "The target %s has the bands %s, and in= has %s. Name those that both have with"
                    + " bands=.",
                opened.name(), String.join(",", own), String.join(",", names)));
      }
      List<Photometry> objects = SampleKind.ADAPTATION.of(opened, sample.seed(), progress);
      if (objects.isEmpty()) {
        throw new InputException(
            Text.format(
                "The target %s has no row with %d usable bands. Check its pairing above, or leave"
                    + " it out.",
                opened.name(), Adaptation.MIN_BANDS));
      }
      return objects;
    }
  }

  /** Its bands, with those of the model that have the same curves, and its rows. */
  TrainingSurvey read(Model model, Progress progress, InputStream stdin) {
    try (Catalogue opened =
        Inputs.of(network, progress, stdin).describedCatalogue(catalogue, model)) {
      List<TrainingGalaxy> galaxies =
          TrainingRows.read(
              opened, sample, model.physics().redshifts(), true, TrainingRows.MOST_ROWS, progress);
      if (galaxies.size() < Trainer.MIN_GALAXIES || opened.bands().size() < 2) {
        throw new InputException(
            Text.format(
                "train needs at least %d galaxies with redshifts and two bands; %s gives %d and %d."
                    + " Use fit with the built-in model, or photcheck.",
                Trainer.MIN_GALAXIES, opened.name(), galaxies.size(), opened.bands().size()));
      }
      return new TrainingSurvey(
          file.map(path -> InputFiles.stem(Path.of(path))).orElse(opened.name()),
          opened.bands(),
          galaxies);
    } catch (InputException e) {
      throw file.map(path -> new InputException("In " + path + ": " + e.getMessage(), e)).orElse(e);
    }
  }

  private static TrainingCatalogue of(Optional<String> file, Settings settings) {
    return new TrainingCatalogue(
        file,
        NetworkOptions.of(settings),
        CatalogueOptions.of(settings),
        SampleOptions.of(settings),
        OutputOptions.of(settings));
  }

  /** A file's settings, with the command's for the network and the seed. */
  private static Settings withShared(Settings own, Settings command) {
    List<Parameter<?>> shared =
        Parameter.join(NetworkOptions.PARAMETERS, List.of(WorkOptions.SEED));
    return Settings.parse(
        own.task(),
        Parameter.join(OWN_PARAMETERS, shared, List.of(OutputOptions.OUT_MODEL)),
        Stream.concat(
                own.words().stream(),
                command.words().stream()
                    .filter(word -> shared.contains(command.named(word.split("=", 2)[0]))))
            .toList());
  }
}
