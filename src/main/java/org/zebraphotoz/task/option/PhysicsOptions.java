package org.zebraphotoz.task.option;

import java.util.List;
import java.util.Optional;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.model.Physics;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.spectra.Cosmology;
import org.zebraphotoz.spectra.Igm;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/**
 * The redshift grid, the IGM, the cosmology and the limits on luminosity. What is empty is the
 * model's.
 */
public record PhysicsOptions(
    Optional<Double> zMin,
    Optional<Double> zMax,
    Optional<Double> step,
    Optional<RedshiftRange.Spacing> spacing,
    Optional<Igm> igm,
    Optional<LuminosityWindow> absoluteMags,
    Optional<Double> hubbleKmsMpc,
    Optional<Double> omegaMatter,
    Optional<Double> omegaLambda) {
  static final Parameter<Double> Z_MIN =
      Parameter.number("zmin", 0, 100, "The least redshift. Default: the model's, or 0.");

  static final Parameter<Double> Z_MAX =
      Parameter.number(
          "zmax",
          0,
          100,
          "The greatest redshift. Default: the model's (20 for the built-in one), or 6.");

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
          "Intergalactic absorption: Inoue et al. 2014, that with the Lyman-alpha damping wing of"
              + " Asada et al. 2025 from z = 6, Madau 1995 with 17 lines, Meiksin 2006, or none."
              + " Default: the model's, or inoue.");

  public static final Parameter<LuminosityWindow> ABS_MAG =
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
      List.of(Z_MIN, Z_MAX, DZ, Z_GRID, IGM, ABS_MAG, HUBBLE, OMEGA_MATTER, OMEGA_LAMBDA);

  static PhysicsOptions of(Settings settings) {
    return new PhysicsOptions(
        settings.find(Z_MIN),
        settings.find(Z_MAX),
        settings.find(DZ),
        settings.find(Z_GRID),
        settings.find(IGM),
        settings.find(ABS_MAG),
        settings.find(HUBBLE),
        settings.find(OMEGA_MATTER),
        settings
            .find(OMEGA_LAMBDA)
            .or(() -> settings.find(OMEGA_MATTER).map(matter -> 1 - matter)));
  }

  /** Whether the user chose the redshifts' step or spacing, which a task then leaves alone. */
  public boolean choosesGrid() {
    return step.isPresent() || spacing.isPresent();
  }

  /** A model's physics with these values on top. */
  public Physics over(Physics stored) {
    RedshiftRange range = stored.redshifts();
    Cosmology cosmology = stored.cosmology();
    return new Physics(
        new RedshiftRange(
            zMin.orElse(range.min()),
            zMax.orElse(range.max()),
            step.orElse(range.step()),
            spacing.orElse(range.spacing())),
        igm.orElse(stored.igm()),
        new Cosmology(
            hubbleKmsMpc.orElse(cosmology.hubbleKmsMpc()),
            omegaMatter.orElse(cosmology.omegaMatter()),
            omegaLambda.orElse(cosmology.omegaLambda())),
        absoluteMags.orElse(stored.window()));
  }

  static LuminosityWindow parseWindow(String text, double faintestMag) {
    if (text.equalsIgnoreCase("none")) {
      return LuminosityWindow.NONE;
    }
    Interval range = Parameter.parseRange(text, -50, faintestMag);
    return new LuminosityWindow(range.low(), range.high());
  }
}
