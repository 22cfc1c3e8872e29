/** The engine, the fitter, and what a fit returns. Internal. */
@NullMarked
package org.zebraphotoz.fit;

import org.jspecify.annotations.NullMarked;
