package org.zebraphotoz.learn;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.support.Workers;

/**
 * A catalogue row to learn from.
 *
 * @param photometry as in the catalogue, before calibration
 * @param z its spectroscopic redshift; NaN if it has none
 */
public record TrainingGalaxy(Photometry photometry, double z, double weight, Identity identity) {
  /**
   * What a catalogue says of which galaxy a row is.
   *
   * @param id empty if there is none, as the position is NaN
   */
  public record Identity(String id, double raDeg, double decDeg) {
    public static final Identity UNKNOWN = new Identity("", Double.NaN, Double.NaN);
  }

  public TrainingGalaxy(Photometry photometry, double z, double weight) {
    this(photometry, z, weight, Identity.UNKNOWN);
  }

  /** The model's grid, cut down to the galaxies' redshifts and fine enough to interpolate in. */
  public static FluxGrid gridFor(Model model, List<TrainingGalaxy> galaxies, Workers workers) {
    DoubleSummaryStatistics z =
        galaxies.stream().mapToDouble(TrainingGalaxy::z).summaryStatistics();
    return new FluxGrid(
        model,
        new RedshiftRange(
                z.getMin(),
                Math.max(z.getMax(), z.getMin() + 0.01),
                0.003,
                RedshiftRange.Spacing.LOG)
            .grid(),
        workers);
  }
}
