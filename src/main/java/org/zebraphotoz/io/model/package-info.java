/** Model files: self-contained, versioned FITS. Internal. */
@NullMarked
package org.zebraphotoz.io.model;

import org.jspecify.annotations.NullMarked;
