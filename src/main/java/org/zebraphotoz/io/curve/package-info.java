/** Filters, templates and other curves as they are found. Internal. */
@NullMarked
package org.zebraphotoz.io.curve;

import org.jspecify.annotations.NullMarked;
