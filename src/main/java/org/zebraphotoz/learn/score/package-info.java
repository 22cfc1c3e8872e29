/** The accuracy and calibration of redshifts against true ones. Internal. */
@NullMarked
package org.zebraphotoz.learn.score;

import org.jspecify.annotations.NullMarked;
