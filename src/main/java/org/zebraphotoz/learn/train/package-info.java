/** Training a model: its priors, and what cross-validation chooses. Internal. */
@NullMarked
package org.zebraphotoz.learn.train;

import org.jspecify.annotations.NullMarked;
