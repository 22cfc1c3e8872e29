package org.zebraphotoz.task.fitting;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.FitDetail;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.learn.adapt.Adaptation;
import org.zebraphotoz.learn.adapt.MixedAdaptation;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.result.RowFitter;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.support.Workers;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.output.AdaptationText;

/**
 * An engine, and its model with whatever was learned from the catalogue. A prior that was only
 * named, such as hdfn, is in the engine alone. The fit task, the window, SAMP, a cluster and the
 * Java API all get theirs from here.
 */
public record PreparedFit(Engine engine, Model model, Optional<Adaptation.Result> adaptation) {
  private static final AtomicBoolean ADVISED = new AtomicBoolean();

  private static final int USUAL_PRIOR_PASSES = 10;

  /** What preparation may ask of the objects that are to be fitted. */
  @FunctionalInterface
  public interface Population {
    /** A bounded, seeded sample. It is asked for only if something is learned from it. */
    List<Photometry> sample(SampleKind kind);

    /** How many there are. Counting may stop at any number above {@code most}. */
    default long countUpTo(long most) {
      return most + 1;
    }
  }

  /** Prepares the fit of a model that has its bands. */
  public static PreparedFit of(
      FitOptions options, Model model, Population population, Progress progress) {
    if (model.bands().size() < 2) {
      throw new InputException(
          "A redshift needs at least two bands, and there is only "
              + model.bandNames()
              + ". Add filters, or name their columns with col.X= and err.X=.");
    }
    KernelKind kernel = options.kernel();
    if (kernel == KernelKind.AUTO || kernel == KernelKind.VECTOR) {
      adviseOnSpeed(progress);
    }
    try (Workers workers = options.work().newWorkers()) {
      FluxGrid grid = new FluxGrid(model, redshifts(options, model), workers);
      int passes = options.iteratesPrior(model) ? USUAL_PRIOR_PASSES : 1;
      long rows = population.countUpTo(KernelKind.smallJobObjects(grid));
      Adaptation.Options toAdapt = options.adaptation(model);
      List<Photometry> sample =
          toAdapt.parts().isEmpty() ? List.of() : population.sample(SampleKind.ADAPTATION);
      KernelKind chosen =
          kernel.forObjects(passes * rows + Adaptation.fitCount(grid, sample.size()), grid);
      Engine unadapted = Engine.maximumLikelihood(grid, chosen);
      MixedAdaptation.Result learned = new MixedAdaptation.Result(model, Optional.empty(), 0);
      if (!toAdapt.parts().isEmpty()) {
        learned =
            MixedAdaptation.run(
                unadapted,
                Priors.toAdapt(options, model),
                sample,
                toAdapt,
                options.model().classes().heldShares(),
                workers,
                progress);
        progress.note(AdaptationText.describe(learned));
      }
      Optional<Adaptation.Result> adaptation = learned.galaxies();
      Model adapted = learned.model();
      if (adaptation.isEmpty() && learned.classified() == 0) {
        noteIdleParameters(options, grid, progress);
      }
      Engine engine = unadapted.withModel(adapted);
      if (!options.isBayesian()) {
        return new PreparedFit(engine, adapted, adaptation);
      }
      Priors.Choice choice =
          hasAdaptedPrior(adaptation)
              ? new Priors.Choice(Priors.stored(adapted), adapted)
              : Priors.choose(
                  options.prior(),
                  engine,
                  () -> population.sample(SampleKind.PRIOR),
                  workers,
                  progress);
      Engine bayesian = engine.withPrior(choice.prior());
      bayesian
          .priorBand()
          .ifPresent(
              band ->
                  progress.note(
                      Text.format(
                          "The prior depends on the magnitude at %.0f Angstrom; band %s (%.0f"
                              + " Angstrom) gives it.",
                          choice.prior().referenceA().orElseThrow(),
                          band.name(),
                          band.passband().pivotA())));
      return new PreparedFit(bayesian, choice.model(), adaptation);
    }
  }

  /** What turns a catalogue's rows into the cells that the options ask for. */
  public RowFitter rowFitter(FitOptions options, Catalogue catalogue) {
    Set<FitDetail> details = EnumSet.noneOf(FitDetail.class);
    options.qpFile().ifPresent(file -> details.add(FitDetail.DENSITY));
    options.cubeFile().ifPresent(file -> details.add(FitDetail.JOINT_DENSITY));
    return new RowFitter(
        new RowFitter.Options(
            options.fixedRedshift(), options.modelMags(), options.pzColumn(), details),
        engine,
        catalogue.hasZSpec());
  }

  /** Whether the model's prior is one that was adapted to the catalogue. */
  public boolean hasAdaptedPrior() {
    return hasAdaptedPrior(adaptation);
  }

  private static boolean hasAdaptedPrior(Optional<Adaptation.Result> adaptation) {
    return adaptation.filter(result -> result.parts().contains(Adaptation.Part.PRIOR)).isPresent();
  }

  private static RedshiftGrid redshifts(FitOptions options, Model model) {
    RedshiftRange range = model.physics().redshifts();
    return (options.fixedRedshift() && !options.model().physics().choosesGrid()
            ? range.forFixedRedshifts()
            : range)
        .grid();
  }

  /**
   * For a fit that has not adapted. Release 1 accepted these in silence, so they are not refused.
   */
  private static void noteIdleParameters(FitOptions options, FluxGrid grid, Progress progress) {
    if (options.work().seedGiven() && !options.iteratesPrior(grid.model())) {
      progress.note(
          "seed has no effect on this fit, which draws no sample: it neither adapts nor iterates a"
              + " prior.");
    }
    if (options.kernel() != KernelKind.AUTO && options.fixedRedshift()) {
      progress.note("kernel has no effect with fixz=true, where no grid is searched.");
    } else if (grid.isSummed()
        && options.kernel() != KernelKind.AUTO
        && options.kernel() != KernelKind.PLAIN) {
      progress.note("kernel has no effect on sums of templates, unless it is plain.");
    }
  }

  /** Says how to get the fast kernel, if it is missing, once in the life of the JVM. */
  private static void adviseOnSpeed(Progress progress) {
    KernelKind.whyNotVectors().filter(advice -> !ADVISED.getAndSet(true)).ifPresent(progress::note);
  }
}
