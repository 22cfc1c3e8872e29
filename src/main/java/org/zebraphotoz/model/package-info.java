/** The model, its bands, and the grid of its fluxes. Internal. */
@NullMarked
package org.zebraphotoz.model;

import org.jspecify.annotations.NullMarked;
