package org.zebraphotoz.fit;

/**
 * What a fit works out only on request. Each names its accessor in {@link FitDetails}. Asking for
 * any makes a maximum-likelihood fit form the posterior under a flat prior.
 */
public enum FitDetail {
  /** {@link FitDetails#density}. */
  DENSITY,
  /** {@link FitDetails#densityAtNodes}. */
  DENSITY_AT_NODES,
  /** {@link FitDetails#jointDensity}. */
  JOINT_DENSITY,
  /** {@link FitDetails#templateProbabilities}. */
  TEMPLATE_PROBABILITIES,
  /** {@link FitDetails#draws}. */
  DRAWS,
  /** {@link FitDetails#library}. */
  LIBRARY,
  /** {@link FitDetails#lnEvidence}. */
  EVIDENCE,
  /** {@link FitDetails#classification}. */
  CLASSIFICATION
}
