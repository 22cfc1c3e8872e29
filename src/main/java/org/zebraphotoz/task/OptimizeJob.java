package org.zebraphotoz.task;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.paper.TemplateOptimisation;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.support.Workers;

/** The optimize task. */
final class OptimizeJob implements Job {
  private static final int MOST_ROWS = 30_000;
  private static final String NO_LIMIT = "inf";
  private static final Pattern BIN = Pattern.compile("([\\d.]+)\\s*-\\s*([\\d.]+)");
  private static final Pattern NUMBER_LIKE = Pattern.compile("[-+]?[\\d.]+([eE][-+]?\\d+)?");

  private static final Parameter<String> SIGMA =
      Parameter.input(
              "sigma",
              "NUMBER|FILE",
              "Pliantness: how far a template, at 1 in B, may move. A file gives it against rest"
                  + " wavelength.")
          .orElse("2");
  private static final Parameter<String> RHO =
      Parameter.input(
              "rho",
              "NUMBER|FILE|inf",
              "Regularisation: the smaller, the smoother the correction; inf for none. A file gives"
                  + " it against rest wavelength.")
          .orElse("0.05");
  private static final Parameter<String> TEMPLATE_SIGMA =
      Parameter.input(
          "sigma.X", "NUMBER|FILE", "sigma for template X, given by name or by its place from 1.");
  private static final Parameter<String> TEMPLATE_RHO =
      Parameter.input("rho.X", "NUMBER|FILE|inf", "rho for template X.");
  private static final Parameter<List<Interval>> BINS =
      Parameter.of(
          "zbins",
          "A-B,C-D,...",
          "The redshift bins to correct in, which may overlap. Default: up to 11 overlapping bins"
              + " of at least 100 galaxies.",
          OptimizeJob::parseBins);
  private static final Parameter<Integer> PASSES =
      Parameter.integer(
              "iterations",
              1,
              100,
              "Passes of assigning galaxies to templates and correcting those.")
          .orElse("10");
  private static final Parameter<Integer> MIN_GALAXIES =
      Parameter.integer(
              "mingalaxies",
              1,
              1_000_000,
              "A template that best fits fewer of a bin's galaxies is left alone in that bin.")
          .orElse("5");
  private static final Parameter<String> OUT_DIR =
      Parameter.output(
          "outdir",
          "FOLDER",
          "Write every template as a text table here, with a list file per bin that templates="
              + " reads.");

  @Override
  public String name() {
    return "optimize";
  }

