/** The column mappings, filter lists and zero points of other photo-z codes. Internal. */
@NullMarked
package org.zebraphotoz.io.peer;

import org.jspecify.annotations.NullMarked;
