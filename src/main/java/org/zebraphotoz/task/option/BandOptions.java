package org.zebraphotoz.task.option;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.zebraphotoz.io.catalogue.Convention;
import org.zebraphotoz.io.curve.WavelengthUnit;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.param.BandValues;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;
import org.zebraphotoz.vo.Survey;

/**
 * Which filter curves make the bands, and how each band is calibrated.
 *
 * @param names the bands to use, in order
 * @param smoothingA the width of the top hat that smooths the curves
 * @param anyGiven whether the user said anything of the bands
 */
public record BandOptions(
    String task,
    List<Survey> surveys,
    Optional<String> filters,
    Optional<List<String>> names,
    BandValues<String> curves,
    Optional<WavelengthUnit> wavelengthUnit,
    Optional<Response> response,
    BandValues<Response> responses,
    double smoothingA,
    Optional<Double> floor,
    BandValues<Double> floors,
    BandValues<Double> offsetsMag,
    Convention convention,
    boolean anyGiven,
    Combinations combinations) {
  public static final double MAX_OFFSET_MAG = 30;

  public static final Parameter<String> FILTERS =
      Parameter.input(
          "filters",
          "DIR|FILE",
          "The filter curves: a folder of files named after their bands, a pattern such as"
              + " dir/total_*.dat, a list of files, or EAZY's FILTER.RES. The default is the"
              + " model's own.");

  public static final Parameter<List<String>> BANDS =
      Parameter.list(
          "bands",
          "X,...",
          "The bands to use, in this order. The default is every filter that has columns in the"
              + " catalogue, from blue to red.");

  static final Parameter<String> FILTER =
      Parameter.input(
          "filter.X",
          "FILE|URL|svo:ID",
          "The curve of band X, which adds to the other filters or replaces one.");

  static final Parameter<WavelengthUnit> FILTER_UNIT =
      Parameter.choice(
          "filterunit",
          WavelengthUnit.class,
          "The wavelength unit of filter curves that declare none. The default is Angstrom, unless"
              + " the numbers are too small for that.");

  static final Parameter<Response> RESPONSE =
      Parameter.choice(
          "response",
          Response.class,
          "What filter curves that do not say so themselves give the transmission of. The default"
              + " is photon, or energy with convention=lephare.");

  static final Parameter<Response> BAND_RESPONSE =
      Parameter.choice(
          "response.X",
          Response.class,
          "What band X's curve gives the transmission of, whatever its file says.");

  static final Parameter<Double> FILTER_SMOOTH =
      Parameter.number(
              "filtersmooth",
              0,
              10_000,
              "The width in Angstrom of a top hat with which the filter curves are smoothed.")
          .orElse("0");

  public static final Parameter<Double> FLOOR =
      Parameter.number(
          "floor",
          0,
          1,
          "The fraction of the flux that is added to every error in quadrature. The default comes"
              + " from the model.");

  static final Parameter<Double> BAND_FLOOR =
      Parameter.number("floor.X", 0, 1, "The floor of band X.");

  static final Parameter<Double> OFFSET =
      Parameter.number(
          "offset.X",
          -MAX_OFFSET_MAG,
          MAX_OFFSET_MAG,
          "Magnitudes added to the catalogue's in band X, in place of the model's calibration. For"
              + " Vega magnitudes, give AB minus Vega.");

  static final Parameter<Convention> CONVENTION =
      Parameter.choice(
              "convention",
              Convention.class,
              "Reads another code's catalogue with that code's own files, and gives its sentinels"
                  + " their meaning there.")
          .orElse("zebra");

  public static final Parameter<List<Survey>> SURVEY =
      Parameter.of(
          "survey",
          String.join("|", Stream.of(Survey.values()).map(Text::word).toList()),
          "One or more surveys, separated by commas, whose bands, columns, units, flags and Milky"
              + " Way correction zebra knows. Curves that filters= does not bring are fetched from"
              + " the SVO Filter Profile Service, and then kept in the cache.",
          text -> Parameter.split(text).stream().map(BandOptions::survey).distinct().toList());

  public static final List<Parameter<?>> PARAMETERS =
      List.of(
          FILTERS,
          BANDS,
          FILTER,
          FILTER_UNIT,
          RESPONSE,
          BAND_RESPONSE,
          FILTER_SMOOTH,
          FLOOR,
          BAND_FLOOR,
          OFFSET,
          CONVENTION,
          SURVEY);

  public static BandOptions of(Settings settings) {
    return new BandOptions(
        settings.task(),
        settings.find(SURVEY).orElse(List.of()),
        settings.find(FILTERS),
        settings.find(BANDS),
        settings.perBand(FILTER),
        settings.find(FILTER_UNIT),
        settings.find(RESPONSE),
        settings.perBand(BAND_RESPONSE),
        settings.get(FILTER_SMOOTH),
        settings.find(FLOOR),
        settings.perBand(BAND_FLOOR),
        settings.perBand(OFFSET),
        settings.get(CONVENTION),
        PARAMETERS.stream().anyMatch(settings::has),
        Combinations.of(settings));
  }

  private static Survey survey(String word) {
    return Survey.named(word)
        .orElseThrow(
            () ->
                new IllegalArgumentException("one or more of " + SURVEY.hint().replace("|", ", ")));
  }

  /** Whether any curve is named, so that the bands are not simply the model's. */
  public boolean namesCurves() {
    return !surveys.isEmpty() || filters.isPresent() || !curves.byBand().isEmpty();
  }
}
