/** The redshifts that are tried, and the distances to them. Internal. */
@NullMarked
package org.zebraphotoz.model.redshift;

import org.jspecify.annotations.NullMarked;
