package org.zebraphotoz.io.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.BinaryTableHDU;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.Physics;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.TrainingRange;
import org.zebraphotoz.model.Widening;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.Dust;
import org.zebraphotoz.model.template.LearnedCorrection;
import org.zebraphotoz.model.template.PropertyTable;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.model.template.TemplateSums;
import org.zebraphotoz.spectra.Cosmology;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Igm;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.spectra.Response;

/** Builds a model from the extensions that {@link ModelWriter} made. */
final class ModelReader {
  private final Map<String, BasicHDU<?>> extensions = new HashMap<>();

  ModelReader(List<BasicHDU<?>> hdus) {
    hdus.forEach(hdu -> extensions.put(hdu.getHeader().getStringValue("EXTNAME", ""), hdu));
  }

  private ModelReader() {}

  /** The model whose extensions start with a name; null if there is none. */
  private @Nullable Model inner(String name) {
    ModelReader inner = new ModelReader();
    extensions.forEach(
        (full, hdu) -> {
          if (full.startsWith(name + "_")) {
            inner.extensions.put(full.substring(name.length() + 1), hdu);
          }
        });
    return inner.extensions.isEmpty() ? null : inner.read();
  }

  Model read() {
    FitsColumns settings = table("SETTINGS");
    ToDoubleFunction<String> number = column -> settings.numbers(column)[0];
    Physics physics =
        new Physics(
            new RedshiftRange(
                number.applyAsDouble("zmin"),
                number.applyAsDouble("zmax"),
                number.applyAsDouble("dz"),
                RedshiftRange.Spacing.valueOf(settings.texts("zgrid").get(0))),
            Igm.valueOf(settings.texts("igm").get(0)),
            new Cosmology(
                number.applyAsDouble("h0"),
                number.applyAsDouble("omegam"),
                number.applyAsDouble("omegal")),
            new LuminosityWindow(
                number.applyAsDouble("absmag_bright"), number.applyAsDouble("absmag_faint")));
    return new Model(
        bands(),
        new TemplateSet(
            sequences(),
            settings.integers("interp")[0],
            settings.integers("lininterp")[0],
            dust(),
            numbers("LINES", "scale"),
            sums(),
            extensions.containsKey("PROPERTIES") ? properties() : null),
        physics,
        new LikelihoodShape(
            number.applyAsDouble("tail_dof"),
            number.applyAsDouble("temperature"),
            number.applyAsDouble("default_floor"),
            extensions.containsKey("WIDENING") ? widening() : null),
        extensions.containsKey("PRIOR") ? prior("PRIOR") : null,
        provenance(),
        extensions.containsKey("LIBRARIES") ? objectClasses() : List.of(),
        restBands(),
        trainingRange(),
        inner(ModelFile.LIBRARY));
  }

  private Widening widening() {
    ToDoubleFunction<String> number = column -> table("WIDENING").numbers(column)[0];
    return new Widening(
        number.applyAsDouble("wavelength"),
        number.applyAsDouble("pivot_mag"),
        number.applyAsDouble("trend"),
        new Widening.Edge(number.applyAsDouble("bright_mag"), number.applyAsDouble("bright_slope")),
        new Widening.Edge(number.applyAsDouble("faint_mag"), number.applyAsDouble("faint_slope")));
  }

  private @Nullable TrainingRange trainingRange() {
    String name = extensions.containsKey("TRAINING_RANGE") ? "TRAINING_RANGE" : "PRIOR_MAG";
    if (!extensions.containsKey(name) || !table(name).has("z_max")) {
      return null;
    }
    ToDoubleFunction<String> number = column -> table(name).numbers(column)[0];
    return new TrainingRange(
        number.applyAsDouble("wavelength"),
        number.applyAsDouble("brightest_mag"),
        number.applyAsDouble("faintest_mag"),
        number.applyAsDouble("z_min"),
        number.applyAsDouble("z_max"));
  }

  private List<Band> bands() {
    List<Curve> filters = curves("FILTERS", "band");
    IntFunction<List<Double>> coefficients =
        byOwner("CALIBRATION", "band", (table, i) -> table.numbers("coefficient")[i]);
    return rows(
        "BANDS",
        (table, i) ->
            new Band(
                table.texts("name").get(i),
                Passband.of(filters.get(i), Response.PHOTON),
                new Calibration(
                    coefficients.apply(i),
                    table.numbers("pivot_mag")[i],
                    table.numbers("brightest_mag")[i],
                    table.numbers("faintest_mag")[i],
                    table.numbers("error_scale")[i]),
                table.numbers("floor")[i]));
  }

