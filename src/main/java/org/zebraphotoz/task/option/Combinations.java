package org.zebraphotoz.task.option;

import static org.zebraphotoz.task.option.Condition.ALWAYS;
import static org.zebraphotoz.task.option.Condition.absent;
import static org.zebraphotoz.task.option.Condition.given;
import static org.zebraphotoz.task.option.Condition.is;
import static org.zebraphotoz.task.option.Condition.isNot;
import static org.zebraphotoz.task.option.Condition.matches;
import static org.zebraphotoz.task.option.Condition.with;
import static org.zebraphotoz.task.option.Rule.conflict;
import static org.zebraphotoz.task.option.Rule.noEffect;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zebraphotoz.io.catalogue.Convention;
import org.zebraphotoz.learn.adapt.Adaptation;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;
import org.zebraphotoz.vo.TapQuery;

/**
 * The table of which parameters and features combine, applied to one command. The words are checked
 * when a run starts; whoever then learns of a {@link Feature} checks again. The reference manual
 * prints the table, and the first rule that is broken is the one reported.
 */
public final class Combinations {
  private static final List<Parameter<?>> HOW_TO_FIT =
      List.of(
          FitOptions.MODE,
          FitOptions.FIX_Z,
          FitOptions.PZ,
          FitOptions.MODEL_MAGS,
          FitOptions.KERNEL,
          AdaptOptions.ADAPT);

  private static final List<Parameter<?>> CLASSES_AND_REST_BANDS =
      Parameter.join(
          ClassOptions.PARAMETERS, List.of(ModelOptions.REST_BANDS, ModelOptions.LIBRARY));

  /** A list of what works, so that a new parameter is refused on a cluster until it does. */
  private static final List<Parameter<?>> HONOURED_ON_A_CLUSTER =
      Parameter.join(
          List.of(SourceOptions.IN, OutputOptions.OUT, OutputOptions.OUT_MODEL, WorkOptions.SEED),
          HOW_TO_FIT,
          PriorOptions.PARAMETERS,
          CatalogueOptions.COLUMN_PARAMETERS,
          CatalogueOptions.EXTINCTION_PARAMETERS,
          except(ModelOptions.WITH_BANDS, List.of(BandOptions.CONVENTION)));

  private static final Condition FIXED_Z = is(FitOptions.FIX_Z, true);
  private static final Condition PAIRING = with(Feature.PAIRS_CATALOGUE);

  /** The out of plot is a figure, whatever the fit's own parameters say of its table. */
  private static final Condition WRITES_TABLE =
      (settings, known) -> !settings.task().equals("plot");

  private static final Condition NO_OTHER_SPECTRA =
      matches(ClassOptions.STARS, "|none|builtin(:\\d)?")
          .and(matches(ClassOptions.AGN, "|none|builtin(:\\d)?"))
          .and(matches(ModelOptions.LIBRARY, "|none"));
  private static final Condition PRIOR_NOT_ITERATED =
      isNot(PriorOptions.PRIOR, PriorOptions.Source.ITERATE)
          .and(given(PriorOptions.PRIOR).or(with(Feature.OWN_PRIOR)));

  private static final Condition NOT_ADAPTED =
      (settings, known) -> AdaptOptions.of(settings).parts().isEmpty();

  /** The prior is named in adapt=, and not merely one of all. */
  private static final Condition PRIOR_NAMED_IN_ADAPT =
      (settings, known) ->
          settings
              .find(AdaptOptions.ADAPT)
              .filter(
                  parts ->
                      parts.contains(Adaptation.Part.PRIOR)
                          && parts.size() < Adaptation.Part.values().length)
              .isPresent();

