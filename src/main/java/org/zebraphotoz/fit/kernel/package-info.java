/** The work on every cell of a grid: the fast paths and their plain twin. Internal. */
@NullMarked
package org.zebraphotoz.fit.kernel;

import org.jspecify.annotations.NullMarked;