  @Override
  public String summary() {
    return "Correct the templates' shapes with spectroscopic redshifts, as in the paper.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Common.join(
        List.of(
            Inputs.IN,
            Inputs.FILTERS,
            Models.OUT_MODEL,
            OUT_DIR,
            BINS,
            SIGMA,
            RHO,
            TEMPLATE_SIGMA,
            TEMPLATE_RHO,
            PASSES,
            MIN_GALAXIES,
            Reports.REPORT,
            Common.SEED),
        Common.catalogueAndModel());
  }

  @Override
  public void run(Run run) {
    Settings settings = run.settings();
    if (!settings.has(Models.OUT_MODEL) && !settings.has(OUT_DIR)) {
      throw new InputException(
          "optimize needs outmodel=FILE or outdir=FOLDER, or its result would be lost.");
    }
    Model stored = Models.loadRigid(run);
    noteWhatIsReplaced(run, stored);
    TemplateOptimisation.Options options =
        new TemplateOptimisation.Options(
            regularisation(run, stored.templates().originals()),
            settings.get(PASSES),
            settings.get(MIN_GALAXIES));
    try (Catalogue catalogue = Models.catalogue(run, stored);
        Workers workers = Common.workers(settings)) {
      List<TrainingGalaxy> galaxies =
          TrainingRows.read(run, catalogue, stored.physics().redshifts(), true, MOST_ROWS);
      List<Interval> bins =
          settings.find(BINS).orElseGet(() -> TemplateOptimisation.defaultBins(galaxies));
      requireGalaxiesIn(run, bins, galaxies);
      TemplateOptimisation.Result result =
          TemplateOptimisation.run(
              stored.withBands(catalogue.bands()),
              galaxies,
              bins,
              options,
              workers,
              run.progress());
      run.print(describe(result, options));
      settings
          .find(OUT_DIR)
          .ifPresent(folder -> TemplateExport.write(result.model().templates(), Path.of(folder)));
      if (settings.has(Models.OUT_MODEL)) {
        Models.save(run, result.model());
      }
      Reports.forModel(run, result.model());
    }
  }

  private static void noteWhatIsReplaced(Run run, Model model) {
    if (!run.settings().has(Models.MODEL) && !run.settings().has(TemplateInputs.TEMPLATES)) {
      run.progress().note("optimize corrects rigid templates, so it starts from templates=seed.");
    }
    if (model.templates().sequences().size() > 1) {
      run.progress()
          .note("Starting again from the model's originals; its corrections are replaced.");
    }
    if (model.prior() != null) {
      run.progress().note("The model's prior is dropped, since it belongs to the old templates.");
    }
  }

  private static void requireGalaxiesIn(
      Run run, List<Interval> bins, List<TrainingGalaxy> galaxies) {
    long outside =
        galaxies.stream()
            .filter(galaxy -> bins.stream().noneMatch(bin -> bin.contains(galaxy.z())))
            .count();
    if (outside == galaxies.size()) {
      DoubleSummaryStatistics z =
          galaxies.stream().mapToDouble(TrainingGalaxy::z).summaryStatistics();
      throw new InputException(
          Text.format(
              "No galaxy lies in any of zbins: their redshifts run from %.3f to %.3f. Change zbins,"
                  + " or leave it out.",
              z.getMin(), z.getMax()));
    }
    if (outside > 0) {
      run.progress().note("Not using " + Text.count(outside, "row") + " outside zbins.");
    }
  }

  private static List<TemplateOptimisation.Regularisation> regularisation(
      Run run, List<Template> templates) {
    List<String> names = templates.stream().map(Template::name).toList();
    List<DoubleUnaryOperator> sigmas = byTemplate(run, SIGMA, TEMPLATE_SIGMA, names);
    List<DoubleUnaryOperator> rhos = byTemplate(run, RHO, TEMPLATE_RHO, names);
    return IntStream.range(0, names.size())
        .mapToObj(t -> new TemplateOptimisation.Regularisation(sigmas.get(t), rhos.get(t)))
        .toList();
  }

  private static List<DoubleUnaryOperator> byTemplate(
      Run run, Parameter<String> forAll, Parameter<String> forOne, List<String> names) {
    boolean mayBeInfinite = forAll.equals(RHO);
    List<DoubleUnaryOperator> values =
        new ArrayList<>(
            Collections.nCopies(
                names.size(),
                function(run, forAll.name(), run.settings().get(forAll), mayBeInfinite)));
    run.settings()
        .perBand(forOne)
        .forEach(
            (key, text) -> {
              int t =
                  names.contains(key) || !key.matches("\\d{1,6}")
                      ? names.indexOf(key)
                      : Integer.parseInt(key) - 1;
              if (t < 0 || t >= names.size()) {
                throw new InputException(
                    forOne.nameFor(key)
                        + " names no template. Give a number from 1 to "
                        + names.size()
                        + ", or one of "
                        + String.join(", ", names)
                        + ".");
              }
              values.set(t, function(run, forOne.nameFor(key), text, mayBeInfinite));
            });
    return values;
  }

  private static DoubleUnaryOperator function(
      Run run, String name, String text, boolean mayBeInfinite) {
    if (mayBeInfinite && text.equalsIgnoreCase(NO_LIMIT)) {
      return restA -> Double.POSITIVE_INFINITY;
    }
    Curve curve;
    try {
      curve =
          NUMBER_LIKE.matcher(text).matches()
              ? Curve.of(new double[] {1, 2}, restA -> Parameter.parseNumber(text, 1e-6, 1e6))
              : Inputs.curve(text, run);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          Text.format("%s=%s is not valid: give %s, or a file.", name, text, e.getMessage()), e);
    }
    if (Arrays.stream(curve.values()).anyMatch(value -> value <= 0)) {
      throw new InputException(
          name
              + "="
              + text
              + " has a value that is not positive. Use a small one, such as 0.001, to hold a"
              + " template still.");
    }
    return curve::heldAt;
  }

  private static List<Interval> parseBins(String text) {
    return Parameter.split(text).stream()
        .map(
            item -> {
              Matcher ends = BIN.matcher(item);
              if (!ends.matches()
                  || Parameter.parseNumber(ends.group(1), 0, 100)
                      >= Parameter.parseNumber(ends.group(2), 0, 100)) {
                throw new IllegalArgumentException("ascending ranges, such as 0-0.3,0.2-0.5");
              }
              return new Interval(
                  Double.parseDouble(ends.group(1)), Double.parseDouble(ends.group(2)));
            })
        .distinct()
        .toList();
  }

  private static String describe(
      TemplateOptimisation.Result result, TemplateOptimisation.Options options) {
    StringJoiner text = new StringJoiner("\n").add("Galaxies that corrected each template:");
    List<Template> templates = result.model().templates().originals();
    text.add(
        Text.format("  %-14s", "bin")
            + IntStream.rangeClosed(1, templates.size())
                .mapToObj(t -> Text.format("%6d", t))
                .collect(Collectors.joining()));
    for (TemplateOptimisation.BinResult bin : result.bins()) {
      text.add(
          Text.format("  %-14s", bin.label())
              + bin.galaxies().stream()
                  .map(count -> Text.format("%6s", count == 0 ? "-" : count))
                  .collect(Collectors.joining()));
    }
    text.add(
        IntStream.range(0, templates.size())
            .mapToObj(t -> (t + 1) + " " + templates.get(t).name())
            .collect(Collectors.joining(", ", "Templates: ", "")));
    if (result.bins().stream().anyMatch(bin -> bin.galaxies().contains(0))) {
      text.add(
          "A template marked - was left alone in that bin: it best fits fewer than "
              + options.minGalaxies()
              + " galaxies there.");
    }
    return text.toString();
  }
}
