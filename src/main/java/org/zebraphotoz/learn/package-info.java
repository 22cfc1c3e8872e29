/** What the learning methods share: their galaxies, samples and residuals. Internal. */
@NullMarked
package org.zebraphotoz.learn;

import org.jspecify.annotations.NullMarked;
