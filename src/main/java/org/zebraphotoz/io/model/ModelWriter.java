package org.zebraphotoz.io.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.Fits;
import nom.tam.fits.NullDataHDU;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.Physics;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.TrainingRange;
import org.zebraphotoz.model.Widening;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.template.Dust;
import org.zebraphotoz.model.template.LearnedCorrection;
import org.zebraphotoz.model.template.PropertyTable;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.model.template.TemplateSums;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Igm;

/** Lays a model out as FITS extensions. The layout is described in docs/output.md. */
final class ModelWriter {
  private final List<BasicHDU<?>> extensions = new ArrayList<>();

  /** The lowest version of the format that holds what has been added. */
  private int format = 1;

  /** An item of a list that belongs to an item of another, each with its position. */
  private record Part<T>(int owner, int index, T value) {}

  private record Point(double wavelengthA, double value) {}

  /** What the names of extensions start with, while a model inside the model is added. */
  private String prefix = "";

  private ModelWriter() {}

  static void write(Model model, Fits fits) throws IOException {
    ModelWriter writer = new ModelWriter();
    writer.addModel(model);
    BasicHDU<?> primary = new NullDataHDU();
    primary.addValue(ModelFile.FORMAT_KEY, writer.format, "Version of the zebra model format");
    primary.addValue(ModelFile.COUNT_KEY, writer.extensions.size(), "Number of extensions");
    fits.addHDU(primary);
    writer.extensions.forEach(fits::addHDU);
    fits.setChecksum();
  }

  private void addModel(Model model) {
    addSettings(model);
    addBands(model.bands());
    addTemplates(model.templates());
    addDustAndLines(model.templates());
    addSums(model.templates());
    addProperties(model.templates().properties());
    addObjectClasses(model.objectClasses());
    addRestBands(model.restBands());
    if (model.prior() != null) {
      addPrior("PRIOR", model.prior(), model.trainingRangeOfPrior());
    }
    if (model.trainingRangeOfPrior().isEmpty()) {
      addTrainingRange(model.trainingRange());
    }
    addWidening(model.likelihood().widening());
    addProvenance(model.provenance());
    model.objectClasses().forEach(each -> addInner(each.kind().name(), each.model()));
    addInner(ModelFile.LIBRARY, model.library());
  }

  private void addInner(String name, @Nullable Model inner) {
    if (inner != null) {
      needFormat2(true);
      prefix = name + "_";
      addModel(inner);
      prefix = "";
    }
  }

  private void addSettings(Model model) {
    Physics physics = model.physics();
    needFormat2(physics.igm() == Igm.ASADA);
    add(
        new FitsColumns.Builder<>("SETTINGS", List.of(model))
            .number("zmin", m -> physics.redshifts().min())
            .number("zmax", m -> physics.redshifts().max())
            .number("dz", m -> physics.redshifts().step())
            .text("zgrid", m -> physics.redshifts().spacing().name())
            .text("igm", m -> physics.igm().name())
            .number("h0", m -> physics.cosmology().hubbleKmsMpc())
            .number("omegam", m -> physics.cosmology().omegaMatter())
            .number("omegal", m -> physics.cosmology().omegaLambda())
            .number("absmag_bright", m -> physics.window().brightestMag())
            .number("absmag_faint", m -> physics.window().faintestMag())
            .integer("interp", m -> m.templates().logInterpolants())
            .integer("lininterp", m -> m.templates().linearInterpolants())
            .number("tail_dof", m -> m.likelihood().tailDof())
            .number("temperature", m -> m.likelihood().temperature())
            .number("default_floor", m -> m.likelihood().defaultFloor()));
  }

  private void addBands(List<Band> bands) {
    add(
        new FitsColumns.Builder<>("BANDS", bands)
            .text("name", Band::name)
            .number("floor", Band::floor)
            .number("error_scale", band -> band.calibration().errorScale())
            .number("pivot_mag", band -> band.calibration().pivotMag())
            .number("brightest_mag", band -> band.calibration().brightestMag())
            .number("faintest_mag", band -> band.calibration().faintestMag()));
    add(
        new FitsColumns.Builder<>(
                "CALIBRATION", parts(bands, band -> band.calibration().coefficientsMag()))
            .integer("band", Part::owner)
            .integer("power", Part::index)
            .number("coefficient", Part::value));
    addCurves("FILTERS", "band", bands, band -> band.passband().photonResponse());
  }

