package org.zebraphotoz.task.option;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.task.param.BandValues;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/**
 * The mock catalogue to draw.
 *
 * @param depthMag the 5-sigma limit of every band that has none in {@code depthsMag}
 */
public record SimulateOptions(
    int rows,
    Interval mags,
    double depthMag,
    BandValues<Double> depthsMag,
    OptionalDouble signalToNoise,
    Optional<PriorOptions.Start> prior,
    Quantity quantity) {
  /** How the photometry is written. */
  public enum Quantity {
    ABMAG,
    UJY
  }

  private static final Parameter<Integer> ROWS =
      Parameter.integer("rows", 0, Integer.MAX_VALUE, "How many objects to draw.").orElse("1000");

  private static final Parameter<Interval> MAG_RANGE =
      Parameter.range(
              "magrange",
              5,
              40,
              "The true AB magnitudes, in the band nearest to the prior's. Counts rise by 0.35 dex"
                  + " per magnitude.")
          .orElse("20,24.5");

  static final Parameter<Double> DEPTH =
      Parameter.number("depth", 5, 50, "The 5-sigma limiting AB magnitude of every band.")
          .orElse("26.5");

  static final Parameter<Double> BAND_DEPTH =
      Parameter.number("depth.X", 5, 50, "The depth of band X.");

  static final Parameter<Double> SNR =
      Parameter.number(
          "snr", 0.1, 1e6, "The signal to noise of every flux, in place of the depths.");

  private static final Parameter<PriorOptions.Start> PRIOR =
      Parameter.choice(
          "prior",
          PriorOptions.Start.class,
          "What redshifts and templates are drawn from. Default: model where it has a prior, else"
              + " hdfn.");

  private static final Parameter<Quantity> UNIT =
      Parameter.choice(
              "unit",
              Quantity.class,
              "Write magnitudes, with 99 and the 1-sigma depth for a flux below that depth; or"
                  + " fluxes in microjansky.")
          .orElse("abmag");

  public static final List<Parameter<?>> PARAMETERS =
      List.of(ROWS, WorkOptions.SEED, MAG_RANGE, DEPTH, BAND_DEPTH, SNR, PRIOR, UNIT);

  public static SimulateOptions of(Settings settings) {
    return new SimulateOptions(
        settings.get(ROWS),
        settings.get(MAG_RANGE),
        settings.get(DEPTH),
        settings.perBand(BAND_DEPTH),
        settings.find(SNR).stream().mapToDouble(snr -> snr).findAny(),
        settings.find(PRIOR),
        settings.get(UNIT));
  }
}
