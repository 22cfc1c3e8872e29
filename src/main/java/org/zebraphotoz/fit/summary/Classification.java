package org.zebraphotoz.fit.summary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.ObjectClass;

/**
 * How an object fits as a galaxy and as each other class of the model.
 *
 * @param galaxyProbability NaN if no class fits
 * @param classFits in the order of the model's object classes, without those that do not fit at all
 * @param mag the magnitude at which the classes' shares were taken; NaN if no band was measured
 * @param lnEvidences of each of the model's classes and last of galaxies, on one scale
 */
public record Classification(
    double galaxyProbability, List<ClassFit> classFits, double mag, double[] lnEvidences) {
  /**
   * The object as a star or an AGN.
   *
   * @param grid the class's own, to which the solutions belong
   * @param best the cell of least chi-square
   * @param atEstimate the fit at the estimate's redshift
   */
  public record ClassFit(
      ObjectClass.Kind kind,
      double probability,
      FluxGrid grid,
      Solution best,
      Solution atEstimate,
      RedshiftEstimate estimate) {
    public String templateName(Solution solution) {
      return grid.gridTemplates().get(solution.template()).name();
    }
  }

  /** Bayes' theorem. All are NaN if no class that is possible fits. */
  public static double[] probabilities(double[] priors, double[] lnEvidences) {
    double[] weights = new double[priors.length];
    Arrays.setAll(weights, k -> Math.log(priors[k]) + lnEvidences[k]);
    double greatest = Arrays.stream(weights).max().orElseThrow();
    Arrays.setAll(weights, k -> Math.exp(weights[k] - greatest));
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  public Optional<ClassFit> as(ObjectClass.Kind kind) {
    return classFits.stream().filter(classFit -> classFit.kind() == kind).findFirst();
  }

  /** The most probable class, unless that is the galaxies. */
  public Optional<ClassFit> mostProbableOther() {
    return classFits.stream()
        .filter(classFit -> classFit.probability() > galaxyProbability)
        .max(Comparator.comparingDouble(ClassFit::probability));
  }
}
