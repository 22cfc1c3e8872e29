package org.zebraphotoz.task;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.io.catalogue.CatalogueRows;
import org.zebraphotoz.learn.PhotometrySample;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.support.Workers;

/** A catalogue and a model made ready to fit, prior and all. The opener closes it. */
public final class FitSession implements AutoCloseable {

  private static final int USUAL_PRIOR_PASSES = 10;

  private final Catalogue catalogue;
  private final Prepared prepared;

  /** An engine, and the model that gives the same results, with any prior that was learned. */
  public record Prepared(Engine engine, Model model) {}

  private FitSession(Catalogue catalogue, Prepared prepared) {
    this.catalogue = catalogue;
    this.prepared = prepared;
  }

  /** Takes the parameters of the fit task. Nothing is written. */
  public static FitSession open(Run run) {
    refuseIdleParameters(run.settings());
    Model stored = Models.load(run);
    Catalogue catalogue = Models.catalogue(run, stored);
    try {
      if (run.settings().get(FitJob.FIX_Z) && !catalogue.hasZSpec()) {
        throw new InputException(
            "fixz=true needs redshifts, and "
                + catalogue.name()
                + " has no column that evidently holds them. Name it with zspec=.");
      }
      return new FitSession(
          catalogue,
          prepare(
              run,
              stored.withBands(catalogue.bands()),
              () -> sample(run, catalogue),
              most -> count(catalogue, most)));
    } catch (RuntimeException e) {
      catalogue.close();
      throw e;
    }
  }

  /** The engine that a fit's parameters describe, for galaxies that come from elsewhere. */
  public static Engine withoutCatalogue(Run run) {
    Settings settings = run.settings();
    if (!settings.task().equals(new FitJob().name())) {
      throw new InputException(
          "Only the fit task makes an estimator, not " + settings.task() + ".");
    }
    refuseIdleParameters(settings);
    Stream.of(
            Inputs.CATALOGUE_PARAMETERS,
            Outputs.PARAMETERS,
            ExtraInputs.PARAMETERS,
            List.of(
                FitJob.FIX_Z,
                FitJob.PZ_OUT,
                FitJob.CUBE_OUT,
                FitJob.MODEL_MAGS,
                Models.OUT_MODEL,
                Reports.REPORT))
        .flatMap(List::stream)
        .forEach(
            parameter ->
                settings.refuse(
                    "on an estimator, which reads and writes no table. Leave it out.", parameter));
    Supplier<List<Photometry>> noSample =
        () -> {
          throw new InputException(
              "There is no catalogue to iterate a prior from. Give prior=hdfn, prior=flat, mode=ml,"
                  + " or a model that has a prior.");
        };
    return prepare(run, Models.withBands(run), noSample).engine();
  }

  /** Builds the engine for a model that has its bands; asks for a sample to iterate a prior. */
  public static Prepared prepare(Run run, Model model, Supplier<List<Photometry>> sample) {
    return prepare(run, model, sample, most -> most + 1);
  }

  /**
   * {@code rowsUpTo} counts the catalogue's rows, and may stop at any number above its argument.
   */
  private static Prepared prepare(
      Run run, Model model, Supplier<List<Photometry>> sample, LongUnaryOperator rowsUpTo) {
    Settings settings = run.settings();
    if (model.bands().size() < 2) {
      throw new InputException(
          "A redshift needs at least two bands, and there is only "
              + model.bandNames()
              + ". Add filters, or name their columns with col.X= and err.X=.");
    }
    if (settings.get(FitJob.FIX_Z) && !model.objectClasses().isEmpty()) {
      throw new InputException(
          "fixz=true takes every row for a galaxy at its known redshift, so it cannot weigh stars"
              + " or AGN. Give stars=none and agn=none, or leave out fixz.");
    }
    KernelKind kernel = settings.get(FitJob.KERNEL);
    if (kernel == KernelKind.AUTO || kernel == KernelKind.VECTOR) {
      Jobs.adviseOnSpeed(run.progress());
    }
    try (Workers workers = Common.workers(settings)) {
      FluxGrid grid = new FluxGrid(model, redshifts(settings, model), workers);
      int passes =
          isBayesian(settings) && Priors.isIterated(settings, model) ? USUAL_PRIOR_PASSES : 1;
      long rows = rowsUpTo.applyAsLong(KernelKind.smallJobObjects(grid));
      Engine engine = Engine.maximumLikelihood(grid, kernel.forObjects(passes * rows, grid));
      if (!isBayesian(settings)) {
        return new Prepared(engine, model);
      }
      Priors.Choice choice = Priors.choose(run, engine, sample, workers);
      Engine bayesian = engine.withPrior(choice.prior());
      bayesian
          .priorBand()
          .ifPresent(
              band ->
                  run.progress()
                      .note(
                          Text.format(
                              "The prior depends on the magnitude at %.0f Angstrom; band %s (%.0f"
                                  + " Angstrom) gives it.",
                              choice.prior().referenceA().orElseThrow(),
                              band.name(),
                              band.passband().pivotA())));
      return new Prepared(bayesian, choice.model());
    }
  }

