package org.zebraphotoz.learn.train;

/** How much of the training field's own large-scale structure the prior learns. */
public enum Structure {
  /** Not even its n(z), which stays analytic: for training samples unlike the survey. */
  NONE,
  /** Its smooth n(z), which is safe for any field. */
  SMOOTH,
  /** Its walls and clusters, which help in that field and harm in any other. */
  FIELD
}
