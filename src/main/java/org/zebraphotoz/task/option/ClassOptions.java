package org.zebraphotoz.task.option;

import java.util.List;
import java.util.Optional;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/** The stars and AGN that are fitted beside galaxies. What is empty is the model's. */
public record ClassOptions(OneClass stars, OneClass agn) {
  /** A class's spectra, its expected share of the objects, and the magnitudes that it may have. */
  public record OneClass(
      Optional<String> spectra, Optional<Double> prior, Optional<LuminosityWindow> limits) {}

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
          text -> PhysicsOptions.parseWindow(text, 50));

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
          text -> PhysicsOptions.parseWindow(text, 30));

  static final List<Parameter<?>> PARAMETERS =
      List.of(STARS, STAR_PRIOR, STAR_MAG, AGN, AGN_PRIOR, AGN_ABS_MAG);

  static ClassOptions of(Settings settings) {
    return new ClassOptions(
        new OneClass(settings.find(STARS), settings.find(STAR_PRIOR), settings.find(STAR_MAG)),
        new OneClass(settings.find(AGN), settings.find(AGN_PRIOR), settings.find(AGN_ABS_MAG)));
  }
}