  public static final List<Rule> RULES =
      List.of(
          // Where the task is run.
          noEffect(
                  except(FitOptions.PARAMETERS, HONOURED_ON_A_CLUSTER),
                  with(Feature.CLUSTER),
                  "on a cluster, where a folder of Parquet files is fitted into another. Leave it"
                      + " out, or use zebra fit.")
              .in("fit"),
          noEffect(
                  Parameter.join(
                      CatalogueOptions.PARAMETERS,
                      OutputOptions.PARAMETERS,
                      CLASSES_AND_REST_BANDS,
                      List.of(
                          FitOptions.FIX_Z,
                          FitOptions.PZ_OUT,
                          FitOptions.CUBE_OUT,
                          FitOptions.MODEL_MAGS,
                          OutputOptions.OUT_MODEL,
                          OutputOptions.REPORT,
                          OutputOptions.FIGURE,
                          OutputOptions.SIZE)),
                  with(Feature.ESTIMATOR),
                  "on an estimator, which reads and writes no table. Leave it out.")
              .in("fit"),
          noEffect(
                  List.of(AdaptOptions.ADAPT),
                  with(Feature.ESTIMATOR).and(isNot(AdaptOptions.ADAPT, Set.of())),
                  "on an estimator, which has no catalogue. Adapt with zebra fit and outmodel=, and"
                      + " give that model.")
              .in("fit"),
          noEffect(
              List.of(SourceOptions.IN, OutputOptions.OMODE),
              with(Feature.WINDOW),
              "in the window. Use its Open, Save and Send buttons."),
          noEffect(
                  List.of(OutputOptions.OUT_MODEL),
                  with(Feature.WINDOW),
                  "in the window. Use Save model.")
              .in("train", "photcheck", "optimize"),
          noEffect(
                  List.of(FitOptions.MODE, OutputOptions.OUT, OutputOptions.OFMT),
                  with(Feature.WINDOW),
                  "in the window. Use its Task list and Save result.")
              .in("fit"),

          // The table that is written.
          noEffect(
              List.of(OutputOptions.OUT, OutputOptions.OFMT),
              WRITES_TABLE.and(is(OutputOptions.OMODE, OutputOptions.Mode.DISCARD)),
              "with omode=discard. Leave out one of them."),
          noEffect(
              List.of(OutputOptions.OFMT),
              isNot(OutputOptions.OMODE, OutputOptions.Mode.OUT).and(absent(OutputOptions.OUT)),
              "on a table that is sent. Add out=FILE, or leave it out."),

          // Each task's own parameters.
          noEffect(
                  List.of(FitOptions.PZ_OUT, FitOptions.CUBE_OUT),
                  FIXED_Z,
                  "with fixz=true, where there is no p(z). Leave it out.")
              .in("fit"),
          conflict(
                  FIXED_Z.and(
                      is(FitOptions.PZ, true)
                          .or(
                              given(FitOptions.MODE)
                                  .and(is(FitOptions.MODE, FitOptions.Mode.BAYES)))),
                  "fixz=true is a maximum-likelihood fit without p(z). Leave out mode=bayes and"
                      + " pz=true.")
              .in("fit"),
          noEffect(
                  PriorOptions.PARAMETERS,
                  FIXED_Z.or(is(FitOptions.MODE, FitOptions.Mode.ML)),
                  "in a maximum-likelihood fit, which has no prior. Use mode=bayes, or leave it"
                      + " out.")
              .in("fit"),
          conflict(
                  PRIOR_NAMED_IN_ADAPT.and(FIXED_Z.or(is(FitOptions.MODE, FitOptions.Mode.ML))),
                  "A maximum-likelihood fit has no prior to adapt. Use mode=bayes, or"
                      + " adapt=zeropoints,errors.")
              .in("fit"),
          conflict(
                  PRIOR_NAMED_IN_ADAPT.and(
                      is(PriorOptions.PRIOR, PriorOptions.Source.ITERATE)
                          .or(absent(PriorOptions.PRIOR).and(with(Feature.NO_OWN_PRIOR)))),
                  "An iterated prior is learned from the catalogue already. Leave the prior out of"
                      + " adapt=, or give prior=hdfn for it to start from.")
              .in("fit"),
          noEffect(
                  List.of(FitOptions.PZ_STEP),
                  absent(FitOptions.PZ_OUT),
                  "without pzout=. Add that, or leave it out.")
              .in("fit"),
          noEffect(
                  PriorOptions.ITERATION,
                  PRIOR_NOT_ITERATED,
                  "unless the prior is iterated. Add prior=iterate, or leave it out.")
              .in("fit"),
          noEffect(
                  List.of(OutputOptions.OUT_MODEL),
                  NOT_ADAPTED
                      .and(absent(ModelOptions.LIBRARY))
                      .and(
                          PRIOR_NOT_ITERATED
                              .or(FIXED_Z)
                              .or(is(FitOptions.MODE, FitOptions.Mode.ML))),
                  "unless the fit learns something. Add adapt=all, or prior=iterate in a Bayesian"
                      + " fit, or leave it out.")
              .in("fit"),
          noEffect(
                  List.of(ModelOptions.INTERP, ModelOptions.LIN_INTERP),
                  ALWAYS,
                  "on train, which spreads its own templates along the sequence. Leave it out.")
              .in("train"),
          noEffect(
              List.of(SampleOptions.TARGET),
              absent(SourceOptions.IN),
              "without in=, with whose bands and columns it is read. Add that."),
          noEffect(
                  List.of(SampleOptions.TARGET),
                  is(SampleOptions.METHOD, SampleOptions.Method.RELEASE1),
                  "with method=release1. Leave out one of them.")
              .in("train"),
          conflict(
                  absent(OutputOptions.OUT_MODEL).and(absent(OptimizeOptions.OUT_DIR)),
                  "optimize needs outmodel=FILE or outdir=FOLDER, or its result would be lost.")
              .in("optimize"),
          noEffect(
                  CLASSES_AND_REST_BANDS,
                  absent(OutputOptions.OUT_MODEL),
                  "on photcheck or optimize except to be stored. Add outmodel=, or leave it out.")
              .in("photcheck", "optimize"),
          noEffect(
                  CLASSES_AND_REST_BANDS,
                  ALWAYS,
                  "on kcorr, which tabulates the galaxy templates alone. Leave it out.")
              .in("kcorr"),
          noEffect(List.of(PropertyOptions.PROPERTIES), ALWAYS, "on kcorr. Leave it out.")
              .in("kcorr"),
          noEffect(
                  List.of(ModelOptions.LIBRARY),
                  ALWAYS,
                  "on simulate, which draws from the main templates. Give the library as"
                      + " templates=.")
              .in("simulate"),
          conflict(
                  (settings, known) -> ClassOptions.of(settings).namesColumn(),
                  "A column in starprior or agnprior belongs to the catalogue that is fitted, and"
                      + " is not stored in a model. Give a number here, and the column to fit.")
              .in("train", "photcheck", "optimize", "simulate", "report"),
          noEffect(
                  List.of(SimulateOptions.DEPTH, SimulateOptions.BAND_DEPTH),
                  given(SimulateOptions.SNR),
                  "with snr=. Leave out one of them.")
              .in("simulate"),
          noEffect(
                  except(CatalogueOptions.PARAMETERS, List.of(SourceOptions.IN)),
                  absent(SourceOptions.IN),
                  "without in=. Add that, or leave it out.")
              .in("inspect"),
          noEffect(
                  Parameter.join(
                      except(CatalogueOptions.PARAMETERS, List.of(SourceOptions.IN)),
                      NetworkOptions.QUERY_PARAMETERS,
                      PriorOptions.PARAMETERS,
                      HOW_TO_FIT,
                      List.of(WorkOptions.SEED)),
                  absent(SourceOptions.IN),
                  "without in=, as nothing is fitted. Add that, or leave it out.")
              .in("plot"),
          noEffect(
                  except(ReportOptions.RESULT_PARAMETERS, List.of(SourceOptions.IN)),
                  absent(SourceOptions.IN),
                  "without a result. Add in=, or leave it out.")
              .in("report"),
          noEffect(
                  ReportOptions.MODEL_PARAMETERS,
                  given(ReportOptions.FIT_FILE),
                  "with fitfile=, which describes the model. Leave out one of them.")
              .in("report"),

          // Services, catalogues and filters.
          noEffect(
              List.of(
                  NetworkOptions.ADQL,
                  NetworkOptions.TAP_MODE,
                  NetworkOptions.MAX_ROWS,
                  NetworkOptions.MAX_WAIT),
              with(Feature.READS_LOCATION).and(matches(SourceOptions.IN, "(?!tap:).*")),
              "unless the table comes from in=tap:URL. Leave it out."),
          noEffect(
              List.of(NetworkOptions.OVERFLOW),
              with(Feature.READS_LOCATION).and(matches(SourceOptions.IN, "(?!(tap|https?):).*")),
              "unless the table comes from a service. Leave it out."),
          noEffect(
              List.of(NetworkOptions.MAX_WAIT),
              matches(SourceOptions.IN, "tap:.*")
                  .and(is(NetworkOptions.TAP_MODE, TapQuery.Mode.SYNC)),
              "unless tapmode=async. Leave it out."),
          needsConvention(
              CatalogueOptions.MAPPING, Convention.EAZY, Convention.BPZ, Convention.ZEBRA1),
          needsConvention(CatalogueOptions.CONFIG, Convention.EAZY, Convention.LEPHARE),
          needsConvention(CatalogueOptions.ZERO_POINTS, Convention.EAZY),
          needsConvention(CatalogueOptions.LAYOUT, Convention.LEPHARE),
          noEffect(
              List.of(CatalogueOptions.MW_LAW, CatalogueOptions.MW_COEFFICIENT),
              PAIRING.and(absent(CatalogueOptions.MW_EBV)),
              "without mwebv=. Add that, or leave it out."),
          noEffect(
              List.of(BandOptions.FILTER_UNIT, BandOptions.RESPONSE, BandOptions.FILTER_SMOOTH),
              with(Feature.MODEL_FILTERS),
              "on the model's own filters. Give filters= as well, or leave it out."),

          // Templates, and what is done with them.
          noEffect(
              List.of(TemplateOptions.TEMPLATE_UNIT, TemplateOptions.TEMPLATE_FLUX),
              matches(TemplateOptions.TEMPLATES, TemplateOptions.SEED).and(NO_OTHER_SPECTRA),
              "on zebra's own seed templates. Leave it out."),
          noEffect(
              List.of(TemplateOptions.TEMPLATE_UNIT, TemplateOptions.TEMPLATE_FLUX),
              absent(TemplateOptions.TEMPLATES).and(NO_OTHER_SPECTRA),
              "without templates=. Give that too, or leave it out."),
          conflict(
              with(Feature.TRAINED).and(with(Feature.NEW_INTERPOLANTS)),
              "interp and lininterp have no effect on a trained model, whose scatter already spans"
                  + " the gaps between templates. Leave them out, or give templates="
                  + " (templates=seed for zebra's own)."),
          noEffect(
              List.of(TemplateSetOptions.DUST_LAW, TemplateSetOptions.DUST_TEMPLATES),
              with(Feature.NO_DUST),
              "without dust. Add ebv=0:0.5:0.1 or the like, or leave it out."),
          noEffect(
              List.of(TemplateSetOptions.TEMPLATE_ERROR, TemplateSetOptions.ERROR_SCALE),
              with(Feature.NO_SUMS),
              "on single templates. Add combine=sum, or use floor= instead."),
          noEffect(
              List.of(TemplateSetOptions.ERROR_SCALE),
              with(Feature.NO_TEMPLATE_ERROR),
              "without a template error. Leave it out, or give templateerror=."),
          noEffect(
              except(PropertyOptions.PARAMETERS, List.of(PropertyOptions.PROPERTIES)),
              matches(PropertyOptions.PROPERTIES, "|none"),
              "unless properties= names the table. Add that, or leave it out."),
          noEffect(
              List.of(PropertyOptions.LUMINOSITY_UNIT),
              with(Feature.NO_EXTENSIVE_PROPERTY),
              "without an extensive property. Name some with extensive=, or leave it out."),
          conflict(
              with(Feature.TRAINED).and(with(Feature.DUST, Feature.LINES, Feature.SUMS)),
              "ebv, lines and combine=sum need rigid templates, and this model's are trained: their"
                  + " scatter already stands for dust, lines and mixtures. Leave them out, or give"
                  + " templates= (templates=seed for zebra's own)."),
          conflict(
              with(Feature.INTERPOLANTS).and(with(Feature.SUMS)),
              "combine=sum already mixes the templates, so it takes no interpolants. Give interp=0"
                  + " and lininterp=0, or combine=single."),
          conflict(
              with(Feature.INTERPOLANTS).and(with(Feature.PROPERTIES)),
              "The table of properties has no row for an interpolant. Give interp=0 and"
                  + " lininterp=0; combine=sum mixes templates and their properties."),
          conflict(
              with(Feature.UNUSED_LINES),
              "lines has no effect on these templates: each has emission lines already, or is too"
                  + " red to form stars. Give lines=false."),
          conflict(
              with(Feature.LIBRARY_WITHOUT_PROPERTIES),
              "A library is there for its physical properties. Name their table with properties=,"
                  + " or give library=none."),
          noEffect(
              List.of(ClassOptions.SCATTER),
              noneOrRelease1(ClassOptions.STARS).and(noneOrRelease1(ClassOptions.AGN)),
              "unless stars= or agn= names spectra other than release 1's. Leave it out."),
          noEffect(
              List.of(ClassOptions.STAR_PRIOR, ClassOptions.STAR_MAG),
              with(Feature.NO_STARS),
              "without spectra of stars. Add stars=builtin, or leave it out."),
          noEffect(
              List.of(ClassOptions.AGN_PRIOR, ClassOptions.AGN_ABS_MAG),
              with(Feature.NO_AGN),
              "without spectra of AGN. Add agn=builtin, or leave it out."),

          // Models that a task cannot use.
          conflict(
                  FIXED_Z.and(with(Feature.STARS, Feature.AGN)),
                  "fixz=true takes every row for a galaxy at its known redshift, so it cannot weigh"
                      + " stars or AGN. Give stars=none and agn=none, or leave out fixz.")
              .in("fit"),
          conflict(
                  with(Feature.DUST, Feature.LINES, Feature.SUMS, Feature.PROPERTIES),
                  Combinations::spectraOnly)
              .in("train", "optimize"),
          conflict(
                  with(Feature.REDSHIFT_DEPENDENT),
                  "train and optimize reshape one spectrum for each template, and some of these"
                      + " have one for each redshift. Give other templates=, or calibrate these"
                      + " with photcheck.")
              .in("train", "optimize"),
          conflict(
                  with(Feature.TRAINED),
                  "optimize corrects rigid templates, and those of this model have learned scatter."
                      + " Use train instead, or add templates= (templates=seed for zebra's own).")
              .in("optimize"),
          conflict(
                  with(Feature.SUMS),
                  "kcorr tabulates single templates, since a sum's K-correction depends on the"
                      + " galaxy. Give combine=single, or use fit with restbands=.")
              .in("kcorr"));

