/** Mock catalogues drawn from a model. Internal. */
@NullMarked
package org.zebraphotoz.learn.simulate;

import org.jspecify.annotations.NullMarked;
