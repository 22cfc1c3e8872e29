package org.zebraphotoz.task.option;

import java.util.List;
import java.util.Optional;
import org.zebraphotoz.learn.paper.PriorIteration;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.Limits;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/** The prior of a Bayesian fit, and how it is iterated if it is. */
public record PriorOptions(Optional<Source> source, Start start, PriorIteration.Options iteration) {
  /** Where the prior comes from. */
  public enum Source {
    MODEL,
    ITERATE,
    HDFN,
    FLAT
  }

  /** Where an iteration starts. */
  public enum Start {
    FLAT,
    HDFN,
    MODEL
  }

  public static final Parameter<Source> PRIOR =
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

  static final Parameter<Boolean> BY_TEMPLATE =
      Parameter.of(
          "priortemplates",
          "true|false",
          "prior=iterate: learn an n(z) for each template, or one for all. Default: true, or false"
              + " with combine=sum.",
          FitOptions.FIX_Z.parser());

  static final List<Parameter<?>> ITERATION =
      List.of(START, PASSES, WIDTH, SMOOTHING, PERCENTILE, MIN_BANDS, BY_TEMPLATE);

  public static final List<Parameter<?>> PARAMETERS = Parameter.join(List.of(PRIOR), ITERATION);

  static PriorOptions of(Settings settings) {
    return new PriorOptions(
        settings.find(PRIOR),
        settings.get(START),
        new PriorIteration.Options(
            settings.get(PASSES),
            settings.get(WIDTH),
            settings.get(SMOOTHING),
            settings.find(PERCENTILE).stream().mapToDouble(value -> value).findAny(),
            settings.get(MIN_BANDS),
            settings.find(BY_TEMPLATE)));
  }

  /** The source that was given, or else the default for a model. */
  public Source sourceFor(Model model) {
    return source.orElse(model.prior() == null ? Source.ITERATE : Source.MODEL);
  }
}
