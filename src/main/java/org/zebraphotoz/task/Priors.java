package org.zebraphotoz.task;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.PhotometrySample;
import org.zebraphotoz.learn.paper.PriorIteration;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Limits;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.support.Workers;

/** Chooses the prior of a Bayesian fit, and iterates it from the catalogue where asked. */
public final class Priors {
  /** Where the prior comes from. */
  enum Source {
    MODEL,
    ITERATE,
    HDFN,
    FLAT
  }

  /** Where an iteration starts. */
  enum Start {
    FLAT,
    HDFN,
    MODEL
  }

  static final Parameter<Source> PRIOR =
      Parameter.choice(
          "prior",
          Source.class,
          "The prior on redshift and template: the model's own; iterated from the catalogue;"
              + " Benitez's for the Hubble Deep Field North; or flat. Default: model where it has"
              + " one, else iterate.");
  static final Parameter<Start> START =
      Parameter.choice("priorstart", Start.class, "prior=iterate: the first guess.").orElse("flat");
  static final Parameter<Integer> PASSES =
      Parameter.integer(
              "priorpasses",
              1,
              200,
              "prior=iterate: the most passes. It stops sooner once a pass moves under 0.2% of"
                  + " n(z).")
          .orElse("20");
  static final Parameter<Double> WIDTH =
      Parameter.number(
              "priorsmooth",
              0,
              5,
              "prior=iterate: the sigma, in redshift, of the Gaussian that smooths each pass.")
          .orElse("0.05");
  static final Parameter<PriorIteration.Smoothing> SMOOTHING =
      Parameter.choice(
              "priorkernel",
              PriorIteration.Smoothing.class,
              "prior=iterate: whether that sigma is stretched by 1+z.")
          .orElse("stretched");
  static final Parameter<Double> PERCENTILE =
      Parameter.number(
          "priorpercentile",
          1,
          100,
          "prior=iterate: learn from this percentage of the fits, the best. Default: those with"
              + " chi-square below its 99% point.");
  static final Parameter<Integer> MIN_BANDS =
      Parameter.integer(
              "priorbands",
              2,
              Limits.BANDS,
              "prior=iterate: leave out rows with fewer usable bands.")
          .orElse("4");

  private static final List<Parameter<?>> ITERATION =
      List.of(START, PASSES, WIDTH, SMOOTHING, PERCENTILE, MIN_BANDS);
  static final List<Parameter<?>> PARAMETERS =
      Common.join(List.of(PRIOR), ITERATION, List.of(Common.SEED));

  /** A prior, and the model that would give it again. */
  public record Choice(Prior prior, Model model) {}

  private Priors() {}

  /** Whether the run's prior is to be learned from the catalogue. */
  public static boolean isIterated(Settings settings, Model model) {
    return source(settings, model) == Source.ITERATE;
  }

  /** An empty sample of the size and seed that an iteration takes. */
  public static PhotometrySample newSample(Settings settings) {
    return new PhotometrySample(PriorIteration.SAMPLE_SIZE, settings.get(Common.SEED));
  }

  /** Asks for the sample only if the prior is iterated. */
  public static Choice choose(
      Run run, Engine engine, Supplier<List<Photometry>> sample, Workers workers) {
    Settings settings = run.settings();
    Model model = engine.grid().model();
    Source source = source(settings, model);
    if (source != Source.ITERATE) {
      settings.refuse(
          "unless the prior is iterated. Add prior=iterate, or leave it out.",
          ITERATION.toArray(Parameter<?>[]::new));
      settings.refuse(
          "unless the prior is iterated; no other prior is new. Add prior=iterate, or leave it"
              + " out.",
          Models.OUT_MODEL);
    }
    return switch (source) {
      case MODEL -> new Choice(stored(model), model);
      case HDFN -> new Choice(new HdfnPrior(), model);
      case FLAT -> new Choice(Prior.FLAT, model);
      case ITERATE -> iterate(run, engine, sample, workers);
    };
  }

  /** A prior that needs no catalogue. */
  static Prior fixed(Start choice, Model model) {
    return switch (choice) {
      case FLAT -> Prior.FLAT;
      case HDFN -> new HdfnPrior();
      case MODEL -> stored(model);
    };
  }

  private static Source source(Settings settings, Model model) {
    return settings.find(PRIOR).orElse(model.prior() == null ? Source.ITERATE : Source.MODEL);
  }

  private static Choice iterate(
      Run run, Engine engine, Supplier<List<Photometry>> sample, Workers workers) {
    Settings settings = run.settings();
    Model model = engine.grid().model();
    Prior start = fixed(settings.get(START), model);
    OptionalDouble percentile =
        settings.find(PERCENTILE).stream().mapToDouble(value -> value).findAny();
    PriorIteration iteration =
        new PriorIteration(
            engine,
            new PriorIteration.Options(
                settings.get(PASSES),
                settings.get(WIDTH),
                settings.get(SMOOTHING),
                percentile,
                settings.get(MIN_BANDS)),
            workers);
    List<Photometry> objects = sample.get();
    PriorIteration.Learned learned = iteration.learn(objects, start, run.progress());
    PriorIteration.Result result = learned.iteration();
    if (result == null) {
      run.progress()
          .note(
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

    run.progress()
        .note(
            Text.format(
                "Prior: iterated on the %,d good fits of %s. %s after %d passes; the last moved"
                    + " %.2f%% of n(z).",
                learned.goodFits(),
                Text.count(objects.size(), "distinct row"),
                result.converged()
                    ? "Converged"
                    : "Not converged (raise priorpasses or priorsmooth)",
                result.passes().size() - 1,
                100 * result.lastChange()));
    return new Choice(learned.prior(), learned.model());
  }

  private static Prior stored(Model model) {
    if (model.prior() == null) {
      throw new InputException(
          "This model has no prior of its own. Use iterate, hdfn or flat, or a model from train or"
              + " from fit outmodel=.");
    }
    return model.prior();
  }
}
