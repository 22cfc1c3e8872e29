package org.zebraphotoz.task.option;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.io.peer.LephareLayout;
import org.zebraphotoz.spectra.DustLaw;
import org.zebraphotoz.task.param.BandValues;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/**
 * One catalogue with its bands: all that is needed to open it, beside a model.
 *
 * @param amend gives the options that further name=value words would make
 */
public record CatalogueOptions(
    SourceOptions source,
    BandOptions bands,
    BandColumns bandColumns,
    OtherColumns otherColumns,
    OtherCode otherCode,
    Quality quality,
    Extinction extinction,
    Combinations combinations,
    Function<List<String>, CatalogueOptions> amend) {
  /** Which columns hold the photometry, and what their values mean. */
  public record BandColumns(
      BandValues<String> values,
      BandValues<String> errors,
      BandValues<String> inverseVariances,
      Optional<String> valuePattern,
      Optional<String> errorPattern,
      Optional<FluxUnit> unit,
      BandValues<FluxUnit> units,
      Optional<FluxUnit> errorUnit,
      List<Double> missing,
      Optional<Double> limitSigma) {}

  /** Each band's failure flag and limiting magnitude. */
  public record Quality(
      BandValues<String> flags,
      Optional<String> flagPattern,
      BandValues<String> limits,
      Optional<String> limitPattern,
      Optional<Double> limitSigma) {}

  /** The columns that are copied to the result. */
  public record OtherColumns(Optional<String> id, Optional<String> zSpec, List<String> kept) {}

  /** The files that describe another code's catalogue. */
  public record OtherCode(
      Optional<String> mapping,
      Optional<String> config,
      Optional<String> zeroPoints,
      Optional<LephareLayout> layout) {}

  /**
   * The correction for the Milky Way's dust.
   *
   * @param ebv a column, a number or "none"
   * @param pattern names each band's extinction or transmission
   */
  public record Extinction(
      Optional<String> ebv,
      Optional<String> pattern,
      DustLaw law,
      BandValues<Double> coefficients) {}

  static final Parameter<String> COL =
      Parameter.text(
          "col.X",
          "COLUMN",
          "The column of band X's magnitudes or fluxes: a name, a position such as col3, or an"
              + " element such as MAG_APER[2], counted from 1. By default it is found by the usual"
              + " spellings.");

  static final Parameter<String> ERR =
      Parameter.text(
          "err.X",
          "COLUMN|NUMBER",
          "The column of band X's errors; or one error for all rows, in the unit of the values or"
              + " as a percentage of the flux, such as 5%. A column with ivar in its name holds"
              + " inverse variances.");

  static final Parameter<String> IVAR =
      Parameter.text(
          "ivar.X", "COLUMN", "The column of band X's inverse variances, in place of err.X.");

  static final Parameter<String> COLS =
      Parameter.text(
          "cols",
          "PATTERN",
          "The value column of every band, with * for the band's name, such as *_cModelFlux; or a"
              + " vector column with an element for each of bands=.");

  static final Parameter<String> ERRS =
      Parameter.text(
          "errs",
          "PATTERN|NUMBER",
          "As err.X for every band, with * for the band's name; or a vector column.");

  static final Parameter<FluxUnit> UNIT =
      Parameter.of(
          "unit",
          "UNIT",
          "The unit of columns that declare none: "
              + FluxUnit.CHOICES
              + ". Also vegamag, asinh for SDSS's magnitudes, or any unit of the FITS and VOUnit"
              + " standards. Magnitudes need none; a flux unit is never guessed.",
          FluxUnit::parse);

  static final Parameter<FluxUnit> BAND_UNIT =
      Parameter.of(
          "unit.X", "UNIT", "The unit of band X, whatever its column declares.", FluxUnit::parse);

  static final Parameter<FluxUnit> ERROR_UNIT =
      Parameter.of(
          "errunit",
          "UNIT",
          "The unit of error columns that declare none, where it is not that of the values: the"
              + " errors of a flux beside magnitudes, say.",
          FluxUnit::parse);

  static final Parameter<String> FLAG =
      Parameter.text(
          "flag.X",
          "COLUMN",
          "The column that is true or not zero where band X's measurement failed, so that it counts"
              + " as not observed; or none. A column whose name ends in _valid means the reverse.");

  static final Parameter<String> FLAGS =
      Parameter.text(
          "flags",
          "PATTERN",
          "As flag.X for every band, with * for the band's name. The default is the survey's, if"
              + " any; none turns that off.");

  static final Parameter<String> MAG_LIMIT =
      Parameter.text(
          "maglim.X",
          "COLUMN|NUMBER",
          "Band X's limiting magnitude, which gives the error where its magnitude is 99; or none.");

  static final Parameter<String> MAG_LIMITS =
      Parameter.text(
          "maglims",
          "PATTERN|NUMBER",
          "As maglim.X for every band, with * for the band's name. The default is the survey's, if"
              + " any; none turns that off.");

  static final Parameter<Double> MAG_LIMIT_SIGMA =
      Parameter.number(
          "maglimsigma", 0.1, 1000, "How many sigma the limiting magnitudes are at; by default 1.");

  static final Parameter<List<Double>> MISSING =
      Parameter.of(
          "missing",
          "NUMBER,...",
          "Values that mean 'not observed', besides blanks and -99, -999 and the like.",
          text ->
              Parameter.split(text).stream()
                  .map(item -> Parameter.parseNumber(item, -1e40, 1e40))
                  .toList());

  static final Parameter<Double> LIMIT_SIGMA =
      Parameter.number(
          "limitsigma",
          0.1,
          1000,
          "Reads a value with a negative error as an upper limit at this many sigma. With"
              + " convention=lephare the default is 3; otherwise such a cell is not used.");

  static final Parameter<String> ID =
      Parameter.text(
          "id", "COLUMN", "The column of identifiers, or none. By default it is found by name.");

  public static final Parameter<String> ZSPEC =
      Parameter.text(
          "zspec",
          "COLUMN",
          "The column of known redshifts, or none. By default it is found by name; a column called"
              + " z is never taken unasked.");

  public static final Parameter<List<String>> KEEP =
      Parameter.list(
          "keep",
          "COLUMN,...|all",
          "Further columns to copy to the result, besides id, ra, dec and z_spec.");

  static final Parameter<String> MAPPING =
      Parameter.input(
          "mapping",
          "FILE",
          "The other code's description of the columns: zphot.translate, a .columns file or a .def"
              + " file. The default is the one beside the catalogue.");

  static final Parameter<String> CONFIG =
      Parameter.input(
          "config",
          "FILE",
          "EAZY's zphot.param or LePHARE's .para, from which the settings that describe the"
              + " catalogue and filters are taken.");

  static final Parameter<String> ZERO_POINTS =
      Parameter.input(
          "zeropoints",
          "FILE",
          "EAZY's zphot.zeropoint: factors by which the fluxes are multiplied.");

  static final Parameter<LephareLayout> LAYOUT =
      Parameter.choice(
          "layout",
          LephareLayout.class,
          "LePHARE's CAT_FMT: each value followed by its error (meme, the default), or all values"
              + " and then all errors (mmee).");

  static final Parameter<String> MW_EBV =
      Parameter.text(
          "mwebv",
          "COLUMN|NUMBER",
          "The Milky Way's E(B-V) towards each object, or one value for all. The photometry is"
              + " corrected for it before any calibration. The default is the survey's or the other"
              + " code's, if any; none turns that off.");

  static final Parameter<String> MW_EXTINCTION =
      Parameter.text(
          "mwext",
          "PATTERN",
          "In place of mwebv: each band's extinction in magnitudes, with * for the band's name. A"
              + " column with trans in its name holds the transmission.");

  static final Parameter<DustLaw> MW_LAW =
      Parameter.choice("mwlaw", DustLaw.class, "With mwebv: the extinction law.")
          .orElse("fitzpatrick");

  static final Parameter<Double> MW_COEFFICIENT =
      Parameter.number(
          "mwcoeff.X",
          0,
          50,
          "With mwebv: A/E(B-V) in band X, where the survey publishes its own.");

  static final List<Parameter<?>> COLUMN_PARAMETERS =
      List.of(
          COL,
          ERR,
          IVAR,
          COLS,
          ERRS,
          UNIT,
          BAND_UNIT,
          ERROR_UNIT,
          MISSING,
          LIMIT_SIGMA,
          FLAG,
          FLAGS,
          MAG_LIMIT,
          MAG_LIMITS,
          MAG_LIMIT_SIGMA,
          ID,
          ZSPEC,
          KEEP);

  static final List<Parameter<?>> EXTINCTION_PARAMETERS =
      List.of(MW_EBV, MW_LAW, MW_COEFFICIENT, MW_EXTINCTION);

  /** Those of the table and its columns. The bands' are {@link BandOptions#PARAMETERS}. */
  public static final List<Parameter<?>> PARAMETERS =
      Parameter.join(
          SourceOptions.PARAMETERS,
          COLUMN_PARAMETERS,
          List.of(MAPPING, CONFIG, ZERO_POINTS, LAYOUT),
          EXTINCTION_PARAMETERS);

  /** What every task that pairs a catalogue with a model accepts, after its own parameters. */
  public static final List<Parameter<?>> WITH_MODEL =
      Parameter.join(PARAMETERS, ModelOptions.WITH_BANDS, NetworkOptions.QUERY_PARAMETERS);

  public static CatalogueOptions of(Settings settings) {
    return new CatalogueOptions(
        SourceOptions.of(settings),
        BandOptions.of(settings),
        new BandColumns(
            settings.perBand(COL),
            settings.perBand(ERR),
            settings.perBand(IVAR),
            settings.find(COLS),
            settings.find(ERRS),
            settings.find(UNIT),
            settings.perBand(BAND_UNIT),
            settings.find(ERROR_UNIT),
            settings.find(MISSING).orElse(List.of()),
            settings.find(LIMIT_SIGMA)),
        new OtherColumns(
            settings.find(ID), settings.find(ZSPEC), settings.find(KEEP).orElse(List.of())),
        new OtherCode(
            settings.find(MAPPING),
            settings.find(CONFIG),
            settings.find(ZERO_POINTS),
            settings.find(LAYOUT)),
        new Quality(
            settings.perBand(FLAG),
            settings.find(FLAGS),
            settings.perBand(MAG_LIMIT),
            settings.find(MAG_LIMITS),
            settings.find(MAG_LIMIT_SIGMA)),
        new Extinction(
            settings.find(MW_EBV),
            settings.find(MW_EXTINCTION),
            settings.get(MW_LAW),
            settings.perBand(MW_COEFFICIENT)),
        Combinations.of(settings),
        words -> of(amended(settings, words)));
  }

  private static Settings amended(Settings settings, List<String> words) {
    Settings amended = settings;
    for (String word : words) {
      int equals = word.indexOf('=');
      amended = amended.with(word.substring(0, equals), word.substring(equals + 1));
    }
    return amended;
  }
}
