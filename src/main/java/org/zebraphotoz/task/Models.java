package org.zebraphotoz.task;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Physics;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.Cosmology;
import org.zebraphotoz.spectra.Igm;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Text;

/** Builds a run's model: a stored or built-in one, or templates, with the settings given on top. */
public final class Models {

  public static final Parameter<String> MODEL =
      Parameter.input(
          "model",
          "FILE",
          "A model that outmodel= wrote. It remembers its bands and settings; any given here"
              + " override them. With neither model nor templates, the built-in model is used;"
              + " templates=seed gives the analytic spectra that it started from.");

  public static final Parameter<String> OUT_MODEL =
      Parameter.output("outmodel", "FILE", "The model file to write (FITS).");

  static final Parameter<Integer> INTERP =
      Parameter.integer(
          "interp",
          0,
          1000,
          "Interpolants in magnitude between each pair of neighbouring templates. Default: the"
              + " model's, or 0.");
  static final Parameter<Integer> LIN_INTERP =
      Parameter.integer(
          "lininterp",
          0,
          1000,
          "Interpolants in flux between each pair of neighbouring templates; may be used with"
              + " interp. Default: the model's, or 0.");
  static final Parameter<Double> Z_MIN =
      Parameter.number("zmin", 0, 100, "The least redshift. Default: the model's, or 0.");
  static final Parameter<Double> Z_MAX =
      Parameter.number(
          "zmax",
          0,
          100,
          "The greatest redshift. Default: the model's (12 for the built-in one), or 6.");
  static final Parameter<Double> DZ =
      Parameter.number(
          "dz",
          1e-6,
          10,
          "The redshift step: in z on a linear grid, in ln(1+z) on a log one. Default: the model's,"
              + " or 0.005.");
  static final Parameter<RedshiftRange.Spacing> Z_GRID =
      Parameter.choice(
          "zgrid",
          RedshiftRange.Spacing.class,
          "The spacing of the redshifts. Default: the model's, or log.");
  static final Parameter<Igm> IGM =
      Parameter.choice(
          "igm",
          Igm.class,
          "Intergalactic absorption: Inoue et al. 2014, Madau 1995 with 17 lines, Meiksin 2006, or"
              + " none. Default: the model's, or inoue.");
  static final Parameter<LuminosityWindow> ABS_MAG =
      Parameter.of(
          "absmag",
          "LOW,HIGH|none",
          "The absolute B magnitudes (AB) that a fit may imply, such as -24,-13. A window rules out"
              + " z = 0. Default: the model's, or none.",
          text -> parseWindow(text, 30));
  static final Parameter<Double> HUBBLE =
      Parameter.number(
          "h0", 10, 200, "The Hubble constant in km/s/Mpc. Default: the model's, or 70.");
  static final Parameter<Double> OMEGA_MATTER =
      Parameter.number("omegam", 0.001, 5, "The matter density. Default: the model's, or 0.3.");
  static final Parameter<Double> OMEGA_LAMBDA =
      Parameter.number(
          "omegal",
          -5,
          5,
          "The density of the cosmological constant. Default: what makes the universe flat if"
              + " omegam is given, else the model's, or 0.7.");

  static final List<Parameter<?>> PARAMETERS =
      Common.join(
          List.of(MODEL),
          TemplateInputs.PARAMETERS,
          List.of(
              INTERP,
              LIN_INTERP,
              Z_MIN,
              Z_MAX,
              DZ,
              Z_GRID,
              IGM,
              ABS_MAG,
              HUBBLE,
              OMEGA_MATTER,
              OMEGA_LAMBDA),
          TreatmentInputs.PARAMETERS,
          ExtraInputs.PARAMETERS);

  private Models() {}

  /** The model with the bands that it was stored with, if any. */
  public static Model load(Run run) {
    Settings settings = run.settings();
    Optional<List<Template>> templates = TemplateInputs.templates(run);
    Model model;
    if (settings.has(MODEL)) {
      model = ModelFile.read(RemoteInputs.localCopy(settings.get(MODEL), run));
      if (templates.isPresent()) {
        run.progress()
            .note(
                "templates= replaces the model's templates, with their scatter, prior, dust, lines,"
                    + " sums and properties; its bands and settings are kept.");
        model =
            model
                .withTemplates(TemplateSet.of(templates.get()))
                .withPrior(null)
                .withLikelihood(LikelihoodShape.GAUSSIAN);
      }
    } else {
      model = templates.map(given -> Model.of(List.of(), given)).orElseGet(BuiltInModel::load);
    }
    model =
        model
            .withTemplates(TreatmentInputs.apply(run, interpolated(model.templates(), settings)))
            .withPhysics(physics(model.physics(), settings));
    refuseWhatTheTaskIgnores(settings, model.templates());
    return ExtraInputs.apply(run, model);
  }