  private List<TemplateSet.Sequence> sequences() {
    FitsColumns table = table("TEMPLATES");
    List<String> names = table.texts("name");
    List<String> labels = table.texts("label");
    List<Curve> spectra = curves("SPECTRA", "template");
    Map<Integer, LearnedCorrection> corrections = corrections();
    IntFunction<List<Template.AtRedshift>> byRedshift = byRedshift("");
    return runs(
        table.integers("sequence"),
        (from, to) ->
            new TemplateSet.Sequence(
                labels.get(from),
                IntStream.range(from, to)
                    .mapToObj(
                        t ->
                            new Template(
                                names.get(t),
                                spectra.get(t),
                                corrections.get(t),
                                byRedshift.apply(t)))
                    .toList()));
  }

  private IntFunction<List<Template.AtRedshift>> byRedshift(String prefix) {
    List<Curve> spectra = curves(prefix + "Z_SPECTRA", "redshift");
    return byOwner(
        prefix + "REDSHIFTS",
        "template",
        (table, i) -> new Template.AtRedshift(table.numbers("z")[i], spectra.get(i)));
  }

  private Map<Integer, LearnedCorrection> corrections() {
    List<Curve> shapes = curves("SHAPES", "variation");
    List<Curve> evolutions = curves("EVOLUTION", "variation");
    Iterator<Curve> modes = curves("MODES", "mode").iterator();
    return rows(
            "VARIATIONS",
            (table, i) ->
                Map.entry(
                    table.integers("template")[i],
                    new LearnedCorrection(
                        shapes.get(i),
                        evolutions.get(i),
                        IntStream.range(0, table.integers("modes")[i])
                            .mapToObj(j -> modes.next())
                            .toList(),
                        table.numbers("x_pivot")[i],
                        table.numbers("x_min")[i],
                        table.numbers("x_max")[i])))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private Dust dust() {
    List<Curve> laws = curves("DUST_CURVES", "law");
    return new Dust(
        numbers("EBV", "ebv"),
        rows(
            "DUST_LAWS",
            (table, i) ->
                new Dust.Screen(
                    table.texts("name").get(i),
                    laws.get(i),
                    table.integers("first")[i],
                    table.integers("last")[i])));
  }

  private @Nullable TemplateSums sums() {
    return extensions.containsKey("SUMS")
        ? new TemplateSums(
            curves("TEMPLATE_ERROR", "sums").get(0), numbers("SUMS", "error_scale").get(0))
        : null;
  }

  private PropertyTable properties() {
    List<List<Double>> values =
        runs(
            table("PROPERTY_VALUES").integers("property"),
            numbers("PROPERTY_VALUES", "value")::subList);
    return new PropertyTable(
        rows(
            "PROPERTIES",
            (table, i) ->
                new PropertyTable.Property(
                    table.texts("name").get(i),
                    table.texts("unit").get(i),
                    table.integers("extensive")[i] != 0,
                    values.get(i))),
        numbers("LUMINOSITIES", "lv"),
        numbers("AGES", "age"));
  }

  private List<Band> restBands() {
    List<Curve> filters = curves("REST_FILTERS", "band");
    return rows(
        "REST_BANDS",
        (table, i) ->
            new Band(table.texts("name").get(i), Passband.of(filters.get(i), Response.PHOTON)));
  }

  private List<ObjectClass> objectClasses() {
    List<Curve> spectra = curves("LIBRARY_SPECTRA", "template");
    IntFunction<List<Template.AtRedshift>> byRedshift = byRedshift("LIBRARY_");
    IntFunction<List<Template>> templates =
        byOwner(
            "LIBRARY_TEMPLATES",
            "library",
            (table, t) ->
                new Template(
                    table.texts("name").get(t), spectra.get(t), null, byRedshift.apply(t)));
    IntFunction<List<Double>> shares =
        byOwner("SHARES", "library", (table, i) -> table.numbers("share")[i]);
    return rows(
        "LIBRARIES",
        (table, i) -> {
          ObjectClass bare =
              new ObjectClass(
                  ObjectClass.Kind.valueOf(table.texts("class").get(i)),
                  templates.apply(i),
                  table.numbers("prior")[i],
                  new LuminosityWindow(
                      table.numbers("brightest_mag")[i], table.numbers("faintest_mag")[i]),
                  null,
                  shares.apply(i));
          Model own = inner(bare.kind().name());
          return own == null ? bare : bare.withModel(own);
        });
  }

  /** The items of the rows that point at each row of another table. */
  private <T> IntFunction<List<T>> byOwner(
      String name, String ownerColumn, BiFunction<FitsColumns, Integer, T> item) {
    Map<Integer, List<T>> items = new HashMap<>();
    rows(name, (table, i) -> Map.entry(table.integers(ownerColumn)[i], item.apply(table, i)))
        .forEach(
            entry ->
                items
                    .computeIfAbsent(entry.getKey(), owner -> new ArrayList<>())
                    .add(entry.getValue()));
    return owner -> items.getOrDefault(owner, List.of());
  }

  private List<Double> numbers(String name, String column) {
    return extensions.containsKey(name)
        ? Arrays.stream(table(name).numbers(column)).boxed().toList()
        : List.of();
  }

  private TabulatedPrior prior(String name) {
    float[][][] cube = (float[][][]) extension(name).getKernel();
    double[] z = table(name + "_Z").numbers("z");
    List<TabulatedPrior.Row> gridTemplates =
        rows(
            name + "_ROWS",
            (table, i) ->
                new TabulatedPrior.Row(
                    table.texts("name").get(i),
                    table.integers("sequence")[i],
                    table.numbers("type")[i]));
    float[][] densities = new float[cube.length][gridTemplates.size() * z.length];
    for (int m = 0; m < cube.length; m++) {
      for (int row = 0; row < gridTemplates.size(); row++) {
        System.arraycopy(cube[m][row], 0, densities[m], row * z.length, z.length);
      }
    }
    List<TabulatedPrior.Dependence> dependence =
        rows(
            name + "_MAG",
            (table, i) ->
                new TabulatedPrior.Dependence(
                    table.numbers("wavelength")[i],
                    table.numbers("first_mag")[i],
                    table.numbers("step_mag")[i]));
    return new TabulatedPrior(
        gridTemplates, z, densities, dependence.isEmpty() ? null : dependence.get(0));
  }

  private Provenance provenance() {
    return new Provenance(
        rows("STEPS", (table, i) -> table.texts("command").get(i)),
        rows(
            "PASSES",
            (table, i) -> new Provenance.PriorPass(prior("PASS" + i), table.numbers("change")[i])),
        rows(
            "RESIDUALS",
            (table, i) ->
                new Provenance.Residual(
                    table.integers("template")[i],
                    table.numbers("wavelength")[i],
                    table.integers("count")[i],
                    table.numbers("median_before")[i],
                    table.numbers("spread_before")[i],
                    table.numbers("median_after")[i],
                    table.numbers("spread_after")[i])));
  }

  private List<Curve> curves(String name, String ownerColumn) {
    if (!extensions.containsKey(name)) {
      return List.of();
    }
    FitsColumns table = table(name);
    double[] wavelengthsA = table.numbers("wavelength");
    double[] values = table.numbers("value");
    return runs(
        table.integers(ownerColumn),
        (from, to) ->
            new Curve(
                Arrays.copyOfRange(wavelengthsA, from, to), Arrays.copyOfRange(values, from, to)));
  }

  /** An item per row; a table without rows is absent from the file. */
  private <T> List<T> rows(String name, BiFunction<FitsColumns, Integer, T> item) {
    List<T> items = new ArrayList<>();
    if (extensions.containsKey(name)) {
      FitsColumns table = table(name);
      for (int i = 0; i < table.size(); i++) {
        items.add(item.apply(table, i));
      }
    }
    return items;
  }

  /** An item per run of equal keys, made from the run's first row and the one after its last. */
  private static <T> List<T> runs(int[] keys, BiFunction<Integer, Integer, T> item) {
    List<T> items = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= keys.length; to++) {
      if (to == keys.length || keys[to] != keys[from]) {
        items.add(item.apply(from, to));
        from = to;
      }
    }
    return items;
  }

  private FitsColumns table(String name) {
    return new FitsColumns((BinaryTableHDU) extension(name));
  }

  private BasicHDU<?> extension(String name) {
    BasicHDU<?> hdu = extensions.get(name);
    if (hdu == null) {
      throw new NoSuchElementException("it has no extension " + name);
    }
    return hdu;
  }
}
