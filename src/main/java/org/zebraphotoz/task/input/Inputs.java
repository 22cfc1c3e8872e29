package org.zebraphotoz.task.input;

import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.ClassPriorCatalogue;
import org.zebraphotoz.io.curve.CurveFile;
import org.zebraphotoz.io.curve.Filter;
import org.zebraphotoz.io.curve.TemplateSets;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.table.TableOptions;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.template.SeedTemplates;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Secrets;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.ClassOptions;
import org.zebraphotoz.task.option.ModelOptions;
import org.zebraphotoz.task.option.NetworkOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.option.TemplateOptions;
import org.zebraphotoz.task.param.Parameter;
import uk.ac.starlink.table.StarTable;

/**
 * Opens what one run's options name. It may open any number of catalogues, each from its own
 * options.
 *
 * @param stdin what in=- reads
 */
public record Inputs(Locations locations, Progress progress, InputStream stdin) {
  public static Inputs of(NetworkOptions network, Progress progress, InputStream stdin) {
    Progress discreet = Secrets.hiding(progress);
    return new Inputs(new Locations(network, discreet), discreet, stdin);
  }

  /** The model with the bands that it was stored with, if any. */
  public Model model(ModelOptions options) {
    return ModelInputs.load(options, this);
  }

  /** The model with the bands that the options name, for tasks without a catalogue. */
  public Model modelWithBands(ModelOptions options) {
    Model model = model(options);
    return model.withBands(
        bands(options.bands(), model.bands(), model.likelihood().defaultFloor()));
  }

  /**
   * The bands of a task that has no catalogue.
   *
   * @param modelBands offered where the options name no filters
   * @param defaultFloor for bands that get no floor from the user or the model
   */
  public List<Band> bands(BandOptions options, List<Band> modelBands, double defaultFloor) {
    return BandInputs.withoutCatalogue(options, this, modelBands, defaultFloor);
  }

  /** A catalogue, paired with bands as in {@link #bands}. The caller closes it. */
  public Catalogue catalogue(CatalogueOptions options, List<Band> modelBands, double defaultFloor) {
    return CatalogueInputs.open(
        options, this, new CatalogueInputs.ModelBands(modelBands, defaultFloor, band -> true));
  }

  /** A catalogue for a model, less the bands that none of its templates reaches. */
  public Catalogue catalogue(CatalogueOptions options, Model model) {
    return CatalogueInputs.open(options, this, CatalogueInputs.ModelBands.of(model));
  }

  /** Opens a catalogue for a model's bands, and tells the user how it was understood. */
  public Catalogue describedCatalogue(CatalogueOptions options, Model model) {
    Catalogue catalogue = catalogue(options, model);
    progress.note(catalogue.describe());
    return catalogue;
  }

  /**
   * The catalogue with the priors that starprior= and agnprior= take from its columns. It is closed
   * if this fails.
   */
  public static Catalogue withClassPriors(Catalogue catalogue, ClassOptions classes) {
    try {
      return classes.namesColumn()
          ? new ClassPriorCatalogue(catalogue, classes.stars().column(), classes.agn().column())
          : catalogue;
    } catch (RuntimeException e) {
      catalogue.close();
      throw e;
    }
  }

  /** The table in=. The caller closes it. */
  public StarTable table(SourceOptions source) {
    return open(source.location(), source.format(), TableFile.Purpose.EVERYTHING);
  }

  /** A further table, in whatever format it has. The caller closes it. */
  public StarTable table(String location) {
    return TableFile.open(
        locations.localCopy(location),
        location,
        TableOptions.DETECT,
        TableFile.Purpose.EVERYTHING,
        progress);
  }

  /**
   * The filters in a folder, a list, a FILTER.RES or one file, untouched by per-band parameters.
   */
  List<Band> filters(String location) {
    return Filter.readAll(BandInputs.sources(location, this), null, progress).entrySet().stream()
        .map(each -> new Band(each.getKey(), each.getValue().passband(Response.PHOTON)))
        .toList();
  }

  /** The templates that the options name, if they name any. */
  Optional<List<Template>> templates(TemplateOptions options) {
    return options
        .location()
        .map(
            location ->
                location.equalsIgnoreCase(TemplateOptions.SEED)
                    ? SeedTemplates.templates()
                    : spectra(location, options));
  }

  /** The spectra in a folder, a list or one file: f_lambda against Angstrom, nowhere negative. */
  List<Template> spectra(String location, TemplateOptions units) {
    return new TemplateSets(units.wavelengthUnit().orElse(null), units.flux(), progress)
        .read(locations.localCopy(location));
  }

  /** A function of wavelength, with its values untouched. */
  Curve curve(String location) {
    return curveFile(location).asFunction(progress);
  }

  CurveFile curveFile(String location) {
    return CurveFile.read(locations.localCopy(location), location, progress);
  }

  TableFile open(String location, TableOptions format, TableFile.Purpose purpose) {
    return location.equals(Parameter.STANDARD_STREAM)
        ? TableFile.open(stdin, "standard input", format, purpose, progress)
        : TableFile.open(locations.localCopy(location), location, format, purpose, progress);
  }

  /** For reading something that the run reads again, and then remarks on. */
  Inputs silent() {
    return new Inputs(locations, Progress.SILENT, stdin);
  }
}
