/** Fits by non-negative sums of templates. Internal. */
@NullMarked
package org.zebraphotoz.fit.sum;

import org.jspecify.annotations.NullMarked;