  public Catalogue catalogue() {
    return catalogue;
  }

  public Engine engine() {
    return prepared.engine();
  }

  public Model model() {
    return prepared.model();
  }

  /** The details of one row, counted from 0. Reads the catalogue up to that row. */
  public GalaxyDetail explain(long row) {
    return explain(List.of(row)).get(0);
  }

  /** The details of several rows, in the order asked, from one pass over the catalogue. */
  public List<GalaxyDetail> explain(List<Long> wanted) {
    Set<Long> left = new HashSet<>(wanted);
    Map<Long, GalaxyDetail> details = new HashMap<>();
    try (CatalogueRows rows = catalogue.rows(List.of())) {
      for (long index = 0; !left.isEmpty() && rows.hasNext(); index++) {
        CatalogueRow row = rows.next();
        if (left.remove(index)) {
          details.put(index, GalaxyDetail.of(engine(), row.photometry()));
        }
      }
    }
    if (!left.isEmpty()) {
      throw new InputException(
          catalogue.name() + " has no row " + left.iterator().next() + ", counting from 0.");
    }
    return wanted.stream().map(index -> Objects.requireNonNull(details.get(index))).toList();
  }

  @Override
  public void close() {
    catalogue.close();
  }

  /** Whether the settings of a fit ask for a posterior. */
  public static boolean isBayesian(Settings settings) {
    return settings.get(FitJob.MODE) == FitJob.Mode.BAYES && !settings.get(FitJob.FIX_Z);
  }

  /** Fails on a parameter of the fit task that its mode would ignore. */
  public static void refuseIdleParameters(Settings settings) {
    if (settings.get(FitJob.FIX_Z)) {
      settings.refuse(
          "with fixz=true, where there is no p(z). Leave it out.", FitJob.PZ_OUT, FitJob.CUBE_OUT);
      if (settings.get(FitJob.PZ)
          || settings.find(FitJob.MODE).equals(Optional.of(FitJob.Mode.BAYES))) {
        throw new InputException(
            "fixz=true is a maximum-likelihood fit without p(z). Leave out mode=bayes and"
                + " pz=true.");
      }
    }
    if (!isBayesian(settings)) {
      String reason =
          "in a maximum-likelihood fit, which has no prior. Use mode=bayes, or leave it out.";
      Priors.PARAMETERS.stream()
          .filter(parameter -> !parameter.equals(Common.SEED))
          .forEach(parameter -> settings.refuse(reason, parameter));
      settings.refuse(reason, Models.OUT_MODEL);
    }
    if (!settings.has(FitJob.PZ_OUT)) {
      settings.refuse("without pzout=. Add that, or leave it out.", FitJob.PZ_STEP);
    }
  }

  private static RedshiftGrid redshifts(Settings settings, Model model) {
    RedshiftRange range = model.physics().redshifts();
    boolean refine =
        settings.get(FitJob.FIX_Z) && !settings.has(Models.DZ) && !settings.has(Models.Z_GRID);
    return (refine ? range.forFixedRedshifts() : range).grid();
  }

  /** The choice of kernel shows in the last digits, so it must not depend on the file's format. */
  private static long count(Catalogue catalogue, long most) {
    if (catalogue.rowCount() >= 0) {
      return catalogue.rowCount();
    }
    long count = 0;
    try (CatalogueRows rows = catalogue.rows(List.of())) {
      for (; count <= most && rows.hasNext(); count++) {
        rows.next();
      }
    }
    return count;
  }

  private static List<Photometry> sample(Run run, Catalogue catalogue) {
    PhotometrySample sample = Priors.newSample(run.settings());
    Passes.read(
        run, catalogue, "Sampling for the prior", List.of(), row -> sample.offer(row.photometry()));
    return sample.objects();
  }
}
