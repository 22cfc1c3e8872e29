package org.zebraphotoz.task.option;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/**
 * The stars and AGN that are fitted beside galaxies. What is empty is the model's.
 *
 * @param scatter whether the spectra that are named here may scatter
 */
public record ClassOptions(OneClass stars, OneClass agn, Optional<Boolean> scatter) {
  /** A class's spectra, its expected share of the objects, and the magnitudes that it may have. */
  public record OneClass(
      Optional<String> spectra, Optional<Share> share, Optional<LuminosityWindow> limits) {
    public Optional<Double> prior() {
      return share.flatMap(Share::number);
    }

    /** The column that gives each object's own prior. */
    public Optional<String> column() {
      return share.flatMap(Share::column);
    }
  }

  /** A number, or else the name of a column. */
  public record Share(Optional<Double> number, Optional<String> column) {
    static Share parse(String text) {
      return text.matches("[-+]?[\\d.,]*([eE][-+]?\\d+)?%?")
          ? new Share(Optional.of(Parameter.parseNumber(text, 1e-9, 0.999)), Optional.empty())
          : new Share(Optional.empty(), Optional.of(text));
    }
  }

  static final Parameter<String> STARS =
      Parameter.input(
          "stars",
          "DIR|FILE|builtin|none",
          "Also fit every object as a star, with these spectra or this model; builtin:1 gives"
              + " release 1's. Default: the model's, or none.");

  static final Parameter<Share> STAR_PRIOR =
      Parameter.of(
          "starprior",
          "NUMBER|COLUMN",
          "The share of the objects expected to be stars, or a column of each one's probability"
              + " from 0 to 1. Name the same column in agnprior if it marks all point-like objects."
              + " Default: adapted with the prior; else the model's, or 0.05.",
          Share::parse);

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
          "Also fit every object as an active nucleus at a redshift of its own, with these spectra"
              + " or this trained model; builtin:1 gives release 1's. Default: the model's, or"
              + " none.");

  static final Parameter<Share> AGN_PRIOR =
      Parameter.of(
          "agnprior",
          "NUMBER|COLUMN",
          "The share of the objects expected to be AGN, or a column of each one's probability from"
              + " 0 to 1. Default: adapted with the prior; else the model's, or 0.01.",
          Share::parse);

  static final Parameter<LuminosityWindow> AGN_ABS_MAG =
      Parameter.of(
          "agnabsmag",
          "LOW,HIGH|none",
          "The absolute B magnitudes (AB) that an AGN may have. Default: the model's, or -30,-20.",
          text -> PhysicsOptions.parseWindow(text, 30));

  static final Parameter<Boolean> SCATTER =
      Parameter.of(
          "classscatter",
          "true|false",
          "Whether the stars and AGN that are named may scatter about their spectra. Default: true"
              + " if the galaxies may, being trained or summed, and for a trained model of the"
              + " class.",
          Parameter.flag("classscatter", "").parser());

  static final List<Parameter<?>> PARAMETERS =
      List.of(STARS, STAR_PRIOR, STAR_MAG, AGN, AGN_PRIOR, AGN_ABS_MAG, SCATTER);

  static ClassOptions of(Settings settings) {
    return new ClassOptions(
        new OneClass(settings.find(STARS), settings.find(STAR_PRIOR), settings.find(STAR_MAG)),
        new OneClass(settings.find(AGN), settings.find(AGN_PRIOR), settings.find(AGN_ABS_MAG)),
        settings.find(SCATTER));
  }

  public OneClass get(ObjectClass.Kind kind) {
    return kind == ObjectClass.Kind.STAR ? stars : agn;
  }

  /** The classes whose share was given as a number. */
  public Set<ObjectClass.Kind> heldShares() {
    return Stream.of(ObjectClass.Kind.values())
        .filter(kind -> get(kind).prior().isPresent())
        .collect(Collectors.toSet());
  }

  /** Whether the prior of either class is in a column. */
  public boolean namesColumn() {
    return stars.column().isPresent() || agn.column().isPresent();
  }
}
