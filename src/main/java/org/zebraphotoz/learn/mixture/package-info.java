/** Templates with scatter, fitted to galaxies at known redshifts by EM. Internal. */
@NullMarked
package org.zebraphotoz.learn.mixture;

import org.jspecify.annotations.NullMarked;
