package org.zebraphotoz.task;

import java.util.List;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.DereddenedCatalogue;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.spectra.DustLaw;

/** The parameters that correct a catalogue for the Milky Way's dust. */
final class MilkyWay {
  static final Parameter<String> EBV =
      Parameter.text(
          "mwebv",
          "COLUMN|NUMBER",
          "The Milky Way's E(B-V) towards each object, or one value for all. The photometry is"
              + " corrected for it before any calibration.");
  static final Parameter<DustLaw> LAW =
      Parameter.choice("mwlaw", DustLaw.class, "With mwebv: the extinction law.")
          .orElse("fitzpatrick");
  static final Parameter<Double> COEFFICIENT =
      Parameter.number(
          "mwcoeff.X",
          0,
          50,
          "With mwebv: A/E(B-V) in band X, where the survey publishes its own.");

  static final List<Parameter<?>> PARAMETERS = List.of(EBV, LAW, COEFFICIENT);

  private MilkyWay() {}

  /** The catalogue as the settings ask. If this fails, the catalogue is closed. */
  static Catalogue corrected(Catalogue catalogue, Settings settings) {
    try {
      if (settings.has(EBV)) {
        return new DereddenedCatalogue(
            catalogue,
            settings.get(EBV),
            settings.get(LAW),
            settings.perBand(COEFFICIENT, catalogue.bands().stream().map(Band::name).toList()));
      }
      settings.refuse("without mwebv=. Add that, or leave it out.", LAW, COEFFICIENT);
      return catalogue;
    } catch (RuntimeException e) {
      catalogue.close();
      throw e;
    }
  }
}
