package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.KernelKind;
import org.zebraphotoz.fit.RedshiftDensity;
import org.zebraphotoz.learn.Outcome;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Noise;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Workers;

/** A model, and galaxies that it was not trained on. Thread-safe. */
final class HeldOut {
  /** About how many fits a whole training makes, for each row of one fold. */
  private static final long FITS_PER_ROW = 30;

  private final FluxGrid grid;
  private final List<Problem.Row> rows;

  /**
   * How a galaxy fared.
   *
   * @param density p(z) around its true redshift
   */
  record Trial(Problem.Row row, Outcome outcome, double density) {}

  HeldOut(Model model, List<Problem.Row> rows) {
    try (Workers caller = new Workers(1)) {
      this.grid = new FluxGrid(model, caller);
    }
    this.rows = rows;
  }

  List<Trial> fit(Noise noise) {
    Fitter fitter =
        Engine.maximumLikelihood(
                grid.withNoise(noise), KernelKind.AUTO.forObjects(FITS_PER_ROW * rows.size(), grid))
            .withPrior(Objects.requireNonNull(grid.model().prior()))
            .fitter();
    List<Trial> trials = new ArrayList<>();
    for (Problem.Row row : rows) {
      Progress.checkCancelled();
      Fit fit = fitter.fit(row.photometry());
      Outcome outcome = Outcome.of(fit, row.z(), row.mag());
      if (fit.found() == null) {
        trials.add(new Trial(row, outcome, 0));
      } else {
        double half = 0.003 * (1 + row.z());
        RedshiftDensity density = fitter.density();
        trials.add(
            new Trial(
                row,
                outcome.withPit(density.below(row.z())),
                (density.below(row.z() + half) - density.below(row.z() - half)) / (2 * half)));
      }
    }
    return trials;
  }
}
