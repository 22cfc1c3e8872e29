/** Figures, and the HTML page that holds them. Nothing here needs a display or touches a file. */
@NullMarked
package org.zebraphotoz.plot;

import org.jspecify.annotations.NullMarked;
