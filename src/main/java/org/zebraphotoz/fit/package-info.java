/** Photometry in; likelihood, posterior and their summaries out. Internal. */
@NullMarked
package org.zebraphotoz.fit;

import org.jspecify.annotations.NullMarked;
