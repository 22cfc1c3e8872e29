package org.zebraphotoz.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.summary.Classification;
import org.zebraphotoz.fit.summary.LibraryFit;
import org.zebraphotoz.fit.summary.RedshiftDensity;

/**
 * The {@link FitDetail}s that a fit was asked for. They belong to the caller, and no later fit
 * changes them. A failed fit has only an evidence and a classification, and a fit at a fixed
 * redshift has no densities. To read one that is absent is an {@link IllegalStateException}.
 */
public final class FitDetails {
  public static final FitDetails NONE = new FitDetails();

  // Set by the fitter, before it returns them.
  @Nullable RedshiftDensity density;
  float @Nullable [] densityAtNodes;
  float @Nullable [] jointDensity;
  double @Nullable [] templateProbabilities;
  @Nullable List<Solution> draws;
  @Nullable LibraryFit library;
  @Nullable Double lnEvidence;
  @Nullable Classification classification;

  FitDetails() {}

  /** p(z) as a function. */
  public RedshiftDensity density() {
    return present(density, FitDetail.DENSITY);
  }

  /** p(z) at the grid's nodes, integrating to 1 by the trapezoid rule. */
  public float[] densityAtNodes() {
    return present(densityAtNodes, FitDetail.DENSITY_AT_NODES);
  }

  /** p(z, template) per unit redshift, at {@code template * nodes + node}. */
  public float[] jointDensity() {
    return present(jointDensity, FitDetail.JOINT_DENSITY);
  }

  /** The probability of each grid template. */
  public double[] templateProbabilities() {
    return present(templateProbabilities, FitDetail.TEMPLATE_PROBABILITIES);
  }

  /** Equally probable solutions; at least one. */
  public List<Solution> draws() {
    return present(draws, FitDetail.DRAWS);
  }

  /**
   * ln of the likelihood averaged over the prior, without the factor that depends only on the
   * calibrated errors; minus infinity if nothing fits.
   */
  public double lnEvidence() {
    return present(lnEvidence, FitDetail.EVIDENCE);
  }

  /** How the model's library fits the object, at the redshifts that were found. */
  public LibraryFit library() {
    return present(library, FitDetail.LIBRARY);
  }

  /** How the object fits as each class of the model. */
  public Classification classification() {
    return present(classification, FitDetail.CLASSIFICATION);
  }

  private static <T> T present(@Nullable T value, FitDetail detail) {
    if (value == null) {
      throw new IllegalStateException("This fit has no " + detail);
    }
    return value;
  }
}
