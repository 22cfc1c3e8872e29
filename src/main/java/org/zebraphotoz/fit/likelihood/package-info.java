/** Photometry, and the likelihood of one cell in double precision. Internal. */
@NullMarked
package org.zebraphotoz.fit.likelihood;

import org.jspecify.annotations.NullMarked;