  /** As {@link #load}, for the paper's optimisation: rigid templates, the seed by default. */
  static Model loadRigid(Run run) {
    Model model =
        load(
            run.settings().has(MODEL) || run.settings().has(TemplateInputs.TEMPLATES)
                ? run
                : run.with(
                    run.settings().with(TemplateInputs.TEMPLATES.name(), TemplateInputs.SEED)));
    if (model.templates().isTrained()) {
      throw new InputException(
          "optimize corrects rigid templates, and those of "
              + run.settings().get(MODEL)
              + " have learned scatter. Use train instead, or add templates= (templates=seed for"
              + " zebra's own).");
    }
    return model;
  }

  /** The model with the bands that the run names, for tasks without a catalogue. */
  public static Model withBands(Run run) {
    Model model = load(run);
    return model.withBands(Inputs.bands(run, model.bands(), model.likelihood().defaultFloor()));
  }

  /** Opens the run's catalogue for a model's bands, and tells the user how it was understood. */
  static Catalogue catalogue(Run run, Model model) {
    Catalogue catalogue = Inputs.catalogue(run, model.bands(), model.likelihood().defaultFloor());
    run.progress().note(catalogue.describe());
    return catalogue;
  }

  /** Writes outmodel=, recording the command in the model. */
  static void save(Run run, Model model) {
    String file = run.settings().get(OUT_MODEL);
    ModelFile.write(madeBy(run, model), Path.of(file));
    run.progress().note("Wrote the model " + file);
  }

  /** The model with this run as the last step of its making. */
  static Model madeBy(Run run, Model model) {
    return model.withProvenance(model.provenance().then(run.settings().commandLine()));
  }

  private static void refuseWhatTheTaskIgnores(Settings settings, TemplateSet templates) {
    Parameter<?>[] extras = ExtraInputs.PARAMETERS.toArray(Parameter<?>[]::new);
    String task = settings.task();
    switch (task) {
      case "train", "optimize" -> {
        if (!templates.isSpectraOnly()) {
          throw new InputException(
              Text.format(
                  "%s reshapes single templates, so it takes no dust, lines, sums or properties."
                      + " Give %s, or calibrate these templates with photcheck.",
                  task, String.join(" ", TreatmentInputs.switchesOff(templates))));
        }
      }
      case "kcorr" -> {
        if (templates.sums() != null) {
          throw new InputException(
              "kcorr tabulates single templates, since a sum's K-correction depends on the galaxy."
                  + " Give combine=single, or use fit with restbands=.");
        }
        settings.refuse(
            "on kcorr, which tabulates the galaxy templates alone. Leave it out.", extras);
        settings.refuse("on kcorr. Leave it out.", PropertyInputs.PROPERTIES);
      }
      default -> {}
    }
    if ((task.equals("photcheck") || task.equals("optimize")) && !settings.has(OUT_MODEL)) {
      settings.refuse(
          "on " + task + " except to be stored. Add outmodel=, or leave it out.", extras);
    }
  }

  private static TemplateSet interpolated(TemplateSet templates, Settings settings) {
    TemplateSet result =
        templates.withInterpolants(
            settings.find(INTERP).orElse(templates.logInterpolants()),
            settings.find(LIN_INTERP).orElse(templates.linearInterpolants()));
    if (templates.isTrained() && !result.equals(templates)) {
      throw new InputException(
          "interp and lininterp have no effect on a trained model, whose scatter already spans the"
              + " gaps between templates. Leave them out, or give templates= (templates=seed for"
              + " zebra's own).");
    }
    return result;
  }

  private static Physics physics(Physics stored, Settings settings) {
    RedshiftRange range = stored.redshifts();
    Cosmology cosmology = stored.cosmology();
    return new Physics(
        new RedshiftRange(
            settings.find(Z_MIN).orElse(range.min()),
            settings.find(Z_MAX).orElse(range.max()),
            settings.find(DZ).orElse(range.step()),
            settings.find(Z_GRID).orElse(range.spacing())),
        settings.find(IGM).orElse(stored.igm()),
        new Cosmology(
            settings.find(HUBBLE).orElse(cosmology.hubbleKmsMpc()),
            settings.find(OMEGA_MATTER).orElse(cosmology.omegaMatter()),
            settings
                .find(OMEGA_LAMBDA)
                .or(() -> settings.find(OMEGA_MATTER).map(matter -> 1 - matter))
                .orElse(cosmology.omegaLambda())),
        settings.find(ABS_MAG).orElse(stored.window()));
  }

  static LuminosityWindow parseWindow(String text, double faintestMag) {
    if (text.equalsIgnoreCase("none")) {
      return LuminosityWindow.NONE;
    }
    Interval range = Common.parseRange(text, -50, faintestMag);
    return new LuminosityWindow(range.low(), range.high());
  }
}
