package org.zebraphotoz.task.option;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.learn.adapt.Adaptation;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/**
 * All that decides a fit's results.
 *
 * @param fixedRedshift whether each row is fitted at its known redshift
 * @param pzColumn whether p(z) is a column of the result
 * @param qpStep the redshift step of {@code qpFile}
 */
public record FitOptions(
    NetworkOptions network,
    CatalogueOptions catalogue,
    ModelOptions model,
    PriorOptions prior,
    AdaptOptions adapt,
    WorkOptions work,
    Mode mode,
    boolean fixedRedshift,
    KernelKind kernel,
    boolean pzColumn,
    boolean modelMags,
    Optional<String> qpFile,
    double qpStep,
    Optional<String> cubeFile) {
  public static final String TASK = "fit";

  /** What is estimated. */
  public enum Mode {
    BAYES,
    ML
  }

  public static final Parameter<Mode> MODE =
      Parameter.choice("mode", Mode.class, "Bayesian redshifts, or maximum likelihood.")
          .orElse("bayes");

  public static final Parameter<Boolean> FIX_Z =
      Parameter.flag(
          "fixz",
          "Fit each row at its own redshift (see zspec), by maximum likelihood. Rows without one"
              + " are flagged.");

  public static final Parameter<Boolean> PZ =
      Parameter.flag(
          "pz",
          "Add p(z) as the array column pz, with its redshifts in the table parameter zgrid. In ML"
              + " it is the likelihood summed over templates.");

  public static final Parameter<String> PZ_OUT =
      Parameter.output(
          "pzout",
          "FILE",
          "Write p(z) for qp, averaged onto an even grid: .hdf5, as RAIL needs, or .fits.");

  public static final Parameter<Double> PZ_STEP =
      Parameter.number("pzstep", 1e-4, 1, "The redshift step of pzout.").orElse("0.01");

  public static final Parameter<String> CUBE_OUT =
      Parameter.output(
          "cubeout",
          "FILE",
          "Write each row's whole posterior (in ML, its likelihood) over redshift and template as a"
              + " FITS cube.");

  public static final Parameter<Boolean> MODEL_MAGS =
      Parameter.flag("modelmags", "Add the model magnitude and the residual in each band.");

  public static final Parameter<KernelKind> KERNEL =
      Parameter.choice(
              "kernel",
              KernelKind.class,
              "The code that does the work; they differ only in rounding. vector uses the Vector"
                  + " API, where this JVM can; loops starts sooner; auto takes loops for up to some"
                  + " thousands of rows, and else vector; plain is slow, and in double precision.")
          .orElse("auto");

  /** Every parameter of the fit task. */
  public static final List<Parameter<?>> PARAMETERS =
      Parameter.join(
          List.of(SourceOptions.IN, BandOptions.FILTERS),
          OutputOptions.PARAMETERS,
          List.of(
              MODE,
              FIX_Z,
              PZ,
              PZ_OUT,
              PZ_STEP,
              CUBE_OUT,
              MODEL_MAGS,
              OutputOptions.REPORT,
              OutputOptions.FIGURE,
              OutputOptions.SIZE),
          List.of(AdaptOptions.ADAPT),
          PriorOptions.PARAMETERS,
          List.of(WorkOptions.SEED, OutputOptions.OUT_MODEL),
          CatalogueOptions.WITH_MODEL,
          List.of(KERNEL));

  public static FitOptions of(Settings settings) {
    return new FitOptions(
        NetworkOptions.of(settings),
        CatalogueOptions.of(settings),
        ModelOptions.of(settings),
        PriorOptions.of(settings),
        AdaptOptions.of(settings),
        WorkOptions.of(settings),
        settings.get(MODE),
        settings.get(FIX_Z),
        settings.get(KERNEL),
        settings.get(PZ),
        settings.get(MODEL_MAGS),
        settings.find(PZ_OUT),
        settings.get(PZ_STEP),
        settings.find(CUBE_OUT));
  }

  /** A command of the fit task, with pz=true if it is Bayesian and says nothing of pz. */
  public static Command withPzByDefault(Command fit) {
    return of(fit.settings()).isBayesian() && !fit.has(PZ) ? fit.with(PZ, "true") : fit;
  }

  public boolean isBayesian() {
    return mode == Mode.BAYES && !fixedRedshift;
  }

  /** Whether the fit of a model learns its prior from the catalogue. */
  public boolean iteratesPrior(Model loaded) {
    return isBayesian() && prior.sourceFor(loaded) == PriorOptions.Source.ITERATE;
  }

  /** What the fit of a model, which has its bands, adapts to the catalogue. */
  public Adaptation.Options adaptation(Model loaded) {
    Set<Adaptation.Part> parts = new HashSet<>(adapt.parts());
    boolean priorChosen =
        adapt.asked().isEmpty() && prior.sourceFor(loaded) != PriorOptions.Source.MODEL;
    if (!isBayesian() || iteratesPrior(loaded) || priorChosen) {
      parts.remove(Adaptation.Part.PRIOR);
    }
    BandOptions bands = catalogue.bands();
    return new Adaptation.Options(
        Set.copyOf(parts),
        bands.offsetsMag().byBand().keySet(),
        bands.floor().isPresent()
            ? Set.copyOf(loaded.bandNames())
            : bands.floors().byBand().keySet());
  }
}
