package org.zebraphotoz.task.fitting;

import java.util.List;
import java.util.function.Supplier;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.paper.PriorIteration;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.support.Workers;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.PriorOptions;

/** Chooses the prior of a Bayesian fit, and iterates it from the catalogue where asked. */
public final class Priors {

  /** A prior, and the model that would give it again. */
  record Choice(Prior prior, Model model) {}

  private Priors() {}

  /** Asks for the sample only if the prior is iterated. */
  static Choice choose(
      PriorOptions options,
      Engine engine,
      Supplier<List<Photometry>> sample,
      Workers workers,
      Progress progress) {
    Model model = engine.grid().model();
    return switch (options.sourceFor(model)) {
      case MODEL -> new Choice(stored(model), model);
      case HDFN -> new Choice(new HdfnPrior(), model);
      case FLAT -> new Choice(Prior.FLAT, model);
      case ITERATE -> iterate(options, engine, sample, workers, progress);
    };
  }

  /** A prior that needs no catalogue. */
  public static Prior fixed(PriorOptions.Start choice, Model model) {
    return switch (choice) {
      case FLAT -> Prior.FLAT;
      case HDFN -> new HdfnPrior();
      case MODEL -> stored(model);
    };
  }

  /** The prior under which a model is adapted: the fit's own, or else the best to hand. */
  static Prior toAdapt(FitOptions options, Model model) {
    PriorOptions.Source source = options.prior().sourceFor(model);
    if (source == PriorOptions.Source.FLAT || source == PriorOptions.Source.HDFN) {
      return source == PriorOptions.Source.FLAT ? Prior.FLAT : new HdfnPrior();
    }
    return model.prior() == null ? new HdfnPrior() : model.prior();
  }

  private static Choice iterate(
      PriorOptions options,
      Engine engine,
      Supplier<List<Photometry>> sample,
      Workers workers,
      Progress progress) {
    Model model = engine.grid().model();
    Prior start = fixed(options.start(), model);
    PriorIteration iteration = new PriorIteration(engine, options.iteration(), workers);
    List<Photometry> objects = sample.get();
    PriorIteration.Learned learned = iteration.learn(objects, start, progress);
    PriorIteration.Result result = learned.iteration();
    if (result == null) {
      progress.note(
          Text.format(
              "Only %,d of %s fit well in enough bands, and a prior needs %d: using prior=hdfn"
                  + " instead.%s",
              learned.goodFits(),
              Text.count(objects.size(), "distinct row"),
              PriorIteration.MIN_GALAXIES,
              objects.size() < PriorIteration.MIN_GALAXIES
                  ? ""
                  : " A larger floor=, or priorpercentile=90, lets more in."));
      return new Choice(learned.prior(), learned.model());
    }

    progress.note(
        Text.format(
            "Prior: iterated on the %,d good fits of %s. %s after %d passes; the last moved"
                + " %.2f%% of n(z).",
            learned.goodFits(),
            Text.count(objects.size(), "distinct row"),
            result.converged() ? "Converged" : "Not converged (raise priorpasses or priorsmooth)",
            result.passes().size() - 1,
            100 * result.lastChange()));
    return new Choice(learned.prior(), learned.model());
  }

  static Prior stored(Model model) {
    if (model.prior() == null) {
      throw new InputException(
          "This model has no prior of its own. Use iterate, hdfn or flat, or a model from train or"
              + " from fit outmodel=.");
    }
    return model.prior();
  }
}
