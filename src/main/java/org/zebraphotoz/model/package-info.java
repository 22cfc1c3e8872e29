/** Templates, calibration, priors, and the grid of model fluxes. Internal. */
@NullMarked
package org.zebraphotoz.model;

import org.jspecify.annotations.NullMarked;
