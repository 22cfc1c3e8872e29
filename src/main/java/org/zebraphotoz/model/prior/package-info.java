/** Priors on redshift and template. Internal. */
@NullMarked
package org.zebraphotoz.model.prior;

import org.jspecify.annotations.NullMarked;
