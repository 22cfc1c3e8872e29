/** Training templates with scatter, and their prior, from spectroscopic redshifts. Internal. */
@NullMarked
package org.zebraphotoz.learn.train;

import org.jspecify.annotations.NullMarked;
