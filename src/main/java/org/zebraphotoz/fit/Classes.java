package org.zebraphotoz.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Library;

/**
 * How an object fits as a galaxy and as each other class of the model.
 *
 * @param galaxyProbability NaN if no class fits
 * @param rivals in the order of the model's libraries, without those that do not fit at all
 */
public record Classes(double galaxyProbability, List<Rival> rivals) {
  /**
   * The object as a star or an AGN.
   *
   * @param grid the class's own, to which the solutions belong
   * @param best the cell of least chi-square
   * @param atEstimate the fit at the estimate's redshift
   */
  public record Rival(
      Library.Kind kind,
      double probability,
      FluxGrid grid,
      Solution best,
      Solution atEstimate,
      Fit.Estimate estimate) {
    public String templateName(Solution solution) {
      return grid.members().get(solution.member()).name();
    }
  }

  public Optional<Rival> as(Library.Kind kind) {
    return rivals.stream().filter(rival -> rival.kind() == kind).findFirst();
  }

  /** The most probable class, unless that is the galaxies. */
  public Optional<Rival> winner() {
    return rivals.stream()
        .filter(rival -> rival.probability() > galaxyProbability)
        .max(Comparator.comparingDouble(Rival::probability));
  }
}
