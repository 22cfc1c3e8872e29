package org.zebraphotoz.task;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.Convention;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.io.curve.CurveFile;
import org.zebraphotoz.io.curve.Filter;
import org.zebraphotoz.io.curve.WavelengthUnit;
import org.zebraphotoz.io.peer.LephareLayout;
import org.zebraphotoz.io.table.InputFormat;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.table.TableOptions;
import org.zebraphotoz.io.text.DecimalMark;
import org.zebraphotoz.io.text.Delimiter;
import org.zebraphotoz.io.text.TextOptions;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Response;
import uk.ac.starlink.table.StarTable;

/** The parameters that name catalogues and filters, and the reading of what they name. */
public final class Inputs {
  public static final Parameter<String> IN =
      Parameter.input(
          "in",
          "TABLE",
          "The input table: a file, a URL, or - for standard input. It may be gzipped.");
  public static final Parameter<String> IFMT =
      Parameter.of(
          "ifmt",
          "FORMAT",
          "The input's format: fits, colfits, votable, parquet, ecsv, ipac, mrt, csv, tsv or ascii."
              + " By default it is found from the content.",
          CatalogueInputs::formatName);
  static final Parameter<String> HDU =
      Parameter.text(
          "hdu",
          "N|NAME",
          "Which table of a FITS file or VOTable to read, by name or by number from 1. The default"
              + " is the first, or SExtractor's LDAC_OBJECTS.");
  static final Parameter<Delimiter> DELIMITER =
      Parameter.choice(
          "delimiter",
          Delimiter.class,
          "What separates the cells of a text table. By default it is found from the first lines.");
  static final Parameter<DecimalMark> DECIMAL =
      Parameter.choice(
          "decimal",
          DecimalMark.class,
          "The decimal mark of a text table. By default it is found from the first lines.");
  static final Parameter<Charset> ENCODING =
      Parameter.of(
          "encoding",
          "NAME",
          "The encoding of a text table that has no byte-order mark. The default is UTF-8, or"
              + " windows-1252 where that fails.",
          CatalogueInputs::charset);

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
      Parameter.of(
          "cols",
          "PATTERN",
          "The value column of every band, with * for the band's name, such as *_cModelFlux.",
          CatalogueInputs::pattern);
  static final Parameter<String> ERRS =
      Parameter.text(
          "errs", "PATTERN|NUMBER", "As err.X for every band, with * for the band's name.");
  static final Parameter<FluxUnit> UNIT =
      Parameter.of(
          "unit",
          "UNIT",
          "The unit of columns that declare none: "
              + FluxUnit.CHOICES
              + ". Magnitudes need none; a flux unit is never guessed.",
          FluxUnit::parse);
  static final Parameter<FluxUnit> BAND_UNIT =
      Parameter.of(
          "unit.X", "UNIT", "The unit of band X, whatever its column declares.", FluxUnit::parse);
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
  static final Parameter<Convention> CONVENTION =
      Parameter.choice(
              "convention",
              Convention.class,
              "Reads another code's catalogue with that code's own files, and gives its sentinels"
                  + " their meaning there.")
          .orElse("zebra");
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

  public static final Parameter<String> FILTERS =
      Parameter.input(
          "filters",
          "DIR|FILE",
          "The filter curves: a folder of files named after their bands, a list of files, or EAZY's"
              + " FILTER.RES. The default is the model's own.");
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
          -BandInputs.MAX_OFFSET_MAG,
          BandInputs.MAX_OFFSET_MAG,
          "Magnitudes added to the catalogue's in band X, in place of the model's calibration. For"
              + " Vega magnitudes, give AB minus Vega.");

  /** For {@link #table(Run)}. */
  public static final List<Parameter<?>> TABLE_PARAMETERS =
      List.of(IN, IFMT, HDU, DELIMITER, DECIMAL, ENCODING);

  /** With {@link #BAND_PARAMETERS}, for {@link #catalogue}. */
  public static final List<Parameter<?>> CATALOGUE_PARAMETERS =
      Stream.<Parameter<?>>concat(
              TABLE_PARAMETERS.stream(),
              Stream.of(
                  COL,
                  ERR,
                  IVAR,
                  COLS,
                  ERRS,
                  UNIT,
                  BAND_UNIT,
                  MISSING,
                  LIMIT_SIGMA,
                  ID,
                  ZSPEC,
                  KEEP,
                  MAPPING,
                  CONFIG,
                  ZERO_POINTS,
                  LAYOUT,
                  MilkyWay.EBV,
                  MilkyWay.LAW,
                  MilkyWay.COEFFICIENT))
          .toList();

  /** For {@link #bands}. */
  public static final List<Parameter<?>> BAND_PARAMETERS =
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
          CONVENTION);

  private Inputs() {}

  /**
   * The bands of a task that has no catalogue.
   *
   * @param modelBands offered where the run names no filters
   * @param defaultFloor for bands that get no floor from the user or the model
   */
  public static List<Band> bands(Run run, List<Band> modelBands, double defaultFloor) {
    return BandInputs.withoutCatalogue(run, modelBands, defaultFloor);
  }

  /** The catalogue in=, paired with bands as in {@link #bands}. The caller closes it. */
  public static Catalogue catalogue(Run run, List<Band> modelBands, double defaultFloor) {
    return CatalogueInputs.open(run, modelBands, defaultFloor);
  }

  /** The table in=. The caller closes it. */
  public static StarTable table(Run run) {
    return open(run, options(run.settings()), TableFile.Purpose.EVERYTHING);
  }

  /** A further table, in whatever format it has. The caller closes it. */
  public static StarTable table(String location, Run run) {
    return TableFile.open(
        RemoteInputs.localCopy(location, run),
        location,
        TableOptions.DETECT,
        TableFile.Purpose.EVERYTHING,
        run.progress());
  }

  /**
   * The filters in a folder, a list, a FILTER.RES or one file, untouched by per-band parameters.
   */
  public static List<Band> filters(String location, Run run) {
    return BandInputs.sources(location, run).stream()
        .map(
            source ->
                new Band(
                    source.name(),
                    Filter.of(source, null, run.progress()).passband(Response.PHOTON)))
        .toList();
  }

  /** A function of wavelength, with its values untouched. */
  public static Curve curve(String location, Run run) {
    return CurveFile.read(RemoteInputs.localCopy(location, run), location, run.progress())
        .asFunction(run.progress());
  }

  static TableFile open(Run run, TableOptions options, TableFile.Purpose purpose) {
    String location = run.settings().get(IN);
    return location.equals("-")
        ? TableFile.open(run.stdin(), "standard input", options, purpose, run.progress())
        : TableFile.open(
            RemoteInputs.localCopy(location, run), location, options, purpose, run.progress());
  }

  static TableOptions options(Settings settings) {
    return new TableOptions(
        settings
            .find(IFMT)
            .filter(name -> !name.equals("auto"))
            .map(name -> InputFormat.valueOf(name.toUpperCase(Locale.ROOT)))
            .orElse(null),
        settings.find(HDU).orElse(null),
        new TextOptions(
            settings.find(ENCODING).orElse(null),
            settings.find(DELIMITER).orElse(null),
            settings.find(DECIMAL).orElse(null),
            Integer.MAX_VALUE));
  }
}