  private void addTemplates(TemplateSet set) {
    List<Part<Template>> parts = parts(set.sequences(), TemplateSet.Sequence::templates);
    add(
        new FitsColumns.Builder<>("TEMPLATES", parts)
            .text("name", part -> part.value().name())
            .integer("sequence", Part::owner)
            .text("label", part -> set.sequences().get(part.owner()).label()));
    List<Template> templates = parts.stream().map(Part::value).toList();
    addCurves("SPECTRA", "template", templates, Template::spectrum);
    addByRedshift("", templates);
    List<Part<LearnedCorrection>> corrections =
        parts(templates, template -> Stream.ofNullable(template.correction()).toList());
    add(
        new FitsColumns.Builder<>("VARIATIONS", corrections)
            .integer("template", Part::owner)
            .number("x_pivot", part -> part.value().xPivot())
            .number("x_min", part -> part.value().xMin())
            .number("x_max", part -> part.value().xMax())
            .integer("modes", part -> part.value().modes().size()));
    addCurves("SHAPES", "variation", corrections, part -> part.value().shape());
    addCurves("EVOLUTION", "variation", corrections, part -> part.value().evolution());
    addCurves("MODES", "mode", parts(corrections, part -> part.value().modes()), Part::value);
  }

  private void addDustAndLines(TemplateSet set) {
    List<Dust.Screen> screens = set.dust().screens();
    addNumbers("EBV", "ebv", set.dust().ebvs());
    add(
        new FitsColumns.Builder<>("DUST_LAWS", screens)
            .text("name", Dust.Screen::name)
            .integer("first", Dust.Screen::first)
            .integer("last", Dust.Screen::last));
    addCurves("DUST_CURVES", "law", screens, Dust.Screen::k);
    addNumbers("LINES", "scale", set.lineScales());
  }

  private void addSums(TemplateSet set) {
    List<TemplateSums> sums = Stream.ofNullable(set.sums()).toList();
    add(new FitsColumns.Builder<>("SUMS", sums).number("error_scale", TemplateSums::errorScale));
    addCurves("TEMPLATE_ERROR", "sums", sums, TemplateSums::templateError);
  }

  private void addProperties(@Nullable PropertyTable table) {
    if (table != null) {
      add(
          new FitsColumns.Builder<>("PROPERTIES", table.properties())
              .text("name", PropertyTable.Property::name)
              .text("unit", PropertyTable.Property::unit)
              .integer("extensive", property -> property.extensive() ? 1 : 0));
      add(
          new FitsColumns.Builder<>(
                  "PROPERTY_VALUES", parts(table.properties(), PropertyTable.Property::values))
              .integer("property", Part::owner)
              .integer("template", Part::index)
              .number("value", Part::value));
      addNumbers("LUMINOSITIES", "lv", table.luminositiesV());
      addNumbers("AGES", "age", table.agesGyr());
    }
  }

  private void addObjectClasses(List<ObjectClass> classes) {
    add(
        new FitsColumns.Builder<>("LIBRARIES", classes)
            .text("class", objectClass -> objectClass.kind().name())
            .number("prior", ObjectClass::prior)
            .number("brightest_mag", objectClass -> objectClass.limits().brightestMag())
            .number("faintest_mag", objectClass -> objectClass.limits().faintestMag()));
    addToFormat2(
        new FitsColumns.Builder<>("SHARES", parts(classes, ObjectClass::sharesByMag))
            .integer("library", Part::owner)
            .number("mag", part -> ObjectClass.shareMag(part.index()))
            .number("share", Part::value));
    List<Part<Template>> templates =
        parts(classes, each -> each.model() == null ? each.templates() : List.of());
    add(
        new FitsColumns.Builder<>("LIBRARY_TEMPLATES", templates)
            .integer("library", Part::owner)
            .text("name", part -> part.value().name()));
    addCurves("LIBRARY_SPECTRA", "template", templates, part -> part.value().spectrum());
    addByRedshift("LIBRARY_", templates.stream().map(Part::value).toList());
  }

  private void addByRedshift(String stem, List<Template> templates) {
    List<Part<Template.AtRedshift>> spectra = parts(templates, Template::byRedshift);
    addToFormat2(
        new FitsColumns.Builder<>(stem + "REDSHIFTS", spectra)
            .integer("template", Part::owner)
            .number("z", part -> part.value().z()));
    addCurves(stem + "Z_SPECTRA", "redshift", spectra, part -> part.value().spectrum());
  }

  private void addRestBands(List<Band> bands) {
    add(new FitsColumns.Builder<>("REST_BANDS", bands).text("name", Band::name));
    addCurves("REST_FILTERS", "band", bands, band -> band.passband().photonResponse());
  }

  private void addNumbers(String name, String column, List<Double> values) {
    add(new FitsColumns.Builder<>(name, values).number(column, value -> value));
  }

