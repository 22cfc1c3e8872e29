/** Estimates, intervals and other summaries of a likelihood or posterior. Internal. */
@NullMarked
package org.zebraphotoz.fit.summary;

import org.jspecify.annotations.NullMarked;