  private final Settings settings;

  private Combinations(Settings settings) {
    this.settings = settings;
  }

  public static Combinations of(Settings settings) {
    return new Combinations(settings);
  }

  /** Fails on a rule that the words alone break. */
  public void checkWords() {
    RULES.forEach(rule -> refuse(rule.violation(settings, Set.of())));
  }

  /** Fails on a rule that is broken because of a feature. */
  public void check(Feature known) {
    check(Set.of(known));
  }

  /** Fails on a rule that is broken because of some features. */
  public void check(Set<Feature> known) {
    for (Rule rule : RULES) {
      refuse(
          rule.violation(settings, known)
              .filter(message -> rule.violation(settings, Set.of()).isEmpty()));
    }
  }

  private static void refuse(Optional<String> violation) {
    if (violation.isPresent()) {
      throw new InputException(violation.get());
    }
  }

  private static Rule needsConvention(Parameter<?> parameter, Convention... conventions) {
    return noEffect(
        List.of(parameter),
        PAIRING.and(isNot(BandOptions.CONVENTION, (Object[]) conventions)),
        Stream.of(conventions)
            .map(Text::word)
            .collect(
                Collectors.joining(
                    " or ", "without convention=", ". Give that, or leave it out.")));
  }

  private static Condition noneOrRelease1(Parameter<String> spectra) {
    return matches(spectra, "|none|builtin:1")
        .or(matches(spectra, "builtin").and(matches(ModelOptions.MODEL, "builtin:1")));
  }

  private static String spectraOnly(Set<Feature> known) {
    return Stream.of(
            known.contains(Feature.DUST) ? "ebv=none" : "",
            known.contains(Feature.LINES) ? "lines=false" : "",
            known.contains(Feature.SUMS) ? "combine=single" : "",
            known.contains(Feature.PROPERTIES) ? "properties=none" : "")
        .filter(word -> !word.isEmpty())
        .collect(
            Collectors.joining(
                " ",
                "train and optimize reshape single templates, so they take no dust, lines, sums or"
                    + " properties. Give ",
                ", or calibrate these templates with photcheck."));
  }

  private static List<Parameter<?>> except(List<Parameter<?>> all, List<Parameter<?>> dropped) {
    return all.stream().filter(parameter -> !dropped.contains(parameter)).toList();
  }
}