  private void addPrior(String name, TabulatedPrior prior, Optional<TrainingRange> range) {
    int nodes = prior.z().length;
    float[][][] cube = new float[prior.densities().length][prior.rows().size()][];
    for (int m = 0; m < cube.length; m++) {
      float[] table = prior.densities()[m];
      Arrays.setAll(cube[m], row -> Arrays.copyOfRange(table, row * nodes, (row + 1) * nodes));
    }
    BasicHDU<?> image = Fits.makeHDU(cube);
    image.addValue("EXTNAME", prefix + name, "Density by magnitude, template and redshift");
    extensions.add(image);
    addNumbers(name + "_Z", "z", Arrays.stream(prior.z()).boxed().toList());
    add(
        new FitsColumns.Builder<>(name + "_ROWS", prior.rows())
            .text("name", TabulatedPrior.Row::name)
            .integer("sequence", TabulatedPrior.Row::sequence)
            .number("type", TabulatedPrior.Row::type));
    FitsColumns.Builder<TabulatedPrior.Dependence> magnitudes =
        new FitsColumns.Builder<>(name + "_MAG", Stream.ofNullable(prior.dependence()).toList())
            .number("wavelength", TabulatedPrior.Dependence::referenceA)
            .number("first_mag", TabulatedPrior.Dependence::firstMag)
            .number("step_mag", TabulatedPrior.Dependence::stepMag);
    add(range.map(known -> withRange(magnitudes, known)).orElse(magnitudes));
    needFormat2(prior.dependence() != null && range.isEmpty());
  }

  private void addWidening(@Nullable Widening widening) {
    if (widening != null) {
      addToFormat2(
          new FitsColumns.Builder<>("WIDENING", List.of(widening))
              .number("wavelength", Widening::referenceA)
              .number("pivot_mag", Widening::pivotMag)
              .number("trend", Widening::trend)
              .number("bright_mag", each -> each.bright().mag())
              .number("bright_slope", each -> each.bright().slope())
              .number("faint_mag", each -> each.faint().mag())
              .number("faint_slope", each -> each.faint().slope()));
    }
  }

  private void addTrainingRange(@Nullable TrainingRange range) {
    if (range != null) {
      addToFormat2(
          withRange(
              new FitsColumns.Builder<>("TRAINING_RANGE", List.of(range))
                  .number("wavelength", TrainingRange::referenceA),
              range));
    }
  }

  private static <T> FitsColumns.Builder<T> withRange(
      FitsColumns.Builder<T> table, TrainingRange range) {
    return table
        .number("brightest_mag", row -> range.brightestMag())
        .number("faintest_mag", row -> range.faintestMag())
        .number("z_min", row -> range.zMin())
        .number("z_max", row -> range.zMax());
  }

  private void addProvenance(Provenance provenance) {
    add(new FitsColumns.Builder<>("STEPS", provenance.steps()).text("command", step -> step));
    add(
        new FitsColumns.Builder<>("PASSES", provenance.priorHistory())
            .number("change", Provenance.PriorPass::change));
    for (int pass = 0; pass < provenance.priorHistory().size(); pass++) {
      addPrior("PASS" + pass, provenance.priorHistory().get(pass).prior(), Optional.empty());
    }
    add(
        new FitsColumns.Builder<>("RESIDUALS", provenance.residuals())
            .integer("template", Provenance.Residual::template)
            .number("wavelength", Provenance.Residual::restA)
            .integer("count", Provenance.Residual::count)
            .number("median_before", Provenance.Residual::medianBefore)
            .number("spread_before", Provenance.Residual::spreadBefore)
            .number("median_after", Provenance.Residual::medianAfter)
            .number("spread_after", Provenance.Residual::spreadAfter));
  }

  private <T> void addCurves(
      String name, String ownerColumn, List<T> owners, Function<T, Curve> curve) {
    add(
        new FitsColumns.Builder<>(name, parts(owners, owner -> points(curve.apply(owner))))
            .integer(ownerColumn, Part::owner)
            .number("wavelength", part -> part.value().wavelengthA())
            .number("value", part -> part.value().value()));
  }

  private void add(FitsColumns.Builder<?> table) {
    table.build(prefix).ifPresent(extensions::add);
  }

  private void addToFormat2(FitsColumns.Builder<?> table) {
    int before = extensions.size();
    add(table);
    needFormat2(extensions.size() > before);
  }

  private void needFormat2(boolean needed) {
    format = needed ? 2 : format;
  }

  private static List<Point> points(Curve curve) {
    double[] wavelengthsA = curve.wavelengthsA();
    double[] values = curve.values();
    return IntStream.range(0, values.length)
        .mapToObj(i -> new Point(wavelengthsA[i], values[i]))
        .toList();
  }

  private static <O, T> List<Part<T>> parts(List<O> owners, Function<O, List<T>> contents) {
    List<Part<T>> parts = new ArrayList<>();
    for (int owner = 0; owner < owners.size(); owner++) {
      List<T> values = contents.apply(owners.get(owner));
      for (int index = 0; index < values.size(); index++) {
        parts.add(new Part<>(owner, index, values.get(index)));
      }
    }
    return parts;
  }
}
